// SPDX-License-Identifier: GPL-2.0-only

// A user's program, written against release 0.3. With no argument it prints numbers from what that
// release added. With "names" it lists the attributes and trace sources. With flags it is the
// scenario program.

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/uav-mec-arrival-process.h"
#include "ns3/uav-mec-backhaul.h"
#include "ns3/uav-mec-module.h"
#include "ns3/uav-mec-platform.h"
#include "ns3/uav-mec-site-kind.h"
#include "ns3/uav-mec-site-settings.h"
#include "ns3/uinteger.h"

#include <iostream>

using namespace ns3;
using namespace ns3::uavmec;

namespace user
{

template <typename... Values>
void
Print(const std::string& name, const Values&... values)
{
    std::cout << name;
    ((std::cout << " " << values), ...);
    std::cout << "\n";
}

int
ToNumber(SiteKind kind)
{
    return static_cast<int>(kind);
}

/// The game with forwarding, with each site's offloaders in turn.
class TurnsScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("user::TurnsScheme").SetParent<FleetScheme>().AddConstructor<TurnsScheme>();
        return tid;
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        std::vector<Weights> weights(fleet.uavs.size());
        for (size_t k = 0; k < weights.size(); ++k)
        {
            weights[k] = GetOptimalWeights(fleet.uavs[k]);
        }
        const std::vector<std::vector<Grant>> routes = PlayRoutingGame(fleet, weights);
        FleetDecision decision(routes.size());
        for (size_t k = 0; k < routes.size(); ++k)
        {
            for (uint32_t m = 0; m < fleet.GetTasks(); ++m)
            {
                const Grant& route = routes[k][m];
                decision[k].grants.push_back({route.offload, 1, 1, m, 0, 1, 0, 0, route.forwardTo});
            }
            decision[k].waypoint = FlyWithMovingLos(fleet.uavs[k], decision[k].grants);
        }
        return decision;
    }
};

NS_OBJECT_ENSURE_REGISTERED(TurnsScheme);

/// Uses each control that is on, and each way to pass a task on, by the number of the UD. A UD
/// uploads only its oldest task, and only to the site that it hears best.
class RotaScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("user::RotaScheme").SetParent<FleetScheme>().AddConstructor<RotaScheme>();
        return tid;
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        FleetDecision decision;
        for (size_t k = 0; k < fleet.uavs.size(); ++k)
        {
            const SlotState& state = fleet.uavs[k];
            std::vector<Grant> grants(fleet.GetTasks());
            for (uint32_t m = 0; m < grants.size(); ++m)
            {
                grants[m] = Answer(fleet, k, m);
            }
            decision.push_back({grants, {state.uav.x + 9, state.uav.y - 4}});
            if (state.controls.height && state.system.kind == SiteKind::UAV)
            {
                decision.back().height = state.uav.z + (state.slot == 1 ? -1 : 2);
            }
        }
        return decision;
    }

    Needs GetNeeds() const override
    {
        return {true, false};
    }

  private:
    static Grant Answer(const FleetState& fleet, size_t k, uint32_t m)
    {
        const SlotState& state = fleet.uavs[k];
        const Task& task = state.demands[m].task;
        const uint32_t turn = task.ud + state.slot;
        bool offload = task.seq == 0 && turn % 4 != 3;
        for (const SlotState& other : fleet.uavs)
        {
            offload = offload && other.demands[m].gain <= state.demands[m].gain;
        }
        Grant grant{offload, 0.9, 0.6, m};
        grant.hold = state.controls.hold && task.seq == 0 && turn % 2 == 1 ? 0.25 : 0;
        grant.fraction = state.controls.split ? 0.625 : 1;
        grant.udCpuHz = state.controls.clock ? 0.75 * task.cpuHz : 0;
        grant.txPower = state.controls.power ? 0.8 * task.txPower : 0;
        if (offload && turn % 3 == 1 && state.system.backhaul.cloudCpuHz > 0)
        {
            grant.forwardTo = CLOUD;
        }
        if (offload && turn % 3 == 2 && fleet.uavs.size() > 1)
        {
            grant.forwardTo = fleet.uavs[(k + 1) % fleet.uavs.size()].uavIndex;
        }
        return grant;
    }
};

