// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "kit/uav-mec-wire-radio.h"
#include "model/common/uav-mec-compat.h"

#include "ns3/applications-module.h"
#include "ns3/basic-energy-source-helper.h"
#include "ns3/config.h"
#include "ns3/error-model.h"
#include "ns3/flow-monitor-module.h"
#include "ns3/internet-apps-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-helper.h"
#include "ns3/pointer.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/string.h"
#include "ns3/uav-mec-air-to-ground-loss-model.h"
#include "ns3/uav-mec-radio.h"

#include <csignal>

namespace ns3::uavmec::integration_suite
{

namespace
{
void
StockApplications(Check& check)
{
    for (const std::string effects : {"", "grid,mcs"})
    {
        check.context = effects;
        const std::string flags = "slots=4 effects=" + effects;
        const Outcome quiet = Simulate(flags);
        int pings = 0;
        int echoes = 0;
        Ptr<PacketSink> sink;
        const Outcome busy = Simulate(
            flags,
            [&](const Ptr<Deployment>& deployment) {
                const Ipv4Address uav = deployment->GetInterfaces().GetAddress(0);
                const auto node = [&](uint32_t i) {
                    return deployment->GetDevices().Get(i)->GetNode();
                };
                const auto ping = CreateObject<UAV_MEC_PING>();
                // From one UD to another, through the UAV.
                const Ipv4Address peer = deployment->GetInterfaces().GetAddress(2);
                ping->SetAttribute(PING_PEER, PingPeerValue(peer));

                node(1)->AddApplication(ping);
                Listen<Ptr<const Packet>>(deployment->GetDevices().Get(1),
                                          "MacRx",
                                          {[&](const Ptr<const Packet>& frame) {
                                              std::array<uint8_t, 35> bytes{};
                                              frame->CopyData(bytes.data(), bytes.size());
                                              pings += bytes[23] == 1 && bytes[34] == 0
                                                           ? 1
                                                           : 0; // ICMP, echo reply
                                          }});
                UdpEchoServerHelper(7).Install(node(3));
                UdpEchoClientHelper echo(deployment->GetInterfaces().GetAddress(3), 7);
                echo.SetAttribute("MaxPackets", UintegerValue(3));
                Listen<Ptr<const Packet>>(echo.Install(node(0)).Get(0), "Rx", {[&](const auto&) {
                                              ++echoes;
                                          }});
                sink = DynamicCast<PacketSink>(
                    PacketSinkHelper("ns3::TcpSocketFactory", InetSocketAddress(uav, 9))
                        .Install(node(0))
                        .Get(0));
                BulkSendHelper("ns3::TcpSocketFactory", InetSocketAddress(uav, 9)).Install(node(4));
            },
            [&](const auto&) {
                check.AtLeast(static_cast<double>(sink->GetTotalRx()),
                              effects.empty() ? 2e5 : 1e4,
                              "TCP bytes");
            });
        check.AtLeast(pings, 3, "ping replies");
        check.Near(echoes, 3, 0, "echoes");
        if (effects.empty())
        {
            check.Near(busy.summary.meanDelay,
                       quiet.summary.meanDelay,
                       1e-7,
                       "they take only what the grants leave");
            check.Between(busy.summary.meanCost / quiet.summary.meanCost,
                          0.99,
                          1,
                          "they pay for their part of a UD's power");
        }
    }
}

void
FlowMonitorCounts(Check& check)
{
    FlowMonitorHelper flows;
    Ptr<FlowMonitor> monitor;
    Simulate(
        "slots=2 fidelity=realistic",
        [&](const auto&) { monitor = flows.InstallAll(); },
        [&](const Ptr<Deployment>& deployment) {
            double received = 0;
            for (const auto& [id, stats] : monitor->GetFlowStats())
            {
                received += stats.rxPackets;
            }
            check.Near(received,
                       static_cast<double>(deployment->GetSummary().packets),
                       0,
                       "FlowMonitor sees every datagram");
            monitor->Dispose();
        });
}

void
ConfigPaths(Check& check)
{
    Simulate("slots=1 uds=3", [&](const auto&) {
        for (const auto& [path, count] :
             {std::pair{"/NodeList/*/$ns3::uavmec::Deployment", 1},
              {"/NodeList/*/ApplicationList/*/$ns3::uavmec::UdClient/Processor", 3},
              {"/NodeList/*/ApplicationList/*/$ns3::uavmec::EdgeServer/Processor", 1},
              {"/NodeList/*/DeviceList/*/$ns3::uavmec::OfdmaNetDevice", 4},
              {"/NodeList/*/$ns3::uavmec::Radio", 4},
              {"/ChannelList/*/$ns3::uavmec::OfdmaChannel/PropagationLossModel", 1}})
        {
            check.Near(static_cast<double>(Config::LookupMatches(path).GetN()), count, 0, path);
        }
    });
}

/// The greatest ratio of an offloaded task's delay to its plan.
double
WorstStretch(const Outcome& outcome)
{
    double worst = 0;
    for (const TaskRecord& record : outcome.tasks)
    {
        worst = std::max(worst, record.grant.offload ? record.delay / record.plannedDelay : 0);
    }
    return worst;
}

void
StockModels(Check& check)
{
    const auto prepare = [](UavMecHelper& mec, const NodeContainer& nodes) {
        MobilityHelper mobility;
        mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                      "MinX",
                                      DoubleValue(150),
                                      "MinY",
                                      DoubleValue(150),
                                      "DeltaX",
                                      DoubleValue(10),
                                      "GridWidth",
                                      UintegerValue(10));
        mobility.SetMobilityModel("ns3::RandomWalk2dMobilityModel",
                                  "Bounds",
                                  StringValue("0|400|0|400"));
        for (uint32_t i = 1; i < nodes.GetN(); ++i)
        {
            mobility.Install(nodes.Get(i));
        }
        // A further 10 dB that the paper's formula does not know of.
        const auto loss = CreateObject<AirToGroundLossModel>();
        const auto wall = CreateObject<MatrixPropagationLossModel>();
        wall->SetDefaultLoss(10);
        loss->SetNext(wall);
        mec.GetOfdmaHelper().SetChannelAttribute("PropagationLossModel", PointerValue(loss));
    };
    const Outcome blind = RunWith("", prepare);
    check.Near(blind.tasks.at(3).position.x, 180, 1e-9, "the stock model places the UDs");
    check.AtLeast(WorstStretch(blind), 1.3, "the formula misses the extra loss");
    check.Between(WorstStretch(RunWith("channelGain=1", prepare)),
                  1,
                  1.06,
                  "the channel's gains do not");
}

void
AnotherRadio(Check& check)
{
    for (const double delay : {0.0, 0.002, 0.04})
    {
        check.context = "a delay of " + std::to_string(delay);
        const Outcome outcome =
            RunWith("", [delay](UavMecHelper& /* mec */, const NodeContainer& nodes) {
                SimpleNetDeviceHelper wire;
                wire.SetChannelAttribute("Delay", TimeValue(Seconds(delay)));
                const NetDeviceContainer devices = wire.Install(nodes);
                for (uint32_t i = 0; i < nodes.GetN(); ++i)
                {
                    nodes.Get(i)->AggregateObject(CreateObject<WireRadio>(devices.Get(i)));
                }
            });
        int served = 0;
        // In slot 0 ARP adds its own round trip, and the UDs learn how long a grant takes.
        for (const TaskRecord& record : outcome.tasks)
        {
            if (record.task.slot > 0)
            {
                check.True(record.fallback == Fallback::NONE, "every grant comes in time");
                check.Near(record.grantWait,
                           2 * delay + (delay > 0 ? 3e-3 : 0),
                           1e-8,
                           "there and back, and the gap");
            }
            if (record.task.slot > 0 && record.ranOnUav)
            {
                check.Near(record.delay - record.grantWait,
                           paper::Compute(record.task) / record.grant.cpuShare + 2 * delay,
                           1e-6,
                           "there, computed, and back");
                ++served;
            }
        }
        check.AtLeast(served, 10, "tasks served");
    }
}

void
HelperUsedAgain(Check& check)
{
    SetFlags("slots=3");
    UavMecHelper mec;
    mec.Install(CreateObject<Node>(), NodeContainer(2));
    Simulator::Stop(Seconds(1.5));
    mec.Run();
    Simulator::Destroy();

    const auto deployment = mec.Install(CreateObject<Node>(), NodeContainer(2));
    Simulator::Stop(Seconds(100));
    mec.Run();
    check.True(deployment->IsFinished(), "the second run finishes");
    check.Between(Simulator::Now().GetSeconds(), 3, 5, "and Run returns then");
}

void
StockSources(Check& check)
{
    for (const std::string fidelity : {"analytic", "ideal"})
    {
        check.context = fidelity;
        SetFlags("slots=8");
        const auto uav = CreateObject<Node>();
        const NodeContainer uds(2);
        BasicEnergySourceHelper sources;
        sources.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(1000));
        const auto installed = sources.Install(NodeContainer(uav, uds));
        UavMecHelper mec;
        mec.SetScheme("elc");
        mec.SetFidelity(fidelity);
        const auto deployment = mec.Install(uav, uds);
        deployment->AssignStreams(0);
        const Outcome outcome = Observe(deployment, [&] { mec.Run(); });
        // The source is drained at 10%.
        check.Near(outcome.summary.serviceTime, 900 / 168.6292, 1e-5, "service time at hover");
        check.Near(installed.Get(0)->GetRemainingEnergy(), 100, 1e-3, "the UAV's source");
        double spent = 0;
        for (const TaskRecord& record : outcome.tasks)
        {
            spent += record.task.ud == 1
                         ? 1e-28 * std::pow(record.task.cpuHz, 2) * record.task.GetCycles()
                         : 0;
        }
        check.Near(installed.Get(2)->GetRemainingEnergy(), 1000 - spent, 1e-5, "a UD's source");
        ResetSimulation();
    }
}

