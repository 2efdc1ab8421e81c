// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "model/apps/fleet/uav-mec-barrier.h"
#include "model/apps/fleet/uav-mec-cell-reports.h"
#include "model/control/uav-mec-flight-limits.h"
#include "model/mobility/uav-mec-flight-model.h"
#include "model/site/uav-mec-autopilot.h"

#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/udp-echo-helper.h"
#include "ns3/uinteger.h"

namespace ns3::uavmec::fleet_parts_suite
{

namespace
{

using namespace paper;

void
TheLeaderMergesReports(Check& check)
{
    // Three UAVs in one place. The UD reported to UAV 1, and lists UAV 0 as far weaker than it is.
    const Demand demand = WorkedSlot().demands.front();
    const ReportMessage report{demand.task, demand.position, 2, 0.25, {{1, 3e-10}, {0, 1e-13}}};
    CellReports reports;
    for (uint32_t uav = 0; uav < 3; ++uav)
    {
        CellReport cell{EmptySlot(), std::nullopt, {}};
        cell.state.uavIndex = uav;
        cell.requests.resize(uav == 1 ? 1 : 0, {report, {}, 4e-10, 5e-10});
        reports.Add(cell);
    }
    const FleetState fleet = reports.Merge(
        1,
        [](SlotState& /* state */) {},
        0.02,
        0.98,
        0.005,
        true);
    for (const auto& [uav, flightTime, gain] :
         {std::tuple{0U, 0.975, 1e-13}, {1U, 0.98, 4e-10}, {2U, 0.975, 1e-13}})
    {
        const SlotState& state = fleet.uavs.at(uav);
        check.Near(state.flightTime, flightTime, 1e-12, "the orders' way shortens the flight");
        check.Near(state.demands.at(0).gain,
                   gain,
                   0,
                   "one not listed is no better than any that is");
        check.Near(state.demands[0].localBacklog,
                   0.23,
                   1e-12,
                   "the UD has worked since its report");
    }
}

void
LateOrdersAreCutToTheReach(Check& check)
{
    SlotState state = EmptySlot();
    state.flightTime = 0.5;
    const Autopilot autopilot(CreateObject<FlightModel>(),
                              CreateObject<RotorcraftPlatform>(),
                              nullptr,
                              false);
    const Vector end =
        autopilot.Steer(state, {218, 224, 100}, {10, {{state.uav}, {{900, 0, 100}}}}).end;
    check.AtMost(CalculateDistance(end, {209, 212, 100}), 1e-9, "15 m of the 30");
}

void
NobodyWaitsForOneThatLeft(Check& check)
{
    Barrier barrier;
    int decisions = 0;
    barrier.Join(0);
    barrier.Join(1);
    barrier.Arrive(0, [&] { ++decisions; });
    check.Near(decisions, 0, 0, "it waits for the other");
    barrier.Leave(1);
    check.Near(decisions, 1, 0, "until that has left");
}

void
ControlPassesOtherTraffic(Check& check)
{
    // A link of 1 Mb/s, which is offered ten times as much.
    const auto wait = [](uint32_t datagrams) {
        const Outcome outcome =
            Simulate("uavs=2 uds=1 slots=2 scheme=elc effects=signalling "
                     "ns3::uavmec::FleetNetwork::LinkRate=1Mbps",
                     [&](const Ptr<Deployment>& deployment) {
                         UdpEchoServerHelper(9).Install(deployment->GetDevices().Get(0)->GetNode());
                         UdpEchoClientHelper client(deployment->GetInterfaces().GetAddress(0), 9);
                         client.SetAttribute("MaxPackets", UintegerValue(datagrams));
                         client.SetAttribute("PacketSize", UintegerValue(1158));
                         client.SetAttribute("Interval", TimeValue(MilliSeconds(1)));
                         client.Install(deployment->GetDevices().Get(1)->GetNode());
                     });
        return outcome.tasks.at(1).grantWait;
    };
    check.Between(wait(1500) - wait(1),
                  1e-4,
                  3 * 0.0096,
                  "each message waits for one frame of 9.6 ms");
}

Suite g_suite("fleet-parts",
              {{"the leader merges the cells' reports", TheLeaderMergesReports},
               {"late orders are cut to the reach", LateOrdersAreCutToTheReach},
               {"nobody waits for a UAV that has left", NobodyWaitsForOneThatLeft},
               {"control passes other traffic between UAVs", ControlPassesOtherTraffic}});

} // namespace

} // namespace ns3::uavmec::fleet_parts_suite
