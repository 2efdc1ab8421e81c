// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SLOT_CLOCK_H
#define UAV_MEC_SLOT_CLOCK_H

#include "ns3/nstime.h"
#include "ns3/object.h"

namespace ns3::uavmec
{

/// The slots that a UAV and its UDs agree on. Slot 0 starts when the clock is made, unless it is
/// postponed.
class SlotClock : public Object
{
  public:
    static TypeId GetTypeId();
    SlotClock();

    uint32_t GetSlots() const
    {
        return m_slots;
    }

    /// The first slots, which summaries leave out.
    uint32_t GetWarmUp() const
    {
        return m_warmUp;
    }

    Time GetSlotLength() const
    {
        return m_length;
    }

    void Postpone(const Time& delay)
    {
        m_origin += delay;
    }

    Time GetStart(uint32_t slot) const;
    /// The time in s since a slot began.
    double GetAge(uint32_t slot) const;
    /// The first slot that starts now or later.
    uint32_t GetNextSlot() const;

  private:
    Time m_origin;
    Time m_length;       ///< tau
    uint32_t m_slots{0}; ///< T
    uint32_t m_warmUp{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SLOT_CLOCK_H
