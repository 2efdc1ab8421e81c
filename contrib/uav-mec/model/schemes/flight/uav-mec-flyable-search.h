// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLYABLE_SEARCH_H
#define UAV_MEC_FLYABLE_SEARCH_H

#include "uav-mec-flight-problem.h"

namespace ns3::uavmec
{

/**
 * Sets a decision's waypoint, and its height if that control is on, to one that the UAV can fly.
 *
 * In the paper's flight that is SearchWaypoint's. Else it chooses the velocity for the slot's end.
 * The uploads are judged where the UAV would come to stand if it then braked, and the energy is
 * that of this very flight.
 */
void SearchFlight(const FlightProblem& problem, Decision& decision);

} // namespace ns3::uavmec

#endif // UAV_MEC_FLYABLE_SEARCH_H
