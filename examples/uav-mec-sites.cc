// SPDX-License-Identifier: GPL-2.0-only

// A UAV with a small CPU, a base station with a large one, and a cloud behind both.

#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/uav-mec-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(10));
    Config::SetDefault("ns3::uavmec::Cloud::Cpu", DoubleValue(40e9));
    Config::SetDefault("ns3::uavmec::Cloud::Delay", TimeValue(MilliSeconds(10)));
    CommandLine(__FILE__).Parse(argc, argv);

    uavmec::SiteSettings uav{uavmec::SiteKind::UAV, {300, 300}};
    uav.cpuHz = 5e9;
    uavmec::SiteSettings station{uavmec::SiteKind::STATION, {100, 100}};
    station.cpuHz = 30e9;

    uavmec::UavMecHelper mec;
    mec.SetScheme("pipeline");
    auto deployment = mec.InstallSites(NodeContainer(2), {uav, station}, NodeContainer(20));
    deployment->AssignStreams(0);
    mec.Run();

    const uavmec::Summary summary = deployment->GetSummary();
    std::cout << 100 * summary.stationFraction << "% of the tasks ran on the base station, and "
              << 100 * summary.cloudFraction << "% in the cloud\n";
    Simulator::Destroy();
    return 0;
}