NS_OBJECT_ENSURE_REGISTERED(RotaScheme);

/// At most one task in a slot, at a time that is drawn. The last of five UDs has none.
class JitterArrivals : public ArrivalProcess
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("user::JitterArrivals")
                                .SetParent<ArrivalProcess>()
                                .AddConstructor<JitterArrivals>();
        return tid;
    }

    int64_t AssignStreams(int64_t stream) override
    {
        const int64_t taken = ArrivalProcess::AssignStreams(stream);
        m_jitter->SetStream(stream + taken);
        return taken + 1;
    }

  private:
    void Check() const override
    {
        if (GetRate() * GetSlotLength().GetSeconds() > 1)
        {
            throw InputError("at most one task a slot");
        }
    }

    Time GetNext() override
    {
        if (GetUd() == 4)
        {
            return Time::Max();
        }
        return Seconds(m_tasks++ / GetRate() + m_jitter->GetValue(0.6, 0.9));
    }

    Ptr<UniformRandomVariable> m_jitter{CreateObject<UniformRandomVariable>()};
    uint32_t m_tasks{0};
};

NS_OBJECT_ENSURE_REGISTERED(JitterArrivals);

/// A task's size follows what its arrival has filled in.
class AgedSource : public TaskSource
{
    bool Fill(Task& task) override
    {
        task.bits = 2e5 + 8e5 * task.age + 3e4 * task.ud + 1e4 * task.seq;
        task.cyclesPerBit = 1100;
        task.deadline = 0.9;
        return task.slot + task.ud != 3;
    }
};

/// It is slow to follow a waypoint, and floats on half of the rotor's power.
class BlimpPlatform : public Platform
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("user::BlimpPlatform").SetParent<Platform>().AddConstructor<BlimpPlatform>();
        return tid;
    }

    Vector Steer(const SlotState& state, const Vector& waypoint) const override
    {
        const Vector wish = Platform::Steer(state, waypoint);
        return {wish.x / 4, wish.y / 2, wish.z};
    }

    double GetPower(const SystemModel& system,
                    const Vector& velocity,
                    const Vector& acceleration) const override
    {
        return Platform::GetPower(system, velocity, acceleration) / 2 + velocity.GetLength();
    }
};

NS_OBJECT_ENSURE_REGISTERED(BlimpPlatform);

