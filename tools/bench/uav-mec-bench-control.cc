// SPDX-License-Identifier: GPL-2.0-only

// Times the control mathematics on the slots of real runs. Prints "name value" lines.

#include "model/common/uav-mec-attributes.h"
#include "scenario/config/uav-mec-flags.h"
#include "uav-mec-slsqp.h"

#include "ns3/config.h"
#include "ns3/simulator.h"
#include "ns3/uav-mec-helper.h"
#include "ns3/uav-mec-scheme.h"

#include <chrono>
#include <iostream>

using namespace ns3;
using namespace ns3::uavmec;

namespace
{
void
Keep(std::vector<SlotState>* states, const SlotState& state, const Decision& /* decision */)
{
    states->push_back(state);
}

/// The states that the scheme meets in an analytic run.
std::vector<SlotState>
Record(const std::string& scheme, uint32_t uds, uint32_t slots, uint32_t scale = 1)
{
    for (const char* flag : {"bandwidth", "uavCpu", "computeBudget"})
    {
        GetFlag(flag).Set(DoubleValue(GetFlag(flag).GetNumber() * scale));
    }
    GetFlag("slots").Set(UintegerValue(slots));
    std::vector<SlotState> states;
    UavMecHelper mec;
    mec.SetScheme(scheme);
    mec.SetFidelity("analytic");
    const auto deployment = mec.Install(CreateObject<Node>(), NodeContainer(uds));
    deployment->AssignStreams(0);
    deployment->TraceConnectWithoutContext("Decision", MakeBoundCallback(&Keep, &states));
    mec.Run();
    Simulator::Destroy();
    Config::Reset();
    return states;
}

/// The least of several timings, in s.
template <typename Work>
double
Measure(int repeats, Work work)
{
    double least = HUGE_VAL;
    for (int i = 0; i < repeats; ++i)
    {
        const auto start = std::chrono::steady_clock::now();
        work();
        least = std::min(
            least,
            std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return least;
}

Ptr<Scheme>
MakeScheme(const std::string& name)
{
    return ObjectFactory(FindScheme(name).GetName()).Create<Scheme>();
}

void
Trajectory(uint32_t offloaders, uint32_t slots)
{
    double ours = 0;
    double theirs = 0;
    double excess = -HUGE_VAL;
    for (SlotState state : Record("ojoa", offloaders, slots, offloaders / 5))
    {
        // Both regimes of the propulsion queue; it scales with the UDs so that neither term rules.
        state.propulsionQueue = state.slot % 2 == 0 ? 0.4 * offloaders : 0;
        const FlightProblem problem(
            state,
            GetUploadCosts(state, Allocate(Profile(offloaders, true), GetOptimalWeights(state))));
        double ourValue = 0;
        double theirValue = 0;
        ours += Measure(5, [&] { ourValue = SolveBySca(problem).values.back(); });
        theirs += Measure(offloaders < 100 ? 5 : 1, [&] { theirValue = SolveBySlsqp(problem); });
        excess = std::max(excess, ourValue / theirValue - 1);
    }
    std::cout << "trajectory-" << offloaders << " " << theirs / ours << "\nexcess-" << offloaders
              << " " << excess << std::endl;
}

void
Scaling()
{
    // The slots of a default run give the queues, and a pool of tasks gives the demands.
    const std::vector<SlotState> pool = Record("elc", 1000, 200);
    const std::vector<SlotState> slots = Record("ojoa", 20, 10);
    const auto scheme = MakeScheme("ojoa");
    for (uint32_t uds = 100; uds <= 100000; uds *= 10)
    {
        double total = 0;
        for (SlotState state : slots)
        {
            state.system.bandwidth *= uds / 20.0;
            state.system.cpuHz *= uds / 20.0;
            state.demands.clear();
            for (uint32_t i = 0; i < uds; ++i)
            {
                const Demand& demand = pool[state.slot * 10 + i / 1000].demands[i % 1000];
                state.Add(demand.task, demand.position);
            }
            total += Measure(5, [&] { Predict(state, scheme->Decide(state).grants); });
        }
        std::cout << "ojoa-" << uds << " " << total / static_cast<double>(slots.size())
                  << std::endl;
    }
}

double
GetHalfShannon(const Demand& demand, double share)
{
    return ShannonEfficiency(demand.task.txPower * demand.gain / (1e-12 * share)) / 2;
}

/// The longest decision of a run with 100 UDs.
void
Slowest(const std::string& name, bool lanes)
{
    double slowest = 0;
    for (SlotState state : Record(name, 100, 80))
    {
        if (lanes)
        {
            state.efficiencyAtShare = GetHalfShannon;
        }
        slowest = std::max(slowest, Measure(3, [&, scheme = MakeScheme(name)] {
                               Predict(state, scheme->Decide(state).grants);
                           }));
    }
    std::cout << "slowest-" << name << (lanes ? "-lanes " : " ") << slowest << std::endl;
}

/// The same for three UAVs on one band, with lanes.
void
SlowestOnOneBand()
{
    double slowest = 0;
    for (const SlotState& recorded : Record("pipeline", 100, 80))
    {
        FleetState fleet;
        for (const Vector& place : {Vector(100, 100, 100), {300, 100, 100}, {200, 300, 100}})
        {
            SlotState& state = fleet.uavs.emplace_back(recorded);
            state.uav = place;
            state.uavIndex = static_cast<uint32_t>(fleet.uavs.size() - 1);
            state.system.sharedBand = true;
            state.efficiencyAtShare = GetHalfShannon;
            state.demands.clear();
            for (const Demand& demand : recorded.demands)
            {
                state.Add(demand.task, demand.position);
            }
        }
        const auto scheme = DynamicCast<FleetScheme>(MakeScheme("pipeline"));
        slowest = std::max(slowest, Measure(3, [&] { scheme->DecideFleet(fleet); }));
    }
    std::cout << "slowest-pipeline-shared " << slowest << std::endl;
}
} // namespace

int
main(int argc, char* /* argv */[])
{
    Trajectory(5, 40);
    Trajectory(50, 10);
    // SLSQP needs minutes for this; any argument leaves it out.
    if (argc == 1)
    {
        Trajectory(500, 2);
    }
    Scaling();
    Slowest("social", false);
    Slowest("pipeline", false);
    Slowest("pipeline", true);
    SlowestOnOneBand();
    return 0;
}
