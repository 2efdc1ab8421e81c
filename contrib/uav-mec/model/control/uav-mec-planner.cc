// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-planner.h"

#include "model/common/uav-mec-auto-boolean.h"
#include "model/task/uav-mec-fields.h"
#include "model/task/uav-mec-task-rules.h"
#include "uav-mec-queued.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(Planner);

TypeId
Planner::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::Planner")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddConstructor<Planner>()
            .AddAttribute("V",
                          "Weight of UD cost against the virtual energy queues in the "
                          "drift-plus-penalty objective (V).",
                          DoubleValue(500),
                          MakeDoubleAccessor(&Planner::m_v),
                          MakeRangeChecker({1e-6, 1e12}))
            .AddAttribute("ComputeBudget",
                          "The UAV's budget for computing, per slot.",
                          DoubleValue(40),
                          MakeDoubleAccessor(&Planner::m_computeBudget),
                          MakeRangeChecker({0, 1e12, "J"}))
            .AddAttribute("PropulsionBudget",
                          "The UAV's budget for propulsion, per slot.",
                          DoubleValue(170),
                          MakeDoubleAccessor(&Planner::m_propulsionBudget),
                          MakeRangeChecker({0, 1e12, "J"}))
            .AddAttribute("RadioMap",
                          "Plan with the mean gains that buildings and antennas give from each "
                          "place. With auto, "
                          "pipeline does, and any scheme may ask for them.",
                          AutoBooleanValue(),
                          MakeAutoBooleanAccessor(&Planner::m_radioMap, &Planner::PlansOnMap),
                          MakeAutoBooleanChecker());
    return tid;
}

SlotState
Planner::Open(const SystemModel& system, uint32_t slot, const Vector& uav) const
{
    SlotState state;
    state.system = system;
    state.slot = slot;
    state.uav = uav;
    state.flightTime = system.slotLength;
    state.v = m_v;
    state.computeQueue = m_computeQueue;
    state.propulsionQueue = m_propulsionQueue;
    return state;
}

Plan
Planner::Decide(FleetState fleet) const
{
    const auto joint = DynamicCast<FleetScheme>(m_scheme);
    FleetDecision decision =
        joint ? joint->DecideFleet(fleet) : FleetDecision{m_scheme->Decide(fleet.uavs.front())};
    return MakePlan(std::move(fleet), std::move(decision));
}

Plan
Planner::MakePlan(FleetState fleet, FleetDecision decision) const
{
    Plan plan{std::move(fleet), std::move(decision), {}};
    const std::vector<SlotState>& states = plan.fleet.uavs;
    const SlotState& first = states.front();
    if (plan.decision.size() != states.size())
    {
        Refuse(Blame(first.slot),
               plan.decision.size(),
               " decisions; expected one for each of ",
               states.size(),
               " UAVs",
               states.back().system.kind != SiteKind::UAV ? " and base stations" : "");
    }
    for (size_t k = 0; k < states.size(); ++k)
    {
        Check(states[k], plan.decision[k]);
    }
    std::vector<SiteGrant> grants(states.size());
    plan.legs.reserve(first.demands.size());
    for (size_t m = 0; m < first.demands.size(); ++m)
    {
        // The grants that make no leg keep only what the first one says of the UD.
        Grant local;
        CopyUdFields(local, plan.decision.front().grants[m]);
        double offloaded = 0;
        for (size_t k = 0; k < states.size(); ++k)
        {
            grants[k] = {states[k].uavIndex, std::exchange(plan.decision[k].grants[m], local)};
            Grant& grant = grants[k].grant;
            CopyUdFields(grant, local);
            offloaded += grant.offload ? grant.fraction : 0;
        }
        const Task& task = first.demands[m].task;
        if (offloaded > 1 + 1e-9 && first.controls.split)
        {
            Refuse(Blame(first.slot),
                   "UD ",
                   task.ud,
                   " has a fraction of ",
                   offloaded,
                   " over all UAVs; expected at most 1 under --controls=split");
        }
        if (offloaded > 1 + 1e-9)
        {
            Refuse(Blame(first.slot),
                   "UD ",
                   task.ud,
                   " offloads to two UAVs; expected at most one, or a fraction for each under "
                   "--controls=split");
        }
        for (const Leg& leg : plan.legs.emplace_back(MakeLegs(task, grants)))
        {
            if (!leg.IsLocal())
            {
                plan.decision[leg.number].grants[m] = grants[leg.number].grant;
            }
        }
    }
    PredictOnUds(first, plan.legs);
    HostStates unheard(sites.describe);
    Surroundings around{[&](SiteId site) -> const SlotState& {
                            const SlotState* state = FindState(plan.fleet, site);
                            return state ? *state : unheard(site);
                        },
                        GetGainsFrom(states.data(), states.size())};
    around.AddShares(plan);
    PredictOnSites(ListRemoteLegs(states.data(), plan.legs), around);
    return plan;
}

