// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLAYER_H
#define UAV_MEC_PLAYER_H

#include "ns3/uav-mec-scheme-parts.h"

namespace ns3::uavmec
{

inline Weight
operator+(const Weight& a, const Weight& b)
{
    return {a.band + b.band, a.cpu + b.cpu};
}

inline Weight
operator-(const Weight& a, const Weight& b)
{
    return {a.band - b.band, a.cpu - b.cpu};
}

inline Weight
operator*(const Weight& a, double factor)
{
    return {a.band * factor, a.cpu * factor};
}

inline double
Dot(const Weight& a, const Weight& b)
{
    return a.band * b.band + a.cpu * b.cpu;
}

/**
 * A UD under shares by weight. Its delay and cost are linear in the load, which is the sum of all
 * offloaders' weights, its own included. That makes a move O(1).
 */
struct Player
{
    Weight weight;
    Weight delayPerLoad;
    Weight costPerLoad;
    double gain;
    double timeLimit;
    /// The price of its energy at the full clock, if a slower clock lowers that. The gain has it.
    double clockPrice{0};
    double clockExponent{0}; ///< as GetClockExponent gives it

    bool IsOnTime(const Weight& load) const
    {
        return timeLimit - Dot(delayPerLoad, load) > 0;
    }

    /// What it adds to the objective of P1 by joining this load, under the optimal weights.
    double GetMarginal(const Weight& load) const
    {
        return Dot(weight, load + load + weight) - gain;
    }

    /// Its reduced cost in the Lagrangian relaxation of P1 at this price.
    double GetReducedCost(const Weight& price) const
    {
        return 2 * Dot(price, weight) - gain;
    }

    /// U_loc - U_ec.
    double GetSaving(const Weight& load) const
    {
        return gain - Dot(costPerLoad, load);
    }
};

std::vector<Player> MakePlayers(const SlotState& state, const Weights& weights);

} // namespace ns3::uavmec

#endif // UAV_MEC_PLAYER_H
