// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SHOP_H
#define UAV_MEC_SHOP_H

#include "ns3/uav-mec-slot-state.h"

#include <algorithm>
#include <array>
#include <limits>

namespace ns3::uavmec
{

constexpr uint32_t MAX_LANES = 8;
constexpr double INFEASIBLE = std::numeric_limits<double>::infinity();

/// A task as one UAV would serve it.
struct Candidate
{
    /// For a UAV with this many uploads at a time.
    static Candidate Make(const SlotState& state, size_t m, uint32_t lanes);

    size_t demand;
    double upload;   ///< s on one lane
    double bandTime; ///< the same in s of the whole band
    double compute;  ///< s on the whole CPU
    double gamma;
    double gain; ///< the saving if it ended at once
    double timeLimit;
};

/// A UAV's band and CPU as a flow shop, after some candidates. Times are in s from now.
struct Shop
{
    /// With no candidate yet, but with the backlog.
    static Shop Open(const SlotState& state, double overrunPrice);

    std::array<double, MAX_LANES> laneFree{};
    double cpuFree{0};
    double bandOverrun{0}; ///< the work on the whole band, less one slot
    double cpuOverrun{0};  ///< the work on the CPU, less one slot
    double overrunPrice{0};
    double value{0};

    /// With several lanes a task may pass an earlier one, so its completion time is an upper bound.
    void Add(const Candidate& candidate, uint32_t lanes)
    {
        double& lane = *std::min_element(laneFree.begin(), laneFree.begin() + lanes);
        lane += candidate.upload;
        cpuFree = std::max(cpuFree, lane) + candidate.compute;
        const double before = GetOverrun();
        bandOverrun += candidate.bandTime;
        cpuOverrun += candidate.compute;
        value = cpuFree < candidate.timeLimit ? value + candidate.gamma * cpuFree - candidate.gain +
                                                    overrunPrice * (GetOverrun() - before)
                                              : INFEASIBLE;
    }

    double GetOverrun() const
    {
        return std::max({0.0, bandOverrun, cpuOverrun});
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SHOP_H