std::vector<SiteGrant>
Plan::GetGrants(size_t m) const
{
    std::vector<SiteGrant> grants;
    for (const Leg& leg : legs[m])
    {
        if (!leg.IsLocal())
        {
            grants.push_back({leg.site, decision[leg.number].grants[m]});
        }
    }
    if (grants.empty())
    {
        grants.push_back({fleet.uavs.front().uavIndex, decision.front().grants[m]});
    }
    return grants;
}

double
Plan::GetDelay(size_t m) const
{
    return JoinForecasts(fleet.uavs.front(), m, decision.front().grants[m], legs[m]).delay;
}

std::string
Planner::Blame(uint32_t slot) const
{
    const TypeId type = m_scheme->GetInstanceTypeId();
    return (type.MustHideFromDocumentation() ? "the decision" : "scheme " + type.GetName()) +
           " in slot " + std::to_string(slot) + ": ";
}

void
Planner::CheckForward(const SlotState& state, size_t m, int32_t to) const
{
    const bool cloud = state.system.backhaul.cloudCpuHz > 0;
    if (to == CLOUD ? cloud : to >= -1 && to < static_cast<int32_t>(sites.count))
    {
        return;
    }
    const std::string blame = Blame(state.slot) + "UD " + std::to_string(state.demands[m].task.ud);
    if (to == CLOUD)
    {
        Refuse(blame, " is forwarded to the cloud, but there is none; expected --cloudCpu");
    }
    Refuse(blame,
           " is forwarded to site ",
           to,
           ", which does not exist; expected a site from 0 to ",
           std::max(1U, sites.count) - 1,
           cloud ? ", CLOUD," : "",
           " or -1 for none");
}

void
Planner::Check(const SlotState& state, const Decision& decision) const
{
    const auto refuse = [&](const auto&... parts) { Refuse(Blame(state.slot), parts...); };
    if (decision.grants.size() != state.demands.size())
    {
        refuse(decision.grants.size(),
               " grants; expected one for each of ",
               state.demands.size(),
               " demands");
    }
    for (size_t m = 0; m < decision.grants.size(); ++m)
    {
        const Grant& grant = decision.grants[m];
        if (const std::string misuse = FindMisuse(grant, state.demands[m].task, state.controls);
            !misuse.empty())
        {
            refuse("UD ", state.demands[m].task.ud, " has ", misuse);
        }
        if (!(state.controls.reschedule ? IsValidIfPaused(grant) : grant.IsValid()))
        {
            refuse("UD ",
                   state.demands[m].task.ud,
                   " has shares ",
                   grant.bandwidthShare,
                   " and ",
                   grant.cpuShare,
                   "; expected each above 0 and at most 1",
                   grant.cpuShare == 0 && !state.controls.reschedule
                       ? ", or --controls=reschedule to pause it"
                       : "");
        }
        if (!(grant.forwardShare >= 0 && grant.forwardShare <= 1))
        {
            refuse("UD ",
                   state.demands[m].task.ud,
                   " has forward_share ",
                   grant.forwardShare,
                   "; expected from 0 to 1");
        }
        if (grant.offload)
        {
            CheckForward(state, m, grant.forwardTo);
        }
    }
    if (const std::string fault = FindMisuse(decision.queuedCpuShares, state); !fault.empty())
    {
        refuse(fault);
    }
    if (state.system.kind != SiteKind::UAV)
    {
        return;
    }
    const double distance =
        CalculateDistance(decision.waypoint, Vector2D(state.uav.x, state.uav.y));
    const SystemModel& system = state.system;
    if (decision.height && !state.controls.height)
    {
        refuse("the waypoint has a height, but that control is off; expected only x and y, or "
               "--controls=height");
    }
    // A scheme's arithmetic may round its way past them.
    if (decision.height && !(*decision.height >= system.minHeight - 1e-6 &&
                             *decision.height <= system.maxHeight + 1e-6))
    {
        refuse("the waypoint has a height of ",
               *decision.height,
               " m; expected from --minHeight=",
               system.minHeight,
               " to --maxHeight=",
               system.maxHeight);
    }
    if (system.maxAcceleration > 0 && !std::isfinite(distance))
    {
        refuse("the waypoint is ", distance, " m away; expected a finite distance");
    }
    if (system.maxAcceleration == 0 && !(distance <= state.GetReach() + 1e-6))
    {
        refuse("the waypoint is ", distance, " m away; expected at most ", state.GetReach(), " m");
    }
}

void
Planner::Close(const UavUse& use)
{
    m_computeQueue = std::max(0.0, m_computeQueue + use.compute + use.radio - m_computeBudget);
    m_propulsionQueue = std::max(0.0, m_propulsionQueue + use.propulsion - m_propulsionBudget);
}

} // namespace ns3::uavmec
