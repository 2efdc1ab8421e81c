// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLEET_FLAGS_H
#define UAV_MEC_FLEET_FLAGS_H

#include "scenario/playback/uav-mec-traces.h"

namespace ns3::uavmec
{

/**
 * Where each UAV starts, by --uavStarts or else on a grid around --uavX and --uavY.
 *
 * It sets those flags and --uavs to what the run will use. Throws InputError that names a flag.
 */
std::vector<Vector2D> ChooseUavStarts(const Traces& traces, std::vector<std::string>& warnings);

} // namespace ns3::uavmec

#endif // UAV_MEC_FLEET_FLAGS_H
