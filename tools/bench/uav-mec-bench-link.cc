// SPDX-License-Identifier: GPL-2.0-only

// The peer for speed: stock UDP from 20 senders over point-to-point links. Prints what arrived.

#include "uav-mec-udp-load.h"

#include "ns3/core-module.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/point-to-point-helper.h"

#include <iostream>

using namespace ns3;
using namespace ns3::uavmec;

int
main(int argc, char* argv[])
{
    constexpr uint32_t SENDERS = 20;
    uint32_t datagrams = 32000;
    CommandLine command(__FILE__);
    command.AddValue("datagrams", "How many to carry in all", datagrams);
    command.Parse(argc, argv);

    const NodeContainer nodes(1 + SENDERS);
    InternetStackHelper().Install(nodes);
    const auto sink = InstallSink(nodes.Get(0));
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    for (uint32_t i = 1; i <= SENDERS; ++i)
    {
        const auto interfaces = addresses.Assign(link.Install(nodes.Get(0), nodes.Get(i)));
        addresses.NewNetwork();
        InstallSender(nodes.Get(i),
                      interfaces.GetAddress(0),
                      (datagrams + i - 1) / SENDERS,
                      Time(),
                      Seconds(80));
    }
    RunAsTheProgramDoes();
    std::cout << sink->GetTotalRx() / DATAGRAM_BYTES << "\n";
    Simulator::Destroy();
    return 0;
}
