// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-state-numbers.h"

#include "model/control/calibration/uav-mec-correction.h"
#include "model/control/uav-mec-system-walk.h"

namespace ns3::uavmec
{

namespace
{
template <typename Walker, typename State, typename AnyCorrection>
void
WalkNumbers(Walker& walk, State& state, bool& corrected, AnyCorrection& correction)
{
    walk(state.slot, state.uavIndex, state.allowsForBacklog);
    walk(state.flightTime,
         state.v,
         state.computeQueue,
         state.propulsionQueue,
         state.grantWait,
         state.offloadOverhead);
    walk(state.backlog.band, state.backlog.cpu, state.backlog.end);
    WalkSystem(walk, state.system);
    // Python only hands these back, as it does the channel and the rotor.
    auto& fit = correction.coefficients;
    walk(state.system.channel.averagesInDb,
         corrected,
         correction.noiseFollowsShare,
         fit[0],
         fit[1],
         fit[2],
         correction.variance,
         correction.trust);
    walk(state.uav.x, state.uav.y, state.uav.z);
    for (auto& demand : state.demands)
    {
        auto& task = demand.task;
        WalkTask(walk, task);
        walk(demand.gain,
             demand.measuredGain,
             demand.efficiency,
             demand.timeLimit,
             demand.wait,
             demand.localBacklog);
        walk(task.ud, demand.position.x, demand.position.y, demand.position.z);
    }
}
} // namespace

void
WriteFleet(NumberWriter& write, const FleetState& fleet)
{
    write(fleet.uavs.size(), fleet.GetTasks(), fleet.separation);
    for (const SlotState& state : fleet.uavs)
    {
        const Correction* found = Correction::Find(state);
        bool corrected = found != nullptr;
        const Correction correction = found ? *found : Correction();
        WalkNumbers(write, state, corrected, correction);
    }
}

FleetState
ReadFleet(NumberReader& read)
{
    size_t uavs = 0;
    size_t tasks = 0;
    FleetState fleet;
    read(uavs, tasks, fleet.separation);
    fleet.uavs.resize(uavs);
    for (SlotState& state : fleet.uavs)
    {
        state.demands.resize(tasks);
        bool corrected = false;
        Correction correction;
        WalkNumbers(read, state, corrected, correction);
        if (corrected)
        {
            correction.Attach(state);
        }
    }
    return fleet;
}

void
WriteGrants(NumberWriter& write, const std::vector<Grant>& grants)
{
    for (const Grant& grant : grants)
    {
        write(grant.offload, grant.bandwidthShare, grant.cpuShare, grant.priority);
    }
}

std::vector<Grant>
ReadGrants(NumberReader& read, size_t count)
{
    std::vector<Grant> grants(count);
    for (Grant& grant : grants)
    {
        read(grant.offload, grant.bandwidthShare, grant.cpuShare, grant.priority);
    }
    return grants;
}

FleetDecision
ReadDecision(NumberReader& read, const FleetState& fleet)
{
    FleetDecision decisions(fleet.uavs.size());
    for (Decision& decision : decisions)
    {
        decision.grants = ReadGrants(read, fleet.GetTasks());
        read(decision.waypoint.x, decision.waypoint.y, decision.optimalityGap);
    }
    return decisions;
}

} // namespace ns3::uavmec
