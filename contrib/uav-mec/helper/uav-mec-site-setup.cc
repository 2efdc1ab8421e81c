// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-site-setup.h"

#include "model/apps/server/uav-mec-edge-server.h"
#include "model/radio/backhaul/uav-mec-backhaul-net-device.h"
#include "model/site/uav-mec-site-fields.h"
#include "uav-mec-network-setup.h"

#include "ns3/ipv4.h"
#include "ns3/simple-channel.h"
#include "ns3/uav-mec-air-to-ground-loss-model.h"
#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

void
CheckSites(const std::vector<SiteSettings>& sites)
{
    for (size_t site = 0; site < sites.size(); ++site)
    {
        if (const std::string fault = FindFault(sites[site]); !fault.empty())
        {
            Refuse("site ", site, " has ", fault);
        }
        if (site > 0 && sites[site].kind == SiteKind::UAV && sites[site - 1].kind != SiteKind::UAV)
        {
            Refuse("site ", site, " is a UAV that follows a base station; expected the UAVs first");
        }
    }
}

bool
HasOwnChannel(const SiteSettings& site)
{
    return site.referenceGain || site.pathLossExponent || site.losA || site.losB || site.nlosGain ||
           site.losModel != LosModel::ELEVATION;
}

void
AdjustCell(const SiteSettings& site, CellSettings& cell)
{
    cell.bandwidth = site.bandwidth.value_or(cell.bandwidth);
    cell.noise = site.noise.value_or(cell.noise);
    if (!HasOwnChannel(site))
    {
        return;
    }
    const auto shared = DynamicCast<AirToGroundLossModel>(cell.loss);
    if (!shared || shared->GetNext())
    {
        Refuse("a site has a channel of its own, but OfdmaChannel::PropagationLossModel is set "
               "too; expected no loss model but ns3::uavmec::AirToGroundLossModel");
    }
    const AirToGround usual = shared->GetParameters();
    const auto own = CreateObject<AirToGroundLossModel>();
    own->SetParameters({site.referenceGain.value_or(usual.referenceGain),
                        site.pathLossExponent.value_or(usual.pathLossExponent),
                        site.losA.value_or(usual.losA),
                        site.losB.value_or(usual.losB),
                        site.nlosGain.value_or(usual.nlosGain),
                        usual.averagesInDb,
                        site.losModel});
    cell.loss = own;
}

void
AddSite(EngineParts& parts,
        const Ptr<Node>& node,
        const SiteSettings& site,
        std::shared_ptr<Autopilot> autopilot,
        const Ptr<Scheme>& scheme,
        double battery)
{
    const auto planner = CreateObject<Planner>();
    planner->SetScheme(scheme);
    const auto server = CreateObject<EdgeServer>();
    server->cpuHz = site.cpuHz.value_or(server->cpuHz);
    if (site.kind != SiteKind::UAV)
    {
        planner->SetBudgets(site.computeBudget.value_or(HUGE_VAL), 0);
        server->capacitance = 0;
        battery = 0;
    }
    else
    {
        planner->SetBudgets(site.computeBudget.value_or(planner->GetComputeBudget()),
                            site.propulsionBudget.value_or(planner->GetPropulsionBudget()));
    }
    parts.servers.Add(server);
    parts.sites.push_back({site.kind,
                           node,
                           std::move(autopilot),
                           planner,
                           PeekPointer(server),
                           nullptr,
                           nullptr,
                           site.battery.value_or(battery)});
    parts.alike = parts.alike && site.kind == SiteKind::UAV && !HasOwnChannel(site);
}

void
ConnectCloud(const EngineParts& parts, Network& network)
{
    const auto cloud = CreateObject<Node>();
    InstallStack(cloud);
    // It shows who is joined to whom. The devices carry the frames themselves.
    const auto channel = CreateObject<SimpleChannel>();
    const auto getAddress = [&](size_t index) {
        return Ipv4Address(172U << 24U | (16 + channel->GetId() % 16) << 16U |
                           static_cast<uint32_t>(index + 1));
    };
    const auto addDevice = [&](const Ptr<Node>& node) {
        auto device = CreateObject<BackhaulNetDevice>();
        device->SetAddress(Mac48Address::Allocate());
        device->SetMtu(network.devices.Get(0)->GetMtu());
        device->SetChannel(channel);
        device->outages = parts.sites.front().cell ? parts.sites.front().cell->outages : Outages();
        node->AddDevice(device);
        const auto ipv4 = node->GetObject<Ipv4>();
        const uint32_t interface = ipv4->AddInterface(device);
        ipv4->AddAddress(interface, {getAddress(network.backhaul.GetN()), Ipv4Mask("255.255.0.0")});
        ipv4->SetUp(interface);
        network.backhaul.Add(device);
        return device;
    };
    std::vector<Ptr<BackhaulNetDevice>> ends;
    ends.reserve(parts.sites.size());
    for (const Site::Parts& site : parts.sites)
    {
        ends.push_back(addDevice(site.node));
    }
    const auto hub = addDevice(cloud);
    network.cloud = getAddress(ends.size());
    for (size_t site = 0; site < ends.size(); ++site)
    {
        ends[site]->Connect(hub, network.cloud, parts.sites[site].backhaul.toCloud);
        hub->Connect(ends[site], getAddress(site), parts.sites[site].backhaul.toCloud);
    }
}

} // namespace ns3::uavmec
