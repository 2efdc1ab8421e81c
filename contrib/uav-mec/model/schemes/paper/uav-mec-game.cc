// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-game.h"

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

Players
MakePlayers(const FleetState& fleet, const std::vector<Weights>& weights)
{
    Players players;
    for (size_t k = 0; k < fleet.uavs.size(); ++k)
    {
        players.push_back(MakePlayers(fleet.uavs[k], weights.at(k)));
    }
    return players;
}

namespace
{
class Game
{
  public:
    Game(const Players& players, const std::function<void(size_t, int32_t)>& onMove)
        : m_players(players),
          m_onMove(onMove),
          m_choices(players.front().size(), LOCAL),
          m_loads(players.size()),
          m_objectors(players.size())
    {
    }

    Assignment Play()
    {
        // A UD that minds only its own deadline can push another past its, and that can cycle. Once
        // no move may make anyone late, each lowers the potential. Only where the shares are not
        // Theorem 2's can a fleet lack one, and then the last rule ends the game.
        for (const Rule rule : {Rule::FREE, Rule::KEEP_EVERY_DEADLINE, Rule::ONLY_LEAVE})
        {
            for (std::set<Assignment> seen; seen.insert(m_choices).second;)
            {
                if (!PlayRound(rule))
                {
                    return m_choices;
                }
            }
        }
        return m_choices;
    }

  private:
    enum class Rule
    {
        FREE,
        KEEP_EVERY_DEADLINE,
        ONLY_LEAVE
    };

    /// Gives each UD one move. Returns whether any took it.
    bool PlayRound(Rule rule)
    {
        // Summed afresh, so that a round depends on the choices alone and not on past rounding.
        std::fill(m_loads.begin(), m_loads.end(), Weight{0, 0});
        for (size_t m = 0; m < m_choices.size(); ++m)
        {
            if (const int32_t k = m_choices[m]; k != LOCAL)
            {
                m_loads[k] = m_loads[k] + m_players[k][m].weight;
            }
        }
        bool moved = false;
        for (size_t m = 0; m < m_choices.size(); ++m)
        {
            if (const int32_t best = GetBestResponse(m, rule); best != m_choices[m])
            {
                Move(m, best);
                moved = true;
            }
        }
        return moved;
    }

    int32_t GetBestResponse(size_t m, Rule rule)
    {
        const int32_t own = m_choices[m];
        int32_t best = LOCAL;
        double most = 0;
        if (own != LOCAL && m_players[own][m].IsOnTime(m_loads[own]))
        {
            most = std::max(0.0, m_players[own][m].GetSaving(m_loads[own]));
            best = most > 0 ? own : LOCAL;
        }
        const auto uavs = static_cast<int32_t>(rule == Rule::ONLY_LEAVE ? 0 : m_loads.size());
        for (int32_t k = 0; k < uavs; ++k)
        {
            const Player& player = m_players[k][m];
            // A newcomer needs a margin, lest rounding send it in and out for ever on a tie.
            const Weight load = (m_loads[k] + player.weight) * (1 + 1e-12);
            const double saving = player.GetSaving(load);
            if (k != own && saving > most && player.IsOnTime(load) &&
                (rule == Rule::FREE || AreAllOnTime(k, load)))
            {
                best = k;
                most = saving;
            }
        }
        return best;
    }

    void Move(size_t m, int32_t to)
    {
        if (const int32_t from = m_choices[m]; from != LOCAL)
        {
            m_loads[from] = m_loads[from] - m_players[from][m].weight;
        }
        if (to != LOCAL)
        {
            m_loads[to] = m_loads[to] + m_players[to][m].weight;
        }
        m_choices[m] = to;
        if (m_onMove)
        {
            m_onMove(m, to);
        }
    }

    bool AreAllOnTime(int32_t k, const Weight& load)
    {
        // The search resumes at the last objector, which most often objects again.
        size_t& objector = m_objectors[k];
        for (size_t step = 0; step < m_choices.size(); ++step)
        {
            if (m_choices[objector] == k && !m_players[k][objector].IsOnTime(load))
            {
                return false;
            }
            objector = (objector + 1) % m_choices.size();
        }
        return true;
    }

    const Players& m_players;
    const std::function<void(size_t, int32_t)>& m_onMove;
    Assignment m_choices;
    std::vector<Weight> m_loads;
    std::vector<size_t> m_objectors;
};
} // namespace

Assignment
PlayGame(const Players& players, const std::function<void(size_t, int32_t)>& onMove)
{
    return Game(players, onMove).Play();
}

std::vector<Profile>
ToProfiles(const Assignment& assignment, size_t uavs)
{
    std::vector<Profile> profiles(uavs, Profile(assignment.size()));
    for (size_t m = 0; m < assignment.size(); ++m)
    {
        if (assignment[m] != LOCAL)
        {
            profiles[assignment[m]][m] = true;
        }
    }
    return profiles;
}

Profile
PlayOffloadingGame(const SlotState& state, const Weights& weights)
{
    Players players(1);
    players[0] = MakePlayers(state, weights);
    return ToProfiles(PlayGame(players), 1).front();
}

std::vector<Profile>
PlayFleetGame(const FleetState& fleet, const std::vector<Weights>& weights)
{
    return ToProfiles(PlayGame(MakePlayers(fleet, weights)), fleet.uavs.size());
}

std::vector<Weights>
Weigh(const FleetState& fleet, Weights (*rule)(const SlotState&))
{
    std::vector<Weights> weights(fleet.uavs.size());
    std::transform(fleet.uavs.begin(), fleet.uavs.end(), weights.begin(), rule);
    return weights;
}

FleetDecision
AllocateAndFly(const FleetState& fleet,
               const std::vector<Profile>& profiles,
               const std::vector<Weights>& weights,
               Pilot pilot)
{
    FleetDecision decision(fleet.uavs.size());
    for (size_t k = 0; k < decision.size(); ++k)
    {
        decision[k].grants = Allocate(profiles[k], weights[k]);
        decision[k].waypoint = pilot(fleet.uavs[k], decision[k].grants);
    }
    return decision;
}

FleetDecision
PlayAndFly(const FleetState& fleet, Weights (*rule)(const SlotState&), Pilot pilot)
{
    const std::vector<Weights> weights = Weigh(fleet, rule);
    return AllocateAndFly(fleet, PlayFleetGame(fleet, weights), weights, pilot);
}

} // namespace ns3::uavmec
