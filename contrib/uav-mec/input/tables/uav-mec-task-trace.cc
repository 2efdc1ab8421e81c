// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-task-trace.h"

#include "input/text/uav-mec-time-reader.h"
#include "model/common/uav-mec-time.h"
#include "model/task/uav-mec-fields.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
void
TakeIfGiven(const Field& /* field */, double& value, double given)
{
    value = std::isnan(given) ? value : given;
}

class TraceTaskSource : public TaskSource
{
  public:
    explicit TraceTaskSource(std::shared_ptr<const TaskTrace::Entries> tasks)
        : m_tasks(std::move(tasks))
    {
    }

    /// As many as RandomTaskSource takes, so that a replay keeps the streams of its run.
    int64_t AssignStreams(int64_t stream) override
    {
        return 1 + TaskSource::AssignStreams(stream + 1);
    }

  private:
    bool Fill(Task& task) override
    {
        const std::pair key{task.ud, task.slot};
        auto next = std::exchange(m_key, key) == key ? m_next : m_tasks->lower_bound(key);
        // The older ones arrived while the UD was not there.
        while (next != m_tasks->end() && next->first == key && next->second.age > task.age)
        {
            ++next;
        }
        m_next = next;
        if (next == m_tasks->end() || next->first != key)
        {
            return false;
        }
        ForEachTaskField(TakeIfGiven, task, (m_next++)->second);
        return true;
    }

    std::shared_ptr<const TaskTrace::Entries> m_tasks;
    std::optional<TaskTrace::Entries::key_type> m_key; ///< of the last task
    TaskTrace::Entries::const_iterator m_next;
};

class TraceArrivals : public ArrivalProcess
{
  public:
    explicit TraceArrivals(std::shared_ptr<const TaskTrace::Entries> tasks)
        : m_tasks(std::move(tasks))
    {
    }

  private:
    Time GetNext() override
    {
        const auto next = m_last ? std::next(*m_last) : m_tasks->lower_bound({GetUd(), 0});
        if (next == m_tasks->end() || next->first.first != GetUd())
        {
            return Time::Max();
        }
        m_last = next;
        return next->second.arrival;
    }

    std::shared_ptr<const TaskTrace::Entries> m_tasks;
    std::optional<TaskTrace::Entries::const_iterator> m_last;
};

/// The first slot that begins then or later.
int64_t
GetSlotOf(const Time& arrival, const Time& slotLength)
{
    return (arrival.GetTimeStep() + slotLength.GetTimeStep() - 1) / slotLength.GetTimeStep();
}

} // namespace