/// Structs are filled by position and read by name, so a field that moves changes a number.
void
UseRecords()
{
    const Task task{3, 4, 8e5, 1400, 0.9, 1e9, 0.2, 0.6, 1e-28, 0.125, 2};
    Print("task", task.capacitance, task.age, task.seq, Task().age, Task().seq);
    const Grant grant{true, 0.5, 0.25, 7, 0.1, 0.7, 8e8, 0.15, CLOUD};
    for (const Grant& one : {grant, Grant()})
    {
        Print("grant", one.priority, one.hold, one.fraction, one.udCpuHz, one.txPower);
        Print("grant", one.forwardTo, one.IsValid());
    }
    for (const Controls& on : {Controls{true, false, true, false, true},
                               Controls{false, true, true, false, false},
                               Controls{false, false, false, true, true},
                               Controls()})
    {
        Print("controls", on.split, on.hold, on.clock, on.power, on.height);
    }
    Print("kinds", ToNumber(SiteKind::UAV), ToNumber(SiteKind::STATION), ToNumber(SiteKind::CLOUD));

    const Vector ud{260, 120, 0};
    const Fallback left = Fallback::LEFT;
    const SiteKind mast = SiteKind::STATION;
    const TaskRecord row{task, ud,   grant, 1,  true, 2,  3,  4,    5,  6,    7,
                         8,    left, 9,     10, 11,   12, 13, true, 14, mast, 15};
    for (const TaskRecord& one : {row, TaskRecord()})
    {
        Print("row", one.uavIndex, one.arrival, one.offloadedBits, one.droppedBits, one.dropCost);
        Print("row", one.hadNoRoom, one.site, ToNumber(one.siteKind), one.forward);
        Print("row", one.IsDropped(), one.GetCost(), one.IsLate());
    }
    Print("row", row.Outlasts(2 - 2e-7), row.Outlasts(2 - 0.5e-7));
    const UavUse use{1, 2, 3, 4};
    const SlotRecord slot{1, ud, {2, 3}, 4, 5, 6, use, 7, 8, 9, {10, 11, 12}, 13, mast};
    for (const SlotRecord& one : {slot, SlotRecord()})
    {
        Print("slot", one.heldBits, one.velocity.z, one.acceleration, ToNumber(one.kind));
    }
    const Summary sum{1,  2,  3,  4,  5,  6,  7,  8,  use, 9,  10, 11,
                      12, 13, 14, 15, 16, 17, 18, 19, 20,  21, 22, 23};
    Print("sum", sum.maxEnergyInService, sum.maxUdLoad, sum.droppedFraction);
    Print("sum", sum.offloadedBitsFraction, sum.peakAcceleration, sum.stationFraction);
    Print("sum", sum.cloudFraction, sum.maxBudgetUse);

    const SiteSettings site{SiteKind::UAV, {1, 2}, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const auto get = [](const std::optional<double>& setting) { return setting.value_or(-1); };
    for (const SiteSettings& one : {site, SiteSettings()})
    {
        Print("site", ToNumber(one.kind), one.position.y, get(one.z), get(one.cpuHz));
        Print("site", get(one.bandwidth), get(one.computeBudget), get(one.propulsionBudget));
        Print("site", get(one.battery), get(one.maxSpeed), get(one.referenceGain));
        Print("site", get(one.pathLossExponent), get(one.losA), get(one.losB));
        Print("site", get(one.nlosGain), get(one.noise));
    }
    const Decision decision{{grant}, {1, 2}, 3, 4};
    Print("decision", decision.optimalityGap, get(decision.height), get(Decision().height));
}

void
UseStates()
{
    const Vector uav{200, 200, 100};
    const Vector ud{260, 120, 0};
    const AirToGround air{1e-5, 2.2, 9.61, 0.16, 0.2};
    const AirToGround inDb{1e-5, 2.2, 9.61, 0.16, 0.2, true};
    Print("air", air.averagesInDb, air.GetMeanGain(uav, ud), air.GetMeanBlockage(0.3));
    Print("air", inDb.averagesInDb, inDb.GetMeanGain(uav, ud), inDb.GetMeanBlockage(0.3));
    const auto loss = CreateObject<AirToGroundLossModel>();
    loss->SetAttribute("AverageInDb", BooleanValue(true));
    Print("air", loss->GetParameters().GetMeanGain(uav, ud));
    const Rotor rotor{80, 22, 263.4, 0.0092, 120, 31};
    Print("rotor", rotor.weight, Rotor().weight, rotor.GetFlightPower({6, -8, 0}, {}));
    Print("rotor", rotor.GetFlightPower({6, -8, 2}, {1, 0.5, -0.25}));
    Print("rotor", rotor.GetFlightPower({6, -8, -1}, {-2, 2, 0}));

    const Backhaul backhaul{3e10, {5e7, 0.02, 1.5}, {8e7, 0.003, 0.5}, 2e6, 4e7, 2.1};
    Print("backhaul", backhaul.cloudCpuHz, backhaul.crosslinkBandwidth, backhaul.crosslinkSnr);
    Print("backhaul", backhaul.crosslinkExponent, Backhaul().cloudCpuHz);
    Backhaul wired = backhaul;
    wired.crosslinkBandwidth = 0;
    for (const Hop& hop : {backhaul.toCloud,
                           backhaul.crosslink,
                           backhaul.GetCrosslink(uav, ud),
                           wired.GetCrosslink(uav, ud),
                           Hop()})
    {
        Print("hop", hop.rate, hop.delay, hop.power);
    }
    const SystemModel system{1,
                             30,
                             2e10,
                             8.2e-9,
                             4e6,
                             1e-12,
                             air,
                             rotor,
                             3,
                             40,
                             250,
                             2.5,
                             1.25,
                             {},
                             2e-29,
                             backhaul};
    const SystemModel mast{1,
                           0,
                           6e10,
                           8.2e-9,
                           8e6,
                           2e-12,
                           inDb,
                           {},
                           0,
                           0,
                           0,
                           0,
                           0,
                           SiteKind::STATION,
                           0,
                           wired,
                           true};
    for (const SystemModel& one : {system, mast})
    {
        Print("system", one.maxAcceleration, one.minHeight, one.maxHeight, one.maxClimb);
        Print("system", one.maxSink, ToNumber(one.kind), one.capacitance, one.sharedBand);
        Print("system", one.backhaul.crosslinkBandwidth);
    }

    const Task task{3, 4, 8e5, 1400, 0.9, 1e9, 0.2, 0.6, 1e-28, 0.125, 0};
    const Demand demand{task, ud, 1e-10, 2e-10, 3, 0.8, 0.05, 0.3, 7e5};
    Print("demand", demand.localBacklog, demand.unreportedBits);
    const Backlog backlog{0.04, 0.07, 0.09, 0.03};
    const Controls all{true, true, true, true, true};
    SlotState state{system,
                    3,
                    uav,
                    0.9,
                    500,
                    4,
                    2,
                    {demand},
                    0.01,
                    0.02,
                    {},
                    backlog,
                    false,
                    0,
                    all,
                    true,
                    false,
                    35,
                    {4, -3, 1}};
    Print("state", state.backlog.forward, state.controls.height, state.localQueue, state.dropsLate);
    Print("state", state.computeBudget, state.uavVelocity.y, state.GetReach());
    SlotState other{mast, 3, {20, 40, 25}, 0.9, 500};
    other.uavIndex = 1;
    other.Add(task, ud);
    for (uint32_t m = 1; m < 4; ++m)
    {
        const Task next{3, 4 + m, 3e5 * m, 1500 - 200.0 * m, 1, 1e9, 0.1, 0.5, 1e-28};
        state.Add(next, {80.0 * m - 50, 70.0 * m - 20, 0});
        other.Add(next, state.demands[m].position);
    }
    Print("state", state.GetUploadTime(1, 0.5), state.GetUploadTime(1, 0.5, 0.03));
    const std::vector<Grant> grants{{true, 0.5, 0.25, 1, 0, 0.7, 8e8, 0.15},
                                    {true, 0.5, 0.5, 0, 0, 1, 0, 0, CLOUD},
                                    {false, 0, 0, 0, 0.4, 1, 6e8},
                                    {true, 0.25, 0.75, 1, 0.5, 0.5}};
    for (int pass = 0; pass < 2; ++pass)
    {
        for (const Forecast& forecast : Predict(state, grants))
        {
            Print("forecast", forecast.delay, forecast.energy, forecast.uploaded);
        }
        Print("state", state.GetOffloadGain(0), state.GetOffloadGain(2));
        if (!state.allowsForBacklog)
        {
            state.AllowForBacklog();
        }
    }
    for (const std::vector<Grant>& routes :
         PlayRoutingGame({{state, other}, 10}, {GetOptimalWeights(state), GetEqualWeights(other)}))
    {
        for (const Grant& route : routes)
        {
            Print("route", route.offload, route.forwardTo, route.bandwidthShare, route.cpuShare);
        }
    }
    const Ptr<Platform> blimp = CreateObject<BlimpPlatform>();
    const Vector wish = blimp->Steer(state, {205, 198, 101});
    Print("platform", wish.x, wish.y, wish.z, blimp->GetPower(system, wish, {1, 0, 0}));
    Print("types", Platform::GetTypeId().GetName(), ArrivalProcess::GetTypeId().GetName());
    Print("types", FindScheme("balanced").GetName());
}

void
OnTask(const std::string& name, const TaskRecord& row)
{
    const std::string start = name + " task";
    Print(start, row.task.slot, row.task.ud, row.task.seq, row.arrival, row.delay, row.GetCost());
    Print(start, row.uavIndex, row.site, ToNumber(row.siteKind), row.forward, row.offloadedBits);
    if (row.IsDropped())
    {
        Print(start, row.droppedBits, row.dropCost, row.hadNoRoom);
    }
}

void
OnSlot(const std::string& name, const SlotRecord& row)
{
    const std::string start = name + " slot";
    Print(start, row.slot, row.uavIndex, ToNumber(row.kind), row.heldBits, row.use.GetEnergy());
    if (row.kind == SiteKind::UAV)
    {
        Print(start, row.waypoint.x, row.uav.z, row.velocity.y, row.acceleration);
    }
}

void
OnDecision(const std::string& name, const SlotState& state, const Decision& decision)
{
    if (state.slot == 1 && !state.demands.empty())
    {
        const std::string start = name + " state";
        const SystemModel& system = state.system;
        const Backhaul& behind = system.backhaul;
        Print(start, state.uavIndex, state.computeBudget, state.localQueue, state.dropsLate);
        Print(start, system.cpuHz, system.bandwidth, system.noise, system.maxSpeed, state.uav.z);
        Print(start,
              behind.cloudCpuHz,
              behind.toCloud.rate,
              behind.GetCrosslink({}, state.uav).rate);
        Print(start, state.demands[0].gain, state.demands[0].task.age, decision.height.value_or(0));
    }
}

/// Each line starts with the name. Without details, their number does not depend on the results.
void
Run(const std::string& name,
    const UavMecHelper& mec,
    const Ptr<Deployment>& deployment,
    bool details = true)
{
    Print(name, deployment->AssignStreams(0), deployment->GetDevices().GetN());
    Print(name, deployment->GetUavApplications().GetN(), deployment->GetBackhaulDevices().GetN());
    if (details)
    {
        deployment->TraceConnectWithoutContext("Task", MakeBoundCallback(&OnTask, name));
        deployment->TraceConnectWithoutContext("Slot", MakeBoundCallback(&OnSlot, name));
        deployment->TraceConnectWithoutContext("Decision", MakeBoundCallback(&OnDecision, name));
    }
    mec.Run();
    const Summary sum = deployment->GetSummary();
    Print(name, sum.tasks, sum.packets, sum.meanCost, sum.meanDelay, sum.use.GetEnergy());
    Print(name, sum.maxUdLoad, sum.droppedFraction, sum.offloadedBitsFraction);
    Print(name, sum.peakAcceleration, sum.stationFraction, sum.cloudFraction, sum.maxBudgetUse);
    Simulator::Destroy();
    Config::Reset();
}

void
Set(const std::string& attribute, double value)
{
    Config::SetDefault("ns3::uavmec::" + attribute, DoubleValue(value));
}

UavMecHelper
Begin(const std::string& scheme, const std::string& fidelity)
{
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(3));
    Set("RandomTaskSource::MaxBits", 6e5);
    UavMecHelper mec;
    mec.SetScheme(scheme);
    mec.SetFidelity(fidelity);
    return mec;
}

