// SPDX-License-Identifier: GPL-2.0-only

// Three UAVs that serve 40 UDs together, and how many tasks each of them computed.

#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/uav-mec-module.h"

#include <iostream>
#include <map>

using namespace ns3;

void
CountTask(std::map<int32_t, uint32_t>* counts, const uavmec::TaskRecord& record)
{
    if (record.ranOnUav)
    {
        ++(*counts)[record.site];
    }
}

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(10));
    CommandLine(__FILE__).Parse(argc, argv);

    NodeContainer uavs(3);
    NodeContainer uds(40);

    uavmec::UavMecHelper mec;
    mec.SetUavStarts({{100, 100}, {300, 100}, {200, 300}});
    auto deployment = mec.InstallFleet(uavs, uds);
    deployment->AssignStreams(0);
    std::map<int32_t, uint32_t> counts;
    deployment->TraceConnectWithoutContext("Task", MakeBoundCallback(&CountTask, &counts));
    mec.Run();

    for (const auto& [uav, count] : counts)
    {
        std::cout << "UAV " << uav << " computed " << count << " tasks\n";
    }
    Simulator::Destroy();
    return 0;
}
