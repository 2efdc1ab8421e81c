// SPDX-License-Identifier: GPL-2.0-only

// A street between two of ns-3's own buildings, with shadowing and one of its antennas on the UAV.

#include "ns3/antenna-module.h"
#include "ns3/building.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/uav-mec-module.h"

#include <iostream>

using namespace ns3;

void
CountBlocked(int* blocked, const uavmec::TaskRecord& record)
{
    *blocked += record.los == 0 ? 1 : 0;
}

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(10));
    Config::SetDefault("ns3::uavmec::Shadowing::Deviation", DoubleValue(4));
    CommandLine(__FILE__).Parse(argc, argv);

    CreateObject<Building>()->SetBoundaries({100, 180, 50, 350, 0, 60});
    CreateObject<Building>()->SetBoundaries({220, 300, 50, 350, 0, 120});

    uavmec::UavMecHelper mec;
    mec.SetScheme("pipeline");
    mec.SetCity(uavmec::City::FromBuildingList()); // or uavmec::ReadCity("city.geojson")
    mec.SetAntenna(CreateObjectWithAttributes<IsotropicAntennaModel>("Gain", DoubleValue(3)));
    auto deployment = mec.Install(CreateObject<Node>(), NodeContainer(20));
    deployment->AssignStreams(0);

    int blocked = 0;
    deployment->TraceConnectWithoutContext("Task", MakeBoundCallback(&CountBlocked, &blocked));
    mec.Run();

    std::cout << blocked << " of " << deployment->GetSummary().tasks
              << " tasks had no line of sight\n";
    Simulator::Destroy();
    return 0;
}
