// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ROUTE_H
#define UAV_MEC_ROUTE_H

#include "ns3/uav-mec-city.h"

#include <vector>

namespace ns3::uavmec
{

/**
 * The corners of a short flight between two places that keeps a clearance in m, with both ends.
 *
 * It is the straight line if that is clear. Else it changes its height first or last, and goes
 * round the obstacles by an A* search on a grid. It is empty if that finds no way nearby.
 */
std::vector<Vector> FindRoute(const City& city,
                              double clearance,
                              const Vector& from,
                              const Vector& to);

} // namespace ns3::uavmec

#endif // UAV_MEC_ROUTE_H
