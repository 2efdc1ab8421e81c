// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SPREAD_H
#define UAV_MEC_SPREAD_H

#include "uav-mec-flow-shop.h"

#include "ns3/uav-mec-fleet-scheme.h"

namespace ns3::uavmec
{

/**
 * Sends the UAVs that have little to do to where tasks go unserved.
 *
 * costs says, by UAV and task, what the task's upload costs and so how much it counts. A UAV that
 * serves nothing, or under half of the fleet's mean, makes up the difference from the tasks that
 * stay local, those with most to gain for their distance first. They count as if they were its
 * own.
 */
void Spread(const FleetState& fleet,
            const std::vector<Sequence>& sequences,
            std::vector<std::vector<double>>& costs);

} // namespace ns3::uavmec

#endif // UAV_MEC_SPREAD_H
