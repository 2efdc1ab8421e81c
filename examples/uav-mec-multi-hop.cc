// SPDX-License-Identifier: GPL-2.0-only

// A UAV that is reached over several hops, on the script's own Wi-Fi ad hoc network with OLSR.

#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/olsr-module.h"
#include "ns3/uav-mec-module.h"
#include "ns3/wifi-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    std::string transport = "udp";
    std::string scheme = "ojoa";
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(20));
    CommandLine command(__FILE__);
    command.AddValue("transport", "udp or tcp", transport);
    command.AddValue("scheme", "a scheme's name", scheme);
    command.Parse(argc, argv);

    // The script's own network: four UDs in a row, 40 m apart, of which each hears only the next.
    NodeContainer uds(4);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "DeltaX",
                                  DoubleValue(40),
                                  "GridWidth",
                                  UintegerValue(4));
    mobility.Install(uds);
    const auto uav = CreateObject<Node>();
    const NodeContainer nodes(uav, uds);

    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("OfdmRate18Mbps"));
    const NetDeviceContainer devices = wifi.Install(phy, mac, nodes);
    InternetStackHelper stack;
    stack.SetRoutingHelper(OlsrHelper());
    stack.Install(nodes);
    Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);

    // The UAV hovers above the first UD. With its own top speed, it would fly out of Wi-Fi's reach.
    uavmec::SiteSettings site{uavmec::SiteKind::UAV, {0, 0}};
    site.z = 35;
    site.maxSpeed = 0;

    uavmec::UavMecHelper mec;
    mec.SetRadio("existing");
    mec.SetTransport(transport);
    mec.SetScheme(scheme);
    mec.SetStartTime(Seconds(15)); // OLSR has its routes by then
    mec.EnableResults("multi-hop");
    const auto deployment = mec.InstallSites(uav, {site}, uds);
    deployment->AssignStreams(0);
    mec.Run();

    const uavmec::Summary summary = deployment->GetSummary();
    std::cout << "UD cost " << summary.meanCost << " per slot, with "
              << 100 * summary.offloadFraction
              << "% of the tasks offloaded; the files are in multi-hop/\n";
    Simulator::Destroy();
    return 0;
}
