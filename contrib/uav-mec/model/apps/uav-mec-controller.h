// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CONTROLLER_H
#define UAV_MEC_CONTROLLER_H

#include "model/control/uav-mec-planner.h"
#include "model/mobility/uav-mec-flight-model.h"
#include "uav-mec-edge-server.h"

#include "ns3/uav-mec-records.h"

namespace ns3::uavmec
{

/**
 * The UAV's controller: in each slot it gathers reports, asks the planner, sends the grants and
 * sets the waypoint. It knows of UDs only from their packets.
 *
 * It keeps the UAV's books for every slot, also those before its start and after its stop.
 */
class Controller : public MecApplication
{
  public:
    /// The parts of the UAV that it steers and reads.
    struct Wiring
    {
        Ptr<Planner> planner;
        Ptr<FlightModel> flight;
        Ptr<EdgeServer> server;
        std::function<SystemModel()> getSystem;
        std::function<UavUse()> getTotals;
        std::function<void(const SlotState&, const Plan&)> onPlan;
        std::function<void(const SlotRecord&)> onSlot;
    };

    static TypeId GetTypeId();

    /// Call it after Configure.
    void Connect(Wiring wiring);

    uint16_t GetPort() const override
    {
        return m_port;
    }

    /// Ends the slot's books. The owner calls it for the last slot, once the tasks have drained.
    void CloseSlot();

  private:
    struct Request
    {
        ReportMessage report;
        Address from;
        Grant grant;
    };

    void DoInitialize() override;
    void DoDispose() override;
    void OnStop() override;
    void OnMessage(const MessageHeader& header, uint32_t payload, const Address& from) override;

    void BeginSlot(uint32_t slot);
    void EndGathering();
    void Decide();
    void SendGrant(const Request& request);

    uint16_t m_port{0};
    Time m_reportWindow;
    Time m_reportGap;
    Time m_decisionTime;
    bool m_calibrate{false};
    bool m_channelGain{false};

    Wiring m_wiring;
    Ptr<Calibration> m_calibration;
    SlotRecord m_record;
    UavUse m_booked;
    Time m_windowEnd;
    bool m_gathering{false};
    bool m_decided{false};
    std::map<uint32_t, Request> m_requests; ///< by UD
    EventId m_timer;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CONTROLLER_H