void
DrainedUd(Check& check)
{
    // These end with less than a nanojoule above the threshold, in an upload or a local task.
    for (const double joules : {1e-4, 0.005, 0.01, 0.015, 0.02})
    {
        check.context = std::to_string(joules) + " J";
        Ptr<stock::EnergySource> source;
        const Outcome outcome = RunWith("", [&](UavMecHelper&, const NodeContainer& nodes) {
            BasicEnergySourceHelper sources;
            sources.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(joules));
            source = sources.Install(nodes.Get(2)).Get(0);
            Simulator::Schedule(Seconds(4.9), [&] {
                check.Near(source->GetRemainingEnergy(), 0.1 * joules, 1e-8, "what is left");
            });
        });
        check.True(outcome.finished && source, "the run ends");
    }
}

void
ErrorModelStreams(Check& check)
{
    // Unassigned streams are numbered as they are made, so other models made first would shift
    // them.
    const auto run = [](int others) {
        SetFlags("slots=4");
        for (int i = 0; i < others; ++i)
        {
            CreateObject<UniformRandomVariable>();
        }
        UavMecHelper mec;
        const auto deployment = mec.Install(CreateObject<Node>(), NodeContainer(5));
        const auto bursts = CreateObject<BurstErrorModel>();
        bursts->SetBurstRate(0.05);
        deployment->GetDevices().Get(0)->SetAttribute("ReceiveErrorModel", PointerValue(bursts));
        deployment->AssignStreams(0);
        mec.Run();
        const double cost = deployment->GetSummary().meanCost;
        ResetSimulation();
        return cost;
    };
    check.Near(run(0), run(3), 0, "the same bursts");
    check.AtLeast(run(0), 1.01 * Simulate("slots=4 uds=5").summary.meanCost, "and they do harm");
}

