// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-scheme-parts.h"

#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

Weights
GetOptimalWeights(const SlotState& state)
{
    // With gamma = 0, Theorem 2 gives no CPU and the task never ends.
    constexpr double LEAST_GAMMA = 1e-12;
    Weights weights;
    weights.reserve(state.demands.size());
    for (size_t m = 0; m < state.demands.size(); ++m)
    {
        const Task& task = state.demands[m].task;
        weights.push_back({std::sqrt(task.GetUploadCostRate() * state.GetUploadTime(m)),
                           std::sqrt(std::max(task.gamma, LEAST_GAMMA) * state.GetComputeTime(m))});
    }
    return weights;
}

Weights
GetEqualWeights(const SlotState& state)
{
    return Weights(state.demands.size(), {1, 1});
}

std::vector<Grant>
Allocate(const Profile& profile, const Weights& weights)
{
    Weight total{0, 0};
    for (size_t m = 0; m < profile.size(); ++m)
    {
        if (profile[m])
        {
            total.band += weights[m].band;
            total.cpu += weights[m].cpu;
        }
    }
    std::vector<Grant> grants(profile.size());
    for (size_t m = 0; m < profile.size(); ++m)
    {
        if (profile[m])
        {
            grants[m] = {true, weights[m].band / total.band, weights[m].cpu / total.cpu, 0};
        }
    }
    return grants;
}

} // namespace ns3::uavmec
