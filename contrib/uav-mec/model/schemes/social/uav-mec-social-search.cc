// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-social-search.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace ns3::uavmec
{

namespace
{
/**
 * The objective is |load|^2 - (sum of gains). For any vector p, |load|^2 >= 2 p.load - |p|^2, which
 * is linear in the profile and so gives a lower bound. The best p is the relaxation's load.
 */
class ProfileSearch
{
  public:
    ProfileSearch(const std::vector<Player>& players, uint32_t nodeLimit)
        : m_players(players),
          m_nodesLeft(nodeLimit)
    {
    }

    SocialOptimum Run()
    {
        Node root;
        root.open.resize(m_players.size());
        std::iota(root.open.begin(), root.open.end(), 0);
        root.price = {1, 1};
        std::vector<Node> stack{root};
        double unexplored = 0;
        while (!stack.empty())
        {
            Node node = std::move(stack.back());
            stack.pop_back();
            if (m_nodesLeft == 0)
            {
                unexplored = std::min(unexplored, node.bound);
                continue;
            }
            --m_nodesLeft;
            Expand(std::move(node), stack);
        }
        Profile profile(m_players.size());
        for (const size_t m : m_bestSet)
        {
            profile[m] = true;
        }
        return {profile, std::max(0.0, m_best - unexplored)};
    }

  private:
    struct Node
    {
        std::vector<size_t> chosen;
        std::vector<size_t> open;
        Weight load{0, 0};
        double gain{0};
        Weight price{0, 0}; ///< p
        double bound{-std::numeric_limits<double>::infinity()};
    };

    /// What adding m does to the objective. It only grows as others are added.
    double GetMarginal(const Node& node, size_t m) const
    {
        return m_players[m].GetMarginal(node.load);
    }

    bool Fits(const Node& node, size_t m) const
    {
        const Weight load = node.load + m_players[m].weight;
        return m_players[m].IsOnTime(load) &&
               std::all_of(node.chosen.begin(), node.chosen.end(), [&](size_t i) {
                   return m_players[i].IsOnTime(load);
               });
    }

    void Choose(Node& node, size_t m)
    {
        node.chosen.push_back(m);
        node.load = node.load + m_players[m].weight;
        node.gain += m_players[m].gain;
    }

    /// Sorts the open UDs by merit, and sets the node's price and bound from the relaxation.
    void Relax(Node& node) const
    {
        Weight direction = node.price;
        double strongest = -std::numeric_limits<double>::infinity();
        // Along one direction of p the relaxation is a fractional knapsack. Its load gives the
        // next.
        for (int round = 0; round < 3; ++round)
        {
            const auto merit = [&](size_t m) {
                return m_players[m].gain / (2 * Dot(direction, m_players[m].weight));
            };
            std::sort(node.open.begin(), node.open.end(), [&](size_t a, size_t b) {
                return std::make_pair(merit(a), b) > std::make_pair(merit(b), a);
            });
            const double norm = Dot(direction, direction);
            Weight load = node.load;
            for (const size_t m : node.open)
            {
                const Weight& weight = m_players[m].weight;
                const double part =
                    std::clamp((merit(m) * norm - Dot(direction, load)) / Dot(direction, weight),
                               0.0,
                               1.0);
                load = load + weight * part;
                if (part < 1)
                {
                    break;
                }
            }
            const Weight price = direction * (Dot(direction, load) / norm);
            double bound = 2 * Dot(price, node.load) - Dot(price, price) - node.gain;
            for (const size_t m : node.open)
            {
                bound += std::min(0.0, m_players[m].GetReducedCost(price));
            }
            if (bound > strongest)
            {
                strongest = bound;
                node.price = price;
            }
            direction = load;
        }
        node.bound = strongest;
    }

    /// Completes the node greedily, and keeps the profile if it is the best so far.
    void Complete(const Node& from)
    {
        Node node{from.chosen, {}, from.load, from.gain};
        for (const size_t m : from.open)
        {
            if (GetMarginal(node, m) < 0 && Fits(node, m))
            {
                Choose(node, m);
            }
        }
        const double value = Dot(node.load, node.load) - node.gain;
        if (value < m_best)
        {
            m_best = value;
            m_bestSet = std::move(node.chosen);
        }
    }

    void Expand(Node node, std::vector<Node>& stack)
    {
        if (node.bound >= m_best)
        {
            return;
        }
        const auto useless = [&](size_t m) { return GetMarginal(node, m) >= 0 || !Fits(node, m); };
        node.open.erase(std::remove_if(node.open.begin(), node.open.end(), useless),
                        node.open.end());
        if (!node.open.empty())
        {
            Relax(node);
        }
        Complete(node);
        if (node.open.empty() || node.bound >= m_best)
        {
            return;
        }

        // To go against the sign of a reduced cost raises the bound by its size. That settles most.
        const double slack = m_best - node.bound;
        std::vector<size_t> unsettled;
        for (const size_t m : node.open)
        {
            const double reduced = m_players[m].GetReducedCost(node.price);
            if (reduced <= -slack)
            {
                if (!Fits(node, m))
                {
                    return;
                }
                Choose(node, m);
            }
            else if (reduced < slack)
            {
                unsettled.push_back(m);
            }
        }
        node.open = std::move(unsettled);
        if (node.open.empty())
        {
            Complete(node);
            return;
        }
        const size_t m = node.open.front();
        node.open.erase(node.open.begin());
        stack.push_back(node);
        if (Fits(node, m))
        {
            Choose(node, m);
            stack.push_back(std::move(node));
        }
    }

    const std::vector<Player>& m_players;
    uint32_t m_nodesLeft;
    double m_best{0}; ///< 0 is the value of all-local
    std::vector<size_t> m_bestSet;
};
} // namespace

SocialOptimum
FindSocialOptimum(const std::vector<Player>& players, uint32_t nodeLimit)
{
    return ProfileSearch(players, nodeLimit).Run();
}

} // namespace ns3::uavmec
