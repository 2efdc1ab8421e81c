// SPDX-License-Identifier: GPL-2.0-only

// Writes uav-mec-netanim.xml, in which NetAnim replays the trajectory of the UAV over its UDs.

#include "ns3/animation-interface.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/uav-mec-module.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(20));
    Config::SetDefault("ns3::uavmec::Placement::Hotspot", DoubleValue(120));
    CommandLine(__FILE__).Parse(argc, argv);

    auto uav = CreateObject<Node>();
    NodeContainer uds;
    uds.Create(10);
    uavmec::UavMecHelper mec;
    mec.Install(uav, uds)->AssignStreams(0);

    AnimationInterface animation("uav-mec-netanim.xml");
    animation.UpdateNodeDescription(uav, "UAV");
    animation.UpdateNodeColor(uav, 0, 0, 255);
    animation.EnableIpv4L3ProtocolCounters(Seconds(0), Seconds(20));

    mec.Run();
    Simulator::Destroy();
    return 0;
}
