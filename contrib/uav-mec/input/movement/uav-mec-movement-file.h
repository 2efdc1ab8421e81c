// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MOVEMENT_FILE_H
#define UAV_MEC_MOVEMENT_FILE_H

#include "input/text/uav-mec-text-file.h"
#include "uav-mec-movement.h"

namespace ns3::uavmec
{

/// Reads a movement file, whose content tells its format. Throws InputError that starts with name.
Movement ReadMovement(const std::string& name,
                      const Chunks& chunks,
                      const MovementOptions& options = {});

} // namespace ns3::uavmec

#endif // UAV_MEC_MOVEMENT_FILE_H
