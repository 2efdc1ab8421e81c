// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CITY_CHOICE_H
#define UAV_MEC_CITY_CHOICE_H

#include "input/city/uav-mec-map-file.h"
#include "model/deployment/uav-mec-engine.h"
#include "scenario/playback/uav-mec-traces.h"

namespace ns3::uavmec
{

/// Reads the map of buildings, if there is one. It may give the other files their origin, and move
/// the area onto itself.
std::vector<Prism> ReadBuildings(Configuration& config, Traces& traces);
/// Reads the no-fly zones, once any other file has given degrees their origin, and makes the city.
void MakeCity(Configuration& config, Traces& traces, std::vector<Prism> buildings);

/// Where the UDs and the sites are known to be in the run.
Extent GetScene(const Configuration& config, const Traces& traces);
/// Of UDs and stations that are indoors, and of a city that is not where they are.
void WarnOfCity(Configuration& config, const Traces& traces, const Engine& engine);

} // namespace ns3::uavmec

#endif // UAV_MEC_CITY_CHOICE_H
