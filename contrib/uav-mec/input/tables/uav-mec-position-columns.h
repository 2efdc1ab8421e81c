// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_POSITION_COLUMNS_H
#define UAV_MEC_POSITION_COLUMNS_H

#include "uav-mec-column-choices.h"
#include "uav-mec-table.h"

namespace ns3::uavmec
{

/// The columns to read of a table of positions.
struct PositionColumns
{
    enum Index : uint8_t
    {
        X,
        Y,
        Z,
        ID,
        TIME,
        DATE
    };

    /// Those that were given, and the others under all their usual names.
    PositionColumns(bool inDegrees, const ColumnChoices& given, bool nested = false);

    /// The first that fit the file: metres before degrees, and plain names before nested ones.
    /// Throws InputError if some were given and none fit.
    static std::optional<PositionColumns> Find(const TextFile& file, const ColumnChoices& given);

    bool degrees;
    std::vector<Column> columns;
};

/// Reads --traceColumns. Throws InputError.
ColumnChoices ParseTraceColumns(const std::string& text);

/// The columns x, y and z, or longitude, latitude and z, under all their names.
std::vector<Column> GetPlaceColumns(bool degrees);

} // namespace ns3::uavmec

#endif // UAV_MEC_POSITION_COLUMNS_H
