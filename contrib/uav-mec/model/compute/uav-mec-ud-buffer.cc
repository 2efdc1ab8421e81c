// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ud-buffer.h"

#include "model/ledger/uav-mec-task-log.h"
#include "model/task/uav-mec-fields.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

UdBuffer::UdBuffer(uint32_t ud,
                   Parts parts,
                   const TaskRules& taskRules,
                   const SlotClock& clock,
                   Ledger& ledger)
    : rules(taskRules),
      m_ud(ud),
      m_parts(std::move(parts)),
      m_clock(clock),
      m_ledger(ledger)
{
    m_parts.arrivals->m_ud = ud;
    m_parts.arrivals->m_slotLength = clock.GetSlotLength();
    m_parts.arrivals->Check();
}

void
UdBuffer::DrawArrival()
{
    const Time last = m_arrival.value_or(Time());
    const Time next = m_parts.arrivals->GetNext();
    if (next < last)
    {
        Refuse("a task of UD ",
               m_ud,
               " arrives at ",
               ToSeconds(next),
               " s; expected its arrival process to give ",
               ToSeconds(last),
               " s or later");
    }
    const int64_t length = m_clock.GetSlotLength().GetTimeStep();
    const int64_t slot = (last.GetTimeStep() + length - 1) / length;
    m_inSlot = m_arrival && next.GetTimeStep() <= slot * length ? m_inSlot + 1 : 0;
    if (m_inSlot == MAX_TASKS_PER_SLOT)
    {
        Refuse("too many tasks of UD ",
               m_ud,
               " arrive for slot ",
               slot,
               "; expected at most ",
               MAX_TASKS_PER_SLOT);
    }
    m_arrival = next;
}

const std::vector<Task>&
UdBuffer::Gather(uint32_t slot, const Presence& presence)
{
    if (std::exchange(m_slot, slot) == slot)
    {
        return m_gathered;
    }
    const Time now = GetStart(slot);
    const bool over = slot == m_clock.GetSlots();
    bool located = false;
    const auto locate = [&] {
        if (!std::exchange(located, true))
        {
            m_mobility = m_mobility ? m_mobility : m_parts.node->GetObject<MobilityModel>();
            m_position = m_mobility->GetPosition();
        }
    };
    if (!m_arrival)
    {
        DrawArrival();
    }
    for (uint32_t seq = 0; !over && m_arrival.value() <= now; DrawArrival())
    {
        const Time arrival = m_arrival.value();
        Task named{slot, m_ud};
        named.age = ToSeconds(now - arrival);
        named.seq = seq;
        if (const auto task =
                presence.Covers(arrival) ? m_parts.source->MakeTask(named) : std::nullopt)
        {
            locate();
            Admit(*task, arrival);
            ++seq;
        }
    }
    Depart(ToSeconds(now));

    m_gathered.clear();
    const bool all = over || !presence.Covers(now);
    while (!m_waiting.empty())
    {
        const uint32_t recent =
            m_gathered.size() < MAX_TASKS_PER_SLOT ? slot - std::min(slot, REPORTED) : slot;
        const auto next =
            m_waiting.lower_bound({all || m_gathered.size() < REPORTED ? 0 : recent, 0, 0});
        if (next == m_waiting.end())
        {
            break;
        }
        locate();
        const Entry task = next->second;
        const auto seq = static_cast<uint32_t>(m_gathered.size());
        Task& demand = m_gathered.emplace_back(task->second.record.task);
        demand.age += ToSeconds(now - GetStart(demand.slot));
        demand.deadline -= demand.age;
        demand.slot = slot;
        demand.seq = seq;
        demand.bits = EndWait(next);
        if (task->first < TaskId::Of(demand) || TaskId::Of(demand) < task->first)
        {
            LogDemand(task->first, demand);
        }
        ++task->second.demands;
        m_demands.Open(TaskId::Of(demand))->second = {task, demand.age, 1};
    }
    m_unreported = m_waitingBits.Get();
    if (m_unreported > 0)
    {
        m_ledger.Hold(slot, m_position, m_unreported);
        m_ledger.GetTotals().NoteUnreported();
    }
    return m_gathered;
}

void
UdBuffer::Admit(const Task& task, const Time& arrival)
{
    m_ledger.OpenTask(task.slot);
    Depart(ToSeconds(arrival));
    const Entry entry = m_tasks.Open(TaskId::Of(task));
    OpenTask& open = entry->second;
    open.record = {task, m_position, {}};
    open.record.arrival = ToSeconds(arrival);
    LogArrival(open.record);
    if (onArrival)
    {
        onArrival(open.record);
    }
    // The parts of a task add up to it only to within rounding.
    if (rules.buffer > 0 && m_usedBits.Get() + task.bits > rules.buffer + 1e-3)
    {
        open.record.hadNoRoom = true;
        // It is charged the wait for its slot, which no task escapes. Else a drop would be cheap.
        Drop(entry, task.bits, rules.dropLate ? std::min(task.age, task.deadline) : task.age);
        return;
    }
    if (rules.buffer > 0)
    {
        m_room[TaskId::Of(task)] = task.bits;
        m_usedBits.Replace(0, task.bits);
    }
    Wait(entry, task.bits);
}

