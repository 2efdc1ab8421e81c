// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FCD_H
#define UAV_MEC_FCD_H

#include "input/movement/uav-mec-movement.h"
#include "input/text/uav-mec-text-file.h"

namespace ns3::uavmec
{

/**
 * Reads SUMO's floating car data as a stream, from its first bytes and the rest.
 * Throws InputError with the line, also for XML of another kind.
 */
Movement ReadFcd(const std::string& name,
                 std::string bytes,
                 const Chunks& rest,
                 const MovementOptions& options);

} // namespace ns3::uavmec

#endif // UAV_MEC_FCD_H