/// A UAV and a station with all of their settings, and a station with none.
std::vector<SiteSettings>
MakeSites()
{
    const SiteSettings uav{SiteKind::UAV, {280, 290}, 80, 6e9, 5e6, 12, 160, 5000, 20};
    const SiteSettings mast{SiteKind::STATION,
                            {90, 110},
                            35,
                            4e10,
                            8e6,
                            9,
                            {},
                            900,
                            {},
                            3e-5,
                            2.4,
                            5,
                            0.3,
                            0.1,
                            2e-12};
    return {uav, mast, {SiteKind::STATION, {330, 60}}};
}

void
OnPower(double* sum, double watts)
{
    *sum += watts;
}

void
UseSites(const std::string& name, const std::string& scheme, const std::string& fidelity)
{
    Set("Cloud::Cpu", 4e10);
    Set("Cloud::BackhaulRate", 3e7);
    Config::SetDefault("ns3::uavmec::Cloud::Delay", TimeValue(MilliSeconds(8)));
    UavMecHelper mec = Begin(scheme, fidelity);
    const NodeContainer nodes(3);
    const Ptr<Deployment> deployment = mec.InstallSites(nodes, MakeSites(), NodeContainer(4));
    const NetDeviceContainer backhaul = deployment->GetBackhaulDevices();
    std::vector<double> levels(backhaul.GetN());
    for (uint32_t i = 0; i < backhaul.GetN(); ++i)
    {
        const Ptr<NetDevice> device = backhaul.Get(i);
        Print(name + " backhaul",
              i < nodes.GetN() && device->GetNode() == nodes.Get(i),
              device->TraceConnectWithoutContext("Power", MakeBoundCallback(&OnPower, &levels[i])));
    }
    Run(name, mec, deployment);
    for (const double level : levels)
    {
        Print(name + " backhaul", level > 0);
    }
}

