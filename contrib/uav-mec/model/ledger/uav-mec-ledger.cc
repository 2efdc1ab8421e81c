// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ledger.h"

#include "model/system/uav-mec-nearest.h"

namespace ns3::uavmec
{

namespace
{
/// The site on whose record a task's cost stands.
SiteId
GetPayer(const TaskRecord& task, const std::vector<SlotRecord>& records)
{
    const auto place = [](const SlotRecord& record) { return record.uav; };
    return task.uavIndex >= 0 ? static_cast<SiteId>(task.uavIndex)
                              : FindNearest(records, task.position, place).uavIndex;
}
} // namespace

void
Ledger::SetCourse(uint32_t slot, SiteId site, const Vector2D& waypoint, double optimalityGap)
{
    SlotRecord& record = m_slots.at(slot).records.at(site);
    record.waypoint = waypoint;
    record.optimalityGap = optimalityGap;
}

void
Ledger::CloseSlot(uint32_t slot, SiteId site, const UavUse& use)
{
    Slot& open = m_slots.at(slot);
    open.records.at(site).use = use;
    ++open.closed;
    m_totals.Spend(site, use);
    PassOn();
}

Ledger::Entry*
Ledger::Find(const TaskId& id)
{
    const auto slot = m_slots.find(id.slot);
    if (slot == m_slots.end())
    {
        return nullptr;
    }
    const auto found = slot->second.tasks.find(id);
    return found == slot->second.tasks.end() ? nullptr : &found->second;
}

void
Ledger::OpenTask(const Task& task, const Vector& position)
{
    Slot& slot = m_slots[task.slot];
    TaskRecord& record = slot.tasks[TaskId::Of(task)].record;
    record.task = task;
    record.position = position;
    record.plannedDelay = task.GetLocalDelay();
    ++slot.open;
    ++m_openTasks;
}

void
Ledger::PlanTask(const TaskId& id, const Grant& grant, const Legs& legs, double plannedDelay)
{
    if (Entry* entry = Find(id))
    {
        const Leg* remote = FindRemote(legs);
        entry->record.grant = grant;
        entry->record.uavIndex = remote ? static_cast<int32_t>(remote->site) : -1;
        entry->record.plannedDelay = plannedDelay;
    }
}

void
Ledger::Mark(const TaskId& id, SiteId site, ServiceEvent event, double age)
{
    Entry* entry = Find(id);
    if (!entry || entry->ended)
    {
        return;
    }
    if (event == ServiceEvent::RESENT)
    {
        ++entry->record.retransmissions;
        return;
    }
    Service& service = entry->services[site];
    (event == ServiceEvent::UPLOADED ? service.uploaded : service.computed) = age;
}

void
Ledger::EndTask(const TaskId& id, std::vector<LegRecord> legs)
{
    Slot& slot = m_slots.at(id.slot);
    Entry& entry = slot.tasks.at(id);
    for (LegRecord& leg : legs)
    {
        const auto found = entry.services.find(leg.leg.site);
        const Service service = found == entry.services.end() ? Service() : found->second;
        const double end = leg.grantWait + leg.upload;
        const double uploaded = std::clamp(service.uploaded.value_or(end), leg.grantWait, end);
        const double computed = std::clamp(service.computed.value_or(end), uploaded, end);
        leg.upload = uploaded - leg.grantWait;
        leg.compute += computed - uploaded;
        leg.result = end - computed;
        entry.localTime += leg.ranOnSite ? 0 : leg.leg.GetPart(entry.record.task).GetLocalDelay();
    }
    entry.record = JoinLegs(entry.record, legs);
    entry.ended = true;
    --slot.open;
    --m_openTasks;
    // A task of no length can end before its slot has been opened.
    if (sinks.end)
    {
        sinks.end(entry.record, slot.records.empty() ? 0 : GetPayer(entry.record, slot.records));
    }
    PassOn();
    if (sinks.idle && !HasOpenTasks())
    {
        sinks.idle();
    }
}

void
Ledger::PassOn()
{
    while (!m_slots.empty() && m_slots.begin()->second.closed == m_totals.GetSites() &&
           m_slots.begin()->second.open == 0)
    {
        Slot slot = std::move(m_slots.extract(m_slots.begin()).mapped());
        for (const auto& [id, entry] : slot.tasks)
        {
            slot.records.at(GetPayer(entry.record, slot.records)).cost += entry.record.GetCost();
            m_totals.AddTask(entry.record, entry.localTime);
            sinks.task(entry.record);
        }
        m_totals.AddSlot(slot.records);
        for (const SlotRecord& record : slot.records)
        {
            sinks.slot(record);
        }
    }
}

} // namespace ns3::uavmec
