// SPDX-License-Identifier: GPL-2.0-only

// The part of UavMecHelper that builds and runs what its setters chose.

#include "model/compute/uav-mec-random-task-source.h"
#include "model/control/uav-mec-flight-limits.h"
#include "model/radio/backhaul/uav-mec-cloud.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"
#include "uav-mec-network-setup.h"
#include "uav-mec-site-setup.h"

#include "ns3/node.h"
#include "ns3/uav-mec-error.h"
#include "ns3/uav-mec-helper.h"

#include <algorithm>
#include <set>

namespace ns3::uavmec
{

namespace
{
/// Whether it was part of a simulation that has been destroyed.
bool
IsGone(const Ptr<Deployment>& deployment)
{
    return !DynamicCast<Engine>(deployment)->GetParts().clock;
}

void
StopWhenFinished(const std::vector<Ptr<Deployment>>* deployments)
{
    if (std::all_of(deployments->begin(), deployments->end(), [](const auto& one) {
            return one->IsFinished() || IsGone(one);
        }))
    {
        Simulator::Stop();
    }
}
} // namespace

void
UavMecHelper::Check(const NodeContainer& nodes,
                    const std::vector<SiteSettings>& sites,
                    const NodeContainer& uds) const
{
    if (sites.size() != nodes.GetN())
    {
        Refuse("settings for ",
               sites.size(),
               " sites; expected them for each of ",
               nodes.GetN(),
               " nodes");
    }
    if (nodes.GetN() == 0 || nodes.GetN() > MAX_SITES)
    {
        Refuse(nodes.GetN(), " UAVs and stations; expected from 1 to ", MAX_SITES);
    }
    CheckSites(sites);
    if (uds.GetN() == 0 || uds.GetN() > MAX_UDS)
    {
        Refuse(uds.GetN(), " UDs; expected from 1 to ", MAX_UDS);
    }
    std::set<uint32_t> seen;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<Node> uav = nodes.Get(i);
        if (uav->GetObject<Planner>() || uds.Contains(uav->GetId()) ||
            !seen.insert(uav->GetId()).second)
        {
            Refuse("node ", uav->GetId(), " is a UAV or a UD already; expected a node of its own");
        }
        const SiteSettings& site = sites[i];
        if (uav->GetObject<Radio>() && (site.bandwidth || site.noise || HasOwnChannel(site)))
        {
            Refuse("node ",
                   uav->GetId(),
                   " has a radio already; expected no band and no channel in its settings");
        }
        if (site.battery.value_or(site.kind == SiteKind::UAV ? m_battery : 0) > 0 &&
            uav->GetObject<stock::EnergySourceContainer>())
        {
            Refuse("the UAV has an energy source already; expected that or a battery, not both");
        }
        if (nodes.GetN() > 1 && !m_analytic && (m_radio != "ofdma" || uav->GetObject<Radio>()))
        {
            Refuse("a fleet cannot use ",
                   m_radio == "ofdma" ? "a radio that its nodes have already"
                                      : "the radio " + m_radio,
                   "; expected the helper's own radio ofdma, or one UAV or station");
        }
    }
    if (nodes.GetN() > 1 && m_joint && !m_scheme.GetTypeId().IsChildOf(FleetScheme::GetTypeId()))
    {
        Refuse("the scheme ",
               GetSchemeName(m_scheme.GetTypeId()),
               " decides for one UAV; expected the association nearest, or a FleetScheme");
    }
    if (nodes.GetN() > 1 && m_analytic && CreateObject<FleetNetwork>()->SharesBand())
    {
        Refuse("the analytic fidelity has no transmissions to interfere; expected a shared band at "
               "ideal or realistic");
    }
    if (m_analytic && m_radio != "ofdma")
    {
        Refuse("the analytic fidelity has no packets to send; expected the radio ",
               m_radio,
               " at ideal or realistic");
    }
    if (m_analytic && m_ofdma.HasFaults())
    {
        Refuse("the analytic fidelity has no packets to lose; expected packet loss and outages at "
               "ideal or realistic");
    }
}

Ptr<Deployment>
UavMecHelper::Install(const Ptr<Node>& uav, const NodeContainer& uds)
{
    return InstallFleet(NodeContainer(uav), uds);
}

Ptr<Deployment>
UavMecHelper::InstallFleet(const NodeContainer& uavs, const NodeContainer& uds)
{
    std::vector<Vector2D> starts = m_uavStarts;
    if (starts.empty() && uavs.GetN() > 0)
    {
        starts = CreateObject<Placement>()->GetStarts(uavs.GetN(), m_origin, m_uavStart);
    }
    if (starts.size() != uavs.GetN())
    {
        Refuse(starts.size(), " starts; expected one for each of ", uavs.GetN(), " UAVs");
    }
    std::vector<SiteSettings> sites;
    sites.reserve(starts.size());
    for (const Vector2D& start : starts)
    {
        sites.push_back({SiteKind::UAV, start});
    }
    return InstallSites(uavs, sites, uds);
}

