// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_GAME_H
#define UAV_MEC_GAME_H

#include "uav-mec-player.h"

#include <functional>
#include <vector>

namespace ns3::uavmec
{

/// For each task the place of its UAV in the fleet's state, or LOCAL.
using Choices = std::vector<int32_t>;
constexpr int32_t LOCAL = -1;

/// For each UAV, the UDs as they would be on it.
using Players = std::vector<std::vector<Player>>;

Players MakePlayers(const FleetState& fleet, const std::vector<Weights>& weights);

/// A way to offload on which the site that takes the upload passes it on.
struct RelayOption
{
    int32_t site; ///< whose band it shares, as a place in the fleet's state
    int32_t host; ///< whose CPU it shares, likewise; or CLOUD
    Player player;
};

/// For each task its relays, or nothing at all where there can be none.
using RelayOptions = std::vector<std::vector<RelayOption>>;

/// A choice that is not LOCAL. Its host is CLOUD where it takes no site's CPU.
struct Strategy
{
    int32_t site;
    int32_t host;
    const Player& player;
};

/// What a choice means for task m. Its relays are numbered after the sites.
inline Strategy
GetStrategy(const Players& players, const RelayOptions& relays, size_t m, int32_t choice)
{
    if (static_cast<size_t>(choice) < players.size())
    {
        return {choice, choice, players[choice][m]};
    }
    const RelayOption& relay = relays[m][choice - players.size()];
    return {relay.site, relay.host, relay.player};
}

/// Where the game ends that starts with all local. Through onMove, tests see each move: the task,
/// and where it went.
Choices PlayGame(const Players& players,
                 const RelayOptions& relays = {},
                 const std::function<void(size_t, int32_t)>& onMove = nullptr);

std::vector<Profile> ToProfiles(const Choices& assignment, size_t uavs);

/// Each UAV's weights, by a rule such as GetOptimalWeights.
std::vector<Weights> Weigh(const FleetState& fleet, Weights (*rule)(const SlotState&));

using Pilot = Vector2D (*)(const SlotState&, const std::vector<Grant>&);

/// The paper's Algorithm 3: the game, and then the flights.
FleetDecision PlayAndFly(const FleetState& fleet,
                         Weights (*rule)(const SlotState&) = GetOptimalWeights,
                         Pilot pilot = FlyBySca);

} // namespace ns3::uavmec

#endif // UAV_MEC_GAME_H
