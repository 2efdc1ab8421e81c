// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-slot-clock.h"

#include "uav-mec-attributes.h"
#include "uav-mec-time.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(SlotClock);

TypeId
SlotClock::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::SlotClock")
                            .SetParent<Object>()
                            .SetGroupName("UavMec")
                            .AddConstructor<SlotClock>()
                            .AddAttribute("Slots",
                                          "Number of slots (T).",
                                          UintegerValue(80),
                                          MakeUintegerAccessor(&SlotClock::m_slots),
                                          MakeRangeChecker({1, MAX_SLOTS, "", true}))
                            .AddAttribute("SlotLength",
                                          "Length of a slot (tau).",
                                          TimeValue(Seconds(1)),
                                          MakeTimeAccessor(&SlotClock::m_length),
                                          MakeDurationChecker(1e-3, 1e3))
                            .AddAttribute("WarmUp",
                                          "Number of first slots that the summary leaves out.",
                                          UintegerValue(0),
                                          MakeUintegerAccessor(&SlotClock::m_warmUp),
                                          MakeRangeChecker({0, MAX_SLOTS, "", true}));
    return tid;
}

SlotClock::SlotClock()
    : m_origin(Simulator::Now())
{
}

Time
SlotClock::GetStart(uint32_t slot) const
{
    return m_origin + TimeStep(m_length.GetTimeStep() * slot);
}

double
SlotClock::GetAge(uint32_t slot) const
{
    return ToSeconds(Simulator::Now() - GetStart(slot));
}

uint32_t
SlotClock::GetNextSlot() const
{
    const int64_t length = m_length.GetTimeStep();
    const int64_t next = ((Simulator::Now() - m_origin).GetTimeStep() + length - 1) / length;
    return static_cast<uint32_t>(std::clamp<int64_t>(next, 0, m_slots));
}

} // namespace ns3::uavmec
