// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ud-controls.h"

#include "model/control/uav-mec-plan.h"
#include "model/task/uav-mec-fields.h"

namespace ns3::uavmec
{

namespace
{
/// One past the last demand of the same UD.
size_t
FindEnd(const SlotState& state, size_t m)
{
    size_t end = m + 1;
    while (end < state.demands.size() && state.demands[end].task.ud == state.demands[m].task.ud)
    {
        ++end;
    }
    return end;
}

/// The cheapest clock for a part that begins after a wait. Until freeUntil its delay costs nothing.
double
ChooseClock(const SlotState& state, const Task& part, double wait, double freeUntil)
{
    // The grant may take longer than the plan knows.
    const double start = 3 * state.grantWait + wait;
    const double onTime = 0.98 * part.deadline - start;
    const bool lateAnyway = state.grantWait + wait + part.GetLocalDelay() > part.deadline;
    double most = lateAnyway ? MAX_LOCAL_DELAY_S / 2 : onTime;
    if (state.localQueue || lateAnyway)
    {
        // It must not hold up the next slot's tasks.
        most = std::min(most, 0.98 * state.system.slotLength - start);
    }
    // Where the cost, gamma c / f + (1 - gamma) k c f^2, is least.
    const double energyWeight = (1 - part.gamma) * part.capacitance;
    if (energyWeight == 0)
    {
        return part.cpuHz;
    }
    const double cheapest = part.GetCycles() / std::cbrt(part.gamma / (2 * energyWeight));
    const double time = std::min(std::max(cheapest, freeUntil - state.grantWait - wait), most);
    return time > part.GetLocalDelay() ? part.GetCycles() / time : part.cpuHz;
}

/// Whether a task that stays local would save more in the next slot than the wait costs. If so, it
/// takes its place in that slot's schedule.
bool
PaysNextSlot(const FleetState& fleet, size_t m, std::vector<PartialSchedule>& schedules)
{
    const double slot = fleet.uavs.front().system.slotLength;
    const Task& task = fleet.uavs.front().demands[m].task;
    // It must be able to wait and still be on time on its UD.
    if (slot + task.GetLocalDelay() >= task.deadline)
    {
        return false;
    }
    // The next slot may turn out worse, and then the wait was for nothing.
    constexpr double CAUTION = 2;
    double best = -CAUTION * task.gamma * slot;
    std::optional<std::pair<size_t, PartialSchedule>> chosen;
    for (size_t k = 0; k < schedules.size(); ++k)
    {
        const SlotState& now = fleet.uavs[k];
        SlotState next{now.system,
                       now.slot + 1,
                       now.uav,
                       now.flightTime,
                       now.v,
                       now.computeQueue,
                       now.propulsionQueue,
                       {now.demands[m]},
                       now.grantWait,
                       now.offloadOverhead,
                       now.efficiencyAtShare};
        Demand& demand = next.demands.front();
        demand.measuredGain = demand.gain;
        demand.timeLimit += demand.wait - slot;
        demand.wait = 0;
        PartialSchedule schedule = schedules[k];
        schedule.Add(Candidate::Make(next, 0, 1), 1);
        if (schedule.value - schedules[k].value < best)
        {
            best = schedule.value - schedules[k].value;
            chosen = {k, schedule};
        }
    }
    if (chosen)
    {
        schedules[chosen->first] = chosen->second;
    }
    return chosen.has_value();
}

/// What the schedules have left of a demand.
struct LocalPart
{
    size_t demand;
    Task task;
    bool whole;
    double remoteEnd; ///< s; when its other part will be back
};

/// Takes those of one UD's parts that had better wait, and returns their demands. The UD is busy
/// for this many seconds.
std::vector<size_t>
TakeHeld(const FleetState& fleet,
         double busy,
         std::vector<PartialSchedule>& schedules,
         std::vector<LocalPart>& parts)
{
    const SlotState& state = fleet.uavs.front();
    // A queue is cheapest with its short tasks first. The UD goes by age, so the long ones wait.
    std::stable_sort(parts.begin(), parts.end(), [](const LocalPart& a, const LocalPart& b) {
        return std::pair(a.whole, a.task.GetLocalDelay() * b.task.gamma) <
               std::pair(b.whole, b.task.GetLocalDelay() * a.task.gamma);
    });
    std::vector<size_t> held;
    std::vector<LocalPart> kept;
    for (const LocalPart& part : parts)
    {
        const bool queued = busy > state.system.slotLength + 3 * state.grantWait;
        // Its UD would spend time and energy on it in vain.
        const bool doomed =
            state.dropsLate && busy + part.task.GetLocalDelay() > part.task.deadline;
        if (part.whole &&
            (queued || doomed || (busy == 0 && PaysNextSlot(fleet, part.demand, schedules))))
        {
            held.push_back(part.demand);
            continue;
        }
        kept.push_back(part);
        busy += state.localQueue ? part.task.GetLocalDelay() : 0;
    }
    std::sort(kept.begin(), kept.end(), [](const LocalPart& a, const LocalPart& b) {
        return a.demand < b.demand;
    });
    parts = std::move(kept);
    return held;
}
} // namespace

void
WeighLocalWork(SlotState& state, double localShare)
{
    for (size_t first = 0, end = 0; first < state.demands.size(); first = end)
    {
        end = FindEnd(state, first);
        double ahead = 0;
        for (size_t m = first; m < end; ++m)
        {
            Demand& demand = state.demands[m];
            Task& task = demand.task;
            const double own = task.GetLocalDelay();
            if (state.localQueue)
            {
                demand.localBacklog += ahead;
                demand.unreportedBits += localShare * static_cast<double>(end - m - 1) * task.bits;
                // One that was held has been turned down before.
                ahead += (task.age >= state.system.slotLength ? 1 : localShare) * own;
            }
            const double wait = state.GetLocalWait(m);
            const bool late = state.grantWait + wait + own > task.deadline;
            if (state.controls.clock && (!state.localQueue || end == first + 1))
            {
                task.cpuHz = ChooseClock(state, task, wait, 0);
            }
            if (late && !state.dropsLate)
            {
                demand.timeLimit += task.age;
                task.deadline += task.age;
            }
        }
    }
}

void
SetLocalWork(const FleetState& fleet,
             const FleetState& weighed,
             std::vector<PartialSchedule> usualSchedules,
             FleetDecision& decision)
{
    const SlotState& state = fleet.uavs.front();
    if (!state.controls.hold && !state.controls.clock)
    {
        return;
    }
    std::vector<Legs> legs;
    std::vector<SiteGrant> grants(decision.size());
    for (size_t m = 0; m < state.demands.size(); ++m)
    {
        for (size_t k = 0; k < decision.size(); ++k)
        {
            grants[k] = {fleet.uavs[k].uavIndex, decision[k].grants[m]};
        }
        legs.push_back(MakeLegs(state.demands[m].task, grants));
    }
    PredictOnSites(ListRemoteLegs(fleet.uavs.data(), legs),
                   {[&](SiteId site) -> const SlotState& { return *FindState(fleet, site); },
                    GetGainsFrom(fleet.uavs.data(), fleet.uavs.size())});
    std::vector<Grant>& own = decision.front().grants;
    for (size_t first = 0, end = 0; first < state.demands.size(); first = end)
    {
        end = FindEnd(state, first);
        std::vector<LocalPart> parts;
        for (size_t m = first; m < end; ++m)
        {
            if (const Leg& leg = legs[m].back(); leg.IsLocal())
            {
                const bool whole = legs[m].size() == 1;
                parts.push_back({m,
                                 leg.GetPart(state.demands[m].task),
                                 whole,
                                 whole ? 0 : legs[m].front().planned.delay});
            }
        }
        if (state.controls.hold)
        {
            for (const size_t m :
                 TakeHeld(weighed, state.GetLocalWait(first), usualSchedules, parts))
            {
                own[m].hold = 1;
            }
        }
        double wait = state.GetLocalWait(first);
        for (size_t i = 0; state.controls.clock && i < parts.size(); ++i)
        {
            // Only the last of a queue can be slow at nobody's expense.
            const LocalPart& part = parts[i];
            if (!state.localQueue || i + 1 == parts.size())
            {
                const double clock = ChooseClock(state, part.task, wait, part.remoteEnd);
                own[part.demand].udCpuHz = clock < part.task.cpuHz ? clock : 0;
            }
            wait += state.localQueue ? part.task.GetLocalDelay() : 0;
        }
    }
}

} // namespace ns3::uavmec
