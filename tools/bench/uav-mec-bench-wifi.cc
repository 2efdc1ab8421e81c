// SPDX-License-Identifier: GPL-2.0-only

// The peer for Wi-Fi: 20 stock stations that send a given load to their access point. Prints the
// datagrams that arrived.

#include "uav-mec-udp-load.h"

#include "ns3/core-module.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/neighbor-cache-helper.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/yans-wifi-helper.h"

#include <iostream>

using namespace ns3;
using namespace ns3::uavmec;

int
main(int argc, char* argv[])
{
    constexpr uint32_t STATIONS = 20;
    uint32_t datagrams = 4000;
    double seconds = 10;
    bool ax = true;
    CommandLine command(__FILE__);
    command.AddValue("datagrams", "How many to send in all", datagrams);
    command.AddValue("seconds", "Simulated time, after that for associating", seconds);
    command.AddValue("ax", "802.11ax with uplink OFDMA, or else 802.11a", ax);
    command.Parse(argc, argv);

    const NodeContainer ap(1);
    const NodeContainer stations(STATIONS);
    const NodeContainer nodes(ap, stations);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::UniformDiscPositionAllocator", "rho", DoubleValue(10));
    mobility.Install(nodes);

    WifiHelper wifi;
    wifi.SetStandard(ax ? WIFI_STANDARD_80211ax : WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue(ax ? "HeMcs4" : "OfdmRate24Mbps"));
    YansWifiPhyHelper yans;
    yans.SetChannel(YansWifiChannelHelper::Default().Create());
    const auto channel = CreateObject<MultiModelSpectrumChannel>();
    channel->AddPropagationLossModel(CreateObject<LogDistancePropagationLossModel>());
    SpectrumWifiPhyHelper spectrum;
    spectrum.SetChannel(channel);
    WifiPhyHelper& phy = ax ? static_cast<WifiPhyHelper&>(spectrum) : yans;
    phy.Set("ChannelSettings", StringValue("{0, 20, BAND_5GHZ, 0}"));
    WifiMacHelper mac;
    mac.SetType("ns3::StaWifiMac");
    NetDeviceContainer devices = wifi.Install(phy, mac, stations);
    mac.SetType("ns3::ApWifiMac");
    if (ax)
    {
        mac.SetMultiUserScheduler("ns3::RrMultiUserScheduler", "EnableUlOfdma", BooleanValue(true));
    }
    devices.Add(wifi.Install(phy, mac, ap));
    InternetStackHelper().Install(nodes);
    const Ipv4Address address =
        Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices).GetAddress(STATIONS);
    NeighborCacheHelper().PopulateNeighborCache();

    const Ptr<PacketSink> sink = InstallSink(ap.Get(0));
    for (uint32_t i = 0; i < STATIONS; ++i)
    {
        // They start apart, so that no collision costs the peer any time.
        InstallSender(stations.Get(i),
                      address,
                      (datagrams + i) / STATIONS,
                      Seconds(1 + seconds * i / datagrams),
                      Seconds(seconds));
    }
    Simulator::Stop(Seconds(1.1 + seconds));
    RunAsTheProgramDoes();
    std::cout << sink->GetTotalRx() / DATAGRAM_BYTES << "\n";
    Simulator::Destroy();
    return 0;
}
