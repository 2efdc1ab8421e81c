// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-partial-schedule.h"

#include "model/control/uav-mec-efficiency.h"
#include "model/control/uav-mec-plan.h"

namespace ns3::uavmec
{

namespace
{
/// How many uploads of a task's UD to expect at once, if any task is as likely in another lane.
double
ExpectOwnUploads(const SlotState& state, size_t m, uint32_t lanes)
{
    const auto& demands = state.demands;
    const auto isOwn = [&](size_t i) {
        return i < demands.size() && demands[i].task.ud == demands[m].task.ud;
    };
    size_t others = 0;
    for (size_t i = m + 1; lanes > 1 && isOwn(i); ++i)
    {
        ++others;
    }
    for (size_t i = m - 1; lanes > 1 && isOwn(i); --i)
    {
        ++others;
    }
    const auto rest = static_cast<double>(demands.size() - 1);
    return others == 0 ? 1 : 1 + std::min(lanes - 1.0, rest) * static_cast<double>(others) / rest;
}
} // namespace

Candidate
Candidate::Make(const SlotState& state, size_t m, uint32_t lanes, double txPower)
{
    const Task& task = state.demands[m].task;
    const double power = txPower > 0 ? txPower : task.txPower;
    // They share its power, and so have the efficiency of their joint share.
    const double own = ExpectOwnUploads(state, m, lanes);
    const double upload = own * state.GetUploadTime(m, own / lanes, power);
    // The schedule plays the backlog itself, in place of this bound on it.
    const double wait = state.demands[m].wait;
    Candidate candidate{m,
                        upload,
                        upload / lanes,
                        state.GetComputeTime(m),
                        task.gamma,
                        state.GetOffloadGain(m) + task.GetCost(wait, -power * upload / own),
                        state.demands[m].timeLimit + wait,
                        task.bits};
    const double localEnd = state.GetLocalWait(m) + task.GetLocalDelay();
    if (state.localQueue)
    {
        // The tasks behind it on its UD no longer wait for it.
        candidate.gain +=
            task.gamma * task.GetLocalDelay() * state.demands[m].unreportedBits / task.bits;
    }
    if (state.controls.split)
    {
        candidate.local = task.GetLocalDelay();
        const double overhead = state.offloadOverhead + state.demands[m].handoverTime;
        candidate.localEnd = localEnd - overhead;
        candidate.localLimit = task.deadline - state.grantWait - overhead;
        candidate.energyGain = candidate.gain - task.gamma * candidate.localEnd;
    }
    // On its UD it would be dropped, and so cost its wait for the deadline and about its local
    // cost.
    if (state.dropsLate && state.grantWait + localEnd > task.deadline)
    {
        candidate.gain += task.GetCost(task.deadline - state.GetLocalWait(m), 0);
    }
    return candidate;
}

PartialSchedule
PartialSchedule::Open(const SlotState& state, const Pricing& pricing)
{
    const Backlog backlog = GetPlannedBacklog(state);
    PartialSchedule schedule;
    schedule.laneFree.fill(backlog.band);
    schedule.cpuFree = backlog.end;
    schedule.bandOverrun = backlog.band - state.system.slotLength;
    schedule.cpuOverrun = backlog.cpu - state.system.slotLength;
    schedule.overrunPrice = pricing.overrun;
    const double watts = state.system.cycleEnergy * state.system.cpuHz;
    const double perJoule = watts / state.v;
    const double allowance = pricing.steadiness > 0 ? pricing.steadiness * state.computeBudget : 0;
    schedule.price = {perJoule * state.computeQueue,
                      perJoule * (state.computeQueue - allowance),
                      perJoule * pricing.steadiness * watts};
    schedule.interferencePrices =
        pricing.interferencePrices.empty() ? nullptr : pricing.interferencePrices.data();
    schedule.clockExponent = GetClockExponent(state.system);
    schedule.choices = schedule.clockExponent > 0 || !pricing.targets.empty() ? &pricing : nullptr;
    for (size_t index = 0; index < pricing.targets.size(); ++index)
    {
        const ForwardTarget& target = pricing.targets[index];
        schedule.targetQueues.at(index) = {backlog.forward,
                                           backlog.forward - state.system.slotLength,
                                           0,
                                           target.cpuOverrun};
    }
    return schedule;
}

} // namespace ns3::uavmec
