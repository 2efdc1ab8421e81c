// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CONTROLLER_H
#define UAV_MEC_CONTROLLER_H

#include "model/apps/fleet/uav-mec-cell-reports.h"
#include "model/apps/fleet/uav-mec-peer-link.h"
#include "model/apps/fleet/uav-mec-result-relay.h"
#include "model/apps/server/uav-mec-edge-server.h"
#include "model/mobility/uav-mec-flight-model.h"

#include <map>

namespace ns3::uavmec
{

/**
 * The UAV's end of the control protocol: in each slot it gathers reports and sends the grants.
 *
 * It knows of UDs and of other UAVs only from their packets. Its owner begins each slot, and
 * decides it when asked. In a joint fleet it briefs the leader instead, and decides for its own
 * cell only if no orders come.
 */
class Controller : public MecApplication
{
  public:
    /// The parts of the UAV that it works with.
    struct Wiring
    {
        uint32_t uav{0};
        Ptr<FlightModel> flight; ///< hovers once the controller stops
        Ptr<EdgeServer> server;
        std::function<SlotState()> getOwnState; ///< with no demands
        std::function<void()> onDecisionDue;
        std::function<void(const Orders&)> onOrders; ///< of another UAV, to be flown
        std::function<void(const Assignment&)>
            onAssignment; ///< on a task that it has the report of
        bool schemeNeedsCalibration{false};
    };

    static TypeId GetTypeId();

    /// Call it after Configure.
    void Connect(Wiring wiring);

    uint16_t GetPort() const override
    {
        return m_port;
    }

    bool IsCalibrated() const
    {
        return m_calibrate.value_or(m_wiring.schemeNeedsCalibration);
    }

    bool PlansWithChannelGain() const
    {
        return m_channelGain;
    }

    /// Throws InputError if a fleet's messages might not all fit into a slot. Call it after
    /// SetSignalling.
    void CheckCrossings() const;

    /// Begins to gather the reports of a slot.
    void Gather(uint32_t slot);
    /// What the reports and the measurements tell, once the decision is due.
    FleetState Describe();

    /// The same for its own cell at any time.
    FleetState DescribeAlone();

    /// Sends the other UAVs their orders, admits its own offloaders, and answers every report.
    void CarryOut(const FleetState& fleet, const std::vector<Plan>& plans);

  private:
    enum class Stage
    {
        GATHERING,
        AWAITING_BRIEFINGS,
        AWAITING_ORDERS,
        DECIDING,
        DECIDED
    };

    struct Reporter
    {
        ReportMessage report;
        Address from;
        GrantMessage answer{};
    };

    void OnStart() override;
    void DoInitialize() override;
    void DoDispose() override;
    void OnStop() override;
    void OnMessage(const MessageHeader& header, uint32_t payload, const Address& from) override;

    /// The latest time after the slot's start at which it may stop gathering.
    Time GetLongestWindow() const;
    Time GetWindow(const Time& allowance) const;

    Time GetDecisionTime() const
    {
        return GetEffects().Has(Effect::SIGNALLING) ? m_decisionTime : Time();
    }

    void EndGatheringAt(const Time& end);
    void OnNewReport();
    void EndGathering();
    void EndIfUnasked();
    CellReport MakeCellReport();
    /// Adds its own briefing, and merges them.
    FleetState Describe(CellReports& reports);
    void OnFleetMessage(uint32_t from, FleetMessage message);
    void DecideIfAllBriefed();
    void StartDeciding();
    void Obey(const Orders& orders);
    /// Returns false if its server is not running.
    bool Admit(const Assignment& assignment);
    void SendGrant(const Reporter& reporter);

    uint16_t m_port{0};
    Time m_reportWindow;
    Time m_reportGap;
    Time m_decisionTime;
    std::optional<bool> m_calibrate;
    bool m_channelGain{false};

    Wiring m_wiring;
    Ptr<Calibration> m_calibration;
    SystemModel m_system{}; ///< of the latest decision
    uint32_t m_slot{0};
    Time m_windowEnd;

    Stage m_stage{Stage::DECIDED};
    std::map<uint32_t, Reporter> m_reporters; ///< by UD
    CellReports m_reports;
    bool m_hadBacklog{false};
    std::unique_ptr<PeerLink> m_peerLink; ///< only in a joint fleet, as is the relay
    std::unique_ptr<ResultRelay> m_relay;
    EventId m_timer;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CONTROLLER_H
