// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-test-kit.h"

#include "ns3/applications-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-helper.h"
#include "ns3/simple-net-device-helper.h"

namespace ns3::uavmec::device_suite
{

namespace
{

/// Sends one datagram from the UAV in the first slot, and counts the frames that it adds.
int
CountFrames(Ipv4Address to, const Hook& prepare = nullptr, const Hook& after = nullptr)
{
    int frames = 0;
    const Outcome outcome = Simulate(
        "slots=3 uds=5",
        [&](const Ptr<Deployment>& deployment) {
            for (uint32_t i = 0; i < deployment->GetDevices().GetN(); ++i)
            {
                Listen<Ptr<const Packet>>(deployment->GetDevices().Get(i),
                                          "PhyTxEnd",
                                          {[&](const auto&) { ++frames; }});
            }
            if (prepare)
            {
                prepare(deployment);
            }
            const auto socket =
                Socket::CreateSocket(deployment->GetObject<Node>(), UdpSocketFactory::GetTypeId());
            socket->SetAllowBroadcast(true);
            Simulator::Schedule(Seconds(0.9), [socket, to] {
                socket->SendTo(Create<Packet>(100), 0, InetSocketAddress(to, 9));
            });
        },
        after);
    return frames - static_cast<int>(outcome.summary.packets);
}

void
NextHop(Check& check)
{
    check.Near(CountFrames("10.100.7.7"), 0, 0, "frames for an address that nobody has");
    check.Near(CountFrames("10.100.255.255"), 5, 0, "frames for a broadcast");

    Ptr<PacketSink> sink;
    const auto addHost = [&](const Ptr<Deployment>& deployment) {
        const auto host = CreateObject<Node>();
        InternetStackHelper().Install(host);
        Ipv4AddressHelper("192.168.0.0", "255.255.255.0")
            .Assign(SimpleNetDeviceHelper().Install(
                NodeContainer(deployment->GetDevices().Get(3)->GetNode(), host)));
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(deployment->GetObject<Ipv4>())
            ->AddHostRouteTo("192.168.0.2", deployment->GetInterfaces().GetAddress(3), 1);
        sink = DynamicCast<PacketSink>(
            PacketSinkHelper("ns3::UdpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), 9))
                .Install(host)
                .Get(0));
    };
    const auto count = [&](const auto&) {
        check.Near(static_cast<double>(sink->GetTotalRx()), 100, 0, "the host gets one copy");
    };
    check.Near(CountFrames("192.168.0.2", addHost, count), 1, 0, "frames for a host behind a UD");
}

void
Contract(Check& check)
{
    constexpr uint16_t PROTOCOL = 0x88B5;
    const NodeContainer uav(1);
    const NodeContainer uds(2);
    MobilityHelper().Install(NodeContainer(uav, uds));
    const NetDeviceContainer devices = OfdmaHelper().Install(uav.Get(0), uds);
    // For each frame that a device hears: its number, and H, B, M or O for the kind of frame.
    std::string heard;
    static std::string* log;
    log = &heard;
    Node::ProtocolHandler handler =
        MakeCallback(+[](Ptr<NetDevice> device,
                         Ptr<const Packet>, // NOLINT(performance-unnecessary-value-param)
                         uint16_t,
                         const Address&,
                         const Address&,
                         NetDevice::PacketType type) {
            *log +=
                std::to_string(device->GetNode()->GetId()) + "HBMO"[type - NetDevice::PACKET_HOST];
        });
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        devices.Get(i)->GetNode()->RegisterProtocolHandler(handler, PROTOCOL, devices.Get(i), true);
    }
    const auto send = [&](uint32_t from, const Address& to, uint32_t bytes = 1500) {
        heard.clear();
        Simulator::Schedule(MilliSeconds(1), [&] {
            heard += devices.Get(from)->Send(Create<Packet>(bytes), to, PROTOCOL) ? "" : "refused";
        });
        Simulator::Stop(MilliSeconds(100));
        Simulator::Run();
        return heard;
    };
    const Address second = devices.Get(2)->GetAddress();
    check.True(send(0, second) == "2H", "a unicast reaches its device alone: " + heard);
    check.True(send(1, second) == "0O2H", "from UD to UD it passes the UAV: " + heard);
    check.True(send(0, devices.Get(0)->GetBroadcast()) == "1B2B", "a broadcast: " + heard);
    check.True(send(0, devices.Get(0)->GetMulticast(Ipv4Address("224.1.1.1"))) == "1M2M",
               "a multicast: " + heard);
    check.True(send(0, Mac48Address("02:00:00:00:09:09")) == "refused", "a stranger: " + heard);
    check.True(send(0, second, 1501) == "refused", "above the MTU: " + heard);
}

Suite g_suite("device",
              {{"IPv4 goes to its next hop alone", NextHop},
               {"addresses, kinds of frame and the MTU", Contract}});

} // namespace

} // namespace ns3::uavmec::device_suite