void
TwoUavs(Check& check)
{
    const Outcome alone = Simulate("slots=5");
    SetFlags("slots=5");
    UavMecHelper mec;
    const auto first = mec.Install(CreateObject<Node>(), NodeContainer(20));
    mec.SetScheme("pipeline");
    mec.SetFidelity("realistic");
    const auto second = mec.Install(CreateObject<Node>(), NodeContainer(7));
    second->AssignStreams(first->AssignStreams(0));
    mec.Run();
    check.Near(first->GetSummary().meanCost,
               alone.summary.meanCost,
               0,
               "the second does not disturb the first");
    check.True(second->IsFinished() && second->GetSummary().tasks == 35 &&
                   second->GetSummary().offloadFraction > 0,
               "the second runs too");
}

void
Battery(Check& check)
{
    for (const std::string fidelity : {"analytic", "ideal", "realistic"})
    {
        check.context = fidelity;
        const Outcome hovering = Simulate("scheme=elc slots=8 battery=1000 fidelity=" + fidelity);
        check.Near(hovering.summary.serviceTime,
                   (1000 - 8 * hovering.summary.use.radio) / 168.6292,
                   1e-5,
                   "service time at hover");
        const Outcome outcome = Simulate("slots=8 battery=1000 fidelity=" + fidelity);
        check.Near(8 * outcome.summary.use.GetEnergy(), 1000, 1e-4, "it spends the whole battery");
        check.Between(outcome.summary.serviceTime, 3, 6, "service time");
        check.Near(static_cast<double>(outcome.tasks.size()), 160, 0, "UDs carry on");
        for (const TaskRecord& record : outcome.tasks)
        {
            check.True(!record.ranOnUav ||
                           record.task.slot + record.delay <= outcome.summary.serviceTime + 1e-6,
                       "no service after the end");
        }
    }
}

