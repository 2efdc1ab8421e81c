// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLIGHT_TRACE_H
#define UAV_MEC_FLIGHT_TRACE_H

#include "uav-mec-traces.h"

namespace ns3::uavmec
{

// Both do nothing without a trace of the UAVs, and throw InputError that names it.

/// Brings that trace into the run's coordinates, and sets the number of UAVs by it.
void PlaceFlights(Configuration& config, Traces& traces);
/// Once the sites have been chosen, gives each UAV its track.
void GiveTrajectories(Configuration& config, const Traces& traces);

} // namespace ns3::uavmec

#endif // UAV_MEC_FLIGHT_TRACE_H
