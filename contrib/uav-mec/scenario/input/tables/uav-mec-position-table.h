// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_POSITION_TABLE_H
#define UAV_MEC_POSITION_TABLE_H

#include "scenario/input/movement/uav-mec-movement.h"
#include "scenario/input/text/uav-mec-text-file.h"
#include "uav-mec-table.h"

namespace ns3::uavmec
{

/// The columns x, y and z, or longitude, latitude and z, under all their names.
std::vector<Column> GetPlaceColumns(bool degrees);

/// Whether the file has a header with x and y, or with latitude and longitude.
bool IsPositionTable(const TextFile& file);

/// Reads a table of positions, with or without times and ids. Throws InputError with the line.
Movement ReadPositionTable(const TextFile& file);

} // namespace ns3::uavmec

#endif // UAV_MEC_POSITION_TABLE_H
