// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-playback.h"

#include "ns3/boolean.h"
#include "ns3/node.h"
#include "ns3/waypoint-mobility-model.h"

#include <algorithm>

namespace ns3::uavmec
{

Time
Playback::ToRun(double traceTime) const
{
    const double time = std::clamp(traceTime - m_start, -NEVER_S, NEVER_S);
    // A double holds a date only to a fraction of a microsecond.
    return ToTime(std::abs(m_start) > 1e6 ? std::round(time * 1e6) / 1e6 : time);
}

double
Playback::GetSlot(double traceTime) const
{
    return std::floor(ToSeconds(ToRun(traceTime)) / ToSeconds(m_slotLength) + 1e-6);
}

Presence
Playback::GetPresence(const ActivityTrace::Span& span) const
{
    return {span.start ? std::max(Time(), ToRun(*span.start)) : Time(),
            span.stop ? ToRun(*span.stop) : Time::Max()};
}

Presence
Playback::GetPresence(const Track& track, uint32_t slots) const
{
    const double end = GetSlot(track.samples.back().time) + 1;
    return {std::max(Time(), ToRun(track.samples.front().time)),
            end >= slots ? Time::Max() : m_slotLength * static_cast<int64_t>(end)};
}

std::pair<uint32_t, uint32_t>
Playback::GetSlots(const Presence& presence, uint32_t slots) const
{
    const auto firstFrom = [&](const Time& time) {
        const int64_t length = m_slotLength.GetTimeStep();
        const int64_t steps = std::clamp<int64_t>(time.GetTimeStep(), 0, length * slots);
        return static_cast<uint32_t>((steps + length - 1) / length);
    };
    return {firstFrom(presence.start), firstFrom(std::max(presence.start, presence.stop))};
}

void
Playback::Install(const Ptr<Node>& node, const Track& track, const Time& firstSlot) const
{
    const auto model = CreateObject<WaypointMobilityModel>();
    // Else it would hold an event for every sample of the file.
    model->SetAttribute("LazyNotify", BooleanValue(true));
    model->AddWaypoint({firstSlot, track.GetPosition(m_start)});
    Time last;
    for (const Sample& sample : track.samples)
    {
        if (const Time time = ToRun(sample.time); time > last)
        {
            const bool beyond = sample.time - m_start > NEVER_S;
            model->AddWaypoint(
                {firstSlot + time, beyond ? track.GetPosition(m_start + NEVER_S) : sample.at});
            last = time;
        }
    }
    node->AggregateObject(model);
}

} // namespace ns3::uavmec
