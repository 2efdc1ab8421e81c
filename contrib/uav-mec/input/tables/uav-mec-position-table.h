// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_POSITION_TABLE_H
#define UAV_MEC_POSITION_TABLE_H

#include "input/movement/uav-mec-movement.h"
#include "uav-mec-position-columns.h"

namespace ns3::uavmec
{

/// Reads a table of positions, with or without times and ids. Throws InputError with the line.
Movement ReadPositionTable(const TextFile& file,
                           const PositionColumns& columns,
                           const MovementOptions& options);

} // namespace ns3::uavmec

#endif // UAV_MEC_POSITION_TABLE_H
