// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-social-fleet.h"

#include "uav-mec-social-search.h"

#include <algorithm>
#include <limits>

namespace ns3::uavmec
{

namespace
{
/// The objective is the sum over the UAVs of |load|^2, less the gains of the offloaded tasks.
class AssignmentSearch
{
  public:
    AssignmentSearch(const Players& players, uint32_t nodeLimit)
        : m_players(players),
          m_nodeLimit(nodeLimit),
          m_offersLeft(uint64_t{nodeLimit} * players.size()),
          m_choices(players.front().size(), LOCAL),
          m_loads(players.size(), {0, 0}),
          m_uavs(static_cast<int32_t>(players.size()))
    {
        const Choices equilibrium = PlayGame(players);
        for (size_t m = 0; m < equilibrium.size(); ++m)
        {
            Move(m, equilibrium[m]);
        }
    }

    FleetOptimum Run()
    {
        constexpr int MAX_PASSES = 20;
        double before = std::numeric_limits<double>::infinity();
        for (int pass = 0; pass < MAX_PASSES && m_value < before; ++pass)
        {
            before = m_value;
            Relocate();
            Displace();
            for (int32_t k = 0; k < m_uavs; ++k)
            {
                Solve(k);
            }
        }
        const double gap = m_value - GetBound();
        return {m_choices, gap > -1e-9 * m_value ? gap : 0};
    }

  private:
    using Moves = std::vector<std::pair<size_t, int32_t>>;

    void Move(size_t m, int32_t to)
    {
        if (const int32_t from = m_choices[m]; from != LOCAL)
        {
            m_loads[from] = m_loads[from] - m_players[from][m].weight;
            m_value -= m_players[from][m].GetMarginal(m_loads[from]);
        }
        if (to != LOCAL)
        {
            m_value += m_players[to][m].GetMarginal(m_loads[to]);
            m_loads[to] = m_loads[to] + m_players[to][m].weight;
        }
        m_choices[m] = to;
    }

    bool AreAllOnTime() const
    {
        for (size_t m = 0; m < m_choices.size(); ++m)
        {
            if (const int32_t k = m_choices[m]; k != LOCAL && !m_players[k][m].IsOnTime(m_loads[k]))
            {
                return false;
            }
        }
        return true;
    }

    /// Makes the moves if together they lower the objective and make nobody late.
    void Offer(const Moves& moves)
    {
        const double value = m_value;
        const std::vector<Weight> loads = m_loads;
        Moves back;
        for (const auto& [m, to] : moves)
        {
            back.emplace_back(m, m_choices[m]);
            Move(m, to);
        }
        if (m_value < value * (1 + 1e-12) && AreAllOnTime())
        {
            return;
        }
        for (const auto& [m, from] : back)
        {
            m_choices[m] = from;
        }
        m_loads = loads;
        m_value = value;
    }

    /// What a task would add on a UAV, once another has left that UAV.
    double GetMarginalWithout(int32_t k, size_t m, size_t leaver) const
    {
        return k == LOCAL ? 0
                          : m_players[k][m].GetMarginal(m_loads[k] - m_players[k][leaver].weight);
    }

    void Relocate()
    {
        for (size_t m = 0; m < m_choices.size(); ++m)
        {
            for (int32_t k = 0; k < m_uavs; ++k)
            {
                if (k != m_choices[m] && m_players[k][m].GetMarginal(m_loads[k]) <
                                             GetMarginalWithout(m_choices[m], m, m))
                {
                    Offer({{m, k}});
                }
            }
        }
    }

