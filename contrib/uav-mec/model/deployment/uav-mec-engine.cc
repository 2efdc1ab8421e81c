// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-engine.h"

#include "model/control/uav-mec-separation.h"
#include "model/radio/propagation/uav-mec-loss-formula.h"
#include "model/system/uav-mec-use-arithmetic.h"

#include "ns3/node.h"

namespace ns3::uavmec
{

NodeContainer
EngineParts::GetNodes() const
{
    NodeContainer nodes;
    for (const UavParts& uav : uavs)
    {
        nodes.Add(uav.node);
    }
    nodes.Add(uds);
    return nodes;
}

Engine::Engine(EngineParts parts)
    : m_parts(std::move(parts)),
      m_slotLength(ToSeconds(m_parts.clock->GetSlotLength())),
      m_recorder(
          m_slotLength,
          static_cast<uint32_t>(m_parts.uavs.size()),
          m_parts.uds.GetN(),
          [this](const TaskRecord& record) { m_taskTrace(record); },
          [this](const SlotRecord& record) { m_slotTrace(record); }),
      m_uds(m_parts.uds.GetN())
{
    const SlotClock& clock = *m_parts.clock;
    for (const UavParts& uav : m_parts.uavs)
    {
        m_books.push_back({{},
                           ToSeconds(clock.GetStart(clock.GetSlots()) - clock.GetStart(0)),
                           uav.planner->GetBudget()});
    }
    // Twice deferred, so that the nodes, their mobility and their applications have started.
    Simulator::ScheduleWithContext(
        m_parts.uavs.front().node->GetId(),
        clock.GetStart(0) - Simulator::Now(),
        [this] { Simulator::ScheduleNow(&Engine::CrossBoundary, this, 0); });
}

void
Engine::DoDispose()
{
    for (const UavParts& uav : m_parts.uavs)
    {
        uav.planner->GetScheme()->Dispose();
    }
    m_parts = {};
    m_devices = {};
    m_interfaces = {};
    m_clients = {};
    m_uavApplications = {};
    Deployment::DoDispose();
}

double
Engine::GetServiceFactor(uint32_t uav) const
{
    // The slots after the battery is empty cost nothing, and must not make the UAV look thrifty.
    const double slots = m_recorder.GetSlots();
    const double inService = std::min(slots, m_books[uav].serviceTime / m_slotLength);
    return inService > 0 ? slots / inService : 1;
}

UavUse
Engine::GetUseInService(uint32_t uav) const
{
    return m_recorder.GetUse(uav) / (1 / GetServiceFactor(uav));
}

Summary
Engine::GetSummary() const
{
    Summary summary = m_recorder.GetSummary();

    for (uint32_t uav = 0; uav < GetUavs(); ++uav)
    {
        const UavUse use = m_recorder.GetUse(uav);
        const double energyInService = use.GetEnergy() * GetServiceFactor(uav);
        summary.use = summary.use + use;
        summary.budget += m_books[uav].budget;
        summary.serviceTime += m_books[uav].serviceTime;
        summary.energyInService += energyInService;
        summary.maxEnergy = std::max(summary.maxEnergy, use.GetEnergy());
        summary.maxEnergyInService = std::max(summary.maxEnergyInService, energyInService);
    }
    summary.use = summary.use / GetUavs();
    for (double* mean : {&summary.budget, &summary.serviceTime, &summary.energyInService})
    {
        *mean /= GetUavs();
    }
    return summary;
}

int64_t
Engine::AssignStreams(int64_t stream)
{
    int64_t next = stream + m_parts.placement->AssignStreams(stream);
    for (uint32_t i = 0; i < m_parts.uds.GetN(); ++i)
    {
        // A model with no random numbers skips a stream, so a trace leaves the tasks as they were.
        next +=
            std::max<int64_t>(1,
                              m_parts.uds.Get(i)->GetObject<MobilityModel>()->AssignStreams(next));
        next += m_parts.sources[i]->AssignStreams(next);
    }
    next += AssignRadioStreams(next);
    for (const UavParts& uav : m_parts.uavs)
    {
        next += uav.planner->GetScheme()->AssignStreams(next);
    }
    return next - stream;
}

void
Engine::CrossBoundary(uint32_t slot)
{
    if (slot < m_parts.clock->GetSlots())
    {
        Simulator::Schedule(m_parts.clock->GetSlotLength(), &Engine::CrossBoundary, this, slot + 1);
    }
    OnSlotBoundary(slot);
}

void
Engine::OpenSlot(uint32_t slot)
{
    for (uint32_t uav = 0; uav < GetUavs(); ++uav)
    {
        const UavParts& parts = m_parts.uavs[uav];
        m_books[uav].slot = parts.planner->OpenRecord(slot, parts.flight->GetPosition());
        m_books[uav].slot.uavIndex = uav;
        m_recorder.OnSlotOpened(m_books[uav].slot);
    }
    for (uint32_t ud = 0; ud < m_uds; ++ud)
    {
        if (IsPresent(ud, slot))
        {
            m_recorder.OnPresent(ud);
        }
    }
}

Time
Engine::GetTimeLeft() const
{
    return m_parts.clock->GetStart(m_books.front().slot.slot + 1) - Simulator::Now();
}

SlotState
Engine::GetOwnState(uint32_t uav) const
{
    const UavParts& parts = m_parts.uavs[uav];
    const Radio::Band band = GetBand(uav);
    const SystemModel system{
        m_slotLength,
        parts.flight->GetMaxSpeed(),
        parts.server->GetCpu(),
        parts.server->GetCycleEnergy(),
        band.width,
        band.noise,
        GetLossFormula(parts.channel ? parts.channel->GetLossModel() : nullptr),
        parts.propulsion->GetRotor()};
    const SlotRecord& open = m_books[uav].slot;
    SlotState state = parts.planner->Open(system, open.slot, open.uav);
    state.flightTime = ToSeconds(GetTimeLeft());
    state.uavIndex = uav;
    return state;
}

FleetState
Engine::Peek(uint32_t uav)
{
    return IsInService(uav) ? Complete(DescribeAlone(uav)) : FleetState();
}

std::vector<Vector>
Engine::GetPositions() const
{
    std::vector<Vector> positions;
    const NodeContainer nodes = m_parts.GetNodes();
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        positions.push_back(nodes.Get(i)->GetObject<MobilityModel>()->GetPosition());
    }
    return positions;
}

