// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_TRACE_H
#define UAV_MEC_TASK_TRACE_H

#include "input/text/uav-mec-text-file.h"
#include "input/uav-mec-excerpt.h"
#include "input/uav-mec-ud-ids.h"
#include "uav-mec-task-rows.h"

#include "ns3/uav-mec-arrival-process.h"
#include "ns3/uav-mec-task-source.h"

#include <map>
#include <memory>

namespace ns3::uavmec
{

/// A user's workload: the tasks of each UD, from a table.
class TaskTrace
{
  public:
    /// Slot 0 begins at the time start of a table with arrivals, in s, and the excerpt begins
    /// there. Throws InputError with the line.
    explicit TaskTrace(const TaskRows& table,
                       const Time& slotLength = Seconds(1),
                       double start = 0,
                       const Excerpt& excerpt = {});

    /// One more than the highest slot.
    uint32_t GetSlots() const
    {
        return m_slots;
    }

    Ptr<TaskSource> MakeSource() const;
    Ptr<ArrivalProcess> MakeArrivals() const;

    std::string reading;               ///< its columns
    std::vector<std::string> warnings; ///< each follows the file's name
    size_t early{0};                   ///< rows that were left out, since they are before the start

    /// A field that the row leaves open is NaN.
    struct Entry : Task
    {
        size_t line{0};
        Time arrival;
    };

    /// By UD and slot, and then in the order of their arrivals.
    using Entries = std::multimap<std::pair<uint32_t, uint32_t>, Entry>;

    const Entries& GetEntries() const
    {
        return *m_tasks;
    }

    /// The attributes that the file's columns override, by their full names.
    std::vector<std::string> ListOverridden() const;

  private:
    std::shared_ptr<Entries> m_tasks;
    uint32_t m_slots{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_TRACE_H
