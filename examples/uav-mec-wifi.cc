// SPDX-License-Identifier: GPL-2.0-only

// The UAV as a flying access point of ns-3's own Wi-Fi, which carries every report, grant, task and
// result.

#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/uav-mec-module.h"

#include <iostream>

using namespace ns3;

namespace
{
uint64_t g_received = 0;

void
AddUp(Ptr<const Packet> packet)
{
    g_received += packet->GetSize();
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
    mec.SetRadio("wifi");
    mec.SetScheme("pipeline");
    // The band, the noise and the loss models are set as for the module's own radio.
    mec.GetOfdmaHelper().SetChannelAttribute("Bandwidth", DoubleValue(10e6));
    auto deployment = mec.Install(uav, uds);
    deployment->AssignStreams(0);

    // One of Wi-Fi's own trace sources: the frames that the access point received.
    Config::ConnectWithoutContext("/NodeList/0/DeviceList/*/$ns3::WifiNetDevice/Mac/MacRx",
                                  MakeCallback(&AddUp));
    mec.Run();

    std::cout << "UD cost " << deployment->GetSummary().meanCost
              << " per slot; the access point received " << g_received << " bytes\n";
    Simulator::Destroy();
    return 0;
}
