// SPDX-License-Identifier: GPL-2.0-only

// The smallest script: one UAV and 20 UDs under OJOA, at packet level.

#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/uav-mec-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    auto uav = CreateObject<Node>();
    NodeContainer uds;
    uds.Create(20);

    uavmec::UavMecHelper mec;
    auto deployment = mec.Install(uav, uds);
    deployment->AssignStreams(0);
    mec.Run();

    const uavmec::Summary summary = deployment->GetSummary();
    std::cout << "UD cost " << summary.meanCost << " per slot, UAV energy "
              << summary.use.GetEnergy() << " J per slot\n";
    Simulator::Destroy();
    return 0;
}
