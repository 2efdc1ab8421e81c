// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NS2_MOVEMENT_H
#define UAV_MEC_NS2_MOVEMENT_H

#include "input/movement/uav-mec-movement.h"
#include "input/text/uav-mec-text-file.h"

namespace ns3::uavmec
{

/// Reads an ns-2 movement file. Throws InputError with the line.
Movement ReadNs2Movement(const TextFile& file);

} // namespace ns3::uavmec

#endif // UAV_MEC_NS2_MOVEMENT_H
