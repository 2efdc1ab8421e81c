// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_ROWS_H
#define UAV_MEC_TASK_ROWS_H

#include "input/uav-mec-ud-ids.h"
#include "uav-mec-task-columns.h"

#include "ns3/uav-mec-task.h"

#include <cmath>

namespace ns3::uavmec
{

/// What a table of tasks says, with its times still on its own clock.
struct TaskRows
{
    /// A field that it leaves open is NaN, and its slot counts only in a table that has slots.
    struct Row : Task
    {
        size_t line{0};
        double time{0}; ///< s
    };

    /// The table may name UDs by these ids, or with none by names of its own. Throws InputError
    /// with the line.
    static TaskRows Read(const TextFile& file,
                         const UdIds& known = {},
                         const ColumnChoices& given = {});

    std::string name;
    std::vector<Row> rows;
    /// By line, why the fields of a row could not be read. That stops only a run that uses the row.
    std::map<size_t, std::string> faults;
    TaskColumns::Timing timing{};
    bool mentionsArrivals{false}; ///< whether it has a column arrival_s, be it read or not

    double first{HUGE_VAL}; ///< of its times in s, as is the next
    double last{-HUGE_VAL};
    bool dated{false};      ///< whether those are dates, times of day or Unix times
    std::string unitAdvice; ///< a flag, where they may not be seconds

    uint32_t uds{0};         ///< one more than the highest
    UdIds ids;               ///< those that were known, or its own
    std::string namesAdvice; ///< where its UDs go by their numbers, the flag that makes those names
    std::string reading;     ///< its columns and their units
    std::vector<std::string> warnings; ///< each follows the file's name
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_ROWS_H
