// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-task-trace.h"

#include "input/text/uav-mec-quantity.h"
#include "input/uav-mec-near-ids.h"
#include "model/common/uav-mec-time.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-table.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <set>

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

/// The columns that name a task. Those of its fields follow.
enum NameColumn : uint8_t
{
    SLOT,
    UD,
    UD_ID,
    ARRIVAL,
    SEQ,
    FIELDS
};

/// How a table says when a task arrives.
enum class Timing : uint8_t
{
    BY_SLOT,
    BY_ARRIVAL,
    AS_A_RUN ///< by both and by seq, as in tasks.csv
};

std::vector<Column>
ListColumns(Timing timing, const UdIds& ids)
{
    const auto onlyIf = [](bool wanted,
                           const char* name,
                           const Range& range,
                           Column::Kind kind = Column::Kind::NUMBER) {
        return Column(wanted ? std::vector<std::string>{name} : std::vector<std::string>(),
                      range,
                      wanted,
                      kind);
    };
    std::vector<Column> columns{
        onlyIf(timing != Timing::BY_ARRIVAL, "slot", {0, MAX_SLOTS - 1, "", true}),
        {{"ud", "ud_id"},
         {0, MAX_UDS - 1, "", true},
         true,
         ids.AreNamed() ? Column::Kind::TEXT : Column::Kind::NUMBER},
        {{"ud_id"}, {0, 0}, false, Column::Kind::TEXT},
        onlyIf(timing != Timing::BY_SLOT, "arrival_s", {0, NEVER_S, "s"}, Column::Kind::FRACTION),
        onlyIf(timing == Timing::AS_A_RUN, "seq", {0, MAX_TASKS_PER_SLOT - 1, "", true})};
    ForEachTaskField([&](const Field& field) {
        if (field.column)
        {
            columns.push_back({{field.column}, field.range, field.required});
        }
    });
    return columns;
}

bool
HasColumn(const std::vector<std::string>& header, const char* name)
{
    return std::count(header.begin(), header.end(), NormaliseName(name)) > 0;
}

Timing
FindTiming(const TextFile& file, const UdIds& ids)
{
    if (const auto header = Table::PeekHeader(file, ListColumns(Timing::BY_SLOT, ids));
        !header.empty())
    {
        return HasColumn(header, "arrival_s") && HasColumn(header, "seq") ? Timing::AS_A_RUN
                                                                          : Timing::BY_SLOT;
    }
    if (Table::Fits(file, {{{"arrival_s"}, {0, 0}, true}}))
    {
        return Timing::BY_ARRIVAL;
    }
    try
    {
        const Table table(file, ListColumns(Timing::BY_SLOT, ids));
    }
    catch (const InputError& error)
    {
        Refuse(error.what(), "; arrival_s may take the place of slot");
    }
    return Timing::BY_SLOT;
}

/// The first slot that begins then or later.
int64_t
GetSlotOf(const Time& arrival, const Time& slotLength)
{
    return (arrival.GetTimeStep() + slotLength.GetTimeStep() - 1) / slotLength.GetTimeStep();
}

uint32_t
ReadUd(const Table& table, const Table::Row& row, const UdIds& ids)
{
    // Beside a column ud_id, as in a run's tasks.csv, ud is the UD's number and not its id.
    const NameColumn field = table.Has(UD_ID) ? UD_ID : UD;
    const std::string text = row.GetText(field);
    const bool beside = table.Has(UD_ID) && table.GetName(UD) == "ud";
    if (!ids.AreNamed() || (beside && text.empty()))
    {
        return static_cast<uint32_t>(row.GetNumber(UD));
    }
    auto ud = ids.Find(UdIds::FromCell(text));
    ud = ud ? ud : ids.Find(text);
    if (!ud)
    {
        row.RefuseField(field, "expected " + ids.Describe());
    }
    return *ud;
}

/// The names of a table in which no UD is a number, with "n2" before "n10". Else none.
UdIds
FindOwnIds(const TextFile& file, Timing timing)
{
    std::vector<Column> columns = ListColumns(timing, {});
    columns[UD].kind = Column::Kind::TEXT;
    std::set<std::pair<size_t, std::string>> names;
    bool named = true;
    Table(file, columns).ForEachRow([&](const Table::Row& row) {
        if (named)
        {
            const std::string name = UdIds::FromCell(row.GetText(UD));
            named = name.find_first_not_of("0123456789+-.,eE ") != std::string::npos ||
                    name.find_first_of("eE") == 0;
            names.emplace(name.size(), name);
        }
    });
    if (!named)
    {
        return {};
    }
    std::vector<std::string> ids;
    ids.reserve(names.size());
    for (const auto& [size, name] : names)
    {
        ids.push_back(name);
    }
    return UdIds(std::move(ids));
}

std::string
DescribeColumns(const Table& table, size_t columns, bool usesArrivals)
{
    std::string text = "the columns ";
    for (size_t column = 0; column < columns; ++column)
    {
        if (table.Has(column) && (usesArrivals || (column != ARRIVAL && column != SEQ)) &&
            (column != UD_ID || table.GetPlace(UD) != table.GetPlace(UD_ID)))
        {
            text.append(text.back() == ' ' ? "" : ",") += table.GetSelector(table.GetPlace(column));
        }
    }
    return text + ", with sizes in bits and times in s";
}

