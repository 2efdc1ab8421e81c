// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TIME_H
#define UAV_MEC_TIME_H

#include "ns3/nstime.h"

#include <cmath>

namespace ns3::uavmec
{

/// The nearest double, so that 100 ms is 0.1. Time::GetSeconds may be one bit off.
inline double
ToSeconds(const Time& time)
{
    return static_cast<double>(time.GetNanoSeconds()) / 1e9;
}

/// The nearest nanosecond.
inline Time
ToTime(double seconds)
{
    return NanoSeconds(std::llround(seconds * 1e9));
}

/// Work that would take longer than this is not scheduled: ns-3's clock would overflow.
constexpr double NEVER_S = 1e9;

/// Rounds up, so that no work ends sooner than its rate allows.
inline Time
CeilTime(double seconds)
{
    return NanoSeconds(static_cast<int64_t>(std::ceil(seconds * 1e9)));
}

} // namespace ns3::uavmec

#endif // UAV_MEC_TIME_H
