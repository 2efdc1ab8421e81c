// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_EDGE_SERVER_H
#define UAV_MEC_EDGE_SERVER_H

#include "model/apps/uav-mec-transfer.h"
#include "model/compute/uav-mec-processor.h"
#include "model/control/calibration/uav-mec-calibration.h"

#include <unordered_map>

namespace ns3::uavmec
{

/// The UAV's server: it receives admitted tasks, computes each at its share, and returns results.
class EdgeServer : public MecApplication
{
  public:
    enum class Event
    {
        UPLOADED,
        COMPUTED,
        RESENT
    };

    /// Told of a step in the service of the task of a slot and UD.
    using Observer = std::function<void(uint32_t slot, uint32_t ud, Event)>;

    static TypeId GetTypeId();
    EdgeServer();

    uint16_t GetPort() const override
    {
        return m_port;
    }

    double GetCpu() const
    {
        return m_cpuHz;
    }

    double GetCycleEnergy() const
    {
        return m_cycleEnergy;
    }

    Ptr<Processor> GetProcessor() const
    {
        return m_processor;
    }

    void SetObserver(Observer observer)
    {
        m_observer = std::move(observer);
    }

    /// Tells the observer of a step that was taken on this UAV.
    void Notify(uint32_t slot, uint32_t ud, Event event) const;

    /// Called when it is done with a task.
    void SetReportCallback(std::function<void(const ServiceReport&)> callback)
    {
        m_onReport = std::move(callback);
    }

    /// What is left of the admitted tasks, by the datagrams that have come and by their plans.
    Backlog GetBacklog() const;

    /**
     * Expects a task from a UD, until the UD's patience ends. Returns false if it is not running.
     *
     * home is the controller that passes the result on, if the UD reported to another UAV.
     */
    bool Admit(const ServiceReport& plan,
               const Address& from,
               double patience,
               const std::optional<Address>& home);

  private:
    struct Service
    {
        Service(EdgeServer& server, const ServiceReport& plan, const Address& from);

        ServiceReport report;
        Session session;
        std::optional<Session> home;
        TransferReceiver upload;
        std::optional<Time> firstArrival;
        double bitsAfterFirst{0};
        Processor::ExecutionId run{0};
        std::optional<TransferSender> result;
        EventId expiry;
    };

    void OnStop() override;
    void OnMessage(const MessageHeader& header, uint32_t payload, const Address& from) override;
    void DoDispose() override;

    void OnMessageFromHome(Service& service, const MessageHeader::Body& body);
    void Compute(Service& service);
    void Reply(Service& service);
    void Release(Service* service);

    void Notify(const Service& service, Event event) const;

    uint16_t m_port{0};
    double m_cpuHz{0};       ///< F
    double m_cycleEnergy{0}; ///< varpi, J
    double m_resultRatio{0};
    Ptr<Processor> m_processor;
    std::unordered_map<uint64_t, Service> m_services; ///< by slot and UD
    Observer m_observer;
    std::function<void(const ServiceReport&)> m_onReport;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_EDGE_SERVER_H