/// Stations alone. One has a place of its own, and the channel has one of ns-3's loss models.
void
UseOwnModels()
{
    Config::SetDefault("ns3::uavmec::Controller::ChannelGain", BooleanValue(true));
    UavMecHelper mec = Begin("ojoa", "ideal");
    mec.SetAssociation("nearest");
    const auto loss = CreateObject<LogDistancePropagationLossModel>();
    loss->SetPathLossExponent(2.3);
    mec.GetOfdmaHelper().SetChannelAttribute("PropagationLossModel", PointerValue(loss));
    const NodeContainer nodes(2);
    const auto place = CreateObject<ConstantPositionMobilityModel>();
    place->SetPosition({310, 300, 18});
    nodes.Get(1)->AggregateObject(place);
    const std::vector<SiteSettings> sites{{SiteKind::STATION, {100, 120}}, {}};
    Run("own-models", mec, mec.InstallSites(nodes, sites, NodeContainer(4)));
}

/// Tasks in several legs, on a platform of one's own.
void
UseControls(const std::string& name, const std::string& fidelity)
{
    Set("Cloud::Cpu", 2e10);
    Set("FlightModel::MaxAcceleration", 4);
    UavMecHelper mec = Begin("rota", fidelity);
    Effects effects;
    effects.Add(Effect::LOCAL_QUEUE).Add(Effect::RESULTS);
    if (fidelity == "analytic")
    {
        mec.SetAnalyticEffects(effects);
    }
    else
    {
        mec.SetEffects(effects.Add(Effect::MCS));
    }
    mec.SetControls("split,hold,clock,power,height");
    mec.SetPlatform("blimp");
    Run(name, mec, mec.InstallFleet(NodeContainer(2), NodeContainer(3)));
}

