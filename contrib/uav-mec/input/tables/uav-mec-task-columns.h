// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_COLUMNS_H
#define UAV_MEC_TASK_COLUMNS_H

#include "uav-mec-column-choices.h"

namespace ns3::uavmec
{

/// Reads --taskColumns. Throws InputError.
ColumnChoices ParseTaskColumns(const std::string& text);

/// The columns to read of a table of tasks.
struct TaskColumns
{
    /// Those that name a task, and its work as a whole. Those of its fields follow.
    enum Index : uint8_t
    {
        SLOT,
        UD,
        UD_ID,
        ARRIVAL,
        DATE,
        SEQ,
        CYCLES,
        FIELDS
    };

    /// How a table says when a task arrives.
    enum class Timing : uint8_t
    {
        BY_SLOT,
        BY_ARRIVAL,
        AS_A_RUN ///< by both and by seq, as in tasks.csv
    };

    /// Throws InputError, which suggests a flag, if the file lacks a column that is needed.
    static TaskColumns Find(const TextFile& file, const ColumnChoices& given);

    Timing timing;
    std::vector<Column> columns;
    std::vector<std::string> keys; ///< of each of those

  private:
    TaskColumns(Timing how, const ColumnChoices& given);
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_COLUMNS_H
