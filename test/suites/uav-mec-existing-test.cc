// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-invariants.h"
#include "kit/uav-mec-own-network.h"
#include "kit/uav-mec-paper.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/channel.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/ipv4-flow-classifier.h"
#include "ns3/names.h"
#include "ns3/traffic-control-helper.h"

namespace ns3::uavmec::existing_suite
{

namespace
{

constexpr Star::Link FAST{1e9, 0.001};

Told
RunOnStar(const std::string& flags,
          const std::string& transport,
          uint32_t count,
          const Star::Link& toSite,
          const Star::Link& toUd,
          bool ipv6 = false)
{
    SetFlags(MEGABIT_TASKS + ("slots=5 " + flags));
    const NodeContainer server(1);
    const NodeContainer uds(count);
    const Star star(server, uds, toSite, toUd, ipv6);
    UavMecHelper mec = MakeOffloader(transport, ipv6 ? 2 : 1);
    Told told = RunToEnd(mec, mec.Install(server.Get(0), uds));
    ResetSimulation();
    return told;
}

void
ThroughARouter(Check& check)
{
    for (const std::string transport : {"udp", "tcp"})
    {
        for (const double rate : {4e6, 16e6})
        {
            for (const bool ipv6 : {false, true})
            {
                for (const bool atUd : {false, true})
                {
                    check.context = transport + " at " + std::to_string(rate) +
                                    (ipv6 ? " on IPv6" : "") + (atUd ? ", slow at the UD" : "");
                    const Star::Link slow{rate, 0.002};
                    const Told told =
                        RunOnStar("", transport, 1, atUd ? FAST : slow, atUd ? slow : FAST, ipv6);
                    // The headers add from 4 to 8%. TCP's first task has the handshake too.
                    CheckUploads(check,
                                 told,
                                 1.04e6 / rate + 0.003,
                                 1.25e6 / rate,
                                 transport == "tcp" ? 1 : 0);
                    for (const TaskRecord& record : told.tasks)
                    {
                        check.True(record.retransmissions == 0, "nothing is lost");
                        // A report, the controller's gap and decision, and a grant.
                        check.Between(record.grantWait, 0.011, 0.012, "the wait for the grant");
                        check.Between(record.result,
                                      1e5 / rate + 0.003,
                                      1.25e5 / rate + 0.011,
                                      "the result's way");
                        // The power is on until the last acknowledgement has come back.
                        check.Between(record.energy,
                                      0.1 * (record.upload + 0.003),
                                      0.1 * (record.upload + 0.004),
                                      "its energy");
                    }
                }
            }
        }
    }
}

void
SharedBottleneck(Check& check)
{
    for (const std::string transport : {"udp", "tcp"})
    {
        check.context = transport;
        // TCP would fill the router's queue until that drops, and a lost last segment takes a
        // second.
        const bool tcp = transport == "tcp";
        CheckUploads(check,
                     RunOnStar(tcp ? "ns3::DropTailQueue<Packet>::MaxSize=1000p" : "",
                               transport,
                               10,
                               {16e6, 0.002},
                               FAST),
                     10.4e6 / 16e6,
                     12.5e6 / 16e6);
    }
}

void
NoFlood(Check& check)
{
    // The router has room for 10 or 20 packets, and a task is 87.
    for (const std::string room : {"10p", "20p"})
    {
        for (const double rate : {4e6, 16e6})
        {
            check.context = room + " at " + std::to_string(rate);
            SetFlags(MEGABIT_TASKS + ("slots=5 ns3::DropTailQueue<Packet>::MaxSize=" + room));
            const NodeContainer server(1);
            const NodeContainer uds(1);
            const Star star(server, uds, {rate, 0.002}, FAST);
            TrafficControlHelper().Uninstall(star.links[0]);

            UavMecHelper mec = MakeOffloader("udp");
            const Told told = RunToEnd(mec, mec.Install(server.Get(0), uds));
            CheckUploads(check, told, 1e6 / rate, 1.25e6 / rate);
            int resent = 0;
            for (const TaskRecord& record : told.tasks)
            {
                resent += static_cast<int>(record.retransmissions);
            }
            check.AtMost(resent, 0.05 * 5 * 87, "datagrams that were sent again");
            ResetSimulation();
        }
    }
}

void
TimersFollowDelays(Check& check)
{
    // The usual timers give a report 20 ms, and a grant 50.
    for (const double delay : {0.03, 0.1, 0.2})
    {
        check.context = std::to_string(delay) + " s";
        const Told told =
            RunOnStar("slots=8 deadline=3 minBits=1e5 maxBits=1e5", "udp", 3, {1e8, delay}, FAST);
        CheckUploads(check, told, delay, 3 * (delay + 0.002), 1);
        for (const TaskRecord& record : told.tasks)
        {
            if (record.task.slot > 0)
            {
                check.Near(record.grantWait,
                           2 * (delay + 0.001) + 0.005,
                           0.001,
                           "no timer runs out");
            }
        }
    }
}

void
OneDistantUd(Check& check)
{
    SetFlags("slots=30");
    const NodeContainer server(1);
    const NodeContainer uds(4);
    const Star star(server, uds, {50e6, 0.002}, FAST);
    star.links[1].Get(0)->GetChannel()->SetAttribute("Delay", TimeValue(MilliSeconds(100)));
    UavMecHelper mec;
    mec.SetRadio("existing");
    double served = 0;
    for (const TaskRecord& record :
         RunToEnd(mec, mec.InstallSites(server, {{SiteKind::STATION}}, uds)).tasks)
    {
        served += record.task.ud > 0 && record.ranOnUav ? 1 : 0;
    }
    check.AtLeast(served, 0.7 * 90, "the others are still served");
    ResetSimulation();
}

void
LossyLinks(Check& check)
{
    const Told told = RunOnStar("slots=20", "udp", 1, {16e6, 0.002, 0.03}, FAST);
    double upload = 0;
    double resent = 0;
    for (const TaskRecord& record : told.tasks)
    {
        check.True(record.ranOnUav, "served");
        upload += record.upload / 20;
        resent += record.retransmissions / 20.0;
    }
    check.Between(resent, 0.5 * 0.03 * 96, 1.6 * 0.03 * 96, "only what is lost is sent again");
    check.Between(upload,
                  1.07e6 / 16e6,
                  2e6 / 16e6,
                  "losses without a queue do not close the window");
}

void
CalibratedRate(Check& check)
{
    // The paper's formula gives some 15 Mb/s.
    for (const double rate : {3e6, 100e6})
    {
        check.context = std::to_string(rate);
        SetFlags("slots=30");
        const NodeContainer server(1);
        const NodeContainer uds(10);
        const Star star(server, uds, {rate, 0.002}, FAST);
        UavMecHelper mec;
        mec.SetRadio("existing");
        const auto deployment = mec.Install(server.Get(0), uds);
        double planned = 0;
        double demands = 0;
        Listen<const SlotState&, const Decision&>(
            deployment,
            "Decision",
            {[&](const SlotState& state, const Decision&) {
                for (size_t m = 0; state.slot >= 20 && m < state.demands.size(); ++m, ++demands)
                {
                    planned += state.demands[m].efficiency * state.system.bandwidth;
                }
            }});
        const Told told = RunToEnd(mec, deployment);
        check.Between(planned / demands, 0.7 * rate, 1.1 * rate, "the rate that OJOA plans with");
        check.AtLeast(told.summary.offloadFraction, 0.05, "it offloads");
        ResetSimulation();
    }
}

void
Unreachable(Check& check)
{
    for (const std::string transport : {"udp", "tcp"})
    {
        for (const uint32_t slots : {1, 6})
        {
            check.context = transport + ", slots: " + std::to_string(slots);
            SetFlags(MEGABIT_TASKS + ("slots=" + std::to_string(slots)));
            const NodeContainer server(1);
            const NodeContainer uds(3);
            Names::Add("edge", server.Get(0));
            const Star star(server, uds, FAST, FAST);
            star.SetLoss(2, 1);
            UavMecHelper mec = MakeOffloader(transport);
            const Told told = RunToEnd(mec, mec.Install(server.Get(0), uds));
            check.True(told.finished && told.tasks.size() == size_t{3} * slots, "every task ends");
            for (const TaskRecord& record : told.tasks)
            {
                check.True(record.fallback ==
                               (record.task.ud == 1 ? Fallback::NO_GRANT : Fallback::NONE),
                           "only that UD falls back");
            }
            check.True(told.warnings.find("the server on node 0 (edge) has not answered node 2 ") !=
                               std::string::npos &&
                           std::count(told.warnings.begin(), told.warnings.end(), '\n') == 1,
                       "one warning names both: " + told.warnings);
            Names::Clear();
            ResetSimulation();
        }
    }

    check.context = "no addresses";
    SetFlags("slots=4");
    const NodeContainer nodes(2);
    UavMecHelper mec = MakeOffloader("tcp");
    InternetStackHelper().Install(nodes);
    const Told told = RunToEnd(mec, mec.Install(nodes.Get(0), nodes.Get(1)));
    check.True(told.summary.fallbackFraction == 1 &&
                   told.warnings.find("no addresses") != std::string::npos,
               told.warnings);
    ResetSimulation();
}

void
SecondAddress(Check& check)
{
    // The server's first link is broken, though routes lead over it.
    SetFlags(MEGABIT_TASKS + std::string("slots=6"));
    const NodeContainer server(1);
    const NodeContainer uds(1);
    const Star star(server, uds, FAST, FAST);
    star.SetLoss(0, 1);
    PointToPointHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("16Mbps"));
    const NetDeviceContainer direct = wire.Install(server.Get(0), uds.Get(0));
    Ipv6AddressHelper(Ipv6Address("2001:db8:1::"), Ipv6Prefix(64)).Assign(direct);
    UavMecHelper mec = MakeOffloader("udp", 2);
    CheckUploads(check, RunToEnd(mec, mec.Install(server.Get(0), uds)), 1e6 / 16e6, 1.25e6 / 16e6);
    ResetSimulation();
}

void
SeveralSites(Check& check)
{
    for (const std::string transport : {"udp", "tcp"})
    {
        for (const std::string association : {"joint", "nearest"})
        {
            check.context = std::string(transport).append(", ").append(association);
            SetFlags(MEGABIT_TASKS + std::string("slots=6"));
            const NodeContainer servers(2);
            const NodeContainer uds(4);
            const Star star(servers, uds, {8e6, 0.005}, FAST);
            for (uint32_t ud = 0; ud < 4; ++ud)
            {
                const auto place = CreateObject<ConstantVelocityMobilityModel>();
                place->SetPosition({ud % 2 * 400.0, 0, 0});
                uds.Get(ud)->AggregateObject(place);
            }
            UavMecHelper mec = MakeOffloader(transport);
            mec.SetAssociation(association);
            // Deciding together, each site takes the UDs that report to the other.
            const uint32_t turn = association == "joint" ? 1 : 0;
            Script([turn](const SlotState& state, size_t m) {
                return Grant{(state.demands[m].task.ud + turn) % 2 == state.uavIndex, 0.5, 0.5};
            });
            const Told told = RunToEnd(
                mec,
                mec.InstallSites(servers,
                                 {{SiteKind::STATION, {0, 0}}, {SiteKind::STATION, {400, 0}}},
                                 uds));
            CheckUploads(check, told, 2.08e6 / 8e6, 2.5e6 / 8e6 + 0.02);
            for (const TaskRecord& record : told.tasks)
            {
                check.True(record.site == static_cast<int32_t>((record.task.ud + turn) % 2),
                           "its site");
            }
            ResetSimulation();
        }
    }
}

void
BytesOfFlowMonitor(Check& check)
{
    // Beside the payload: IP, then UDP and the envelope or TCP and the frame, and the message's 20.
    for (const auto& [transport, headers] :
         {std::pair<std::string, double>{"udp", 20 + 8 + 11 + 20}, {"tcp", 20 + 32 + 8 + 20}})
    {
        check.context = transport;
        SetFlags("slots=10");
        const NodeContainer server(1);
        const NodeContainer uds(6);
        const Star star(server, uds, {50e6, 0.002}, FAST);
        UavMecHelper mec;
        mec.SetRadio("existing");
        mec.SetTransport(transport);
        const auto deployment = mec.Install(server.Get(0), uds);
        FlowMonitorHelper flows;
        const auto monitor = flows.InstallAll();
        const Told told = RunToEnd(mec, deployment);
        double expected = 0;
        double segments = 0;
        for (const TaskRecord& record : told.tasks)
        {
            const double bytes = std::ceil(record.offloadedBits / 8);
            segments += std::ceil(bytes / (1500 - headers));
            expected += bytes;
        }
        double counted = 0;
        double packets = 0;
        for (const auto& [id, stats] : monitor->GetFlowStats())
        {
            const auto flow = DynamicCast<Ipv4FlowClassifier>(flows.GetClassifier())->FindFlow(id);
            if (flow.destinationPort == 50101 && flow.protocol == (transport == "tcp" ? 6 : 17))
            {
                counted += static_cast<double>(stats.rxBytes);
                packets += stats.rxPackets;
            }
        }
        check.AtLeast(segments, 500, "tasks were offloaded");
        // The other packets to that port are handshakes, acknowledgements and statuses, of 47 to 56
        // bytes.
        check.Between(counted - expected - segments * headers,
                      47 * (packets - segments),
                      56 * (packets - segments),
                      "the bytes at the server");
        ResetSimulation();
    }
}

void
KeepsModels(Check& check)
{
    SetFlags("slots=4");
    const NodeContainer server(1);
    const NodeContainer uds(3);
    const Star star(server, uds, FAST, FAST);
    const auto own = CreateObject<ConstantVelocityMobilityModel>();
    own->SetPosition({0, 0, 50});
    own->SetVelocity({10, 0, 0});
    server.Get(0)->AggregateObject(own);
    Simulator::Schedule(Seconds(3.5), &ConstantVelocityMobilityModel::SetVelocity, own, Vector());
    BasicEnergySourceHelper sources;
    sources.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(1e4));
    sources.Install(NodeContainer(server, uds));
    UavMecHelper mec;
    mec.SetRadio("existing");
    mec.SetStartTime(Seconds(2));
    const auto deployment = mec.Install(server.Get(0), uds);
    const Told told = RunToEnd(mec, deployment);
    check.True(server.Get(0)->GetNDevices() == 2 && uds.Get(0)->GetNDevices() == 2 &&
                   deployment->GetDevices().GetN() == 0,
               "no device beside the loopback and the link");
    const std::array x{20.0, 30.0, 35.0, 35.0};
    const double moving = paper::Power(10);
    const double hovering = paper::Power(0);
    const std::array joules{moving, (moving + hovering) / 2, hovering, hovering};
    for (const SlotRecord& record : told.slots)
    {
        check.Near(record.uav.x, x.at(record.slot), 1e-9, "its own way");
        check.Near(record.use.propulsion,
                   joules.at(record.slot),
                   1e-6,
                   "the energy of that flight");
    }
    check.AtLeast(told.summary.offloadFraction, 0.5, "it serves");
    invariants::CheckBooks(check, told, server, 1, uds, 0);
    ResetSimulation();
}

