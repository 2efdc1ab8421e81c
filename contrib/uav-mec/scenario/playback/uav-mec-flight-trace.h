// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLIGHT_TRACE_H
#define UAV_MEC_FLIGHT_TRACE_H

#include "uav-mec-traces.h"

namespace ns3::uavmec
{

// These do nothing without a trace of the UAVs, and throw InputError that names it.

std::shared_ptr<Movement> ReadFlights(Configuration& config);
/// Brings that trace into the run's coordinates, and sets the number of UAVs by it.
void PlaceFlights(Configuration& config, Traces& traces);
/// Once the sites have been chosen, gives each UAV its track. rowsPlace says whether a table of
/// sites has placed them.
void GiveTrajectories(Configuration& config, const Traces& traces, bool rowsPlace);

} // namespace ns3::uavmec

#endif // UAV_MEC_FLIGHT_TRACE_H
