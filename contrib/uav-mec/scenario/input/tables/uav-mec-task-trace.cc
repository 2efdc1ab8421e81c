// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-task-trace.h"

#include "model/system/uav-mec-task-limits.h"
#include "uav-mec-table.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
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
        const TaskTrace::Entry& entry = found->second;
        task.bits = entry.bits;
        task.cyclesPerBit = entry.cyclesPerBit;
        task.deadline = entry.deadline;
        task.cpuHz = entry.cpuHz.value_or(task.cpuHz);
        task.txPower = entry.txPower.value_or(task.txPower);
        task.gamma = entry.gamma.value_or(task.gamma);
        task.capacitance = entry.capacitance.value_or(task.capacitance);
        return true;
    }

    std::shared_ptr<const TaskTrace::Entries> m_tasks;
};

enum Field : uint8_t
{
    SLOT,
    UD,
    BITS,
    CYCLES_PER_BIT,
    DEADLINE,
    CPU,
    TX_POWER,
    GAMMA,
    CAPACITANCE,
    UD_ID
};

uint32_t
ReadUd(const Table& table, const Table::Row& row, const UdIds& ids)
{
    // Beside a column ud_id, as in a run's tasks.csv, ud is the UD's number and not its id.
    const Field field = table.Has(UD_ID) ? UD_ID : UD;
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
    const Table table(file,
                      {{{"slot"}, {0, MAX_SLOTS - 1, "", true}, true},
                       {{"ud", "ud_id"},
                        {0, MAX_UDS - 1, "", true},
                        true,
                        ids.AreNamed() ? Column::Kind::TEXT : Column::Kind::NUMBER},
                       {{"bits"}, BITS_RANGE, true},
                       {{"cycles_per_bit"}, CYCLES_PER_BIT_RANGE, true},
                       {{"deadline_s"}, DEADLINE_RANGE, true},
                       {{"cpu_hz"}, CPU_RANGE, false},
                       {{"tx_power_w"}, TX_POWER_RANGE, false},
                       {{"gamma"}, GAMMA_RANGE, false},
                       {{"capacitance"}, CAPACITANCE_RANGE, false},
                       {{"ud_id"}, {0, 0}, false, Column::Kind::TEXT}});
    table.ForEachRow([&](const Table::Row& row) {
        const auto slot = static_cast<uint32_t>(row.GetNumber(SLOT));
        const uint32_t ud = ReadUd(table, row, ids);
        const auto [place, fresh] = m_tasks->try_emplace({ud, slot},
                                                         Entry{row.GetLine(),
                                                               row.GetNumber(BITS),
                                                               row.GetNumber(CYCLES_PER_BIT),
                                                               row.GetNumber(DEADLINE),
                                                               row.GetOptional(CPU),
                                                               row.GetOptional(TX_POWER),
                                                               row.GetOptional(GAMMA),
                                                               row.GetOptional(CAPACITANCE)});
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

bool
TaskTrace::Sets(std::optional<double> Entry::*column) const
{
    return std::any_of(m_tasks->begin(), m_tasks->end(), [column](const auto& task) {
        return (task.second.*column).has_value();
    });
}

Ptr<TaskSource>
TaskTrace::MakeSource() const
{
    return CreateObject<TraceTaskSource>(m_tasks);
}

} // namespace ns3::uavmec
