// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SEPARATION_H
#define UAV_MEC_SEPARATION_H

#include "ns3/uav-mec-slot-state.h"

#include <vector>

namespace ns3::uavmec
{

/**
 * The waypoint that a UAV flies to, given the one that it wants and where the others were at the
 * slot's start.
 *
 * It may use half of the spare distance to each of the others, which leaves it a convex cell around
 * itself. No two cells come closer than the separation. So the UAVs keep apart at every instant,
 * whenever each sets off or stops. These are the buffered Voronoi cells of Zhou et al., "Fast,
 * On-line Collision Avoidance for Dynamic Vehicles Using Buffered Voronoi Cells", 2017.
 *
 * It takes the point of its cell that is nearest to what it wants. But slow flight needs more power
 * than cruising, so while propulsion has a price it turns aside rather than slow down that far.
 */
Vector2D KeepApart(const SlotState& state,
                   const Vector2D& wanted,
                   const std::vector<Vector>& others,
                   double separation);

} // namespace ns3::uavmec

#endif // UAV_MEC_SEPARATION_H