    /// A task takes the place of another, which goes to the first one's UAV, to a third, or home.
    void Displace()
    {
        for (size_t b = 0; b < m_choices.size() && m_offersLeft > 0; ++b)
        {
            const int32_t k = m_choices[b];
            if (k == LOCAL)
            {
                continue;
            }
            std::pair<double, int32_t> refuge{0, LOCAL};
            for (int32_t other = 0; other < m_uavs; ++other)
            {
                if (const Player& player = m_players[other][b];
                    other != k && player.IsOnTime(m_loads[other] + player.weight))
                {
                    refuge =
                        std::min(refuge, {m_players[other][b].GetMarginal(m_loads[other]), other});
                }
            }
            for (size_t a = 0; a < m_choices.size() && m_choices[b] == k; ++a)
            {
                const int32_t from = m_choices[a];
                const double change = GetMarginalWithout(k, a, b) - GetMarginalWithout(from, a, a) -
                                      GetMarginalWithout(k, b, b);
                for (const auto& [added, to] :
                     {std::pair{GetMarginalWithout(from, b, a), from}, refuge, {0, LOCAL}})
                {
                    if (from != k && m_choices[b] == k && change + added < 0 && m_offersLeft > 0)
                    {
                        --m_offersLeft;
                        Offer({{a, k}, {b, to}});
                    }
                }
            }
        }
    }

    /// A UAV makes the best choice among its own tasks and the local ones.
    void Solve(int32_t k)
    {
        Moves moves;
        std::vector<Player> players;
        for (size_t m = 0; m < m_choices.size(); ++m)
        {
            if (m_choices[m] == k || m_choices[m] == LOCAL)
            {
                moves.emplace_back(m, LOCAL);
                players.push_back(m_players[k][m]);
            }
        }
        const Profile profile = FindSocialOptimum(players, m_nodeLimit).profile;
        for (size_t i = 0; i < moves.size(); ++i)
        {
            moves[i].second = profile[i] ? k : LOCAL;
        }
        Offer(moves);
    }

    /**
     * For any vector p, |load|^2 >= 2 p.load - |p|^2, under which each task chooses alone. The best
     * p are the loads of the relaxed problem, which the method of Frank and Wolfe approaches.
     */
    double GetBound() const
    {
        constexpr int STEPS = 100;
        std::vector<Weight> prices = m_loads;
        double strongest = -std::numeric_limits<double>::infinity();
        for (int step = 0; step < STEPS; ++step)
        {
            std::vector<Weight> loads(prices.size(), {0, 0});
            double bound = 0;
            for (size_t m = 0; m < m_choices.size(); ++m)
            {
                std::pair<double, int32_t> best{0, LOCAL};
                for (int32_t k = 0; k < m_uavs; ++k)
                {
                    const Player& player = m_players[k][m];
                    if (player.IsOnTime(player.weight) && player.GetSaving(player.weight) > 0)
                    {
                        best = std::min(best, {player.GetReducedCost(prices[k]), k});
                    }
                }
                if (const int32_t k = best.second; k != LOCAL)
                {
                    bound += best.first;
                    loads[k] = loads[k] + m_players[k][m].weight;
                }
            }
            for (size_t k = 0; k < prices.size(); ++k)
            {
                bound -= Dot(prices[k], prices[k]);
                prices[k] = prices[k] + (loads[k] - prices[k]) * (2.0 / (step + 20));
            }
            strongest = std::max(strongest, bound);
        }
        return strongest;
    }

    const Players& m_players;
    uint32_t m_nodeLimit;
    uint64_t m_offersLeft;
    Choices m_choices;
    std::vector<Weight> m_loads;
    int32_t m_uavs;
    double m_value{0};
};
} // namespace

FleetOptimum
FindFleetOptimum(const Players& players, uint32_t nodeLimit)
{
    if (players.size() > 1)
    {
        return AssignmentSearch(players, nodeLimit).Run();
    }
    const SocialOptimum optimum = FindSocialOptimum(players.front(), nodeLimit);
    Choices assignment;
    for (const bool offload : optimum.profile)
    {
        assignment.push_back(offload ? 0 : LOCAL);
    }
    return {assignment, optimum.gap};
}

} // namespace ns3::uavmec
