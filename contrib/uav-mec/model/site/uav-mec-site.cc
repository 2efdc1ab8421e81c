// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-site.h"

#include "model/radio/propagation/uav-mec-loss-formula.h"
#include "model/system/uav-mec-fields.h"

namespace ns3::uavmec
{

Site::Site(SiteId number,
           Parts own,
           const TaskRules& rules,
           const SlotClock& clock,
           Airspace& airspace,
           Ledger& ledger)
    : id(number),
      parts(std::move(own)),
      m_rules(rules),
      m_clock(clock),
      m_airspace(airspace),
      m_ledger(ledger)
{
}

Radio::Band
Site::GetBand() const
{
    return parts.radio ? parts.radio->GetBand()
                       : Radio::Band{parts.cell->bandwidth, parts.cell->noise, false};
}

void
Site::OpenSlot(uint32_t slot)
{
    m_slot = slot;
    const double length = ToSeconds(m_clock.GetSlotLength());
    const Autopilot& autopilot = *parts.autopilot;
    const Vector here = autopilot.GetPosition();
    Airspace::Craft& craft = m_airspace.crafts[id];
    const Vector mean = slot == 0 ? Vector() : Scale(here - craft.position, 1 / length);
    craft = {here,
             autopilot.HasLimitedAcceleration() ? autopilot.Foresee(0).velocity : mean,
             autopilot.Foresee(NEVER_S).position};
    const SlotState state = parts.planner->Open({}, slot, here);
    m_ledger.OpenSlot({slot,
                       here,
                       {},
                       state.computeQueue,
                       state.propulsionQueue,
                       0,
                       {},
                       0,
                       id,
                       0,
                       craft.velocity});
    SetCourse(autopilot.Foresee(length), 0);
}

void
Site::SetCourse(const Motion& end, double optimalityGap)
{
    const double length = ToSeconds(m_clock.GetSlotLength());
    const Airspace::Craft& start = m_airspace.crafts[id];
    const Vector velocity = parts.autopilot->HasLimitedAcceleration()
                                ? end.velocity
                                : Scale(end.position - start.position, 1 / length);
    m_ledger.SetCourse(m_slot,
                       id,
                       {end.position.x, end.position.y},
                       CalculateDistance(velocity, start.velocity) / length,
                       optimalityGap);
}

SlotState
Site::Observe() const
{
    const Radio::Band band = GetBand();
    SystemModel system{ToSeconds(m_clock.GetSlotLength()),
                       0,
                       parts.cpu->cpuHz,
                       parts.cpu->cycleEnergy,
                       band.width,
                       band.noise,
                       GetLossFormula(parts.cell ? parts.cell->loss : nullptr),
                       {}};
    parts.autopilot->Describe(system);
    // Until it has a waypoint it hovers, or brakes if it cannot stop at once.
    const Airspace::Craft& craft = m_airspace.crafts[id];
    const Motion now = parts.autopilot->HasLimitedAcceleration()
                           ? parts.autopilot->Foresee(0)
                           : Motion{craft.position, craft.velocity};
    SlotState state = parts.planner->Open(system, m_slot, now.position);
    state.uavVelocity = now.velocity;
    state.controls = m_rules.controls;
    state.flightTime = ToSeconds(GetTimeLeft());
    state.uavIndex = id;
    return state;
}

FleetState
Site::Complete(FleetState fleet, bool calibrated) const
{
    fleet.separation = m_airspace.separation;
    SystemModel own{};
    parts.autopilot->Describe(own);
    for (SlotState& state : fleet.uavs)
    {
        if (state.uavIndex != id)
        {
            state.uavVelocity = m_airspace.crafts[state.uavIndex].velocity;
            ForEachFlightLimit(
                [](const char* /* name */, double& theirs, double ours) { theirs = ours; },
                state.system,
                own);
        }
        state.controls = m_rules.controls;
        state.localQueue = m_rules.localQueue;
        state.dropsLate = m_rules.dropLate;
        state.computeBudget = parts.planner->GetComputeBudget();
        if (AllowsForBacklog(calibrated))
        {
            state.AllowForBacklog();
        }
    }
    return fleet;
}

void
Site::Apply(const Plan& plan)
{
    Move(plan.decision[plan.Find(id)]);
    for (size_t k = 0; k < plan.decision.size(); ++k)
    {
        m_ledger.sinks.decision(plan.fleet.uavs[k], plan.decision[k]);
    }
}

Manoeuvre
Site::Steer(const Decision& decision) const
{
    const SlotState state = Observe();
    return parts.autopilot->Steer(
        state,
        {decision.waypoint.x, decision.waypoint.y, decision.height.value_or(state.uav.z)},
        m_airspace);
}

void
Site::Move(const Decision& decision)
{
    const Manoeuvre manoeuvre = Steer(decision);
    SetCourse({manoeuvre.end, manoeuvre.velocity}, decision.optimalityGap);
    parts.autopilot->Fly(manoeuvre, GetTimeLeft());
}

double
Site::GetMoveEnergy(const Decision& decision) const
{
    return parts.autopilot->GetEnergy(Steer(decision));
}

void
Site::CloseSlot(const UavUse& use)
{
    parts.planner->Close(use);
    m_ledger.CloseSlot(m_slot, id, use);
}

} // namespace ns3::uavmec
