// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MEASURED_DELAYS_H
#define UAV_MEC_MEASURED_DELAYS_H

#include "model/apps/wire/uav-mec-message-header.h"

#include "ns3/nstime.h"

namespace ns3::uavmec
{

/// How long control messages take one way on an existing network, from slot to slot.
class MeasuredDelays
{
  public:
    /// Until something is measured, it allows for as much as a slot has room for.
    explicit MeasuredDelays(const Time& slotLength)
        : m_toUds{slotLength / 8},
          m_betweenSites{slotLength / 40},
          m_slotLength(slotLength)
    {
    }

    void Note(const MessageHeader::Body& body, const Time& delay)
    {
        const auto is = [&](auto... kinds) {
            return (std::holds_alternative<decltype(kinds)>(body) || ...);
        };
        if (is(ReportMessage{}, GrantMessage{}))
        {
            m_toUds.Add(delay);
        }
        else if (is(HelloMessage{}, PartMessage{}))
        {
            m_betweenSites.Add(delay);
        }
    }

    void EndSlot()
    {
        m_toUds.EndSlot();
        m_betweenSites.EndSlot();
    }

    /// What the timers allow for a report or a grant. The limit lets a slot hold them.
    Time GetToUds() const
    {
        return std::min(m_toUds.longest, m_slotLength * 3 / 10);
    }

    Time GetBetweenSites() const
    {
        return m_betweenSites.longest;
    }

    /// Likewise, since the timers of a fleet allow for 16 of these.
    Time GetBetweenSitesForTimers() const
    {
        return std::min(m_betweenSites.longest, m_slotLength / 40);
    }

  private:
    /// It rises at once, and falls by half in a slot.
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

    Peak m_toUds;
    Peak m_betweenSites;
    Time m_slotLength;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_MEASURED_DELAYS_H
