// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-slot-state.h"

#include "uav-mec-efficiency.h"
#include "uav-mec-planned-link.h"

#include <algorithm>

namespace ns3::uavmec
{

void
SlotState::Add(const Task& task, const Vector& position)
{
    Add(task, position, PlannedLink(*this, position).GetMeanGain());
}

void
SlotState::Add(const Task& task, const Vector& position, double gain)
{
    const double efficiency = GetPlannedEfficiency(system.laws, task.txPower * gain / system.noise);
    demands.push_back({task, position, gain, gain, efficiency, task.deadline});
}

void
SlotState::AllowForBacklog()
{
    allowsForBacklog = true;
    for (size_t m = 0; m < demands.size(); ++m)
    {
        // A task can upload while the CPU works off the rest.
        const double wait = std::max(backlog.band, backlog.end - GetUploadTime(m));
        demands[m].timeLimit -= wait - demands[m].wait;
        demands[m].wait = wait;
    }
}

double
SlotState::GetUploadTime(size_t m) const
{
    return demands[m].task.bits / (system.bandwidth * demands[m].efficiency);
}

double
SlotState::GetUploadTime(size_t m, double share) const
{
    const double correction =
        efficiencyAtShare ? demands[m].efficiency / efficiencyAtShare(demands[m], share) : 1;
    return GetUploadTime(m) / share * correction;
}

double
SlotState::GetUploadTime(size_t m, double share, double txPower) const
{
    const Demand& own = demands[m];
    if (txPower == own.task.txPower)
    {
        return GetUploadTime(m, share);
    }
    Demand other = own;
    other.task.txPower = txPower;
    return GetUploadTime(m, share) * GetPlannedEfficiency(*this, own, share) /
           GetPlannedEfficiency(*this, other, share);
}

double
SlotState::GetMapGain(size_t m, const Vector& place) const
{
    const Vector& ud = demands.at(m).position;
    return system.radioMap ? system.radioMap->GetMeanGain(place, ud)
                           : system.channel.GetMeanGain(place, ud);
}

double
SlotState::GetComputeTime(size_t m) const
{
    return demands[m].task.GetCycles() / system.cpuHz;
}

double
SlotState::GetOffloadGain(size_t m) const
{
    const Task& task = demands[m].task;
    return task.GetLocalCost() -
           task.GetCost(offloadOverhead + demands[m].handoverTime + demands[m].wait -
                            GetLocalWait(m),
                        0) -
           computeQueue / v * system.cycleEnergy * task.GetCycles();
}

} // namespace ns3::uavmec
