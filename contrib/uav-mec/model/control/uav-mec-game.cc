// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-player.h"

#include <algorithm>
#include <set>

namespace ns3::uavmec
{

std::vector<Player>
MakePlayers(const SlotState& state, const Weights& weights)
{
    std::vector<Player> players;
    players.reserve(weights.size());
    for (size_t m = 0; m < weights.size(); ++m)
    {
        const Demand& demand = state.demands[m];
        const Weight delay{state.GetUploadTime(m) / weights[m].band,
                           state.GetComputeTime(m) / weights[m].cpu};
        const Weight cost{demand.task.GetUploadCostRate() * delay.band,
                          demand.task.gamma * delay.cpu};
        players.push_back({weights[m], delay, cost, state.GetOffloadGain(m), demand.timeLimit});
    }
    return players;
}

namespace
{
class Game
{
  public:
    Game(const SlotState& state, const Weights& weights)
        : m_players(MakePlayers(state, weights)),
          m_profile(weights.size())
    {
    }

    Profile Play()
    {
        // A UD that minds only its own deadline can push another past its, and that can cycle.
        std::set<Profile> seen;
        while (seen.insert(m_profile).second)
        {
            if (!PlayRound(false))
            {
                return m_profile;
            }
        }
        // Now no move makes anyone late. The late leave in the first round, and from then on each
        // move lowers the potential, so this ends.
        while (PlayRound(true))
        {
        }
        return m_profile;
    }

  private:
    /// Gives each UD one move. Returns whether any took it.
    bool PlayRound(bool keepEveryDeadline)
    {
        // Summed afresh, so that a round depends on the profile alone and not on past rounding.
        Weight load{0, 0};
        for (size_t m = 0; m < m_players.size(); ++m)
        {
            if (m_profile[m])
            {
                load = load + m_players[m].weight;
            }
        }
        bool moved = false;
        for (size_t m = 0; m < m_players.size(); ++m)
        {
            const Player& player = m_players[m];
            const bool offloads = m_profile[m];
            const Weight joined = offloads ? load : load + player.weight;
            // A newcomer needs a margin, lest rounding send it in and out for ever on a tie.
            const double margin = offloads ? 1 : 1 + 1e-12;
            const Weight tested{joined.band * margin, joined.cpu * margin};
            const bool wants = player.GetSaving(tested) > 0 && player.IsOnTime(tested);
            if (wants == offloads || (wants && keepEveryDeadline && !AreAllOnTime(tested)))
            {
                continue;
            }
            load = wants ? joined : load - player.weight;
            m_profile[m] = wants;
            moved = true;
        }
        return moved;
    }

    bool AreAllOnTime(const Weight& load)
    {
        // The search resumes at the last objector, which most often objects again.
        for (size_t step = 0; step < m_players.size(); ++step)
        {
            if (m_profile[m_objector] && !m_players[m_objector].IsOnTime(load))
            {
                return false;
            }
            m_objector = (m_objector + 1) % m_players.size();
        }
        return true;
    }

    std::vector<Player> m_players;
    Profile m_profile;
    size_t m_objector{0};
};
} // namespace

Profile
PlayOffloadingGame(const SlotState& state, const Weights& weights)
{
    return Game(state, weights).Play();
}

} // namespace ns3::uavmec
