// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SCHEME_PARTS_H
#define UAV_MEC_SCHEME_PARTS_H

#include "ns3/uav-mec-fleet-scheme.h"
#include "ns3/uav-mec-forecast.h"
#include "ns3/uav-mec-slot-state.h"

#include <vector>

namespace ns3::uavmec
{

/**
 * \defgroup uav-mec-parts Parts of schemes
 * \ingroup uav-mec
 * The steps from which a scheme is put together: who offloads, with what shares, and where to fly.
 * @{
 */

/// Who offloads: one entry for each demand.
using Profile = std::vector<bool>;

/// A demand's weights. An offloader's share is its weight over the sum of all offloaders' weights.
struct Weight
{
    double band; ///< Its weight in the division of the band.
    double cpu;  ///< Its weight in the division of the UAV's CPU.
};

/// The weights of each demand.
using Weights = std::vector<Weight>;

/// The weights whose shares give any set of offloaders their least cost (the paper's Theorem 2).
Weights GetOptimalWeights(const SlotState& state);
/// The weights that give all offloaders equal shares.
Weights GetEqualWeights(const SlotState& state);

/// Grants of one priority that divide the whole band and the whole CPU by weight.
std::vector<Grant> Allocate(const Profile& profile, const Weights& weights);

/**
 * Lets each UD in turn choose its best response, until they reach a Nash equilibrium (the paper's
 * Algorithm 1). Every offloader of the result is expected to be on time.
 */
Profile PlayOffloadingGame(const SlotState& state, const Weights& weights);

/**
 * The same game where a UD chooses among computing locally and every UAV of a fleet. It takes the
 * weights on each UAV, and gives who offloads to each.
 */
std::vector<Profile> PlayFleetGame(const FleetState& fleet, const std::vector<Weights>& weights);

/**
 * The same game where a UD may also have its upload passed on, to the cloud or to another site. It
 * gives the grants of each site, with shares by weight. OJOA plays this one.
 */
std::vector<std::vector<Grant>> PlayRoutingGame(const FleetState& fleet,
                                                const std::vector<Weights>& weights);

/**
 * The waypoint that best trades the offloaders' upload costs against the propulsion energy at its
 * energy price, by successive convex approximation (the paper's Algorithm 2). It takes each link's
 * chance of line of sight as fixed.
 */
Vector2D FlyBySca(const SlotState& state, const std::vector<Grant>& grants);
/// The same trade by direct search, with the chance of line of sight following the UAV.
Vector2D FlyWithMovingLos(const SlotState& state, const std::vector<Grant>& grants);
/// The waypoint that keeps the UAV where it is.
Vector2D Hover(const SlotState& state);

/** @} */

} // namespace ns3::uavmec

#endif // UAV_MEC_SCHEME_PARTS_H