Ptr<Deployment>
UavMecHelper::InstallSites(const NodeContainer& nodes,
                           const std::vector<SiteSettings>& sites,
                           const NodeContainer& uds)
{
    Check(nodes, sites, uds);
    m_deployments.erase(std::remove_if(m_deployments.begin(), m_deployments.end(), IsGone),
                        m_deployments.end());

    EngineParts parts;
    parts.joint = m_joint && nodes.GetN() > 1;
    parts.uds = uds;

    parts.rules = {m_controls,
                   m_effects.Has(Effect::LOCAL_QUEUE),
                   m_udBuffer,
                   m_dropLate,
                   m_dropCost};
    parts.clock = CreateObject<SlotClock>();
    parts.clock->Postpone(GetSetupTime(uds.GetN()));
    parts.placement = CreateObject<Placement>();
    const auto flights = parts.placement->PlaceSites(nodes, sites);
    parts.placement->PlaceUds(uds, m_origin, *parts.clock);
    Ptr<RandomTaskSource> random;
    for (uint32_t ud = 0; ud < uds.GetN(); ++ud)
    {
        if (!m_makeSource)
        {
            random = random ? random->MakeAlike() : CreateObject<RandomTaskSource>();
        }
        parts.workloads.push_back({uds.Get(ud),
                                   m_makeArrivals(),
                                   m_makeSource ? m_makeSource(ud) : Ptr<TaskSource>(random)});
    }
    std::vector<Vector> places;
    for (uint32_t site = 0; site < nodes.GetN(); ++site)
    {
        const auto scheme = m_scheme.Create<Scheme>();
        const auto autopilot = site < flights.size()
                                   ? std::make_shared<Autopilot>(flights[site],
                                                                 m_platform.Create<Platform>(),
                                                                 m_controls.height)
                                   : nullptr;
        AddSite(parts, nodes.Get(site), sites[site], autopilot, scheme, m_battery);
        places.push_back(nodes.Get(site)->GetObject<MobilityModel>()->GetPosition());
    }
    parts.groups = Groups::Make(places, parts.placement->GetGroupSize());
    m_deployments.push_back(Connect(parts, nodes, sites));
    for (const Site::Parts& site : parts.sites)
    {
        site.node->AggregateObject(site.planner);
    }
    nodes.Get(0)->AggregateObject(m_deployments.back());
    return m_deployments.back();
}

Ptr<Deployment>
UavMecHelper::Connect(EngineParts& parts,
                      const NodeContainer& nodes,
                      const std::vector<SiteSettings>& sites)
{
    // ns-3's list of channels keeps it, and so its settings.
    const auto makeCell = [this] {
        return &m_ofdma.m_channel.Create<OfdmaChannel>()->GetSettings();
    };
    Backhaul backhaul;
    CreateObject<Cloud>()->Describe(backhaul);
    const auto fleet = CreateObject<FleetNetwork>();
    fleet->Describe(backhaul, [&] { return *makeCell(); });
    const auto adjust = [&](size_t site, CellSettings& cell) {
        AdjustCell(sites[site], cell);
        parts.sites[site].cell = &cell;
        if (fleet->SharesBand() && cell.bandwidth != parts.sites.front().cell->bandwidth)
        {
            Refuse("sites 0 and ",
                   site,
                   " share a band, but not its width: ",
                   parts.sites.front().cell->bandwidth,
                   " and ",
                   cell.bandwidth,
                   " Hz; expected one bandwidth for all, or a band "
                   "for each");
        }
    };
    for (size_t site = 0; site < sites.size(); ++site)
    {
        parts.sites[site].backhaul = backhaul;
        parts.sites[site].sharedBand = fleet->SharesBand() && sites.size() > 1;
        if (m_analytic || m_radio != "ofdma")
        {
            adjust(site, *makeCell());
        }
    }
    if (m_analytic)
    {
        return MakeAnalyticEngine(parts, m_effects);
    }
    Network network;
    if (m_radio == "ofdma")
    {
        if (!nodes.Get(0)->GetObject<Radio>())
        {
            m_ofdma.InstallCells(nodes, parts.uds, m_effects, parts.clock->GetSlotLength(), adjust);
        }
        network = SetUpNetwork(parts, m_effects);
    }
    else
    {
        const Time start = parts.clock->GetStart(0);
        for (const auto& [from, to] : m_ofdma.m_outages)
        {
            parts.sites.front().cell->outages.spans.emplace_back(start + from, start + to);
        }
        network = SetUpStockNetwork(m_radio,
                                    parts,
                                    m_effects,
                                    m_defaultsAreFlags ? IsDefaultSet : IsDefaultChanged);
        for (uint32_t i = 0; i < network.devices.GetN(); ++i)
        {
            m_ofdma.AddPacketLoss(network.devices.Get(i));
        }
    }
    if (backhaul.cloudCpuHz > 0)
    {
        ConnectCloud(parts, network);
        for (uint32_t i = 0; i < network.backhaul.GetN(); ++i)
        {
            m_ofdma.AddPacketLoss(network.backhaul.Get(i));
        }
    }
    return MakePacketEngine(parts, network);
}

void
UavMecHelper::Run() const
{
    const auto stop = MakeBoundCallback(&StopWhenFinished, &m_deployments);
    for (const auto& deployment : m_deployments)
    {
        deployment->TraceConnectWithoutContext("Finished", stop);
    }
    Simulator::ScheduleNow(&StopWhenFinished, &m_deployments);
    Simulator::Run();
    for (const auto& deployment : m_deployments)
    {
        deployment->TraceDisconnectWithoutContext("Finished", stop);
    }
}

} // namespace ns3::uavmec
