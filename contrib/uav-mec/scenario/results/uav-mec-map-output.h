// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MAP_OUTPUT_H
#define UAV_MEC_MAP_OUTPUT_H

#include "model/geometry/uav-mec-obstacles.h"

#include <string>

namespace ns3::uavmec
{

constexpr const char* MAP_OUTPUT = "run-map.geojson";

/// Writes the buildings and no-fly zones around a scene as GeoJSON, in the run's own metres. Write
/// errors throw std::runtime_error.
void WriteMap(const std::string& path, const City& city, const Extent& scene);

} // namespace ns3::uavmec

#endif // UAV_MEC_MAP_OUTPUT_H
