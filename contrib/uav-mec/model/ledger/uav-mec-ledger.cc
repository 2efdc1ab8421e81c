// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ledger.h"

#include "model/geometry/uav-mec-nearest.h"
#include "uav-mec-task-log.h"

#include <utility>

namespace ns3::uavmec
{

namespace
{
SiteId
GetNearest(const Vector& position, const std::vector<SlotRecord>& records)
{
    const auto place = [](const SlotRecord& record) { return record.uav; };
    return records.empty() ? 0 : FindNearest(records, position, place).uavIndex;
}

/// The site on whose record a task's cost stands.
SiteId
GetPayer(const TaskRecord& task, const std::vector<SlotRecord>& records)
{
    return task.uavIndex >= 0 ? static_cast<SiteId>(task.uavIndex)
                              : GetNearest(task.position, records);
}

/// Visits the entries of a slot in order, and closes them.
template <typename Value, typename Visit>
void
CloseEach(TaskTable<Value>& table, uint32_t slot, Visit visit)
{
    for (auto entry = table.lower_bound({slot}); entry != table.end() && entry->first.slot == slot;)
    {
        visit(entry->second);
        table.Close(entry++);
    }
}
} // namespace

void
Ledger::SetCourse(uint32_t slot,
                  SiteId site,
                  const Vector2D& waypoint,
                  double acceleration,
                  double optimalityGap)
{
    SlotRecord& record = m_slots.at(slot).records.at(site);
    record.waypoint = waypoint;
    record.acceleration = acceleration;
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

Ledger::Planned*
Ledger::Find(const std::optional<TaskId>& id)
{
    const auto found = id ? m_demands.find(*id) : m_demands.end();
    return found == m_demands.end() ? nullptr : &found->second;
}

void
Ledger::OpenTask(uint32_t slot)
{
    ++m_slots[slot].open;
    ++m_openTasks;
}

void
Ledger::PlanDemand(const TaskId& id, const std::vector<SiteGrant>& grants, double plannedDelay)
{
    LogDecision(id, grants, plannedDelay);
    for (const SiteGrant& part : grants)
    {
        m_totals.AddGrant(part.grant);
    }
    if (m_slots.count(id.slot) > 0)
    {
        Planned& planned = m_demands.Open(id)->second;
        planned.grants = grants;
        planned.delay = plannedDelay;
        planned.services.clear();
    }
}

void
Ledger::Mark(const TaskId& id, SiteId site, ServiceEvent event, double age)
{
    LogService(id, site, event, age);
    if (Planned* planned = Find(id))
    {
        Service& service = planned->services[site];
        if (event == ServiceEvent::RESENT)
        {
            ++service.resent;
        }
        else if (event == ServiceEvent::FORWARDED)
        {
            service.forwarded = age;
        }
        else
        {
            (event == ServiceEvent::UPLOADED ? service.uploaded : service.computed) = age;
        }
    }
}

void
Ledger::Hold(uint32_t slot, const Vector& position, double bits)
{
    auto& held = m_slots[slot].held;
    if (held.empty() || held.back().first != position)
    {
        held.emplace_back(position, 0);
    }
    held.back().second += bits;
}

void
Ledger::Forget(const TaskId& id)
{
    if (const auto found = m_demands.find(id); found != m_demands.end())
    {
        m_demands.Close(found);
    }
}

void
Ledger::PlaceStages(LegRecord& leg)
{
    const Planned* planned = leg.leg.IsLocal() ? nullptr : Find(leg.demand);
    const bool marked = planned && planned->services.count(leg.leg.site) > 0;
    static const Service unmarked;
    const Service& service = marked ? planned->services.at(leg.leg.site) : unmarked;
    const double end = leg.grantWait + leg.upload;
    const auto place = [&](const std::optional<double>& event, double earliest) {
        return event ? std::clamp(leg.age + *event, earliest, end) : end;
    };
    const double uploaded = place(service.uploaded, leg.grantWait);
    const double arrived = leg.leg.forwardTo ? place(service.forwarded, uploaded) : uploaded;
    const double computed = place(service.computed, arrived);
    if (leg.ranOnSite)
    {
        leg.hostKind = m_totals.GetKind(leg.leg.GetHost());
    }
    leg.upload = arrived - leg.grantWait;
    leg.forward += arrived - uploaded;
    leg.compute += computed - arrived;
    leg.result += end - computed;
    leg.retransmissions += service.resent;
}

void
Ledger::EndTask(const TaskRecord& record, const std::vector<LegRecord>& legs)
{
    Slot& slot = m_slots.at(record.task.slot);
    Ended& task = m_ended.Open(TaskId::Of(record.task))->second;
    task.record = record;
    task.legs = legs;
    for (LegRecord& leg : task.legs)
    {
        PlaceStages(leg);
    }
    LogEnd(record, task.legs);
    --slot.open;
    --m_openTasks;
    if (sinks.end)
    {
        // A task of no length can end before its slot has been opened.
        TaskRecord whole = record;
        Complete(whole, task.legs, slot);
        sinks.end(whole, GetPayer(whole, slot.records));
    }
    PassOn();
    if (sinks.idle && !HasOpenTasks())
    {
        sinks.idle();
    }
}

void
Ledger::Complete(TaskRecord& record, std::vector<LegRecord>& legs, const Slot& slot)
{
    const Planned* earlier = nullptr;
    for (LegRecord& leg : legs)
    {
        const Planned* planned = Find(leg.demand);
        const bool first = planned != std::exchange(earlier, planned);
        leg.plannedDelay =
            leg.age + (planned ? planned->delay : leg.leg.GetPart(record.task).GetLocalDelay());
        leg.grant = {};
        leg.uavIndex = -1;
        // A demand's legs on sites come first. If it has none, its first leg has the decision
        // that was not carried out.
        for (size_t i = 0; planned && i < planned->grants.size(); ++i)
        {
            const auto& [site, grant] = planned->grants[i];
            if (site == leg.leg.site || (first && i == 0))
            {
                leg.grant = grant;
                leg.uavIndex = grant.offload ? static_cast<int32_t>(site) : -1;
            }
        }
    }
    JoinLegs(record, legs);
    if (addLink)
    {
        addLink(record, slot.records);
    }
}

void
Ledger::PassOn()
{
    while (!m_slots.empty() && m_slots.begin()->second.closed == m_totals.GetSites() &&
           m_slots.begin()->second.open == 0)
    {
        auto node = m_slots.extract(m_slots.begin());
        Slot& slot = node.mapped();
        CloseEach(m_ended, node.key(), [&](Ended& task) {
            Complete(task.record, task.legs, slot);
            slot.records.at(GetPayer(task.record, slot.records)).cost += task.record.GetCost();
            m_totals.AddTask(task.record, task.legs);
            sinks.task(task.record);
            if (sinks.legs)
            {
                sinks.legs(task.record, task.legs);
            }
        });
        CloseEach(m_demands, node.key(), [](const Planned&) {});
        for (const auto& [position, bits] : slot.held)
        {
            slot.records.at(GetNearest(position, slot.records)).heldBits += bits;
        }
        m_totals.AddSlot(slot.records);
        for (const SlotRecord& record : slot.records)
        {
            sinks.slot(record);
        }
    }
}

} // namespace ns3::uavmec
