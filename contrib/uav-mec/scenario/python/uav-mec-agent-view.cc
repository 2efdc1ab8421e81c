// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-agent-view.h"

#include "model/task/uav-mec-fields.h"

#include "ns3/uav-mec-scheme-parts.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::uavmec
{

namespace
{
/// Into (-1, 1). The scale goes to a half.
double
Squash(double value, double scale)
{
    return value == 0 ? 0 : value / (std::abs(value) + scale);
}

/// The same for a vector's length, which keeps its direction.
std::array<double, 2>
Squash(double x, double y, double scale)
{
    const double divisor = std::sqrt(x * x + y * y) + scale;
    return {x / divisor, y / divisor};
}

double
GetHeight(const SlotState& state)
{
    return std::max(1.0, state.uav.z);
}

/// The demands from m up to end are one UD's. It shows as one task with the work of all, and the
/// nearest deadline.
std::array<double, UD_FEATURES>
DescribeUd(const FleetState& fleet, const SlotState& state, size_t m, size_t end)
{
    const Demand& demand = state.demands[m];
    double upload = 0;
    double compute = 0;
    double local = 0;
    double gain = 0;
    double deadline = HUGE_VAL;
    for (size_t i = m; i < end; ++i)
    {
        upload += state.GetUploadTime(i);
        compute += state.GetComputeTime(i);
        local += state.demands[i].task.GetLocalDelay();
        gain += state.GetOffloadGain(i);
        deadline = std::min(deadline, std::max(DEADLINE_RANGE.min, state.demands[i].task.deadline));
    }
    const auto [east, north] =
        Squash(demand.position.x - state.uav.x, demand.position.y - state.uav.y, GetHeight(state));
    double best = 0;
    for (const SlotState& other : fleet.uavs)
    {
        best = std::max(best, other.demands[m].efficiency);
    }
    return {1,
            east,
            north,
            Squash(upload, deadline / 10),
            Squash(compute, deadline / 10),
            Squash(local + demand.localBacklog, deadline),
            Squash(gain, deadline / 4),
            Squash(deadline, state.system.slotLength),
            demand.task.gamma,
            Squash(demand.measuredGain, demand.gain),
            demand.efficiency / best};
}

std::array<double, UAV_FEATURES - 1>
DescribeUav(const Episode& episode, const FleetState& fleet, const SlotState& state)
{
    Vector nearest;
    double least = HUGE_VAL;
    for (const SlotState& other : fleet.uavs)
    {
        if (const Vector offset = other.uav - state.uav;
            &other != &state && offset.GetLength() < least)
        {
            nearest = offset;
            least = offset.GetLength();
        }
    }
    const auto [x, y] =
        Squash(state.uav.x - episode.centre.x, state.uav.y - episode.centre.y, episode.side / 2);
    const auto [east, north] = Squash(nearest.x, nearest.y, GetHeight(state));
    const double slot = state.system.slotLength;
    const double budget = state.system.kind == SiteKind::UAV ? episode.budget : state.computeBudget;
    return {1,
            x,
            y,
            Squash(state.computeQueue, budget / 4),
            Squash(state.propulsionQueue, budget / 4),
            Squash(state.backlog.band, slot),
            Squash(state.backlog.end, slot),

            east,
            north};
}

std::array<double, SITE_FEATURES>
DescribeSite(const SlotState& state)
{
    const SystemModel& system = state.system;
    const Backhaul& backhaul = system.backhaul;
    return {system.kind != SiteKind::UAV ? 1.0 : 0.0,
            Squash(backhaul.cloudCpuHz, system.cpuHz),
            backhaul.cloudCpuHz > 0 ? Squash(2 * backhaul.toCloud.delay, system.slotLength / 10)
                                    : 0,
            Squash(state.backlog.forward, system.slotLength)};
}

/// The agent's own shares, and the ranks of its entries for the order.
std::vector<Grant>
GrantAsTold(const Episode& episode,
            const SlotState& state,
            const Profile& profile,
            const double* action)
{
    const auto entry = [&](size_t block, size_t m) {
        return std::clamp(action[block * episode.uds + state.demands[m].task.ud], -1.0, 1.0);
    };
    std::vector<double> order;
    for (size_t m = 0; m < profile.size(); ++m)
    {
        if (profile[m])
        {
            order.push_back(entry(3, m));
        }
    }
    std::sort(order.begin(), order.end());
    std::vector<Grant> grants(profile.size());
    for (size_t m = 0; m < profile.size(); ++m)
    {
        // A share of 0 would never end.
        constexpr double LEAST_SHARE = 0.01;
        const auto rank = std::lower_bound(order.begin(), order.end(), entry(3, m)) - order.begin();
        grants[m] = {profile[m],
                     std::max(LEAST_SHARE, (entry(1, m) + 1) / 2),
                     std::max(LEAST_SHARE, (entry(2, m) + 1) / 2),
                     static_cast<uint32_t>(rank)};
    }
    return grants;
}

Vector2D
Steer(const SlotState& state, double east, double north)
{
    east = std::clamp(east, -1.0, 1.0);
    north = std::clamp(north, -1.0, 1.0);
    const double step = state.GetReach() / std::max(1.0, std::hypot(east, north));
    return {state.uav.x + east * step, state.uav.y + north * step};
}
} // namespace

void
ObserveTime(const Episode& episode, uint32_t slot, double* observation)
{
    observation[episode.GetObservationSize() - 1] = static_cast<double>(slot) / episode.slots;
}

void
Observe(const Episode& episode, const FleetState& fleet, size_t k, double* observation)
{
    const SlotState& state = fleet.uavs[k];
    for (size_t m = 0, end = 0; m < state.demands.size(); m = end)
    {
        while (end < state.demands.size() && state.demands[end].task.ud == state.demands[m].task.ud)
        {
            ++end;
        }
        const auto features = DescribeUd(fleet, state, m, end);
        std::copy(features.begin(),
                  features.end(),
                  observation + state.demands[m].task.ud * UD_FEATURES);
    }
    const auto features = DescribeUav(episode, fleet, state);
    double* next = observation + episode.uds * UD_FEATURES;
    if (episode.stations || episode.cloud)
    {
        const auto ofSite = DescribeSite(state);
        next = std::copy(ofSite.begin(), ofSite.end(), next);
    }
    std::copy(features.begin(), features.end(), next);
}

FleetDecision
Act(const Episode& episode, const FleetState& fleet, const Numbers& actions)
{
    const size_t size = episode.GetActionSize();
    const auto getAction = [&](size_t k) { return &actions.at(fleet.uavs[k].uavIndex * size); };
    std::vector<Profile> profiles(fleet.uavs.size(), Profile(fleet.GetTasks()));
    for (size_t m = 0; m < fleet.GetTasks(); ++m)
    {
        // The highest bid wins, and of equal ones that of the UAV with the better link.
        const auto getBid = [&](size_t k) {
            const Demand& demand = fleet.uavs[k].demands[m];
            return std::pair(std::min(1.0, getAction(k)[demand.task.ud]), demand.efficiency);
        };
        size_t winner = 0;
        for (size_t k = 1; k < profiles.size(); ++k)
        {
            winner = getBid(k) > getBid(winner) ? k : winner;
        }
        profiles[winner][m] = getBid(winner).first > 0;
    }

    FleetDecision decision;
    for (size_t k = 0; k < profiles.size(); ++k)
    {
        const SlotState& state = fleet.uavs[k];
        const double* action = getAction(k);
        const auto toCloud = [&](size_t m) {
            return episode.cloud && profiles[k][m] &&
                   action[size - 2 - episode.uds + state.demands[m].task.ud] > 0;
        };
        Weights weights = episode.fullAction ? Weights() : GetOptimalWeights(state);
        for (size_t m = 0; m < weights.size(); ++m)
        {
            weights[m].cpu = toCloud(m) ? 0 : weights[m].cpu;
        }
        std::vector<Grant> grants = episode.fullAction
                                        ? GrantAsTold(episode, state, profiles[k], action)
                                        : Allocate(profiles[k], weights);
        for (size_t m = 0; m < grants.size(); ++m)
        {
            if (toCloud(m))
            {
                grants[m].forwardTo = CLOUD;
                grants[m].cpuShare = 1;
            }
        }
        decision.push_back({std::move(grants), Steer(state, action[size - 2], action[size - 1])});
    }
    return decision;
}

} // namespace ns3::uavmec
