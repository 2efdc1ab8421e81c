// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SUMO_TABLE_H
#define UAV_MEC_SUMO_TABLE_H

#include "input/movement/uav-mec-movement.h"
#include "input/text/uav-mec-text-file.h"

namespace ns3::uavmec
{

/// Reads floating car data as SUMO or its xml2csv writes them into a table. Nothing if the file is
/// no such table. Throws InputError with the line.
std::optional<Movement> ReadSumoTable(const TextFile& file, const MovementOptions& options);

} // namespace ns3::uavmec

#endif // UAV_MEC_SUMO_TABLE_H
