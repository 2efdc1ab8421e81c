// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-engine.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

namespace
{
Totals
MakeTotals(const EngineParts& parts)
{
    std::vector<double> budgets;
    std::vector<SiteKind> stations;
    for (const Site::Parts& site : parts.sites)
    {
        if (site.autopilot)
        {
            budgets.push_back(site.planner->GetBudget());
        }
        else
        {
            stations.push_back(site.kind);
        }
    }
    const SlotClock& clock = *parts.clock;
    if (clock.GetWarmUp() >= clock.GetSlots())
    {
        Refuse("a warmUp of ",
               clock.GetWarmUp(),
               " slots leaves none for the summary; expected fewer than the run's ",
               clock.GetSlots());
    }
    return {ToSeconds(clock.GetSlotLength()),
            ToSeconds(clock.GetStart(clock.GetSlots()) - clock.GetStart(0)),
            budgets,
            parts.uds.GetN(),
            stations,
            clock.GetWarmUp()};
}
} // namespace

NodeContainer
EngineParts::GetNodes() const
{
    NodeContainer nodes;
    for (const Site::Parts& site : sites)
    {
        nodes.Add(site.node);
    }
    nodes.Add(uds);
    return nodes;
}

Engine::Engine(EngineParts parts)
    : m_parts(std::move(parts)),
      m_ledger(MakeTotals(m_parts)),
      m_airspace{m_parts.placement->GetSeparation(),
                 std::vector<Airspace::Craft>(GetUavs()),
                 m_parts.city,
                 m_parts.placement->GetClearance()},
      m_survey(m_parts.sites, m_parts.groups, GetTotals(), ToSeconds(GetClock().GetSlotLength()))
{
    m_ledger.sinks = {std::ref(m_decisionTrace), std::ref(m_taskTrace), std::ref(m_slotTrace)};
    if (m_parts.knowsLinks)
    {
        m_ledger.addLink = std::ref(m_survey);
    }
    for (const Site::Parts& site : m_parts.sites)
    {
        m_sites.emplace_back(static_cast<SiteId>(m_sites.size()),
                             site,
                             m_parts.rules,
                             GetClock(),
                             m_sites,
                             m_airspace,
                             m_ledger);
        site.planner->sites = {GetSites(),
                               [this](SiteId other) { return m_sites[other].Observe(); }};
    }
    for (const UdBuffer::Parts& workload : m_parts.workloads)
    {
        m_buffers.emplace_back(static_cast<uint32_t>(m_buffers.size()),
                               workload,
                               m_parts.rules,
                               GetClock(),
                               m_ledger);
    }
    // Twice deferred, so that the nodes, their mobility and their applications have started.
    Simulator::ScheduleWithContext(
        m_parts.sites.front().node->GetId(),
        GetClock().GetStart(0) - Simulator::Now(),
        [this] { Simulator::ScheduleNow(&Engine::CrossBoundary, this, 0); });
}

void
Engine::DoDispose()
{
    for (const Site& site : m_sites)
    {
        site.parts.planner->GetScheme()->Dispose();
    }
    m_sites.clear();
    m_buffers.clear();
    m_parts = {};
    m_devices = {};
    m_backhaulDevices = {};
    m_interfaces = {};
    m_clients = {};
    m_uavApplications = {};
    Deployment::DoDispose();
}

int64_t
Engine::AssignStreams(int64_t stream)
{
    if (m_parts.shadowing)
    {
        // Far above all others, so that it shifts none of them and none shifts it.
        m_parts.shadowing->SetStream((int64_t{1} << 47U) + stream);
    }
    AssignFarStreams((int64_t{1} << 46U) + stream);
    int64_t next = stream + m_parts.placement->AssignStreams(stream);
    for (uint32_t i = 0; i < m_parts.uds.GetN(); ++i)
    {
        // A model with no random numbers skips a stream, so a trace leaves the tasks as they were.
        next +=
            std::max<int64_t>(1,
                              m_parts.uds.Get(i)->GetObject<MobilityModel>()->AssignStreams(next));
        const UdBuffer::Parts& workload = m_parts.workloads[i];
        // Far above all others, which therefore do not depend on the kind of arrivals.
        constexpr int64_t FIRST_FOR_ARRIVALS = int64_t{1} << 48U;
        constexpr int64_t MOST_FOR_ARRIVALS = 64;
        if (const int64_t taken =
                workload.arrivals->AssignStreams(FIRST_FOR_ARRIVALS + MOST_FOR_ARRIVALS * next);
            taken > MOST_FOR_ARRIVALS)
        {
            Refuse("the arrival process takes ",
                   taken,
                   " random streams; expected at most ",
                   MOST_FOR_ARRIVALS);
        }
        next += workload.source->AssignStreams(next);
    }
    next += AssignRadioStreams(next);
    for (const Site& site : m_sites)
    {
        next += site.parts.planner->GetScheme()->AssignStreams(next);
    }
    return next - stream;
}

void
Engine::CrossBoundary(uint32_t slot)
{
    if (slot < GetClock().GetSlots())
    {
        Simulator::Schedule(GetClock().GetSlotLength(), &Engine::CrossBoundary, this, slot + 1);
    }
    OnSlotBoundary(slot);
}

void
Engine::OpenSlot(uint32_t slot)
{
    for (Site& site : m_sites)
    {
        site.OpenSlot(slot);
    }
    for (uint32_t ud = 0; ud < m_parts.uds.GetN(); ++ud)
    {
        if (slot >= GetClock().GetWarmUp() && IsPresent(ud, slot))
        {
            m_ledger.GetTotals().AddPresence(ud);
        }
    }
}

void
Engine::Finish()
{
    m_finished = true;
    m_finishedTrace();
}

} // namespace ns3::uavmec
