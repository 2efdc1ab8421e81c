// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_DISTANCE_H
#define UAV_MEC_DISTANCE_H

#include "ns3/vector.h"

#include <cmath>

namespace ns3::uavmec
{

/// As CalculateDistance, but inline: that one takes four calls, each with a test for logging.
inline double
GetDistance(const Vector& a, const Vector& b)
{
    const double x = b.x - a.x;
    const double y = b.y - a.y;
    const double z = b.z - a.z;
    return std::sqrt(x * x + y * y + z * z);
}

} // namespace ns3::uavmec

#endif // UAV_MEC_DISTANCE_H