void
UseArrivals(const std::string& name, const std::string& fidelity, std::optional<double> dropCost)
{
    UavMecHelper mec = Begin("rota", fidelity);
    mec.SetArrivals("jitter");
    mec.SetTaskSource([](uint32_t /* ud */) { return CreateObject<AgedSource>(); });
    mec.SetControls("clock");
    mec.SetUdBuffer(5.2e5);
    mec.SetDropLate(true);
    if (dropCost)
    {
        mec.SetDropCost(*dropCost);
    }
    const auto uav = CreateObject<Node>();
    Run(name, mec, mec.Install(uav, NodeContainer(5)));
}

void
UseRadio(const std::string& radio)
{
    Set("Cloud::Cpu", 4e10);
    UavMecHelper mec = Begin("rota", "ideal");
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(1));
    Set("Placement::Area", 150);
    mec.SetRadio(radio);
    mec.SetControls("split,power");
    const NodeContainer nodes(1);
    Run(radio, mec, mec.InstallSites(nodes, {{SiteKind::STATION, {70, 80}}}, NodeContainer(2)));
}

void
UseAllEffects()
{
    Set("Cloud::Cpu", 4e10);
    Set("ArrivalProcess::Rate", 0.7);
    UavMecHelper mec = Begin("turns", "realistic");
    mec.SetArrivals("bernoulli");
    const NodeContainer nodes(3);
    Run("realistic", mec, mec.InstallSites(nodes, MakeSites(), NodeContainer(4)));
}

