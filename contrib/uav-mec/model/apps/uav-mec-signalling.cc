// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-signalling.h"

#include "model/apps/wire/uav-mec-message-header.h"
#include "model/common/uav-mec-time.h"

#include <algorithm>

namespace ns3::uavmec
{

Signalling
Signalling::Instant(uint32_t uds)
{
    Signalling signalling;
    signalling.m_uds = uds;
    signalling.m_reporters = uds;
    return signalling;
}

Signalling
Signalling::Unknown(uint32_t uds)
{
    Signalling signalling = Instant(uds);
    signalling.m_kind = Kind::UNKNOWN;
    // As much as ns-3's ARP spreads its requests.
    signalling.m_slack = MilliSeconds(10);
    return signalling;
}

Signalling
Signalling::Measured(uint32_t uds, const Time& delay)
{
    Signalling signalling = Instant(uds);
    signalling.m_kind = Kind::MEASURED;
    signalling.m_slack = delay;
    return signalling;
}

Signalling
Signalling::Timed(uint32_t uds, const Time& slotLength, double reportSeconds, const Time& slack)
{
    Signalling signalling = Instant(uds);
    signalling.m_kind = Kind::TIMED;
    signalling.m_halfSlot = ToSeconds(slotLength) / 2;
    signalling.SetReportSeconds(reportSeconds);
    signalling.m_slack = slack;
    return signalling.ForPresent(uds);
}

void
Signalling::SetReportSeconds(double seconds)
{
    m_reportSeconds = seconds;
    m_capacity = std::max(1.0, std::floor(m_halfSlot / seconds));
}

void
Signalling::Fit(double reports, uint32_t bands)
{
    constexpr double IN_THE_TIMERS_S = 0.01;
    m_reporters = reports <= m_capacity * bands
                      ? m_uds
                      : std::max(1U, static_cast<uint32_t>(m_capacity * bands * m_uds / reports));
    m_allowance =
        ToTime(std::max(0.0, std::min(reports, m_capacity) * m_reportSeconds - IN_THE_TIMERS_S));
}

Signalling
Signalling::ForPresent(uint32_t present, uint32_t bands) const
{
    Signalling signalling = *this;
    // Staggered reports have their moments whether the UDs are there or not.
    if (m_kind == Kind::TIMED && m_stagger.IsZero() && present > 0)
    {
        signalling.Fit(present, bands);
    }
    return signalling;
}

std::vector<Signalling>
Signalling::ForCells(const std::vector<Cell>& cells, bool together) const
{
    std::vector<Signalling> all(cells.size(), *this);
    Time slowest;
    for (size_t i = 0; i < cells.size(); ++i)
    {
        const Cell& cell = cells[i];
        Signalling& own = all[i];
        own.m_uds = std::max(1U, cell.uds);
        own.m_demands = cell.further > 0 ? std::optional(cell.demands) : std::nullopt;
        own.m_reporters = m_kind == Kind::MEASURED ? own.m_uds : own.m_reporters;
        if (m_kind != Kind::TIMED)
        {
            continue;
        }
        if (cell.reportSeconds > 0)
        {
            own.SetReportSeconds(cell.reportSeconds);
        }
        // A further demand has a grant of its own, and makes its report longer by about half.
        own.Fit(cell.load + cell.further, 1);
        own.m_stagger = ToTime(ToSeconds(m_stagger) *
                               std::max(1.0, (cell.load + cell.further / 2.0) / own.m_uds));
        // Unless they take turns, a report gets a tenth of the band at most, and a weak link may
        // have a quarter of the rate. The wait ends sooner once all have come.
        const double longer =
            m_stagger.IsZero() ? std::max(cell.further, 40 * cell.longest) : cell.longest;
        own.m_spread = ToTime(std::min(longer / 2, own.m_capacity / 2) * own.m_reportSeconds);
        own.m_allowance += own.m_spread;
        slowest = std::max(slowest, own.m_allowance);
    }
    for (Signalling& one : all)
    {
        one.m_slowest = together ? slowest : Time();
    }
    return all;
}

double
Signalling::GetReportSeconds(double bandwidth)
{
    // At 1 bit/s/Hz, which leaves room for weak links and for the grants.
    constexpr uint32_t LOWER_HEADERS = 42;
    return 8.0 * (MessageHeader(0, 0, ReportMessage{}).GetSerializedSize() + LOWER_HEADERS) /
           bandwidth;
}

Signalling
Signalling::Staggered(uint32_t uds, const Time& slotLength, double reportSeconds, const Time& slack)
{
    // The grants take their turns on the same medium.
    Signalling signalling = Timed(uds, slotLength, 1.5 * reportSeconds, slack);
    signalling.m_stagger = ToTime(reportSeconds);
    return signalling;
}

std::optional<Time>
Signalling::GetTurn(uint32_t place, uint32_t slot) const
{
    // Where all report, the order still moves on by one in each slot.
    const uint64_t step = TakesTurns() ? m_reporters : 1;
    const auto turn = static_cast<uint32_t>((place + slot * step) % m_uds);
    return turn < m_reporters ? std::optional(m_stagger * turn) : std::nullopt;
}

} // namespace ns3::uavmec
