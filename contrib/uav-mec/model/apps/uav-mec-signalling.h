// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SIGNALLING_H
#define UAV_MEC_SIGNALLING_H

#include "ns3/nstime.h"

#include <optional>
#include <vector>

namespace ns3::uavmec
{

/**
 * How long a cell's reports and grants take, as the UAV and its UDs agree.
 *
 * Their timers suit a small cell on a quick radio, and grow by what is worked out here. Where the
 * reports of all UDs would take over half a slot, the UDs take turns to report.
 */
class Signalling
{
  public:
    /// The UDs of one UAV of a fleet.
    struct Cell
    {
        uint32_t uds{0};     ///< that report to it
        double load{0};      ///< the same, with the part of other cells' UDs that takes up its band
        uint32_t demands{0}; ///< of those UDs, where any may have several
        uint32_t further{0}; ///< those beyond one for each UD
        uint32_t longest{0}; ///< the most further ones of one UD
        double reportSeconds{0}; ///< on its band; 0 for the usual
    };

    /// Control messages arrive in no time.
    static Signalling Instant(uint32_t uds);
    /// They go over a radio of which nothing is known.
    static Signalling Unknown(uint32_t uds);
    /// They go over an existing network, where one takes up to this long. Nobody takes turns.
    static Signalling Measured(uint32_t uds, const Time& delay);
    /// Each report takes this much airtime, and reports may come this much later or further apart.
    static Signalling Timed(uint32_t uds,
                            const Time& slotLength,
                            double reportSeconds,
                            const Time& slack = {});
    /// The same where reports that are sent at once would collide, so that each UD has its moment.
    static Signalling Staggered(uint32_t uds,
                                const Time& slotLength,
                                double reportSeconds,
                                const Time& slack);

    /// The airtime in s to allow for a report on a band of this width in Hz.
    static double GetReportSeconds(double bandwidth);

    /// These timers where at most this many of the UDs are present at a time, on so many bands.
    Signalling ForPresent(uint32_t present, uint32_t bands = 1) const;

    /// That of each cell of a fleet in one slot. Together, each decision waits for all cells.
    std::vector<Signalling> ForCells(const std::vector<Cell>& cells, bool together) const;

    bool IsInstant() const
    {
        return m_kind == Kind::INSTANT;
    }

    bool IsUnknown() const
    {
        return m_kind == Kind::UNKNOWN;
    }

    /// How many of the UDs have a turn to report in a slot.
    uint32_t GetReporters() const
    {
        return m_reporters;
    }

    /// After how many demands no more are to come.
    uint32_t GetDemands() const
    {
        return m_demands.value_or(m_reporters);
    }

    bool TakesTurns() const
    {
        return m_reporters < m_uds;
    }

    /// How long after the slot's start the UD with this place in the cell reports; none if it has
    /// no turn in this slot.
    std::optional<Time> GetTurn(uint32_t place, uint32_t slot) const;

    /// How long after the slot's start the last UD reports, or a long report may still be on its
    /// way.
    Time GetLastTurn() const
    {
        return m_stagger * (m_reporters - 1) + m_spread;
    }

    Time GetSlack() const
    {
        return m_slack;
    }

    /// What to add to a timer for each round of reports and grants that it spans.
    Time GetAllowance() const
    {
        return m_allowance + m_slack;
    }

    /// The same for a timer that waits for the decision, and so for the slowest cell that has a
    /// part in it.
    Time GetDecisionAllowance() const
    {
        return std::max(m_allowance, m_slowest) + m_slack;
    }

  private:
    enum class Kind
    {
        INSTANT,
        UNKNOWN,
        MEASURED,
        TIMED
    };

    void SetReportSeconds(double seconds);
    /// Sets the turns and the allowance for so many reports, which may be spread over so many
    /// bands.
    void Fit(double reports, uint32_t bands);

    Kind m_kind{Kind::INSTANT};
    uint32_t m_uds{1};
    uint32_t m_reporters{1};
    double m_reportSeconds{0};
    double m_halfSlot{0}; ///< s
    double m_capacity{0}; ///< reports in half a slot
    Time m_allowance;
    Time m_slowest; ///< the largest allowance of the cells that decide together
    Time m_slack;
    Time m_stagger;
    std::optional<uint32_t> m_demands; ///< where some UD has several
    Time m_spread;                     ///< by which their reports may end later
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SIGNALLING_H
