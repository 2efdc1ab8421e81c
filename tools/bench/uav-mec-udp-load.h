// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UDP_LOAD_H
#define UAV_MEC_UDP_LOAD_H

#include "ns3/inet-socket-address.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/simulator.h"
#include "ns3/udp-client-server-helper.h"
#include "ns3/uinteger.h"

namespace ns3::uavmec
{

/// The most that a UDP datagram holds at an MTU of 1500, as the module's own do.
constexpr uint32_t DATAGRAM_BYTES = 1472;

inline Ptr<PacketSink>
InstallSink(const Ptr<Node>& node)
{
    const PacketSinkHelper sink("ns3::UdpSocketFactory",
                                InetSocketAddress(Ipv4Address::GetAny(), 9));
    return DynamicCast<PacketSink>(sink.Install(node).Get(0));
}

/// Sends this many datagrams to the sink, evenly spread over a time.
inline void
InstallSender(const Ptr<Node>& node,
              Ipv4Address sink,
              uint32_t datagrams,
              const Time& start,
              const Time& duration)
{
    UdpClientHelper client(sink, 9);
    client.SetAttribute("MaxPackets", UintegerValue(datagrams));
    client.SetAttribute("PacketSize", UintegerValue(DATAGRAM_BYTES));
    client.SetAttribute("Interval", TimeValue(duration / datagrams));
    client.Install(node).Start(start);
}

/// With the scheduler that the module's program chooses.
inline void
RunAsTheProgramDoes()
{
    Simulator::SetScheduler(ObjectFactory("ns3::PriorityQueueScheduler"));
    Simulator::Run();
}

} // namespace ns3::uavmec

#endif // UAV_MEC_UDP_LOAD_H
