// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CONTROLLER_H
#define UAV_MEC_CONTROLLER_H

#include "model/apps/fleet/uav-mec-coordinator.h"
#include "model/apps/fleet/uav-mec-result-relay.h"
#include "model/apps/server/uav-mec-edge-server.h"
#include "uav-mec-report-collector.h"

namespace ns3::uavmec
{

/**
 * A site's end of the control protocol: in each slot it gathers reports, has its site decide, and
 * sends the grants. It knows of UDs and of other sites only from their packets.
 */
class Controller : public MecApplication, public ReportCollector::Timers
{
  public:
    static TypeId GetTypeId();

    /// Call it after Configure.
    void Connect(Site& site, const Ptr<EdgeServer>& server);

    uint16_t GetPort() const override
    {
        return m_port;
    }

    bool IsCalibrated() const
    {
        return m_calibrate.value_or(m_needsCalibration);
    }

    bool PlansWithChannelGain() const
    {
        return m_channelGain;
    }

    /// Throws InputError if a fleet's messages might not all fit into a slot. Call it after
    /// SetSignalling.
    void CheckCrossings() const;

    /// Tells the UDs how long it may take to decide. Call it after SetSignalling.
    void Announce(Directory& directory) const;

    void BeginSlot(uint32_t slot);

    /// What its scheme would see now. It adds the report of its own cell to those of any others.
    FleetState Observe(CellReports& reports);

  private:
    void OnStart() override;
    void DoInitialize() override;
    void DoDispose() override;
    void OnStop() override;
    void OnMessage(const MessageHeader& header, uint32_t payload, const Address& from) override;

    Time GetDecisionTime() const
    {
        return GetEffects().Has(Effect::SIGNALLING) ? decision : Time();
    }

    /// As MeasuredDelays::GetExcess, and 0 but on an existing network.
    double GetExcessDelay(uint32_t ud) const
    {
        return GetDirectory().delays ? GetDirectory().delays->GetExcess(ud) : 0;
    }

    void OnReport(const ReportMessage& report, const Address& from);
    void OnGathered();
    CellReport DescribeCell();
    /// Decides on these reports and its own, once the time of a decision has passed.
    void BeginDecision(CellReports reports);
    void Decide();
    /// Admits the legs that its site is to compute, and answers every report.
    void Obey(const Orders& orders);
    /// Returns false if its server is not running.
    bool Admit(const Assignment& assignment, const Leg& leg);
    GrantMessage MakeAnswer(const std::vector<SiteGrant>& grants) const;
    void SendGrant(const ReportCollector::Reporter& reporter);

    uint16_t m_port{0};
    std::optional<bool> m_calibrate;
    bool m_needsCalibration{false};
    bool m_channelGain{false};

    Site* m_site{nullptr};
    Ptr<EdgeServer> m_server;
    Ptr<Calibration> m_calibration;
    SystemModel m_system{}; ///< of the latest decision
    uint32_t m_slot{0};
    ReportCollector m_collector{*this, *this, [this] { OnGathered(); }};
    CellReports m_reports;
    bool m_decided{true};
    bool m_hadBacklog{false};
    std::unique_ptr<Coordinator> m_coordinator; ///< only in a joint fleet, as is the relay
    std::unique_ptr<ResultRelay> m_relay;
    EventId m_timer;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CONTROLLER_H
