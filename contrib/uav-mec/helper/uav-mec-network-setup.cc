// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-network-setup.h"

#include "model/common/uav-mec-streams.h"
#include "model/laws/uav-mec-law.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"
#include "model/radio/stock/uav-mec-stock-radio.h"

#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/uav-mec-error.h"
#include "ns3/uav-mec-ofdma-helper.h"

namespace ns3::uavmec
{

namespace
{
using StockInstaller = StockLinks (*)(const StockCell&);

/// Null for a radio whose module ns-3 lacks.
StockInstaller
FindInstaller([[maybe_unused]] const std::string& radio)
{
#ifdef UAV_MEC_WITH_LTE
    if (radio == "lte")
    {
        return InstallLte;
    }
#endif
#ifdef UAV_MEC_WITH_WIFI
    if (radio == "wifi")
    {
        return InstallWifi;
    }
#endif
#ifdef UAV_MEC_WITH_WIFI6
    if (radio == "wifi6")
    {
        return InstallWifi6;
    }
#endif
    return nullptr;
}

/// In bit/s, between two sites of a group as they start, while one sends to all the others.
double
GetLeastLinkRate(const EngineParts& parts)
{
    const auto getPlace = [&](size_t site) {
        return parts.sites[site].node->GetObject<MobilityModel>()->GetPosition();
    };
    double least = HUGE_VAL;
    for (size_t site = 0; site < parts.sites.size(); ++site)
    {
        const std::vector<uint32_t>& group = parts.groups.Of(site);
        const double part = 1.0 / static_cast<double>(std::max<size_t>(2, group.size()) - 1);
        for (const uint32_t other : group)
        {
            least = std::min(least,
                             parts.sites[site]
                                 .backhaul.GetCrosslink(getPlace(site), getPlace(other), part)
                                 .rate);
        }
    }
    return least;
}

} // namespace

void
CheckRadio(const std::string& name)
{
    if (name == "existing")
    {
        return;
    }
    if (name != "ofdma" && name != "lte" && name != "wifi" && name != "wifi6")
    {
        Refuse("unknown radio '",
               name,
               "'; expected ofdma, lte, wifi or wifi6, or in a script existing");
    }
    if (name == "wifi6" && !FindInstaller(name))
    {
        Refuse("this ns-3 has no wifi6; expected ns-3.37 or 3.48 with its module wifi");
    }
    if (name != "ofdma" && !FindInstaller(name))
    {
        Refuse("this ns-3 was built without its module ",
               name,
               "; expected it among the modules of ./ns3 configure --enable-modules");
    }
}

void
RefuseUplinkLaws(const Ptr<const Laws>& laws, const std::string& network)
{
    if (law::HasSinr(laws) || law::AllowsOverlap(laws))
    {
        Refuse(law::HasSinr(laws) ? "an SINR of your own" : "shares that overlap",
               " cannot act on ",
               network,
               ", whose devices decide what interferes; expected the radio ofdma");
    }
}

NetDeviceContainer
TakeRadios(EngineParts& parts)
{
    NetDeviceContainer devices;
    const NodeContainer nodes = parts.GetNodes();
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto radio = nodes.Get(i)->GetObject<Radio>();
        if (!radio)
        {
            Refuse("node ",
                   nodes.Get(i)->GetId(),
                   " has no Radio though its UAV has one; expected one on all or on none");
        }
        if (!radio->GetDevice())
        {
            Refuse("the Radio of node ",
                   nodes.Get(i)->GetId(),
                   " has no device; expected the one that carries its datagrams");
        }
        if (i < parts.sites.size())
        {
            parts.sites[i].radio = radio;
        }
        devices.Add(radio->GetDevice());
    }
    return devices;
}

void
InstallStack(const Ptr<Node>& node)
{
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.SetRoutingHelper(Ipv4StaticRoutingHelper());
    stack.Install(node);
}

Ipv4InterfaceContainer
AssignAddresses(const NodeContainer& nodes, const NetDeviceContainer& devices)
{
    // Each deployment gets a subnet of its own. Some devices, such as LTE's, have no channel.
    const Ptr<Channel> channel = devices.Get(0)->GetChannel();
    const uint32_t subnet = channel ? channel->GetId() + 100 : 255 - nodes.Get(0)->GetId();
    Ipv4AddressHelper addresses(Ipv4Address(10U << 24 | subnet % 256 << 16), "255.255.0.0");

    Ipv4InterfaceContainer interfaces;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<Node> node = nodes.Get(i);
        if (!node->GetObject<Ipv4>())
        {
            InstallStack(node);
        }
        const auto ipv4 = node->GetObject<Ipv4>();
        const int32_t interface = ipv4->GetInterfaceForDevice(devices.Get(i));
        if (interface >= 0 && ipv4->GetNAddresses(interface) > 0)
        {
            interfaces.Add(ipv4, interface);
        }
        else
        {
            interfaces.Add(addresses.Assign(devices.Get(i)));
        }
    }
    return interfaces;
}