void
BadScripts(Check& check)
{
    UavMecHelper mec;
    check.Refuses([&] { mec.SetScheme("best"); }, "ojoa, pipeline");
    check.Refuses([&] { mec.SetFidelity("high"); }, "analytic, ideal or realistic");
    check.Refuses([&] { mec.SetBattery(NAN); }, "battery");
    check.Refuses([&] { mec.Install(CreateObject<Node>(), {}); }, "0 UDs");
    const NodeContainer nodes(2);
    MobilityHelper().Install(nodes.Get(0));
    check.Refuses([&] { mec.Install(nodes.Get(0), nodes.Get(1)); }, "cannot steer");
    for (const double bad : {-0.1, 1.1, static_cast<double>(NAN)})
    {
        check.True(!Config::SetDefaultFailSafe("ns3::uavmec::TaskSource::Gamma", DoubleValue(bad)),
                   "a bad gamma");
    }
}

std::vector<const void*>
GetGlobalState()
{
    std::vector<const void*> state;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        for (size_t j = 0; j < type.GetAttributeN(); ++j)
        {
            const auto attribute = type.GetAttribute(j);
            if (attribute.initialValue != attribute.originalInitialValue)
            {
                state.push_back(PeekPointer(attribute.initialValue));
            }
        }
    }
    for (int number = 1; number < NSIG; ++number)
    {
        struct sigaction action = {};
        sigaction(number, nullptr, &action);
        state.push_back(reinterpret_cast<const void*>(action.sa_handler));
    }
    return state;
}

void
GlobalState(Check& check)
{
    SetFlags("slots=2");
    const auto before = GetGlobalState();
    for (const char* fidelity : {"analytic", "ideal", "realistic"})
    {
        UavMecHelper mec;
        mec.SetScheme("pipeline");
        mec.SetFidelity(fidelity);
        mec.SetBattery(1e4);
        const auto deployment = mec.Install(CreateObject<Node>(), NodeContainer(3));
        Listen<const SlotRecord&>(deployment, "Slot", {[&](const auto&) {
                                      check.True(GetGlobalState() == before,
                                                 "no default and no handler changes in a run");
                                  }});
        mec.Run();
        check.True(deployment->IsFinished() && GetGlobalState() == before, "nor after it");
        Simulator::Destroy();
    }
}

Suite g_suite("integration",
              {{"ping, UDP echo and TCP", StockApplications},
               {"FlowMonitor", FlowMonitorCounts},
               {"Config paths", ConfigPaths},
               {"stock mobility and loss models", StockModels},
               {"another radio", AnotherRadio},
               {"a helper is used again", HelperUsedAgain},
               {"stock energy sources", StockSources},
               {"a UD whose source runs down", DrainedUd},
               {"the streams of any error model", ErrorModelStreams},
               {"two UAVs", TwoUavs},
               {"the battery", Battery},
               {"the helper leaves global state alone", GlobalState},
               {"bad scripts", BadScripts}});
} // namespace

} // namespace ns3::uavmec::integration_suite
