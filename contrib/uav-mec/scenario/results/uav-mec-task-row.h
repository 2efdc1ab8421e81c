// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_ROW_H
#define UAV_MEC_TASK_ROW_H

#include "model/common/uav-mec-decibel.h"
#include "model/site/uav-mec-site-fields.h"
#include "model/task/uav-mec-fields.h"

#include "ns3/uav-mec-records.h"

namespace ns3::uavmec
{

// A Row has Add(column, value), for numbers and for text, and AddIfFinite(column, value), which
// leaves a gap for any other number. Both return the row.

/// A visitor of fields, which adds the columns of one group.
template <typename Row>
auto
AddGroup(Row& row, Field::Group group)
{
    return [&row, group](const Field& field, auto value) {
        if (field.column && field.group == group)
        {
            row.Add(field.column, value);
        }
    };
}

/// The stages of a task or a leg, and what went wrong in them.
template <typename Row, typename Record>
void
AddStages(Row& row, const Record& record)
{
    row.Add("grant_wait_s", record.grantWait)
        .Add("upload_s", record.upload)
        .Add("compute_s", record.compute)
        .Add("result_s", record.result)
        .Add("retransmissions", record.retransmissions)
        .Add("fallback", ToString(record.fallback));
}

template <typename Row>
void
AddDropReason(Row& row, bool dropped, bool hadNoRoom)
{
    const char* reason = hadNoRoom ? "buffer" : "deadline";
    row.Add("drop_reason", dropped ? reason : "none");
}

inline const char*
NamePlace(bool onSite, SiteKind kind, bool anywhere)
{
    if (!anywhere)
    {
        return "none";
    }
    return onSite ? ToString(kind) : "ud";
}

/// The columns of tasks.csv.
template <typename Row>
void
AddTask(Row& row, const TaskRecord& record, const std::string& udId)
{
    const Task& task = record.task;
    row.Add("slot", task.slot)
        .Add("ud", task.ud)
        .Add("x_m", record.position.x)
        .Add("y_m", record.position.y);
    ForEachTaskField(AddGroup(row, Field::PAPER), task);
    ForEachGrantField(AddGroup(row, Field::PAPER), record.grant);
    row.Add("planned_delay_s", record.plannedDelay)
        .Add("ran_on",
             NamePlace(record.ranOnUav, record.siteKind, record.droppedBits < task.bits - 0.5))
        .Add("delay_s", record.delay)
        .Add("energy_j", record.energy)
        .Add("cost", record.GetCost())
        .Add("late", record.IsLate() ? 1 : 0);
    AddStages(row, record);
    row.Add("z_m", record.position.z).Add("ud_id", udId).Add("uav", record.uavIndex);
    ForEachTaskField(AddGroup(row, Field::CONTROLS), task);
    row.Add("arrival_s", record.arrival)
        .Add("seq", task.seq)
        .Add("offloaded_bits", record.offloadedBits)
        .Add("dropped", record.IsDropped() ? 1 : 0);
    AddDropReason(row, record.IsDropped(), record.hadNoRoom);
    ForEachGrantField(AddGroup(row, Field::CONTROLS), record.grant);
    row.Add("site", record.site).Add("forward_s", record.forward);
    ForEachGrantField(AddGroup(row, Field::RELAYS), record.grant);
    row.AddIfFinite("los", record.los).AddIfFinite("gain_db", ToDb(record.gain));
    row.AddIfFinite("sinr_db", std::isnan(record.sinr) ? NAN : ToDb(record.sinr));
    ForEachTaskField(AddGroup(row, Field::LAST), task);
    ForEachGrantField(AddGroup(row, Field::LAST), record.grant);
}

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_ROW_H