void
UdBuffer::Wait(Entry task, double bits)
{
    task->second.waiting = bits;
    m_waitingBits.Replace(0, bits);
    m_waiting.Open(task->first)->second = task;
    if (rules.dropLate)
    {
        const TaskRecord& record = task->second.record;
        m_departures.insert({record.arrival + record.task.deadline, {task->first, HUGE_VAL, true}});
    }
}

double
UdBuffer::EndWait(TaskTable<Entry>::iterator waiting)
{
    const double bits = std::exchange(waiting->second->second.waiting, 0);
    m_waiting.Close(waiting);
    m_waitingBits.Replace(bits, 0);
    return bits;
}

void
UdBuffer::Depart(double until)
{
    while (!m_departures.empty() && m_departures.begin()->first <= until + TIME_ROUNDING_S)
    {
        const auto [id, bits, due] = m_departures.extract(m_departures.begin()).mapped();
        if (const auto room = m_room.find(id); room != m_room.end())
        {
            // No leg has less than a bit, so less is rounding.
            const double left = room->second - bits < 0.5 ? 0 : room->second - bits;
            m_usedBits.Replace(std::exchange(room->second, left), left);
            if (left == 0)
            {
                m_room.erase(room);
            }
        }
        if (const auto waiting = m_waiting.find(id); due && waiting != m_waiting.end())
        {
            const Entry task = waiting->second;
            Drop(task, EndWait(waiting), task->second.record.task.deadline);
        }
    }
}

void
UdBuffer::Drop(Entry task, double bits, double age)
{
    LegRecord& leg = task->second.legs.emplace_back();
    leg.leg = Leg::OnUd(task->second.record.task, bits);
    leg.dropped = true;
    leg.age = leg.grantWait = leg.delay = age;
    LogLeg(task->first, leg);
    EndIfDone(task);
}

void
UdBuffer::Divide(const TaskId& id, size_t legs, double heldBits)
{
    OpenDemand& demand = m_demands.at(id);
    demand.open += legs;
    if (heldBits > 0)
    {
        Wait(demand.task, heldBits);
        m_ledger.Hold(id.slot, m_position, heldBits);
    }
    if (legs == 0)
    {
        m_ledger.Forget(id);
    }
}

void
UdBuffer::EndLeg(const TaskId& id, const LegRecord& record)
{
    const OpenDemand& demand = m_demands.at(id);
    OpenTask& task = demand.task->second;
    LegRecord& leg = task.legs.emplace_back(record);
    leg.demand = id;
    leg.age = demand.age;
    leg.grantWait += demand.age;
    leg.delay += demand.age;
    if (leg.dropped)
    {
        // A leg is given a moment beyond its deadline, which is not part of its delay.
        double beyond = std::max(0.0, leg.delay - task.record.task.deadline);
        leg.delay = task.record.task.deadline;
        for (double* stage : {&leg.result, &leg.compute, &leg.upload, &leg.grantWait})
        {
            const double cut = std::min(beyond, *stage);
            *stage -= cut;
            beyond -= cut;
        }
    }
    LogLeg(demand.task->first, leg);
    if (rules.buffer > 0 && !leg.vacated)
    {
        m_departures.insert(
            {task.record.arrival + leg.delay, {demand.task->first, leg.leg.bits, false}});
    }
    Close(id);
}

void
UdBuffer::Vacate(const TaskId& id, LegRecord& leg)
{
    if (!std::exchange(leg.vacated, true))
    {
        m_departures.insert(
            {m_clock.GetAge(0), {m_demands.at(id).task->first, leg.leg.bits, false}});
    }
}

void
UdBuffer::Charge(const TaskId& id, double energy)
{
    OpenTask& task = m_demands.at(id).task->second;
    (task.legs.empty() ? task.charged : task.legs.back().energy) += energy;
}

void
UdBuffer::Close(const TaskId& id)
{
    const auto found = m_demands.find(id);
    if (--found->second.open == 0)
    {
        const Entry task = found->second.task;
        m_demands.Close(found);
        --task->second.demands;
        EndIfDone(task);
    }
}

void
UdBuffer::EndIfDone(Entry entry)
{
    OpenTask& task = entry->second;
    if (task.demands > 0 || task.waiting > 0)
    {
        return;
    }
    TaskRecord& record = task.record;
    std::vector<LegRecord>& legs = task.legs;
    std::sort(legs.begin(), legs.end(), [](const LegRecord& a, const LegRecord& b) {
        return std::tuple(!a.demand, a.age, a.leg.site) < std::tuple(!b.demand, b.age, b.leg.site);
    });
    legs.front().energy += std::exchange(task.charged, 0);
    if (std::any_of(legs.begin(), legs.end(), [](const LegRecord& leg) { return leg.dropped; }))
    {
        record.dropCost = rules.dropCost.value_or(record.task.GetLocalCost());
    }
    m_ledger.EndTask(record, legs);
    if (onEnd)
    {
        JoinLegs(record, legs);
        onEnd(record);
    }
    // The next task finds the entry empty.
    legs.clear();
    m_tasks.Close(entry);
}

} // namespace ns3::uavmec