/// Reads a row's fields, and returns why that failed if it did.
std::optional<std::string>
ReadFields(const Table::Row& row, Task& task)
{
    try
    {
        size_t column = FIELDS;
        ForEachTaskField(
            [&](const Field& field, double& value) {
                if (field.column)
                {
                    value = field.required ? row.GetNumber(column)
                                           : row.GetOptional(column).value_or(NAN);
                    ++column;
                }
            },
            task);
    }
    catch (const InputError& error)
    {
        return error.what();
    }
    return std::nullopt;
}
} // namespace

TaskTrace::TaskTrace(const TextFile& file,
                     const UdIds& known,
                     const Time& slotLength,
                     const Excerpt& excerpt)
    : m_tasks(std::make_shared<Entries>())
{
    const Timing timing = FindTiming(file, known);
    ids = known;
    if (known.GetAll().empty())
    {
        ids = FindOwnIds(file, timing);
        if (const auto warning = WarnOfNearIds(ids.GetAll()))
        {
            warnings.push_back(*warning);
        }
    }
    const std::vector<Column> columns = ListColumns(timing, ids);
    const Table table(file, columns);
    const double slots = std::round(excerpt.length / ToSeconds(slotLength));
    std::vector<size_t> skipped; // their lines
    std::vector<Entry> entries;
    std::map<std::tuple<uint32_t, uint32_t, uint32_t>, size_t> lines;
    bool usesArrivals = timing != Timing::BY_SLOT;
    table.ForEachRow([&](const Table::Row& row) {
        Entry& entry = entries.emplace_back();
        entry.line = row.GetLine();
        if (table.Has(ARRIVAL))
        {
            entry.arrival = ToTime(row.GetNumber(ARRIVAL));
        }
        const int64_t arrivalSlot = GetSlotOf(entry.arrival, slotLength);
        const auto leaveOut = [&] {
            skipped.push_back(entry.line);
            entries.pop_back();
        };
        if (!table.Has(SLOT) && arrivalSlot >= MAX_SLOTS)
        {
            if (slots <= MAX_SLOTS)
            {
                leaveOut();
                return;
            }
            row.RefuseField(ARRIVAL,
                            "expected at most " +
                                FormatNumber(ToSeconds(slotLength * (MAX_SLOTS - 1))) +
                                " s from the start of slot 0, or a longer --slotLength");
        }
        entry.slot = static_cast<uint32_t>(table.Has(SLOT) ? row.GetNumber(SLOT)
                                                           : static_cast<double>(arrivalSlot));
        usesArrivals = usesArrivals && entry.slot == arrivalSlot;
        entry.ud = ReadUd(table, row, ids);
        entry.seq = table.Has(SEQ) ? static_cast<uint32_t>(row.GetNumber(SEQ)) : 0;
        if (const auto fault = ReadFields(row, entry))
        {
            if (entry.ud < excerpt.uds && entry.slot < slots)
            {
                Refuse(*fault);
            }
            leaveOut();
            return;
        }
        if (!table.Has(SLOT))
        {
            return;
        }
        if (const auto [place, fresh] =
                lines.try_emplace({entry.ud, entry.slot, entry.seq}, entry.line);
            !fresh)
        {
            Refuse("UD ",
                   entry.ud,
                   " has a task in slot ",
                   entry.slot,
                   " on line ",
                   place->second,
                   " already; expected at most one, or a column arrival_s in place of slot");
        }
    });
    if (entries.empty())
    {
        Refuse(file.Locate(skipped.at(0)), "no row can be used; expected at least one task");
    }
    if (!skipped.empty())
    {
        warnings.push_back("has rows that cannot be read, first on line " +
                           std::to_string(skipped[0]) + "; the run uses none of them (" +
                           std::to_string(skipped.size()) + " in all)");
    }
    for (const auto& [stem, column] : {std::pair{"cpu", "cpu_hz"}, {"txpower", "tx_power_w"}})
    {
        const std::vector<std::string>& header = table.GetHeader();
        for (size_t i = 0; i < header.size() && !HasColumn(header, column); ++i)
        {
            if (header[i].rfind(stem, 0) == 0)
            {
                warnings.push_back(("has a column " + Quote(table.GetSpelling(i)))
                                       .append(" that is not read; the one that would be is ")
                                       .append(column));
            }
        }
    }
    reading = DescribeColumns(table, columns.size(), usesArrivals);
    if (!usesArrivals && HasColumn(table.GetHeader(), "arrival_s"))
    {
        warnings.push_back(timing == Timing::BY_SLOT
                               ? "has both slot and arrival_s, and its tasks arrive as their slot "
                                 "begins; remove slot to use arrival_s"
                               : "has an arrival_s that does not fit its slot at this "
                                 "--slotLength, so its tasks arrive as their slot begins; "
                                 "remove slot to use arrival_s");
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