void
CompleteNetwork(EngineParts& parts, const Effects& effects, Network& network)
{
    network.effects = effects;
    network.assignStreams = [devices = network.devices](int64_t stream) {
        return OfdmaHelper::AssignStreams(devices, stream);
    };
    const uint32_t uds = parts.uds.GetN();
    const auto getChannel = [](const Site::Parts& site) {
        return DynamicCast<OfdmaChannel>(site.radio->GetDevice()->GetChannel());
    };
    std::vector<OfdmaChannel*> cells;
    for (Site::Parts& site : parts.sites)
    {
        site.cell = PeekPointer(getChannel(site));
        if (site.cell)
        {
            cells.push_back(PeekPointer(getChannel(site)));
            site.cell->laws = site.laws;
            getChannel(site)->Postpone(parts.clock->GetStart(0) - Simulator::Now());
        }
    }
    const Ptr<OfdmaChannel> channel = getChannel(parts.sites.front());
    if (channel)
    {
        OfdmaChannel::FollowLaws(cells);
    }
    else
    {
        RefuseUplinkLaws(parts.sites.front().laws, "a Radio of your own");
    }
    FleetNetwork* fleet = channel ? channel->GetFleet() : nullptr;
    if (fleet)
    {
        fleet->backhaul = parts.sites.front().backhaul;
        fleet->groups = parts.groups;
    }
    if (!channel)
    {
        network.signalling = Signalling::Unknown(uds);
    }
    else if (channel->GetEffects().Has(Effect::SIGNALLING))
    {
        network.signalling =
            Signalling::Timed(uds,
                              parts.clock->GetSlotLength(),
                              Signalling::GetReportSeconds(channel->GetBand().width));
        for (const Site::Parts& site : parts.sites)
        {
            site.cell->controlAllowance = network.signalling.GetAllowance();
        }
        if (fleet)
        {
            network.linkRate = GetLeastLinkRate(parts);
            network.linkDelay = fleet->GetLinkDelay();
            network.sharedBand = fleet->SharesBand();
        }
    }
    else
    {
        network.signalling = Signalling::Instant(uds);
    }
}

StockSetup
InstallStockCells(const std::string& radio,
                  const EngineParts& parts,
                  const Effects& effects,
                  bool (*isChosen)(const std::string&))
{
    const NodeContainer nodes = parts.GetNodes();
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        if (nodes.Get(i)->GetObject<Radio>())
        {
            Refuse("node ",
                   nodes.Get(i)->GetId(),
                   " has a radio already; expected none with the radio ",
                   radio);
        }
    }
    std::vector<StockCell> cells;
    cells.reserve(parts.sites.size());
    for (const Site::Parts& site : parts.sites)
    {
        const auto loss = CreateObject<CellLossModel>(*site.cell,
                                                      site.node->GetObject<MobilityModel>(),
                                                      effects.Has(Effect::FADING));
        cells.push_back({site.node, parts.uds, *site.cell, loss, isChosen});
    }
    CheckStockDefaults(radio, cells.front(), cells.size() > 1);
#ifdef UAV_MEC_WITH_LTE
    if (cells.size() > 1)
    {
        const Site::Parts& site = parts.sites.front();
        return {cells,
                InstallLteFleet(cells,
                                {site.backhaul,
                                 parts.groups,
                                 site.sharedBand,
                                 CreateObject<FleetNetwork>()->GetHandoverDelay(),
                                 parts.clock->GetStart(0),
                                 parts.clock->GetSlotLength()})};
    }
#endif
    return {cells, FindInstaller(radio)(cells.front())};
}

void
CompleteStockNetwork(const StockSetup& stock,
                     EngineParts& parts,
                     const Effects& effects,
                     Network& network)
{
    const Site::Parts& site = parts.sites.front();
    const NodeContainer nodes = parts.GetNodes();

    const StockLinks& links = stock.links;
    network.effects = Effects(effects).Add(Effect::SIGNALLING).Add(Effect::RESULTS);
    const Time slotLength = parts.clock->GetSlotLength();
    const double width = site.radio->GetBand().width;
    network.signalling =
        links.turnSeconds > 0
            ? Signalling::Staggered(parts.uds.GetN(), slotLength, links.turnSeconds, links.slack)
            : Signalling::Timed(parts.uds.GetN(),
                                slotLength,
                                Signalling::GetReportSeconds(width),
                                links.slack);
    std::vector<Ptr<CellLossModel>> losses;
    for (size_t i = 0; i < parts.sites.size(); ++i)
    {
        parts.sites[i].cell->controlAllowance = network.signalling.GetAllowance();
        losses.push_back(stock.cells[i].loss);
    }
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        nodes.Get(i)->GetObject<StockRadio>()->Start(parts.uds, parts.clock->GetStart(0));
    }
    if (parts.sites.size() > 1)
    {
        network.linkRate = GetLeastLinkRate(parts);
        network.linkDelay = ToTime(site.backhaul.crosslink.delay);
        network.sharedBand = site.sharedBand;
        network.handover = links.handover;
    }
    network.assignStreams = [links, devices = network.devices, losses](int64_t stream) {
        int64_t used = 0;
        for (const auto& loss : losses)
        {
            used += loss->AssignStreams(stream + used);
        }
        used += links.assignStreams(stream + used);
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            used += AssignErrorStreams(devices.Get(i), stream + used);
        }
        return used;
    };
}

} // namespace ns3::uavmec
