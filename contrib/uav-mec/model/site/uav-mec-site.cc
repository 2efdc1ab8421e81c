// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-site.h"

#include "model/radio/propagation/uav-mec-loss-formula.h"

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
    const Vector& here = m_airspace.positions[id] = parts.platform->GetPosition();
    const SlotState state = parts.planner->Open({}, slot, here);
    m_ledger.OpenSlot(
        {slot, here, {here.x, here.y}, state.computeQueue, state.propulsionQueue, 0, {}, 0, id});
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
    parts.platform->Describe(system);
    SlotState state = parts.planner->Open(system, m_slot, m_airspace.positions[id]);
    state.flightTime = ToSeconds(GetTimeLeft());
    state.uavIndex = id;
    return state;
}

FleetState
Site::Complete(FleetState fleet, bool calibrated) const
{
    fleet.separation = m_airspace.separation;
    for (SlotState& state : fleet.uavs)
    {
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
    const Decision& own = plan.decision[plan.Find(id)];
    Move(own.waypoint, own.optimalityGap);
    for (size_t k = 0; k < plan.decision.size(); ++k)
    {
        m_ledger.sinks.decision(plan.fleet.uavs[k], plan.decision[k]);
    }
}

void
Site::Move(const Vector2D& wanted, double optimalityGap)
{
    const Vector2D waypoint = parts.platform->Steer(Observe(), wanted, m_airspace);
    m_ledger.SetCourse(m_slot, id, waypoint, optimalityGap);
    parts.platform->MoveTo(waypoint, GetTimeLeft());
}

double
Site::GetMoveEnergy(const Vector2D& wanted) const
{
    const SlotState state = Observe();
    return parts.platform->GetEnergy(state, parts.platform->Steer(state, wanted, m_airspace));
}

void
Site::CloseSlot(const UavUse& use)
{
    parts.planner->Close(use);
    m_ledger.CloseSlot(m_slot, id, use);
}

} // namespace ns3::uavmec
