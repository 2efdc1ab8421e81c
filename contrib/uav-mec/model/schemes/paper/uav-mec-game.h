// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_GAME_H
#define UAV_MEC_GAME_H

#include "uav-mec-player.h"

#include <functional>
#include <vector>

namespace ns3::uavmec
{

/// For each task the place of its UAV in the fleet's state, or LOCAL.
using Assignment = std::vector<int32_t>;
constexpr int32_t LOCAL = -1;

/// For each UAV, the UDs as they would be on it.
using Players = std::vector<std::vector<Player>>;

Players MakePlayers(const FleetState& fleet, const std::vector<Weights>& weights);

/// A way to offload on which the site that takes the upload passes it on.
struct Detour
{
    int32_t site; ///< whose band it shares, as a place in the fleet's state
    int32_t host; ///< whose CPU it shares, likewise; or CLOUD
    Player player;
};

/// For each task its detours, or nothing at all where there can be none.
using Detours = std::vector<std::vector<Detour>>;

/// To the cloud through every site, and to every site through the one that hears the UD best.
Detours ListDetours(const FleetState& fleet, const Players& players);

/// Where the game ends that starts with all local. onMove is told of each move: the task, and
/// where it went. A task's detours are numbered after the sites.
Assignment PlayGame(const Players& players,
                    const std::function<void(size_t, int32_t)>& onMove = nullptr,
                    const Detours& detours = {});

std::vector<Profile> ToProfiles(const Assignment& assignment, size_t uavs);

/// Each UAV's weights, by a rule such as GetOptimalWeights.
std::vector<Weights> Weigh(const FleetState& fleet, Weights (*rule)(const SlotState&));

using Pilot = Vector2D (*)(const SlotState&, const std::vector<Grant>&);

/// Each UAV's shares by weight, and then its flight for its own offloaders.
FleetDecision AllocateAndFly(const FleetState& fleet,
                             const std::vector<Profile>& profiles,
                             const std::vector<Weights>& weights,
                             Pilot pilot);

/// The paper's Algorithm 3: the game, and then the flights.
FleetDecision PlayAndFly(const FleetState& fleet,
                         Weights (*rule)(const SlotState&) = GetOptimalWeights,
                         Pilot pilot = FlyBySca);

} // namespace ns3::uavmec

#endif // UAV_MEC_GAME_H
