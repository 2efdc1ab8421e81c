// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_REPORT_COLLECTOR_H
#define UAV_MEC_REPORT_COLLECTOR_H

#include "model/apps/uav-mec-mec-application.h"

#include <map>

namespace ns3::uavmec
{

/// Gathers the reports of one cell in each slot, and says when it is time to stop waiting for more.
class ReportCollector
{
  public:
    /// The controller's attributes.
    struct Timers
    {
        Time window;
        Time gap;
        Time decision;
    };

    struct Reporter
    {
        ReportMessage report;
        Address from;
        GrantMessage answer{};
    };

    ReportCollector(const MecApplication& owner, const Timers& timers, std::function<void()> onEnd)
        : m_owner(owner),
          m_timers(timers),
          m_onEnd(std::move(onEnd))
    {
    }

    void Begin(uint32_t slot);
    /// Call it only while it is open.
    void Add(const ReportMessage& report, const Address& from);

    void Stop()
    {
        m_timer.Cancel();
    }

    bool IsOpen() const
    {
        return m_open;
    }

    /// The latest time after the slot's start at which a cell with this allowance stops gathering.
    Time GetWindow(const Time& allowance) const;

    std::map<TaskId, Reporter> reporters; ///< of the slot

  private:
    void EndAt(const Time& end);
    void EndIfUnasked();

    const MecApplication& m_owner;
    const Timers& m_timers;
    std::function<void()> m_onEnd;
    bool m_open{false};
    Time m_start;
    Time m_windowEnd;
    EventId m_timer;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_REPORT_COLLECTOR_H
