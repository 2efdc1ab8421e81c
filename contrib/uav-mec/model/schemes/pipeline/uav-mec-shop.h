// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SHOP_H
#define UAV_MEC_SHOP_H

#include "ns3/uav-mec-slot-state.h"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

namespace ns3::uavmec
{

constexpr uint32_t MAX_LANES = 8;
constexpr double INFEASIBLE = std::numeric_limits<double>::infinity();

/// A task as one UAV would serve it.
struct Candidate
{
    /// For a UAV with this many uploads at a time. A power of 0 is the UD's own.
    static Candidate Make(const SlotState& state, size_t m, uint32_t lanes, double txPower = 0);

    size_t demand;
    double upload;   ///< s on one lane
    double bandTime; ///< the same in s of the whole band
    double compute;  ///< s on the whole CPU
    double gamma;
    double gain; ///< the saving if it ended at once
    double timeLimit;

    // For a task that may be split. Times are less the overhead of an offload, so that they compare
    // with the shop's.

    double local{0};      ///< s of the whole on its UD; 0 if it may not be split
    double localEnd{0};   ///< when the whole would end there
    double localLimit{0}; ///< by when a part must end there
    double energyGain{0}; ///< the part of the gain that shrinks with the fraction
};

/// What a UAV's shop charges beyond the state's own price of energy.
struct Tariff
{
    double overrun{0}; ///< for each second of work that is left for later slots
    /// The part of a slot's energy beyond the budget that counts in its price at once, as if it
    /// were in the queue already.
    double steadiness{0};
};

/// A UAV's band and CPU as a flow shop, after some candidates. Times are in s from now.
struct Shop
{
    /// With no candidate yet, but with the backlog.
    static Shop Open(const SlotState& state, const Tariff& tariff);

    std::array<double, MAX_LANES> laneFree{};
    double cpuFree{0};
    double bandOverrun{0}; ///< the work on the whole band, less one slot
    double cpuOverrun{0};  ///< the work on the CPU, less one slot
    double overrunPrice{0};
    double value{0};

    /// With any steadiness, the price of a joule rises with what the slot has spent.
    struct Price
    {
        double flat{0};  ///< of a second of the CPU, as the candidates' gains have it
        double next{0};  ///< of the next such second, if that is above 0
        double slope{0}; ///< by which each second raises that; 0 for a flat price

        /// Returns what the seconds cost beyond the flat price.
        double Spend(double seconds)
        {
            const double before = std::max(0.0, next);
            next += slope * seconds;
            const double after = std::max(0.0, next);
            return (after * after - before * before) / (2 * slope) - flat * seconds;
        }
    } price;

    /// Returns the fraction that is offloaded. With several lanes a task may pass an earlier one,
    /// so its completion time is an upper bound.
    double Add(const Candidate& candidate, uint32_t lanes)
    {
        double& lane = *std::min_element(laneFree.begin(), laneFree.begin() + lanes);
        auto [fraction, cost] = candidate.local > 0 ? Split(candidate, lane) : std::pair(1.0, 0.0);
        cost += price.slope > 0 ? price.Spend(fraction * candidate.compute) : 0;
        lane += fraction * candidate.upload;
        cpuFree = std::max(cpuFree, lane) + fraction * candidate.compute;
        const double before = GetOverrun();
        bandOverrun += fraction * candidate.bandTime;
        cpuOverrun += fraction * candidate.compute;
        value = cpuFree < candidate.timeLimit ? value + candidate.gamma * cpuFree - candidate.gain +
                                                    cost + overrunPrice * (GetOverrun() - before)
                                              : INFEASIBLE;
        return fraction;
    }

    /// The best fraction for a candidate that comes next, and what that adds to its value.
    std::pair<double, double> Split(const Candidate& candidate, double lane) const;

    double GetOverrun() const
    {
        return std::max({0.0, bandOverrun, cpuOverrun});
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SHOP_H
