// SPDX-License-Identifier: GPL-2.0-only

// An edge server behind the core network of the script's own LTE cell.

#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/lte-module.h"
#include "ns3/mobility-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/uav-mec-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    std::string transport = "udp";
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(5));
    CommandLine command(__FILE__);
    command.AddValue("transport", "udp or tcp", transport);
    command.Parse(argc, argv);

    // The script's own network: a base station with five UEs, and a host 5 ms behind the gateway.
    const auto lte = CreateObject<LteHelper>();
    const auto core = CreateObject<PointToPointEpcHelper>();
    lte->SetEpcHelper(core);
    const auto server = CreateObject<Node>();
    const NodeContainer baseStation(1);
    const NodeContainer uds(5);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "DeltaX",
                                  DoubleValue(50),
                                  "GridWidth",
                                  UintegerValue(3),
                                  "DeltaY",
                                  DoubleValue(50));
    mobility.Install(NodeContainer(baseStation, uds));
    InternetStackHelper().Install(NodeContainer(server, uds));

    PointToPointHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    wire.SetChannelAttribute("Delay", StringValue("5ms"));
    Ipv4AddressHelper("1.0.0.0", "255.0.0.0").Assign(wire.Install(core->GetPgwNode(), server));
    const Ipv4StaticRoutingHelper routing;
    routing.GetStaticRouting(server->GetObject<Ipv4>())
        ->AddNetworkRouteTo("7.0.0.0", "255.0.0.0", 1);

    const NetDeviceContainer enb = lte->InstallEnbDevice(baseStation);
    const NetDeviceContainer ues = lte->InstallUeDevice(uds);
    core->AssignUeIpv4Address(ues);
    for (auto ud = uds.Begin(); ud != uds.End(); ++ud)
    {
        routing.GetStaticRouting((*ud)->GetObject<Ipv4>())
            ->SetDefaultRoute(core->GetUeDefaultGatewayAddress(), 1);
    }
    lte->Attach(ues, enb.Get(0));

    // The server stands on the ground, so it is a base station and not a UAV.
    uavmec::UavMecHelper mec;
    mec.SetRadio("existing");
    mec.SetTransport(transport);
    mec.SetStartTime(Seconds(0.5)); // the UEs have attached by then
    mec.EnableResults("lte-core");
    const auto deployment = mec.InstallSites(server, {{uavmec::SiteKind::STATION}}, uds);
    deployment->AssignStreams(0);
    mec.Run();

    const uavmec::Summary summary = deployment->GetSummary();
    std::cout << "UD cost " << summary.meanCost << " per slot, with "
              << 100 * summary.offloadFraction
              << "% of the tasks offloaded; the files are in lte-core/\n";
    Simulator::Destroy();
    return 0;
}