/// The only run in which a UD has several uploads at once.
void
UseConcurrentUploads()
{
    Set("ArrivalProcess::Rate", 2.5);
    UavMecHelper mec = Begin("ojoa", "ideal");
    mec.SetArrivals("poisson");
    const auto uav = CreateObject<Node>();
    Run("concurrent-uploads", mec, mec.Install(uav, NodeContainer(3)), false);
}

void
UseBadInput()
{
    const auto refuses = [](const std::function<void(UavMecHelper&)>& use) {
        bool refused = false;
        try
        {
            UavMecHelper mec = Begin("ojoa", "analytic");
            use(mec);
            const auto uav = CreateObject<Node>();
            mec.Install(uav, NodeContainer(1));
        }
        catch (const InputError&)
        {
            refused = true;
        }
        Simulator::Destroy();
        Config::Reset();
        return refused;
    };
    Print("refused",
          refuses([](UavMecHelper& mec) { mec.SetControls("juggle"); }),
          refuses([](UavMecHelper& mec) { mec.SetPlatform("carpet"); }),
          refuses([](UavMecHelper& mec) { mec.SetArrivals("jitter"); }),
          refuses([](UavMecHelper& mec) {
              Set("ArrivalProcess::Rate", 2);
              mec.SetArrivals("jitter");
          }));
}

void
ListNames()
{
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        if (type.GetGroupName() != "UavMec")
        {
            continue;
        }
        Print("type", type.GetName());
        for (size_t j = 0; j < type.GetAttributeN(); ++j)
        {
            const auto attribute = type.GetAttribute(j);
            Print("attribute",
                  type.GetAttributeFullName(j),
                  attribute.checker->GetValueTypeName(),
                  attribute.initialValue->SerializeToString(attribute.checker));
        }
        for (size_t j = 0; j < type.GetTraceSourceN(); ++j)
        {
            const auto source = type.GetTraceSource(j);
            Print("source", type.GetName() + "::" + source.name, source.callback);
        }
    }
}

} // namespace user

int
main(int argc, char* argv[])
{
    if (argc == 2 && std::string(argv[1]) == "names")
    {
        user::ListNames();
        return 0;
    }
    if (argc > 1)
    {
        return RunScenario(argc, argv);
    }
    std::cout.precision(15);
    user::UseRecords();
    user::UseStates();
    user::UseSites("game-analytic", "turns", "analytic");
    user::Set("FleetNetwork::LinkBandwidth", 5e6);
    user::UseSites("relays-ideal", "rota", "ideal");
    user::UseOwnModels();
    user::UseControls("controls-analytic", "analytic");
    user::UseControls("controls-packets", "ideal");
    user::UseArrivals("arrivals-analytic", "analytic", std::nullopt);
    user::UseArrivals("arrivals-ideal", "ideal", 2.5);
    user::UseRadio("lte");
    user::UseRadio("wifi");
    user::UseAllEffects();
    user::UseConcurrentUploads();
    user::UseBadInput();
    return 0;
}