TaskTrace::TaskTrace(const TaskRows& table,
                     const Time& slotLength,
                     double start,
                     const Excerpt& excerpt)
    : reading(table.reading),
      warnings(table.warnings),
      m_tasks(std::make_shared<Entries>())
{
    using Timing = TaskColumns::Timing;
    const bool bySlot = table.timing != Timing::BY_ARRIVAL;
    const double slots = std::round(excerpt.length / ToSeconds(slotLength));
    std::vector<size_t> skipped; // their lines
    std::vector<Entry> entries;
    entries.reserve(table.rows.size());
    bool usesArrivals = table.timing != Timing::BY_SLOT;
    for (const TaskRows::Row& row : table.rows)
    {
        const auto refuse = [&](const auto&... parts) {
            Refuse(table.name, ":", row.line, ": ", parts...);
        };
        Entry entry{row, row.line, ToTimeSince(row.time, bySlot ? 0 : start)};
        if (!bySlot && entry.arrival.IsStrictlyNegative())
        {
            ++early;
            continue;
        }
        const int64_t arrivalSlot = GetSlotOf(entry.arrival, slotLength);
        if (!bySlot && arrivalSlot >= MAX_SLOTS && slots > MAX_SLOTS)
        {
            refuse("it arrives ",
                   FormatWhole(row.time - start),
                   " s after slot 0 begins; expected at most ",
                   FormatNumber(ToSeconds(slotLength * (MAX_SLOTS - 1))),
                   " s, or --slots, a longer --slotLength or a later --traceStart",
                   table.unitAdvice.empty()
                       ? ""
                       : ", or " + table.unitAdvice + " if its times are in ms");
        }
        entry.slot =
            bySlot ? row.slot : static_cast<uint32_t>(std::min<int64_t>(arrivalSlot, MAX_SLOTS));
        usesArrivals = usesArrivals && (!bySlot || (entry.slot == arrivalSlot && row.time >= 0));
        const auto fault = table.faults.find(row.line);
        if (fault != table.faults.end() && entry.ud < excerpt.uds && entry.slot < slots)
        {
            refuse(fault->second);
        }
        if (fault != table.faults.end() || entry.slot == MAX_SLOTS)
        {
            skipped.push_back(row.line);
            continue;
        }
        entries.push_back(entry);
    }
    if (entries.empty())
    {
        Refuse(table.name,
               ":",
               skipped.empty() ? table.rows.front().line : skipped[0],
               ": ",
               skipped.empty() ? "its last task is at " + DescribeTime(table.last) +
                                     ", before slot 0 begins at " + DescribeTime(start) +
                                     "; expected an earlier --traceStart, or start=first in "
                                     "--taskColumns if it has a clock of its own"
                               : "no row can be used; expected at least one task in the run");
    }
    if (!skipped.empty())
    {
        warnings.push_back(
            "has rows that cannot be read or lie beyond the longest run, first on line " +
            std::to_string(skipped[0]) + "; the run uses none of them (" +
            std::to_string(skipped.size()) + " in all)");
    }
    if (!usesArrivals && table.mentionsArrivals)
    {
        warnings.push_back(
            std::string(
                table.timing == Timing::BY_SLOT
                    ? "has both slot and arrival_s, and"
                    : "has an arrival_s that does not fit its slot at this --slotLength, so") +
            " its tasks arrive as their slot begins; --taskColumns=slot=none uses arrival_s");
    }
    for (Entry& entry : entries)
    {
        entry.arrival = usesArrivals ? entry.arrival : slotLength * entry.slot;
        entry.age = ToSeconds(slotLength * entry.slot - entry.arrival);
        m_slots = std::max(m_slots, entry.slot + 1);
    }
    std::stable_sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
        return std::tie(a.ud, a.arrival, a.seq) < std::tie(b.ud, b.arrival, b.seq);
    });
    for (const Entry& entry : entries)
    {
        // In a table of slots, the order puts two tasks with one name side by side.
        if (const Entry* last = &entry == entries.data() ? nullptr : &entry - 1;
            bySlot && last && last->ud == entry.ud && last->slot == entry.slot &&
            last->seq == entry.seq)
        {
            Refuse(table.name,
                   ":",
                   entry.line,
                   ": UD ",
                   entry.ud,
                   " has a task in slot ",
                   entry.slot,
                   " on line ",
                   last->line,
                   " already; expected at most one, or a column arrival_s in place of slot");
        }
        m_tasks->emplace_hint(m_tasks->end(), std::pair(entry.ud, entry.slot), entry);
    }
}

std::vector<std::string>
TaskTrace::ListOverridden() const
{
    Task any;
    ForEachTaskField([](const Field& /* field */, double& value) { value = NAN; }, any);
    for (const auto& [key, entry] : *m_tasks)
    {
        ForEachTaskField(TakeIfGiven, any, entry);
    }
    std::vector<std::string> paths{"ns3::uavmec::Scenario::Arrivals",
                                   "ns3::uavmec::ArrivalProcess::Rate"};
    ForEachTaskField(
        [&](const Field& field, double value) {
            for (const char* attribute : field.attributes)
            {
                if (attribute && !std::isnan(value))
                {
                    paths.push_back(std::string("ns3::uavmec::") + attribute);
                }
            }
        },
        any);
    return paths;
}

Ptr<ArrivalProcess>
TaskTrace::MakeArrivals() const
{
    return CreateObject<TraceArrivals>(m_tasks);
}

Ptr<TaskSource>
TaskTrace::MakeSource() const
{
    return CreateObject<TraceTaskSource>(m_tasks);
}

} // namespace ns3::uavmec
