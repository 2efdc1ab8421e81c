// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NEAREST_H
#define UAV_MEC_NEAREST_H

#include "ns3/vector.h"

#include <algorithm>

namespace ns3::uavmec
{

/// Of some things with a position each, the first of those that are nearest to a point.
template <typename Things, typename GetPosition>
const auto&
FindNearest(const Things& things, const Vector& point, GetPosition getPosition)
{
    return *std::min_element(things.begin(), things.end(), [&](const auto& a, const auto& b) {
        return CalculateDistance(getPosition(a), point) < CalculateDistance(getPosition(b), point);
    });
}

} // namespace ns3::uavmec

#endif // UAV_MEC_NEAREST_H
