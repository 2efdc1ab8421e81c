// SPDX-License-Identifier: GPL-2.0-only

// The paper's scenario, with a flag for each parameter. Try --help.

#include "ns3/uav-mec-scenario.h"

int
main(int argc, char* argv[])
{
    return ns3::uavmec::RunScenario(argc, argv);
}
