// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-playback.h"

#include "input/text/uav-mec-time-reader.h"

#include <algorithm>

namespace ns3::uavmec
{

Time
Playback::ToRun(double traceTime) const
{
    return ToTimeSince(traceTime, m_start);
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
Playback::GetPresence(const Track& track, uint32_t slots, double maxGap) const
{
    const auto getEnd = [&](const Sample& sample) {
        const double end = GetSlot(sample.time) + 1;
        return end >= slots ? Time::Max() : m_slotLength * static_cast<int64_t>(std::max(end, 0.0));
    };
    const std::vector<Sample>& samples = track.samples;
    Presence presence{std::max(Time(), ToRun(samples.front().time)), getEnd(samples.back())};
    for (size_t i = 1; maxGap > 0 && i < samples.size(); ++i)
    {
        // Samples that are maxGap apart but for rounding leave no gap.
        if (samples[i].time - samples[i - 1].time > maxGap + 1e-6 &&
            getEnd(samples[i - 1]) < ToRun(samples[i].time))
        {
            presence.gaps.emplace_back(getEnd(samples[i - 1]), ToRun(samples[i].time));
        }
    }
    return presence;
}

std::vector<std::pair<uint32_t, uint32_t>>
Playback::GetStays(const Presence& presence, uint32_t slots) const
{
    const auto firstFrom = [&](const Time& time) {
        const int64_t length = m_slotLength.GetTimeStep();
        const int64_t steps = std::clamp<int64_t>(time.GetTimeStep(), 0, length * slots);
        return static_cast<uint32_t>((steps + length - 1) / length);
    };
    std::vector<std::pair<uint32_t, uint32_t>> stays;
    Time from = presence.start;
    const auto stayUntil = [&](const Time& leaving) {
        if (const uint32_t end = firstFrom(std::min(leaving, presence.stop)); firstFrom(from) < end)
        {
            stays.emplace_back(firstFrom(from), end);
        }
    };
    for (const auto& [leaving, back] : presence.gaps)
    {
        stayUntil(leaving);
        from = std::max(from, back);
    }
    stayUntil(presence.stop);
    return stays;
}

Waypoints
Playback::GetWaypoints(const std::shared_ptr<const Track>& track, const Time& firstSlot) const
{
    auto next = std::partition_point(track->samples.begin(),
                                     track->samples.end(),
                                     [this](const Sample& one) { return one.time <= m_start; });
    return [*this, track, firstSlot, next, last = std::optional<Time>()]() mutable
           -> std::optional<Waypoint> {
        if (!last)
        {
            last = Time();
            return Waypoint(firstSlot, track->GetPosition(m_start));
        }
        for (; next != track->samples.end(); ++next)
        {
            if (const Time time = ToRun(next->time); time > *last)
            {
                last = time;
                const bool beyond = next->time - m_start > NEVER_S;
                return Waypoint(firstSlot + time,
                                beyond ? track->GetPosition(m_start + NEVER_S) : next->at);
            }
        }
        return std::nullopt;
    };
}

} // namespace ns3::uavmec
