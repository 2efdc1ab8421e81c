// SPDX-License-Identifier: GPL-2.0-only

// ns-3's own tools on the module: ConfigStore, Config paths, pcap and ASCII traces, and
// FlowMonitor, with a TCP transfer on the band that the grants leave free.

#include "ns3/applications-module.h"
#include "ns3/config-store.h"
#include "ns3/core-module.h"
#include "ns3/flow-monitor-module.h"
#include "ns3/uav-mec-module.h"

#include <iostream>

using namespace ns3;

namespace
{
void
PrintSlot(const uavmec::SlotRecord& record)
{
    std::cout << "slot " << record.slot << ": cost " << record.cost << "\n";
}
} // namespace

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(3));
    CommandLine(__FILE__).Parse(argc, argv);
    ConfigStore store;
    store.ConfigureDefaults();

    auto uav = CreateObject<Node>();
    NodeContainer uds;
    uds.Create(5);
    uavmec::UavMecHelper mec;
    auto deployment = mec.Install(uav, uds);
    deployment->AssignStreams(0);

    const InetSocketAddress sink(deployment->GetInterfaces().GetAddress(0), 9);
    PacketSinkHelper("ns3::TcpSocketFactory", sink).Install(uav);
    BulkSendHelper bulk("ns3::TcpSocketFactory", sink);
    bulk.SetAttribute("MaxBytes", UintegerValue(500000));
    bulk.Install(uds.Get(0));

    mec.GetOfdmaHelper().EnablePcap("uav-mec-tracing", deployment->GetDevices().Get(0));
    mec.GetOfdmaHelper().EnableAsciiAll(AsciiTraceHelper().CreateFileStream("uav-mec-tracing.tr"));
    Config::ConnectWithoutContext("/NodeList/*/$ns3::uavmec::Deployment/Slot",
                                  MakeCallback(&PrintSlot));
    FlowMonitorHelper flows;
    auto monitor = flows.InstallAll();
    store.ConfigureAttributes();

    mec.Run();

    auto classifier = DynamicCast<Ipv4FlowClassifier>(flows.GetClassifier());
    for (const auto& [id, stats] : monitor->GetFlowStats())
    {
        const auto flow = classifier->FindFlow(id);
        std::cout << flow.sourceAddress << " > " << flow.destinationAddress << ":"
                  << flow.destinationPort << "  " << stats.rxPackets << " of " << stats.txPackets
                  << " packets\n";
    }
    Simulator::Destroy();
    return 0;
}
