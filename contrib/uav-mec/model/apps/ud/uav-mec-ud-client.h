// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UD_CLIENT_H
#define UAV_MEC_UD_CLIENT_H

#include "uav-mec-ud-demand.h"

#include <map>
#include <set>

namespace ns3::uavmec
{

/**
 * A UD: as each slot begins it reports its demands, and then carries out the grant of each.
 *
 * With no grant in time, or when it is stopped, it does the work itself.
 */
class UdClient : public MecApplication
{
  public:
    static TypeId GetTypeId();
    UdClient();

    /// With reportsGains its reports say how well it hears the UAVs.
    void Connect(uint32_t ud, UdBuffer& buffer, bool reportsGains);

    /// It may be empty. Else it is called before the UD reports in a slot, and may set its timers.
    std::function<void(uint32_t slot)> beforeReport;

    /// Between its start and its stop, it is away at these times of a Presence.
    void SetGaps(std::vector<std::pair<Time, Time>> gaps)
    {
        m_presence.gaps = std::move(gaps);
    }

    /// Whether it runs, and is in no gap.
    bool IsPresent() const;

    /// The site that it reports to now.
    SiteId FindHome() const;

    /// Its demands of the slot that begins now.
    const std::vector<Task>& Gather(uint32_t slot);

    /// The deadlines after which it gives up on a result.
    double GetPatience() const
    {
        return m_patience;
    }

    /// Its place among the UDs of its cell, by which they take turns. It starts as its number.
    void SetPlace(uint32_t place)
    {
        m_place = place;
    }

    Ptr<Processor> GetProcessor() const
    {
        return m_processor;
    }

  private:
    uint16_t GetPort() const override
    {
        return 0;
    }

    void OnStart() override;
    void OnStop() override;
    void OnMessage(const MessageHeader& header, uint32_t payload, const Address& from) override;
    void DoDispose() override;

    /// It computes all that it has offloaded.
    void Leave();
    void ScheduleSlot(uint32_t slot);
    void BeginSlot(uint32_t slot);
    /// What it tells of itself.
    ReportMessage Describe() const;
    /// What its timeout lacks for sites that are set to take longer than usual over a decision.
    Time GetExtraWait() const;
    Time GetGrantTimeout() const;
    /// On a radio whose delay is not known, a grant that came too late makes it wait longer.
    void NoteGrant(uint32_t slot);
    /// Reports those demands of a slot that have no grant yet.
    void Report(uint32_t slot, const ReportMessage& description);

    Time m_grantTimeout;
    Time m_reportInterval;
    double m_patience{0};
    uint32_t m_ud{0};
    uint32_t m_place{0};
    bool m_reportsGains{false};

    Ptr<Processor> m_processor;
    std::optional<UdDemand::Ud> m_shared;
    Presence m_presence;
    bool m_hasLaterSlot{true};
    std::map<TaskId, UdDemand> m_demands;
    std::set<TaskId> m_timedOut; ///< the latest demands whose grants have not come in time
    std::optional<uint32_t> m_lastGranted; ///< slot
    Time m_lateGrant;                      ///< the age of that grant, if it was past the timeout

    TracedCallback<const TaskRecord&> m_createdTrace;
    TracedCallback<const TaskRecord&> m_endedTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_UD_CLIENT_H
