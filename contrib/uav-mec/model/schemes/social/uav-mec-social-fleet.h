// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SOCIAL_FLEET_H
#define UAV_MEC_SOCIAL_FLEET_H

#include "model/schemes/paper/uav-mec-game.h"

namespace ns3::uavmec
{

struct FleetOptimum
{
    Choices assignment;
    double gap; ///< no feasible assignment has a P1 / V lower by more than this
};

/**
 * Lowers the sum of P1 over a fleet, under Theorem 2's shares and the deadlines.
 *
 * For one UAV this is FindSocialOptimum. For more it is a local search from the game's equilibrium,
 * and its gap is to a bound that lets tasks be split and be late.
 */
FleetOptimum FindFleetOptimum(const Players& players, uint32_t nodeLimit);

} // namespace ns3::uavmec

#endif // UAV_MEC_SOCIAL_FLEET_H
