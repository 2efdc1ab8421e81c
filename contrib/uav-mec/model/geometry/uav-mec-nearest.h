// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NEAREST_H
#define UAV_MEC_NEAREST_H

#include "uav-mec-distance.h"

namespace ns3::uavmec
{

/// Of some things with a position each, the first of those that are nearest to a point.
template <typename Things, typename GetPosition>
const auto&
FindNearest(const Things& things, const Vector& point, GetPosition getPosition)
{
    auto nearest = things.begin();
    double least = HUGE_VAL;
    for (auto thing = things.begin(); thing != things.end(); ++thing)
    {
        // Most are ruled out by one coordinate.
        const Vector& position = getPosition(*thing);
        if (std::abs(position.x - point.x) <= least && std::abs(position.y - point.y) <= least &&
            GetDistance(position, point) < least)
        {
            least = GetDistance(position, point);
            nearest = thing;
        }
    }
    return *nearest;
}

} // namespace ns3::uavmec

#endif // UAV_MEC_NEAREST_H
