// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_EXCERPT_H
#define UAV_MEC_EXCERPT_H

#include <cmath>
#include <cstdint>
#include <optional>

namespace ns3::uavmec
{

/// The part of a trace that the flags choose. What is wrong outside it does not stop a run.
struct Excerpt
{
    uint32_t uds{UINT32_MAX};    ///< the first so many
    std::optional<double> start; ///< s; none for the first sample
    double length{HUGE_VAL};     ///< s
};

} // namespace ns3::uavmec

#endif // UAV_MEC_EXCERPT_H
