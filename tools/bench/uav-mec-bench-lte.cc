// SPDX-License-Identifier: GPL-2.0-only

// The peer for realism: 20 stock LTE UEs that send a given load. Prints the datagrams that arrived.

#include "uav-mec-plain-lte.h"

#include <iostream>

using namespace ns3;
using namespace ns3::uavmec;

int
main(int argc, char* argv[])
{
    constexpr uint32_t UES = 20;
    uint32_t datagrams = 32000;
    double seconds = 80;
    uint32_t cells = 1;
    CommandLine command(__FILE__);
    command.AddValue("cells", "How many base stations", cells);
    command.AddValue("datagrams", "How many to send in all", datagrams);
    command.AddValue("seconds", "Simulated time", seconds);
    command.Parse(argc, argv);

    const PlainLte cell(UES, 12, 25, cells);
    const Time attach = MilliSeconds(200);
    for (uint32_t i = 0; i < UES; ++i)
    {
        InstallSender(cell.ues.Get(i),
                      cell.epc->GetUeDefaultGatewayAddress(),
                      (datagrams + i) / UES,
                      attach,
                      Seconds(seconds) - 2 * attach);
    }
    Simulator::Stop(Seconds(seconds));
    RunAsTheProgramDoes();
    std::cout << cell.sink->GetTotalRx() / DATAGRAM_BYTES << "\n";
    Simulator::Destroy();
    return 0;
}
