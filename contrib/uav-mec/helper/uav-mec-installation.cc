// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-installation.h"

#include "model/apps/uav-mec-background-traffic.h"
#include "model/compute/uav-mec-random-task-source.h"
#include "model/laws/uav-mec-law.h"
#include "model/propagation/uav-mec-downward-antenna-model.h"
#include "model/radio/backhaul/uav-mec-cloud.h"
#include "model/radio/ofdma/fleet/uav-mec-fleet-network.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"
#include "uav-mec-existing-setup.h"
#include "uav-mec-site-setup.h"

#include "ns3/uav-mec-error.h"

#include <set>
#include <utility>

namespace ns3::uavmec
{

namespace
{
/// Null while it is isotropic.
Ptr<AntennaModel>
MakeDownwardAntenna()
{
    const auto antenna = CreateObject<DownwardAntennaModel>();
    return antenna->GetBeamwidth() > 0 ? antenna : nullptr;
}
} // namespace

Installation::Installation(const UavMecHelper& helper,
                           NodeContainer nodes,
                           std::vector<SiteSettings> sites,
                           const NodeContainer& uds)
    : choices(&helper),
      m_nodes(std::move(nodes)),
      m_sites(std::move(sites))
{
    m_parts.uds = uds;
    Check();
    m_parts.joint = choices->m_joint && m_sites.size() > 1;
    m_parts.rules = {choices->m_controls,
                     choices->m_effects.Has(Effect::LOCAL_QUEUE),
                     choices->m_udBuffer,
                     choices->m_dropLate,
                     choices->m_dropCost};
    m_parts.clock = CreateObject<SlotClock>();
    m_parts.clock->Postpone(GetWait());
    m_parts.placement = CreateObject<Placement>();
    PlaceSites();
    m_parts.placement->PlaceUds(uds, choices->m_origin, *m_parts.clock, m_parts.city);
    if (const auto shadowing = CreateObject<Shadowing>(); shadowing->IsOn())
    {
        m_parts.shadowing = shadowing;
    }
}

Time
Installation::GetWait() const
{
    const Time ready = Simulator::Now() + choices->GetSetupTime(m_parts.uds.GetN());
    if (choices->m_startTime && *choices->m_startTime < ready)
    {
        Refuse("a start time of ",
               ToSeconds(*choices->m_startTime),
               " s; expected at least ",
               ToSeconds(ready),
               " s, when the radio ",
               choices->m_radio,
               " is ready");
    }
    return choices->m_startTime.value_or(ready) - Simulator::Now();
}

void
Installation::PlaceSites()
{
    const Placement& placement = *m_parts.placement;
    const SlotClock& clock = *m_parts.clock;
    const double seconds = ToSeconds(clock.GetStart(clock.GetSlots()) - clock.GetStart(0));
    for (size_t number = 0; number < m_sites.size(); ++number)
    {
        if (SiteSettings& site = m_sites[number]; !site.trajectory.empty())
        {
            const Vector start = MakeSitePath(number, site, {}, seconds).trajectory.At(0).position;
            site.position = {start.x, start.y};
            site.z = start.z;
        }
    }
    m_flights = placement.PlaceSites(m_nodes, m_sites, IsOnExisting());
    for (uint32_t site = 0; site < m_nodes.GetN(); ++site)
    {
        const Vector position = m_nodes.Get(site)->GetObject<MobilityModel>()->GetPosition();
        m_paths.push_back(MakeSitePath(site, m_sites[site], position, seconds));
    }
    CheckSeparation(m_paths, placement.GetSeparation());

    m_parts.city = choices->m_city;
    if (!choices->m_generatedBuildings.empty())
    {
        const Vector2D& origin = choices->m_origin;
        Extent extent{origin, origin + Vector2D(placement.GetArea(), placement.GetArea())};
        for (auto ud = m_parts.uds.Begin(); ud != m_parts.uds.End(); ++ud)
        {
            if (const auto mobility = (*ud)->GetObject<MobilityModel>())
            {
                extent.Add(mobility->GetPosition().x, mobility->GetPosition().y);
            }
        }
        m_parts.city = AddGeneratedBuildings(m_parts.city,
                                             FindEnvironment(choices->m_generatedBuildings),
                                             extent,
                                             m_paths,
                                             placement.GetClearance());
    }
    if (m_parts.city)
    {
        CheckClearance(*m_parts.city, m_paths, placement.GetClearance());
    }
}

void
Installation::AddLayers(size_t site, CellSettings& cell)
{
    cell.city = m_parts.city;
    cell.shadowing = m_parts.shadowing;
    cell.antenna = m_sites[site].antenna;
    if (!cell.antenna && m_sites[site].kind == SiteKind::UAV)
    {
        cell.antenna = choices->m_antenna ? choices->m_antenna : MakeDownwardAntenna();
    }
    CheckLayers(cell);
}

void
Installation::Check() const
{
    if (m_sites.size() != m_nodes.GetN())
    {
        Refuse("settings for ",
               m_sites.size(),
               " sites; expected them for each of ",
               m_nodes.GetN(),
               " nodes");
    }
    if (m_nodes.GetN() == 0 || m_nodes.GetN() > MAX_SITES)
    {
        Refuse(m_nodes.GetN(), " UAVs and base stations; expected from 1 to ", MAX_SITES);
    }
    CheckSites(m_sites);
    if (m_parts.uds.GetN() == 0 || m_parts.uds.GetN() > MAX_UDS)
    {
        Refuse(m_parts.uds.GetN(), " UDs; expected from 1 to ", MAX_UDS);
    }
    std::set<uint32_t> seen;
    for (auto ud = m_parts.uds.Begin(); ud != m_parts.uds.End(); ++ud)
    {
        if (!seen.insert((*ud)->GetId()).second)
        {
            Refuse("node ", (*ud)->GetId(), " is among the UDs twice; expected each once");
        }
    }
    for (uint32_t i = 0; i < m_nodes.GetN(); ++i)
    {
        const Ptr<Node> uav = m_nodes.Get(i);
        if (uav->GetObject<Planner>() || !seen.insert(uav->GetId()).second)
        {
            Refuse("node ", uav->GetId(), " is a UAV or a UD already; expected a node of its own");
        }
        const SiteSettings& site = m_sites[i];
        if (uav->GetObject<Radio>() && (site.bandwidth || site.noise || HasOwnChannel(site)))
        {
            Refuse("node ",
                   uav->GetId(),
                   " has a radio already; expected no band and no channel in its settings");
        }
        if (m_nodes.GetN() > 1 && !choices->m_analytic && !IsOnExisting() &&
            ((choices->m_radio != "ofdma" && choices->m_radio != "lte") || uav->GetObject<Radio>()))
        {
            Refuse("a fleet cannot use ",
                   uav->GetObject<Radio>() ? "a radio that its nodes have already"
                                           : "the radio " + choices->m_radio,
                   "; expected the radio ofdma or lte, an existing network, or one "
                   "UAV or base station");
        }
    }
    if (m_nodes.GetN() > 1 && choices->m_joint &&
        !choices->m_scheme.GetTypeId().IsChildOf(FleetScheme::GetTypeId()))
    {
        Refuse("the scheme ",
               GetSchemeName(choices->m_scheme.GetTypeId()),
               " decides for one UAV; expected the association nearest, or a FleetScheme");
    }
    CheckNetwork();
    CheckBatteries();
}

void
Installation::CheckLaws() const
{
    const Ptr<const Laws>& laws = choices->m_laws;
    const std::string carrier =
        IsOnExisting() ? "an existing network" : "the radio " + choices->m_radio;
    if (choices->m_radio != "ofdma")
    {
        RefuseUplinkLaws(laws, carrier);
    }
    if (choices->m_radio != "ofdma" && m_nodes.GetN() > 1 && law::HasCrosslink(laws))
    {
        Refuse("a rate of your own between sites cannot act on ",
               carrier,
               "; expected the radio ofdma");
    }
    if (m_nodes.GetN() > 1 && law::HasSinr(laws) && CreateObject<FleetNetwork>()->SharesBand())
    {
        Refuse("a shared band has its own interference, which would count beside that of your "
               "SINR; expected one of the two");
    }
}

void
Installation::CheckNetwork() const
{
    CheckLaws();
    if (m_nodes.GetN() > 1 && choices->m_analytic && CreateObject<FleetNetwork>()->SharesBand())
    {
        Refuse("the analytic fidelity has no transmissions to interfere; expected a shared band at "
               "ideal or realistic");
    }
    if (choices->m_analytic && choices->m_radio != "ofdma")
    {
        Refuse("the analytic fidelity has no packets to send; expected the radio ",
               choices->m_radio,
               " at ideal or realistic");
    }
    if (choices->m_analytic && choices->m_ofdma.HasFaults())
    {
        Refuse("the analytic fidelity has no packets to lose; expected packet loss and outages at "
               "ideal or realistic");
    }
    if (choices->m_analytic && (choices->m_tcp || CreateObject<BackgroundTraffic>()->IsOn()))
    {
        Refuse("the analytic fidelity has no packets to send; expected ",
               choices->m_tcp ? "TCP" : "background traffic",
               " at ideal or realistic");
    }
    if (IsOnExisting() && choices->m_ofdma.HasFaults())
    {
        Refuse("the module cannot lose the packets of an existing network; expected error models "
               "on its own devices, in place of packet loss and outages");
    }
}

void
Installation::CheckBatteries() const
{
    for (uint32_t i = 0; i < m_nodes.GetN(); ++i)
    {
        const SiteSettings& site = m_sites[i];
        if (site.battery.value_or(site.kind == SiteKind::UAV ? choices->m_battery : 0) > 0 &&
            m_nodes.Get(i)->GetObject<stock::EnergySourceContainer>())
        {
            Refuse("the UAV has an energy source already; expected that or a battery, not both");
        }
    }
}

void
Installation::AddWorkloads()
{
    const auto& makeSource = choices->m_makeSource;
    Ptr<RandomTaskSource> random;
    for (uint32_t ud = 0; ud < m_parts.uds.GetN(); ++ud)
    {
        if (!makeSource)
        {
            random = random ? random->MakeAlike() : CreateObject<RandomTaskSource>();
        }
        m_parts.workloads.push_back({m_parts.uds.Get(ud),
                                     choices->m_makeArrivals(ud),
                                     makeSource ? makeSource(ud) : Ptr<TaskSource>(random)});
    }
}

void
Installation::AddSites()
{
    std::vector<Vector> places;
    for (uint32_t site = 0; site < m_nodes.GetN(); ++site)
    {
        const auto scheme = choices->m_scheme.Create<Scheme>();
        const auto autopilot =
            site < m_flights.size()
                ? std::make_shared<Autopilot>(m_flights[site],
                                              choices->m_platform.Create<Platform>(),
                                              choices->m_laws,
                                              choices->m_controls.height &&
                                                  m_sites[site].trajectory.empty())
                : nullptr;
        if (!m_sites[site].trajectory.empty())
        {
            autopilot->Follow(m_paths[site].trajectory, m_parts.clock->GetStart(0));
        }
        if (const auto own = m_nodes.Get(site)->GetObject<MobilityModel>();
            autopilot && own != m_flights[site])
        {
            autopilot->Accompany(own);
        }
        AddSite(m_parts, m_nodes.Get(site), m_sites[site], autopilot, scheme, choices->m_battery);
        m_parts.sites.back().laws = choices->m_laws;
        m_parts.sites.back().drifts = choices->m_effects.Has(Effect::DRIFT);
        places.push_back(m_nodes.Get(site)->GetObject<MobilityModel>()->GetPosition());
    }
    m_parts.groups = Groups::Make(places, m_parts.placement->GetGroupSize());
}

std::shared_ptr<CellSettings>
Installation::ReadCell() const
{
    if (choices->m_analytic || IsOnExisting())
    {
        return ReadCellSettings(choices->m_ofdma.m_channelAttributes);
    }
    // This channel carries nothing. But it has a number in ns-3's list, and users' Config paths and
    // the subnets of later channels depend on that.
    const auto channel = choices->m_ofdma.m_channel.Create<OfdmaChannel>();
    channel->AddDefaultModels();
    return {std::make_shared<Ptr<OfdmaChannel>>(channel), PeekPointer(channel)};
}

void
Installation::AddBackhaul()
{
    Backhaul backhaul;
    backhaul.laws = choices->m_laws;
    CreateObject<Cloud>()->Describe(backhaul);
    if (IsOnExisting() && backhaul.cloudCpuHz > 0)
    {
        Refuse("a cloud needs links of the module's own; on an existing network, expected a base "
               "station on a node of yours in its place");
    }
    const auto fleet = CreateObject<FleetNetwork>();
    fleet->Describe(backhaul, [this] { return *ReadCell(); });
    m_sharedBand = fleet->SharesBand() && m_sites.size() > 1;
    for (Site::Parts& site : m_parts.sites)
    {
        site.backhaul = backhaul;
        site.sharedBand = m_sharedBand;
    }
}

void
Installation::AssignCell(size_t site, CellSettings& cell)
{
    AdjustCell(m_sites[site], cell);
    AddLayers(site, cell);
    m_parts.sites[site].cell = &cell;
    if (const double first = m_parts.sites.front().cell->bandwidth;
        m_sharedBand && cell.bandwidth != first)
    {
        Refuse("sites 0 and ",
               site,
               " share a band, but not its width: ",
               first,
               " and ",
               cell.bandwidth,
               " Hz; expected one bandwidth for all, or a band for each");
    }
}

void
Installation::InstallDevices()
{
    if (std::exchange(m_hasDevices, true))
    {
        return;
    }
    // The script may have added a Radio since.
    Check();
    AddWorkloads();
    AddSites();
    AddBackhaul();
    const OfdmaHelper& ofdma = choices->m_ofdma;
    const bool stock = choices->m_radio != "ofdma";
    for (size_t site = 0; (stock || choices->m_analytic) && site < m_sites.size(); ++site)
    {
        AssignCell(site, *m_parts.cells.emplace_back(ReadCell()));
        m_parts.cells.back()->laws = choices->m_laws;
    }
    if (choices->m_analytic)
    {
        return;
    }
    if (IsOnExisting())
    {
        InstallExistingRadios(m_parts);
        return;
    }
    if (stock)
    {
        const Time start = m_parts.clock->GetStart(0);
        for (const auto& [from, to] : ofdma.m_outages)
        {
            for (const auto& cell : m_parts.cells)
            {
                cell->outages.spans.emplace_back(start + from, start + to);
            }
        }
        m_stock.emplace(
            InstallStockCells(choices->m_radio,
                              m_parts,
                              choices->m_effects,
                              choices->m_defaultsAreChoices ? IsDefaultSet : IsDefaultChanged));
    }
    else if (!m_nodes.Get(0)->GetObject<Radio>())
    {
        ofdma.InstallCells(m_nodes,
                           m_parts.uds,
                           choices->m_effects,
                           m_parts.clock->GetSlotLength(),
                           [this](size_t site, CellSettings& cell) { AssignCell(site, cell); });
    }
    network.devices = TakeRadios(m_parts);
}

void
Installation::InstallInternet()
{
    InstallDevices();
    if (network.interfaces.GetN() < network.devices.GetN())
    {
        network.interfaces = AssignAddresses(m_parts.GetNodes(), network.devices);
    }
}

void
Installation::InstallApplications()
{
    InstallInternet();
    CheckBatteries();
    const auto addPacketLoss = [this](const NetDeviceContainer& devices) {
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            choices->m_ofdma.AddPacketLoss(devices.Get(i));
        }
    };
    if (choices->m_analytic)
    {
        deployment = MakeAnalyticEngine(m_parts, choices->m_effects);
    }
    else
    {
        if (choices->m_tcp)
        {
            const bool chosen = (choices->m_defaultsAreChoices ? IsDefaultSet : IsDefaultChanged)(
                "ns3::TcpSocket::SegmentSize");
            network.protocol = chosen ? Protocol::TCP_AS_SET : Protocol::TCP;
        }
        if (IsOnExisting())
        {
            CompleteExistingNetwork(m_parts, choices->m_effects, network);
        }
        else if (m_stock)
        {
            CompleteStockNetwork(*m_stock, m_parts, choices->m_effects, network);
            addPacketLoss(network.devices);
        }
        else
        {
            CompleteNetwork(m_parts, choices->m_effects, network);
            // The script may have made this cell itself.
            if (CellSettings* cell = m_parts.sites.front().cell)
            {
                AddLayers(0, *cell);
            }
        }
        if (m_parts.sites.front().backhaul.cloudCpuHz > 0)
        {
            ConnectCloud(m_parts, network);
            addPacketLoss(network.backhaul);
        }
        deployment = MakePacketEngine(m_parts, network);
    }
    for (const Site::Parts& site : m_parts.sites)
    {
        site.node->AggregateObject(site.planner);
    }
    m_nodes.Get(0)->AggregateObject(deployment);
}

} // namespace ns3::uavmec