void
AllAtOnePlace(Check& check)
{
    for (const char* scheme : {"ojoa", "pipeline", "social", "flp"})
    {
        check.context = scheme;
        SetFlags("slots=4");
        const NodeContainer nodes(3);
        const NodeContainer uds(nodes.Get(1), nodes.Get(2));
        const Star star(nodes.Get(0), uds, {20e6, 0.001}, FAST);
        for (uint32_t i = 0; i < 3; ++i)
        {
            nodes.Get(i)->AggregateObject(CreateObject<ConstantVelocityMobilityModel>());
        }
        UavMecHelper mec;
        mec.SetRadio("existing");
        mec.SetScheme(scheme);
        const Told told = RunToEnd(mec, mec.Install(nodes.Get(0), uds));
        check.True(told.finished && told.summary.offloadFraction > 0.5 &&
                       told.summary.lateFraction == 0,
                   "served in time");
        ResetSimulation();
    }
}

void
BadChoices(Check& check)
{
    const auto refuses = [&](const std::string& text,
                             const std::function<void(UavMecHelper&)>& choose) {
        const NodeContainer nodes(2);
        UavMecHelper mec;
        mec.SetRadio("existing");
        check.Refuses(
            [&] {
                choose(mec);
                mec.Install(nodes.Get(0), nodes.Get(1));
            },
            text);
        ResetSimulation();
    };
    refuses("node 0 has no IP stack", [](UavMecHelper&) {});
    refuses("has no packets", [](UavMecHelper& mec) { mec.SetFidelity("analytic"); });
    refuses("error models on its own devices",
            [](UavMecHelper& mec) { mec.GetOfdmaHelper().SetPacketLoss(0.1); });
    refuses("a base station on a node of yours", [](UavMecHelper&) { SetFlags("cloudCpu=1e10"); });
    refuses("among the UDs twice", [](UavMecHelper& mec) {
        const NodeContainer nodes(2);
        mec.Install(nodes.Get(0), NodeContainer(nodes.Get(1), nodes.Get(1)));
    });
    refuses("expected udp or tcp", [](UavMecHelper& mec) { mec.SetTransport("quic"); });
    refuses("the start time is -1", [](UavMecHelper& mec) { mec.SetStartTime(Seconds(-1)); });
    refuses("a start time of 1 s; expected at least 2 s", [](UavMecHelper& mec) {
        mec.SetStartTime(Seconds(1));
        Simulator::Stop(Seconds(2));
        Simulator::Run();
    });
}

Suite g_suite("existing",
              {{"point-to-point links through a router", ThroughARouter},
               {"ten UDs behind one link", SharedBottleneck},
               {"a short queue is not flooded", NoFlood},
               {"timers follow the delays", TimersFollowDelays},
               {"one distant UD", OneDistantUd},
               {"links that lose packets", LossyLinks},
               {"calibration finds the rate", CalibratedRate},
               {"a server that cannot be reached", Unreachable},
               {"a server with two addresses", SecondAddress},
               {"several sites", SeveralSites},
               {"FlowMonitor counts the same bytes", BytesOfFlowMonitor},
               {"the nodes keep their models", KeepsModels},
               {"all nodes at one place", AllAtOnePlace},
               {"what cannot work is refused", BadChoices}});

} // namespace

} // namespace ns3::uavmec::existing_suite
