// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-trajectory.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
auto
FindCornerAfter(const Trajectory& trajectory, double time)
{
    return std::partition_point(
        trajectory.corners.begin(),
        trajectory.corners.end(),
        [time](const Trajectory::Corner& corner) { return corner.time <= time; });
}
} // namespace

Motion
Trajectory::At(double time) const
{
    const auto next = FindCornerAfter(*this, time);
    if (next == corners.begin() || next == corners.end())
    {
        return {(next == corners.begin() ? corners.front() : corners.back()).position, {}};
    }
    const Corner& last = *std::prev(next);
    const Vector velocity = Scale(next->position - last.position, 1 / (next->time - last.time));
    return {last.position + Scale(velocity, time - last.time), velocity};
}

double
Trajectory::GetNextCorner(double time) const
{
    const auto next = FindCornerAfter(*this, time);
    return next == corners.end() ? HUGE_VAL : next->time;
}

Trajectory
Trajectory::Cut(double from, double to) const
{
    Trajectory part{{{from, At(from).position}}};
    std::copy_if(corners.begin(),
                 corners.end(),
                 std::back_inserter(part.corners),
                 [&](const Corner& corner) { return from < corner.time && corner.time < to; });
    part.corners.push_back({to, At(to).position});
    return part;
}

std::pair<double, double>
Trajectory::FindClosestApproach(const Trajectory& other) const
{
    std::pair<double, double> closest{0, HUGE_VAL};
    double time = std::min(corners.front().time, other.corners.front().time);
    while (time < HUGE_VAL)
    {
        const double next = std::min(GetNextCorner(time), other.GetNextCorner(time));
        const Vector apart = other.At(time).position - At(time).position;
        const Vector velocity = other.At(time).velocity - At(time).velocity;
        const double squared = Dot(velocity, velocity);
        const double wait =
            squared > 0 ? std::clamp(-Dot(apart, velocity) / squared, 0.0, next - time) : 0;
        if (const double distance = (apart + Scale(velocity, wait)).GetLength();
            distance < closest.second)
        {
            closest = {time + wait, distance};
        }
        time = next;
    }
    return closest;
}

} // namespace ns3::uavmec
