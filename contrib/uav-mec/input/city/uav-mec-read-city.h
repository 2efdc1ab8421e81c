// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_READ_CITY_H
#define UAV_MEC_READ_CITY_H

#include "ns3/uav-mec-city.h"

#include <iostream>
#include <string>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * Reads a city from GeoJSON or OSM XML, as the flags buildings, noFly and buildingHeight do.
 *
 * Either path may be empty. The middle of buildings in degrees is put at the centre of a service
 * area that begins at (0, 0). What was read, and any warnings, go to account. Throws InputError.
 */
Ptr<City> ReadCity(const std::string& buildings,
                   const std::string& noFlyZones = "",
                   double buildingHeight = 10,
                   std::ostream& account = std::clog);

} // namespace ns3::uavmec

#endif // UAV_MEC_READ_CITY_H
