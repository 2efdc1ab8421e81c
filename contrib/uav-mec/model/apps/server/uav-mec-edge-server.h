// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_EDGE_SERVER_H
#define UAV_MEC_EDGE_SERVER_H

#include "model/apps/uav-mec-transfer.h"
#include "model/compute/uav-mec-processor.h"
#include "model/control/calibration/uav-mec-calibration.h"
#include "model/site/uav-mec-site.h"
#include "uav-mec-forwarding.h"

#include <map>

namespace ns3::uavmec
{

/// A site's server: it receives admitted tasks, computes each at its share or passes it on, and
/// returns the results. The cloud's own gives each task the whole clock.
class EdgeServer : public MecApplication, public CpuModel
{
  public:
    static TypeId GetTypeId();
    EdgeServer();

    uint16_t GetPort() const override
    {
        return m_port;
    }

    Ptr<Processor> GetProcessor() const
    {
        return m_processor;
    }

    double GetResultRatio() const
    {
        return m_resultRatio;
    }

    /// Called when it is done with a task.
    void SetReportCallback(std::function<void(const ServiceReport&)> callback)
    {
        m_onReport = std::move(callback);
    }

    /// What is left of the admitted tasks, by the datagrams that have come and by their plans.
    Backlog GetBacklog() const;
    /// SlotState::queued, for a slot that has begun.
    std::vector<QueuedLeg> ListQueued(uint32_t slot) const;
    /// These legs get the shares that they have here, unless they have ended.
    void Reschedule(const std::vector<QueuedLeg>& legs);
    /// From now on no leg is paused. Those that were get the whole CPU, each in its turn.
    void Resume();

    /**
     * Expects a leg from a UD, until the UD's patience ends. Returns false if it is not running.
     *
     * home is the controller that the UD reported to, if that is another site's.
     */
    bool Admit(const Leg& leg,
               const ServiceReport& plan,
               const Address& from,
               double patience,
               const std::optional<Address>& home);

  private:
    struct Service
    {
        Service(EdgeServer& server, const Leg& own, const ServiceReport& plan, const Address& from);

        Leg leg;

        ServiceReport report;
        Session session;
        std::optional<Session> home;
        TransferReceiver upload;
        std::optional<Time> firstArrival;
        double bitsAfterFirst{0};
        double uploadedAtFirst{0}; ///< what m_uploaded was then
        Processor::ExecutionId run{0};
        std::optional<Forwarding> forwarding;
        bool uploaded{false};
        std::optional<TransferSender> result;
        EventId expiry;

        /// Whether it comes from another site, and not from its UD.
        bool IsHosted() const
        {
            return session.roundTrip.has_value();
        }
    };

    void OnStop() override;
    void OnMessage(const MessageHeader& header, uint32_t payload, const Address& from) override;
    void DoDispose() override;

    /// A task and the number of its leg.
    using Key = std::pair<TaskId, uint32_t>;

    Service& Add(const Leg& leg, const ServiceReport& plan, const Address& from, double patience);
    void Host(const MessageHeader& header, const ForwardMessage& forward, const Address& from);
    void OnMessageFromHome(Service& service, const MessageHeader::Body& body);
    /// The sum of the shares of the uploads that are under way from its UD, of its slot.
    double GetJointShare(const Service& service) const;
    void Measure(Service& service, uint32_t payload);
    void SetCpuShare(Service& service, double share);
    void OnUploaded(Service& service);
    void Reply(Service& service);
    void Release(Service* service);

    uint16_t m_port{0};

    double m_resultRatio{0};
    Ptr<Processor> m_processor;
    std::map<Key, Service> m_services;
    bool m_pauses{true};
    double m_uploaded{0}; ///< bits that have come from all UDs
    std::function<void(const ServiceReport&)> m_onReport;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_EDGE_SERVER_H
