// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-report-collector.h"

#include "ns3/simulator.h"

namespace ns3::uavmec
{

void
ReportCollector::Begin(uint32_t slot)
{
    reporters.clear();
    m_open = true;
    m_start = m_owner.GetClock().GetStart(slot);
    m_windowEnd = m_start + GetWindow(m_owner.GetSignalling().GetAllowance());
    EndAt(m_windowEnd);
    if (m_owner.GetDirectory().WaitsForAll() && !m_owner.GetSignalling().IsInstant())
    {
        Simulator::Schedule(NanoSeconds(1), &ReportCollector::EndIfUnasked, this);
    }
}

void
ReportCollector::EndIfUnasked()
{
    // The whole fleet would wait out the window of a UAV that is the best for no UD. It waits only
    // for the hellos, which say who leads.
    if (m_open && m_owner.IsRunning() && !m_owner.GetNetwork().GetCells().WasAskedSince(m_start))
    {
        EndAt(Simulator::Now() + m_owner.GetDirectory().GetRoundTrip() / 2);
    }
}

Time
ReportCollector::GetWindow(const Time& allowance) const
{
    const Signalling& signalling = m_owner.GetSignalling();
    const Time slot = m_owner.GetClock().GetSlotLength();
    const Time longest = m_owner.GetEffects().Has(Effect::SIGNALLING)
                             ? std::max(m_timers.window, (slot - m_timers.decision) / 2)
                             : slot / 2;
    // Instant reports all arrive at the slot's start, so the least step of the clock is enough.
    const Time window = signalling.IsInstant() ? NanoSeconds(1) : longest;
    return signalling.IsUnknown() ? window : std::min(window, m_timers.window + allowance);
}

void
ReportCollector::EndAt(const Time& end)
{
    m_timer.Cancel();
    m_timer = Simulator::Schedule(std::min(end, m_windowEnd) - Simulator::Now(), [this] {
        m_open = false;
        m_onEnd();
    });
}

void
ReportCollector::Add(const ReportMessage& report, const Address& from)
{
    const Signalling& signalling = m_owner.GetSignalling();
    if (!reporters.try_emplace(TaskId::Of(report.task), Reporter{report, from}).second ||
        signalling.IsInstant())
    {
        return;
    }
    const Time now = Simulator::Now();
    if (signalling.IsUnknown() && reporters.size() == 1)
    {
        // The first report shows how long this radio takes, which may be no time at all.
        const bool instant = now == m_start && !m_owner.GetEffects().Has(Effect::SIGNALLING);
        m_windowEnd = std::min(m_windowEnd, now + (instant ? NanoSeconds(1) : m_timers.window));
    }
    const bool complete = reporters.size() >= signalling.GetDemands();
    const Time lastTurn = m_start + signalling.GetLastTurn();
    EndAt(m_timers.gap + (complete ? now : std::max(now, lastTurn) + signalling.GetSlack()));
}

} // namespace ns3::uavmec
