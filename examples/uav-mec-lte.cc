// SPDX-License-Identifier: GPL-2.0-only

// The UAV as a flying eNodeB of ns-3's own LTE, which carries every report, grant, task and result.

#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/uav-mec-module.h"

#include <iostream>

using namespace ns3;

namespace
{
uint64_t g_bytes = 0;

void
Count(Ptr<const Packet> packet)
{
    g_bytes += packet->GetSize();
}
} // namespace

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(3));
    CommandLine(__FILE__).Parse(argc, argv);

    auto uav = CreateObject<Node>();
    NodeContainer uds;
    uds.Create(5);

    uavmec::UavMecHelper mec;
    mec.SetRadio("lte");
    mec.SetScheme("pipeline");
    // The band, the noise and the loss models are set as for the module's own radio.
    mec.GetOfdmaHelper().SetChannelAttribute("Bandwidth", DoubleValue(10e6));
    auto deployment = mec.Install(uav, uds);
    deployment->AssignStreams(0);

    // One of LTE's own trace sources: the blocks that the eNodeB received.
    Config::ConnectWithoutContext("/NodeList/*/DeviceList/*/$ns3::LteEnbNetDevice/"
                                  "ComponentCarrierMap/*/LteEnbPhy/UlSpectrumPhy/RxEndOk",
                                  MakeCallback(&Count));
    mec.Run();

    std::cout << "UD cost " << deployment->GetSummary().meanCost
              << " per slot; the eNodeB received " << g_bytes << " bytes\n";
    Simulator::Destroy();
    return 0;
}
