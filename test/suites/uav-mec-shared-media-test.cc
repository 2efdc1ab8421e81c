// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-invariants.h"
#include "kit/uav-mec-own-network.h"

#include "ns3/aodv-helper.h"
#include "ns3/basic-energy-source-helper.h"
#include "ns3/csma-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/lte-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/olsr-helper.h"
#include "ns3/point-to-point-epc-helper.h"
#include "ns3/wifi-radio-energy-model-helper.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::uavmec::shared_media_suite
{

namespace
{

void
PlaceInRow(const NodeContainer& nodes, double step)
{
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "DeltaX",
                                  DoubleValue(step),
                                  "GridWidth",
                                  UintegerValue(100));
    mobility.Install(nodes);
}

Told
RunWithStation(UavMecHelper mec, const Ptr<Node>& server, const NodeContainer& uds)
{
    return RunToEnd(mec, mec.InstallSites(server, {{SiteKind::STATION}}, uds));
}

void
OnCsma(Check& check)
{
    for (const std::string transport : {"udp", "tcp"})
    {
        check.context = transport;
        SetFlags(MEGABIT_TASKS + std::string("slots=5 ns3::uavmec::EdgeServer::ResultRatio=0.01"));
        Ipv4AddressGenerator::Reset();
        const NodeContainer server(1);
        const NodeContainer uds(4);
        const NodeContainer nodes(server, uds);
        CsmaHelper csma;
        csma.SetChannelAttribute("DataRate", StringValue("16Mbps"));
        csma.SetChannelAttribute("Delay", StringValue("5us"));
        const NetDeviceContainer devices = csma.Install(nodes);
        InternetStackHelper stack;
        stack.Install(nodes);
        stack.AssignStreams(nodes, 1000 + csma.AssignStreams(devices, 1000));
        Ipv4AddressHelper("10.1.0.0", "255.255.255.0").Assign(devices);
        // One medium carries four uploads and their acknowledgements.
        CheckUploads(check,
                     RunWithStation(MakeOffloader(transport), server.Get(0), uds),
                     4.2e6 / 16e6,
                     5e6 / 16e6);
        ResetSimulation();
    }
}

/// 802.11a at 24 Mb/s in a row, in which only neighbours can decode each other.
NetDeviceContainer
MakeChain(const NodeContainer& nodes, const Ipv4RoutingHelper& routing)
{
    Ipv4AddressGenerator::Reset();
    PlaceInRow(nodes, 30);
    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::RangePropagationLossModel", "MaxRange", DoubleValue(40));
    YansWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("OfdmRate24Mbps"));
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    NetDeviceContainer devices = wifi.Install(phy, mac, nodes);
    InternetStackHelper stack;
    stack.SetRoutingHelper(routing);
    stack.Install(nodes);
    stack.AssignStreams(nodes, 1000 + wifi.AssignStreams(devices, 1000));
    Ipv4AddressHelper("10.1.0.0", "255.255.255.0").Assign(devices);
    return devices;
}

void
OnAdHocWifi(Check& check)
{
    // A frame of 1536 bytes is a preamble of 20 us and 129 symbols of 4 us. DIFS, a mean backoff
    // of 7.5 slots, SIFS and the ACK add 145.5 us. One of 83 to 88 bytes has 8 symbols.
    const double data = 20e-6 + 129 * 4e-6 + 145.5e-6;
    const double ack = 20e-6 + 8 * 4e-6 + 145.5e-6;
    for (const std::string transport : {"udp", "tcp"})
    {
        for (const std::string protocol : {"olsr", "aodv"})
        {
            for (const auto& [hops, rts] : {std::pair{1U, false}, {2U, false}, {2U, true}})
            {
                check.context = std::string(transport).append(", ").append(protocol);
                check.context += ", hops: " + std::to_string(hops) + (rts ? ", RTS" : "");
                SetFlags(rts ? "ns3::WifiRemoteStationManager::RtsCtsThreshold=500" : "");
                SetFlags(MEGABIT_TASKS + std::string("slots=8"));
                const NodeContainer nodes(hops + 1);
                if (protocol == "olsr")
                {
                    MakeChain(nodes, OlsrHelper());
                    OlsrHelper().AssignStreams(nodes, 2000);
                }
                else
                {
                    MakeChain(nodes, AodvHelper());
                    AodvHelper().AssignStreams(nodes, 2000);
                }
                // No two of these hops can send at once. Contenders shorten the backoff, and the
                // two ends are hidden from each other.
                const double own = hops * 87 * (data + ack / 2);
                const Told told =
                    RunWithStation(MakeOffloader(transport, protocol == "olsr" ? 10 : 1),
                                   nodes.Get(0),
                                   nodes.Get(hops));
                // Without RTS, those two use up the MAC's retries in about every second upload.
                // AODV takes that for a broken link, and finds the route anew.
                CheckUploads(check,
                             told,
                             0.9 * own,
                             (hops == 1 ? 1.25 : 1.5) * own,
                             0,
                             protocol == "aodv" && hops > 1 && !rts ? 6 : 0);
                ResetSimulation();
            }
        }
    }
}

