// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-recorder.h"

#include "model/system/uav-mec-use-arithmetic.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
/// The UAV on whose record a task's cost stands.
uint32_t
GetPayer(const TaskRecord& task, const std::vector<SlotRecord>& records)
{
    if (task.uavIndex >= 0)
    {
        return task.uavIndex;
    }
    const auto nearer = [&](const auto& a, const auto& b) {
        return CalculateDistance(a.uav, task.position) < CalculateDistance(b.uav, task.position);
    };
    return std::min_element(records.begin(), records.end(), nearer)->uavIndex;
}
} // namespace

Recorder::Recorder(double slotLength,
                   uint32_t uavs,
                   uint32_t uds,
                   std::function<void(const TaskRecord&)> onTask,
                   std::function<void(const SlotRecord&)> onSlot)
    : m_slotLength(slotLength),
      m_onTask(std::move(onTask)),
      m_onSlot(std::move(onSlot)),
      m_uses(uavs),
      m_loads(uds)
{
}

Recorder::Entry*
Recorder::Find(uint32_t slot, uint32_t ud)
{
    const auto open = m_slots.find(slot);
    if (open == m_slots.end())
    {
        return nullptr;
    }
    const auto found = open->second.tasks.find(ud);
    return found == open->second.tasks.end() ? nullptr : &found->second;
}

void
Recorder::OnTaskCreated(const TaskRecord& record)
{
    OpenSlot& slot = m_slots[record.task.slot];
    slot.tasks[record.task.ud].record.plannedDelay = record.task.GetLocalDelay();
    ++slot.open;
    ++m_openTasks;
}

void
Recorder::OnPlan(const Task& task, const Grant& grant, uint32_t uav, double plannedDelay)
{
    if (Entry* entry = Find(task.slot, task.ud))
    {
        entry->record.grant = grant;
        entry->record.uavIndex = grant.offload ? static_cast<int32_t>(uav) : -1;
        entry->record.plannedDelay = plannedDelay;
    }
}

void
Recorder::OnService(uint32_t slot, uint32_t ud, EdgeServer::Event event, double age)
{
    Entry* entry = Find(slot, ud);
    if (!entry || entry->ended)
    {
        return;
    }
    if (event == EdgeServer::Event::RESENT)
    {
        ++entry->record.retransmissions;
    }
    else
    {
        (event == EdgeServer::Event::UPLOADED ? entry->uploaded : entry->computed) = age;
    }
}

void
Recorder::OnTaskEnded(const TaskRecord& record)
{
    OpenSlot& slot = m_slots.at(record.task.slot);
    Entry& entry = slot.tasks.at(record.task.ud);
    TaskRecord joined = record;
    joined.grant = entry.record.grant;
    joined.uavIndex = entry.record.uavIndex;
    joined.plannedDelay = entry.record.plannedDelay;
    joined.retransmissions += entry.record.retransmissions;
    // The UD saw the offload as one stage. The server's times cut it into three.
    const double end = record.grantWait + record.upload;
    const double uploaded = std::clamp(entry.uploaded.value_or(end), record.grantWait, end);
    const double computed = std::clamp(entry.computed.value_or(end), uploaded, end);
    joined.upload = uploaded - record.grantWait;
    joined.compute += computed - uploaded;
    joined.result = end - computed;
    entry.record = joined;
    entry.ended = true;
    --slot.open;
    --m_openTasks;
    // A task of no length can end before its slot has been opened.
    if (m_onEnd)
    {
        m_onEnd(joined, slot.records.empty() ? 0 : GetPayer(joined, slot.records));
    }
    PassOn();
}

void
Recorder::OnSlotEnded(const SlotRecord& record)
{
    OpenSlot& slot = m_slots.at(record.slot);
    slot.records[record.uavIndex] = record;
    ++slot.closed;
    PassOn();
}

void
Recorder::PassOn()
{
    while (!m_slots.empty() && m_slots.begin()->second.closed == m_uses.size() &&
           m_slots.begin()->second.open == 0)
    {
        OpenSlot slot = std::move(m_slots.extract(m_slots.begin()).mapped());
        for (const auto& [ud, entry] : slot.tasks)
        {
            slot.records.at(GetPayer(entry.record, slot.records)).cost += entry.record.GetCost();
            Count(entry.record);
            m_onTask(entry.record);
        }
        ++m_slotCount;
        for (const SlotRecord& record : slot.records)
        {
            m_sums.meanCost += record.cost;
            m_uses[record.uavIndex] = m_uses[record.uavIndex] + record.use;
            m_sums.maxOptimalityGap = std::max(m_sums.maxOptimalityGap, record.optimalityGap);
        }
        for (const SlotRecord& record : slot.records)
        {
            m_onSlot(record);
        }
    }
}

void
Recorder::Count(const TaskRecord& record)
{
    ++m_sums.tasks;
    m_ranOnUav += record.ranOnUav ? 1 : 0;
    m_sums.overrunFraction += record.ranOnUav && record.Outlasts(m_slotLength) ? 1 : 0;
    const double work = record.ranOnUav ? 0 : record.task.GetLocalDelay() / m_slotLength;
    m_sums.udLoad += work;
    m_loads[record.task.ud].work += work;
    m_sums.meanDelay += record.delay;
    m_sums.lateFraction += record.IsLate() ? 1 : 0;
    m_sums.offloadFraction += record.grant.offload ? 1 : 0;
    m_sums.offloadedLateFraction += record.grant.offload && record.IsLate() ? 1 : 0;
    m_sums.fallbackFraction += record.fallback == Fallback::NONE ? 0 : 1;
}

UavUse
Recorder::GetUse(uint32_t uav) const
{
    return m_uses[uav] / std::max(1U, m_slotCount);
}

Summary
Recorder::GetSummary() const
{
    Summary summary = m_sums;
    summary.overrunFraction /= std::max(1.0, m_ranOnUav);
    summary.offloadedLateFraction /= std::max(1.0, m_sums.offloadFraction);
    for (double* perTask : {&summary.meanDelay,
                            &summary.lateFraction,
                            &summary.offloadFraction,
                            &summary.fallbackFraction})
    {
        *perTask /= std::max(1.0, static_cast<double>(m_sums.tasks));
    }
    for (double* perSlot : {&summary.meanCost, &summary.udLoad})
    {
        *perSlot /= std::max(1U, m_slotCount);
    }
    summary.udLoad /= static_cast<double>(m_loads.size());
    for (const UdLoad& load : m_loads)
    {
        summary.maxUdLoad = std::max(summary.maxUdLoad, load.work / std::max(1.0, load.time));
    }
    return summary;
}

} // namespace ns3::uavmec
