// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-task-trace.h"

#include "model/system/uav-mec-fields.h"
#include "uav-mec-table.h"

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
        const auto found = m_tasks->find({task.ud, task.slot});
        if (found == m_tasks->end())
        {
            return false;
        }
        ForEachTaskField(TakeIfGiven, task, found->second);
        return true;
    }

    std::shared_ptr<const TaskTrace::Entries> m_tasks;
};

/// The columns that name a task. Those of its fields follow.
enum NameColumn : uint8_t
{
    SLOT,
    UD,
    UD_ID,
    FIELDS
};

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
} // namespace

TaskTrace::TaskTrace(const TextFile& file, const UdIds& ids)
    : m_tasks(std::make_shared<Entries>())
{
    std::vector<Column> columns{{{"slot"}, {0, MAX_SLOTS - 1, "", true}, true},
                                {{"ud", "ud_id"},
                                 {0, MAX_UDS - 1, "", true},
                                 true,
                                 ids.AreNamed() ? Column::Kind::TEXT : Column::Kind::NUMBER},
                                {{"ud_id"}, {0, 0}, false, Column::Kind::TEXT}};
    ForEachTaskField([&](const Field& field) {
        columns.push_back({{field.column}, field.range, field.required});
    });
    const Table table(file, columns);
    table.ForEachRow([&](const Table::Row& row) {
        const auto slot = static_cast<uint32_t>(row.GetNumber(SLOT));
        const uint32_t ud = ReadUd(table, row, ids);
        Entry entry;
        entry.line = row.GetLine();
        size_t column = FIELDS;
        ForEachTaskField(
            [&](const Field& field, double& value) {
                value =
                    field.required ? row.GetNumber(column) : row.GetOptional(column).value_or(NAN);
                ++column;
            },
            entry);
        const auto [place, fresh] = m_tasks->try_emplace({ud, slot}, entry);
        if (!fresh)
        {
            Refuse("UD ",
                   ud,
                   " has a task in slot ",
                   slot,
                   " on line ",
                   place->second.line,
                   " already; expected at most one");
        }
        m_slots = std::max(m_slots, slot + 1);
    });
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
    std::vector<std::string> paths;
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

Ptr<TaskSource>
TaskTrace::MakeSource() const
{
    return CreateObject<TraceTaskSource>(m_tasks);
}

} // namespace ns3::uavmec