void
WifiDrainsItsOwnSource(Check& check)
{
    SetFlags(MEGABIT_TASKS + std::string("slots=2"));
    const NodeContainer nodes(2);
    const NetDeviceContainer devices = MakeChain(nodes, Ipv4StaticRoutingHelper());
    BasicEnergySourceHelper sources;
    sources.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(1e3));
    const auto models = WifiRadioEnergyModelHelper().Install(devices, sources.Install(nodes));
    const Told told = RunWithStation(MakeOffloader("udp"), nodes.Get(0), nodes.Get(1));
    check.AtLeast(told.tasks.at(1).energy, 0.1 * told.tasks.at(1).upload, "the task pays");
    check.Near(invariants::Spent(nodes.Get(1)),
               models.Get(1)->GetTotalEnergyConsumption(),
               1e-6,
               "the source pays once");
    ResetSimulation();
}

void
BehindLteCore(Check& check)
{
    // 25 resource blocks at the highest uplink MCS carry 18,336 bits in each millisecond.
    constexpr double RATE = 18.336e6;
    // The wire, and LTE's buffer status report, grant and processing in both directions.
    constexpr double ROUND_TRIP_S = 0.035;
    // With ns-3's RLC buffer of 7 packets, some are lost. UDP then needs a few round trips more,
    // and TCP's window stays small. In a slot in which the buffer drops an upload's last segment,
    // TCP waits for its timeout of 1 s.
    for (const auto& [transport, buffer, trips, timeouts] :
         {std::tuple<std::string, std::string, int, int>{"udp", "10240", 4, 0},
          {"tcp", "10240", 22, 1},
          {"udp", "1000000", 2, 0},
          {"tcp", "1000000", 2, 0}})
    {
        check.context = std::string(transport).append(", with a buffer of ").append(buffer);
        SetFlags(MEGABIT_TASKS + ("slots=4 ns3::LteRlcUm::MaxTxBufferSize=" + buffer));
        Ipv4AddressGenerator::Reset();
        Ipv6AddressGenerator::Reset();
        const auto lte = CreateObject<LteHelper>();
        const auto core = CreateObject<PointToPointEpcHelper>();
        lte->SetEpcHelper(core);
        const NodeContainer server(1);
        const NodeContainer tower(1);
        const NodeContainer uds(2);
        InternetStackHelper().Install(NodeContainer(server, uds));
        PointToPointHelper wire;
        wire.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
        wire.SetChannelAttribute("Delay", StringValue("10ms"));
        Ipv4AddressHelper("1.0.0.0", "255.0.0.0")
            .Assign(wire.Install(core->GetPgwNode(), server.Get(0)));
        const auto getRoutes = [](const Ptr<Node>& node) {
            return Ipv4StaticRoutingHelper().GetStaticRouting(node->GetObject<Ipv4>());
        };
        getRoutes(server.Get(0))->AddNetworkRouteTo("7.0.0.0", "255.0.0.0", 1);
        PlaceInRow(NodeContainer(tower, uds), 50);
        const NetDeviceContainer enb = lte->InstallEnbDevice(tower);
        const NetDeviceContainer ues = lte->InstallUeDevice(uds);
        core->AssignUeIpv4Address(ues);
        for (uint32_t ud = 0; ud < uds.GetN(); ++ud)
        {
            getRoutes(uds.Get(ud))->SetDefaultRoute(core->GetUeDefaultGatewayAddress(), 1);
        }
        lte->Attach(ues, enb.Get(0));
        CheckUploads(check,
                     RunWithStation(MakeOffloader(transport), server.Get(0), uds),
                     2.08e6 / RATE + 0.01,
                     2.2e6 / RATE + trips * ROUND_TRIP_S,
                     1,
                     timeouts);
        ResetSimulation();
    }
}

Suite g_suite("shared-media",
              {{"CSMA", OnCsma},
               {"Wi-Fi ad hoc with OLSR and AODV", OnAdHocWifi},
               {"a Wi-Fi device's own energy model", WifiDrainsItsOwnSource},
               {"LTE with its core network", BehindLteCore}});

} // namespace

} // namespace ns3::uavmec::shared_media_suite
