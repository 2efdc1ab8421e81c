// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MEASURED_DELAYS_H
#define UAV_MEC_MEASURED_DELAYS_H

#include "model/apps/wire/uav-mec-message-header.h"
#include "model/common/uav-mec-time.h"

#include <map>

namespace ns3::uavmec
{

/// How long control messages take one way on an existing network, from slot to slot.
class MeasuredDelays
{
  public:
    /// Until something is measured, it allows for as much as a slot has room for.
    explicit MeasuredDelays(const Time& slotLength)
        : m_reports{slotLength / 8},
          m_betweenSites{slotLength / 40},
          m_slotLength(slotLength)
    {
    }

    /// The age is the time since the start of the message's slot.
    void Note(const MessageHeader& header, const Time& delay, const Time& age)
    {
        const MessageHeader::Body& body = header.body;
        // A repeated report waits behind the slot's uploads, which says nothing of the next slot's.
        // The stamps have whole microseconds.
        if (std::holds_alternative<ReportMessage>(body) && age - delay < MicroSeconds(2))
        {
            m_reports.Add(delay);
            m_ofUds[header.ud] = delay;
            m_nearest = std::min(m_nearest, delay);
        }
        else if (std::holds_alternative<GrantMessage>(body))
        {
            m_grants.Add(delay);
        }
        else if (std::holds_alternative<HelloMessage>(body) ||
                 std::holds_alternative<PartMessage>(body))
        {
            m_betweenSites.Add(delay);
        }
    }

    void EndSlot()
    {
        m_nearest = Time::Max();
        for (const auto& [ud, delay] : m_ofUds)
        {
            m_nearest = std::min(m_nearest, delay);
        }
        m_reports.EndSlot();
        m_grants.EndSlot();
        m_betweenSites.EndSlot();
    }

    /// What the timers allow for a report. The limit lets a slot hold it and its grant.
    Time GetOfReports() const
    {
        return std::min(m_reports.longest, m_slotLength * 3 / 10);
    }

    /// By how many seconds a UD's last report took longer than the quickest UD's.
    double GetExcess(uint32_t ud) const
    {
        const auto found = m_ofUds.find(ud);
        return found == m_ofUds.end() ? 0 : ToSeconds(found->second - m_nearest);
    }

    Time GetOfGrants() const
    {
        return std::min(m_grants.longest, m_slotLength * 3 / 10);
    }

    Time GetBetweenSites() const
    {
        return m_betweenSites.longest;
    }

    /// It is limited, since the timers of a fleet allow for 16 of these.
    Time GetBetweenSitesForTimers() const
    {
        return std::min(m_betweenSites.longest, m_slotLength / 40);
    }

  private:
    /// As a slot ends it rises to that slot's peak, or falls by up to half.
    struct Peak
    {
        Time longest;
        Time ofSlot{};

        void Add(const Time& delay)
        {
            ofSlot = std::max(ofSlot, delay);
        }

        void EndSlot()
        {
            longest = std::max(std::exchange(ofSlot, Time()), longest / 2);
        }
    };

    Peak m_reports;
    Peak m_grants{};
    Peak m_betweenSites;
    Time m_slotLength;
    std::map<uint32_t, Time> m_ofUds;
    Time m_nearest{Time::Max()};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_MEASURED_DELAYS_H