FleetState
Engine::Complete(FleetState fleet) const
{
    fleet.separation = m_parts.placement->GetSeparation();
    for (SlotState& state : fleet.uavs)
    {
        if (AllowsForBacklog())
        {
            state.AllowForBacklog();
        }
    }
    return fleet;
}

bool
Engine::AllowsForBacklog() const
{
    return IsCalibrated() || m_parts.uavs.front().planner->GetScheme()->GetNeeds().backlog;
}

void
Engine::Decide(uint32_t decider)
{
    const FleetState fleet = Complete(Describe(decider));
    const Planner& planner = *m_parts.uavs[decider].planner;
    std::vector<Plan> plans = planner.MakePlans(fleet, planner.Decide(fleet));
    for (size_t k = 0; k < plans.size(); ++k)
    {
        const SlotState& state = fleet.uavs[k];
        if (auto instead = Overrule(state, plans[k].decision))
        {
            plans[k] = planner.MakePlan(state, std::move(*instead));
        }
        const Decision& own = plans[k].decision;
        if (state.uavIndex == decider)
        {
            Fly(decider, own.waypoint, own.optimalityGap);
        }
        m_decisionTrace(state, own);
    }
    CarryOut(decider, fleet, plans);
}

Vector2D
Engine::Steer(uint32_t uav, Vector2D wanted) const
{
    if (GetUavs() == 1)
    {
        return wanted;
    }
    // Orders may have taken longer than the leader allowed for.
    const SlotState state = GetOwnState(uav);
    const Vector2D here = Hover(state);
    if (const double distance = CalculateDistance(here, wanted); distance > state.GetReach())
    {
        const double part = state.GetReach() / distance;
        wanted = {here.x + part * (wanted.x - here.x), here.y + part * (wanted.y - here.y)};
    }
    // An autopilot sees the other UAVs by its own sensors, so that no lost packet can cause a
    // crash.
    std::vector<Vector> others;
    for (const Book& book : m_books)
    {
        if (book.slot.uavIndex != uav)
        {
            others.push_back(book.slot.uav);
        }
    }
    return KeepApart(state, wanted, others, m_parts.placement->GetSeparation());
}

void
Engine::Fly(uint32_t uav, const Vector2D& wanted, double optimalityGap)
{
    SlotRecord& record = m_books[uav].slot;
    record.waypoint = Steer(uav, wanted);
    record.optimalityGap = optimalityGap;
    m_parts.uavs[uav].flight->FlyTo(record.waypoint, GetTimeLeft());
}

void
Engine::CloseSlot(uint32_t uav, const UavUse& use)
{
    m_books[uav].slot.use = use;
    m_books[uav].spent += use.GetEnergy();
    m_parts.uavs[uav].planner->Close(use);
    m_recorder.OnSlotEnded(m_books[uav].slot);
}

void
Engine::Finish()
{
    m_finished = true;
    m_finishedTrace();
}

} // namespace ns3::uavmec
