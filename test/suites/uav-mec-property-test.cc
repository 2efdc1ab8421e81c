// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-flight-watch.h"
#include "kit/uav-mec-load-watch.h"
#include "kit/uav-mec-paper.h"
#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-compat.h"
#include "model/deployment/uav-mec-engine.h"
#include "model/deployment/uav-mec-start-grid.h"
#include "model/system/uav-mec-use-arithmetic.h"
#include "scenario/config/uav-mec-flags.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/double.h"
#include "ns3/node.h"

#include <deque>

namespace ns3::uavmec::property_suite
{

namespace
{
using paper::Dice;

/// What the models of one type have drawn from the node's stock source.
double
Drawn(const Ptr<Node>& node, const std::string& type)
{
    const auto models =
        node->GetObject<stock::EnergySourceContainer>()->Get(0)->FindDeviceEnergyModels(
            "ns3::uavmec::" + type + "EnergyModel");
    double drawn = 0;
    for (auto model = models.Begin(); model != models.End(); ++model)
    {
        drawn += (*model)->GetTotalEnergyConsumption();
    }
    return drawn;
}

double
Spent(const Ptr<Node>& node)
{
    const auto source = node->GetObject<stock::EnergySourceContainer>()->Get(0);
    return source->GetInitialEnergy() - source->GetRemainingEnergy();
}

void
CheckBooks(Check& check,
           const Outcome& outcome,
           const NodeContainer& sites,
           uint32_t uavs,
           const NodeContainer& uds,
           double otherEnergy)
{
    std::vector<double> energy(uds.GetN());
    double cost = 0;
    for (const TaskRecord& record : outcome.tasks)
    {
        for (const double value : {record.plannedDelay,
                                   record.energy,
                                   record.grantWait,
                                   record.upload,
                                   record.compute,
                                   record.result})
        {
            check.Between(value, 0, 1e9, "a finite number");
        }
        check.Near(record.grantWait + record.upload + record.compute + record.result,
                   record.delay,
                   1e-9,
                   "the stages add up");
        energy[record.task.ud] += record.energy;
        cost += record.GetCost();
    }
    for (uint32_t ud = 0; ud < uds.GetN(); ++ud)
    {
        // A stock radio also sends what belongs to no task, such as soundings.
        const double drawn = Drawn(uds.Get(ud), "Compute") + Drawn(uds.Get(ud), "Radio");
        check.Between(drawn - energy[ud],
                      -1e-9 - 1e-3 * otherEnergy,
                      1e-9 + otherEnergy,
                      "a UD's models");
        check.Near(Spent(uds.Get(ud)), drawn, 1e-4, "a UD's source");
    }
    std::vector<UavUse> uses(sites.GetN());
    double booked = 0;
    for (const SlotRecord& record : outcome.slots)
    {
        uses[record.uavIndex] = uses[record.uavIndex] + record.use;
        booked += record.cost;
    }
    const double slots = static_cast<double>(outcome.slots.size()) / sites.GetN();
    check.Near(booked, cost, 1e-8, "the slots' cost");
    check.Near(outcome.summary.meanCost * slots, cost, 1e-8, "cost");
    double total = 0;
    double most = 0;
    for (uint32_t i = 0; i < sites.GetN(); ++i)
    {
        const Ptr<Node> uav = sites.Get(i);
        const UavUse& use = uses[i];
        check.Near(Drawn(uav, "Propulsion"), use.propulsion, 1e-8, "propulsion");
        check.Near(Drawn(uav, "Compute"), use.compute, 1e-8, "computing");
        check.Near(Drawn(uav, "Radio"), use.radio, 1e-8, "radio");
        if (const double capacitance = GetFlag("uavCapacitance").GetNumber();
            capacitance > 0 && i < uavs)
        {
            check.AtMost(use.compute,
                         capacitance * 20e9 * 20e9 * use.cycles + 1e-8,
                         "slower cycles");
        }
        else
        {
            check.Near(use.compute, 8.2e-9 * use.cycles, 1e-8, "cycles");
        }
        check.Near(Spent(uav), use.GetEnergy(), 1e-4, "the UAV's source");
        check.True(i < uavs || use.propulsion == 0, "a station does not fly");
        total += i < uavs ? use.GetEnergy() : 0;
        most = std::max(most, i < uavs ? use.GetEnergy() : 0);
    }
    check.Near(outcome.summary.use.GetEnergy() * slots * uavs, total, 1e-8, "mean energy");
    check.Near(outcome.summary.maxEnergy * slots, most, 1e-8, "the worst UAV's energy");
}

/// Each bit is computed or dropped once, and a task is what its legs say.
void
CheckLegs(Check& check, const Outcome& outcome, bool dropLate, double buffer)
{
    double offloadedCycles = 0;
    std::map<uint32_t, std::multimap<double, double>> changes; // of each UD's buffer
    for (size_t i = 0; i < outcome.tasks.size(); ++i)
    {
        const TaskRecord& record = outcome.tasks[i];
        const Task& task = record.task;
        LegRecord sum;
        for (const LegRecord& leg : outcome.legs.at(i))
        {
            const Task part = leg.leg.GetPart(task);
            sum.leg.bits += part.bits;
            sum.energy += leg.energy;
            sum.delay = std::max(sum.delay, leg.delay);
            sum.dropped = sum.dropped || leg.dropped;
            check.Near(leg.grantWait + leg.upload + leg.compute + leg.result,
                       leg.delay,
                       1e-9,
                       "a leg's stages add up");
            check.True(!(leg.dropped && leg.ranOnSite), "computed or dropped");
            if (!leg.dropped && !leg.ranOnSite)
            {
                check.AtLeast(leg.compute, part.GetLocalDelay() - 1e-9, "its time on the UD");
                check.AtLeast(leg.energy, part.GetLocalEnergy() * (1 - 1e-9), "its energy there");
            }
            offloadedCycles +=
                leg.ranOnSite && leg.hostKind != SiteKind::CLOUD ? part.GetCycles() : 0;
            check.Between(leg.forward,
                          0,
                          leg.leg.forwardTo ? leg.upload + 1e-12 : 0,
                          "its time behind its site");
            if (leg.ranOnSite && leg.hostKind == SiteKind::CLOUD)
            {
                const double delay = GetFlag("cloudDelay").GetNumber();
                check.AtLeast(leg.forward,
                              delay + part.bits / GetFlag("backhaulRate").GetNumber() - 1e-8,
                              "the way to the cloud");
                check.Near(leg.compute,
                           part.GetCycles() / GetFlag("cloudCpu").GetNumber(),
                           1e-8,
                           "a clock of its own");
                check.AtLeast(leg.result, delay - 1e-8, "the way back");
            }
            if (!record.hadNoRoom)
            {
                changes[task.ud].insert(
                    {{record.arrival, part.bits}, {record.arrival + leg.delay - 2e-7, -part.bits}});
            }
        }
        check.Near(sum.leg.bits, task.bits, 1e-6, "each bit once");
        check.Near(sum.energy, record.energy, 1e-12, "the energy of all legs");
        check.True(sum.delay == record.delay && sum.dropped == record.IsDropped(), "the last leg");
        check.True(dropLate || buffer > 0 || !sum.dropped, "nothing is dropped unasked");
        check.True(!dropLate || !record.Outlasts(task.deadline + 2e-9),
                   "nothing outlasts its deadline");
        check.AtLeast(record.delay,
                      (dropLate ? std::min(task.age, task.deadline) : task.age) - 1e-9,
                      "none escapes the wait for its slot");
        check.True(!sum.dropped || record.GetCost() >= task.GetLocalCost(), "a drop is not cheap");
    }
    for (const auto& [ud, steps] : changes)
    {
        double used = 0;
        for (const auto& [time, bits] : steps)
        {
            used += bits;
            check.True(buffer == 0 || used < buffer + 1, "the buffer's limit");
        }
    }
    for (const SlotRecord& record : outcome.slots)
    {
        offloadedCycles -= record.use.cycles;
    }
    check.AtMost(offloadedCycles, 1, "the UAVs ran what came back from them");
}

/// Any grants that the controls allow, with the corners of each range.
Rule
MakeRandomRule(uint32_t seed, uint32_t fleet, bool forwards)
{
    return [dice = Dice(seed), fleet, forwards](const SlotState& state, size_t m) mutable {
        const auto part = [&] {
            return std::array{0.0, 1.0, 1e-7, dice.Real(0, 1), dice.Real(0, 1)}[dice.Below(5)];
        };
        const Task& task = state.demands[m].task;
        const Controls& on = state.controls;
        Grant grant{dice.Below(3) > 0 &&
                        (on.split || state.uavIndex == (task.ud + task.slot) % fleet),
                    dice.Real(0.05, 1),
                    dice.Real(0.05, 1),
                    static_cast<uint32_t>(dice.Below(3))};
        grant.hold = on.hold ? part() : 0;
        grant.fraction = on.split ? part() / fleet : 1;
        grant.udCpuHz = on.clock ? task.cpuHz * dice.Real(0.4, 1) : 0;
        grant.txPower = on.power ? task.txPower * std::exp(dice.Real(-6, 0)) : 0;
        if (forwards && dice.Below(3) > 0)
        {
            grant.forwardTo = state.system.backhaul.cloudCpuHz > 0 && dice.Below(2) == 0
                                  ? CLOUD
                                  : static_cast<int32_t>(dice.Below(fleet));
        }
        return grant;
    };
}

/// What a trial has beyond the paper's tasks and flight.
struct Workload
{
    std::string arrivals{"slot"};
    double buffer{0};
    bool dropLate{false};
    double maxAcceleration{0};
    bool climbs{false};
};

/// Two trials in three have controls, arrivals, buffers, drops and limits on flight.
Workload
DrawWorkload(UavMecHelper& mec, uint32_t seed, uint32_t fleet, double slotLength, bool forwards)
{
    Dice dice(seed + 1000000);
    const auto toss = [&](size_t sides = 2) { return dice.Below(sides) > 0; };
    if (!toss(3))
    {
        return {};
    }
    Workload workload{std::array{"slot", "bernoulli", "poisson", "poisson"}[dice.Below(4)],
                      toss(3) ? 0 : dice.Real(5e5, 4e6),
                      !toss(3),
                      toss() ? std::exp(dice.Real(-1, 3)) : 0,
                      !toss(3)};
    SetFlags("maxAcceleration=" + FormatNumber(workload.maxAcceleration) +
             " minHeight=97 maxHeight=104 ns3::uavmec::RotorcraftPlatform::Brakes=" +
             (toss(3) ? "0" : "1"));
    SetFlags(
        "arrivalRate=" +
        std::to_string(dice.Real(0.1, workload.arrivals == "poisson" ? 4 : 0.99) / slotLength));
    mec.SetArrivals(workload.arrivals);
    mec.SetUdBuffer(workload.buffer);
    mec.SetDropLate(workload.dropLate);
    mec.SetControls(ToString(Controls{toss(3), toss(3), toss(), toss(), workload.climbs}));
    if (toss(3))
    {
        Script(MakeRandomRule(seed, fleet, forwards),
               [pilot = Dice(seed)](const SlotState& state) mutable {
                   // Mostly to the middle, where the others are going too.
                   const Vector way =
                       Vector(pilot.Real(100, 300), pilot.Real(100, 300), state.uav.z) - state.uav;
                   const double part = pilot.Real(-0.3, 1) * state.GetReach() / way.GetLength();
                   return Vector(state.uav.x + part * way.x,
                                 state.uav.y + part * way.y,
                                 pilot.Real(97, 104));
               });
        mec.SetScheme(std::array{"scripted",
                                 "scripted",
                                 "scripted",
                                 "pipeline",
                                 "pipeline",
                                 "balanced"}[dice.Below(6)]);
    }
    return workload;
}

/// Some of the starts become stations. The sites differ, and may have a cloud and real crosslinks.
std::vector<SiteSettings>
DrawSites(uint32_t seed, const std::vector<Vector2D>& starts, bool ownBands, bool signals)
{
    Dice dice(seed + 2000000);
    const auto perhaps = [&](double low, double high) {
        const double value = std::exp(dice.Real(std::log(low), std::log(high)));
        return dice.Below(2) == 0 ? std::optional(value) : std::nullopt;
    };
    for (const auto& [flag, low, high] : {std::tuple{"cloudCpu=", 1e9, 2e11},
                                          {"cloudCpu=", 1e10, 1e11},
                                          {"cloudDelay=", 1e-4, 0.4},
                                          {"backhaulRate=", 2e6, 1e9},
                                          {"backhaulPower=", 0.1, 100.0},
                                          {"crosslinkBandwidth=", signals ? 1e7 : 2e5, 4e7},
                                          {"uavCapacitance=", 1e-30, 1e-28}})
    {
        if (const auto value = perhaps(low, high))
        {
            SetFlags(flag + FormatNumber(*value));
        }
    }
    SetFlags(dice.Below(4) == 0 ? "ns3::uavmec::Placement::GroupSize=2" : "");
    const size_t uavs = dice.Below(starts.size() + 1);
    std::vector<SiteSettings> sites;
    for (const Vector2D& start : starts)
    {
        SiteSettings site{sites.size() < uavs ? SiteKind::UAV : SiteKind::STATION, start};
        site.z = site.kind == SiteKind::UAV ? std::nullopt : perhaps(5, 80);
        site.cpuHz = perhaps(2e9, 20e9);
        site.bandwidth = ownBands ? perhaps(1e6, 2e7) : std::nullopt;
        site.computeBudget = perhaps(1, 100);
        site.referenceGain = perhaps(3e-6, 1e-3);
        site.noise = perhaps(1e-13, 2e-12);
        sites.push_back(site);
    }
    return sites;
}

/// The tasks that arrive at UDs which are always there, with their times.
std::vector<std::pair<TaskId, double>>
ListArrivals(uint32_t seed, uint32_t uds, const std::string& arrivals, const std::string& flags)
{
    std::vector<std::pair<TaskId, double>> all;
    const Outcome outcome =
        Simulate("fidelity=analytic scheme=elc uds=" + std::to_string(uds) +
                 " RngRun=" + std::to_string(seed) + " arrivals=" + arrivals + flags);
    for (const TaskRecord& record : outcome.tasks)
    {
        all.emplace_back(TaskId::Of(record.task), record.arrival);
    }
    return all;
}

/// Between the same slot's start and waypoint of any two UAVs.
void
CheckSeparation(Check& check, const Outcome& outcome, double separation)
{
    for (const SlotRecord& a : outcome.slots)
    {
        for (const SlotRecord& b : outcome.slots)
        {
            if (a.slot == b.slot && a.uavIndex != b.uavIndex && a.kind == SiteKind::UAV &&
                b.kind == SiteKind::UAV)
            {
                check.AtLeast(CalculateDistance(a.waypoint, b.waypoint), separation, "waypoints");
                check.AtLeast(CalculateDistance(a.waypoint, Vector2D(b.uav.x, b.uav.y)),
                              separation,
                              "a waypoint from a start");
            }
        }
    }
}

void
RandomTrial(Check& check,
            uint32_t seed,
            const std::string& radio = "ofdma",
            uint32_t fleet = 1,
            bool unlike = false)
{
    const bool analytic = radio == "analytic";
    const bool own = radio == "ofdma" || analytic;
    check.context = radio + (unlike ? " with sites" : "") + ", seed " + std::to_string(seed);
    Dice dice(seed);
    constexpr uint32_t SLOTS = 6;
    SetFlags("slots=6 RngRun=" + std::to_string(seed) + " calibrate=" +
             std::to_string(dice.Below(2)) + (seed % 3 == 0 ? " deadline=2.5 maxBits=3e6" : ""));
    // Every other trial leaves the defaults far behind.
    const bool wide = seed % 2 == 0;
    const double slotLength = wide ? 0.1 * std::round(std::exp(dice.Real(0, 3))) : 1;
    if (wide)
    {
        SetFlags("slotLength=" + std::to_string(slotLength) +
                 " deadline=" + std::to_string(dice.Real(0.3, 2)) +
                 " bandwidth=" + std::to_string(1e6 * std::exp(dice.Real(0, 3))));
    }
    UavMecHelper mec;
    const double separation = fleet > 1 ? dice.Real(0, 150) : 0;
    if (fleet > 1)
    {
        SetFlags("separation=" + std::to_string(separation) +
                 " sharedBand=" + std::to_string(dice.Below(2) > 0 && !analytic ? 1 : 0) +
                 " channelGain=" + std::to_string(dice.Below(2)) + " hotspot=" +
                 std::to_string(100 * dice.Below(2)) + " ns3::uavmec::FleetNetwork::LinkRate=" +
                 std::to_string(1e7 * std::exp(dice.Real(0, 4))) +
                 " ns3::uavmec::OfdmaNetDevice::Mtu=" + std::to_string(576 + dice.Below(1000)));
        mec.SetAssociation(dice.Below(4) == 0 ? "nearest" : "joint");
    }
    mec.SetRadio(own ? "ofdma" : radio);
    mec.SetScheme(
        std::array{"ojoa", "elc", "era", "flp", "ocq", "social", "serial", "pipeline"}[dice.Below(
            8)]);
    Effects effects;
    for (int effect = 0; effect < 8; ++effect)
    {
        const auto one = static_cast<Effect>(effect);
        const bool needsPackets =
            one == Effect::GRID || one == Effect::MCS || one == Effect::SIGNALLING;
        if (dice.Below(2) == 0 && !(analytic && (needsPackets || seed % 4 == 1)))
        {
            effects.Add(one);
        }
    }
    (mec.*(analytic ? &UavMecHelper::SetAnalyticEffects : &UavMecHelper::SetEffects))(effects);
    const Workload workload = DrawWorkload(mec, seed, fleet, slotLength, unlike);
    const double loss =
        std::array{0.0, 0.02, dice.Real(0, 0.4), dice.Real(0, 1), 1.0}[analytic ? 0 : seed % 5];
    mec.GetOfdmaHelper().SetPacketLoss(loss);
    if (const double start = dice.Real(0, 10); start < 5 && !analytic)
    {
        mec.GetOfdmaHelper().AddOutage(Seconds(start * slotLength),
                                       Seconds(start * slotLength + dice.Real(0.01, 3)));
    }

    const std::vector<SiteSettings> sites =
        unlike ? DrawSites(seed,
                           MakeStartGrid(fleet, {200, 200}, {400, 400}, separation),
                           own && GetFlag("sharedBand").GetChoice() != true,
                           effects.Has(Effect::SIGNALLING))
               : std::vector<SiteSettings>(fleet, {SiteKind::UAV});
    const NodeContainer nodes(fleet);
    NodeContainer uavs;
    for (uint32_t site = 0; site < fleet && sites[site].kind == SiteKind::UAV; ++site)
    {
        uavs.Add(nodes.Get(site));
    }
    const NodeContainer uds(1 + dice.Below(own && seed % 4 == 0 ? 200 : 10 * fleet));
    BasicEnergySourceHelper sources;
    sources.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(1e4));
    sources.Install(uds);
    std::vector<bool> strong;
    for (uint32_t uav = 0; uav < fleet; ++uav)
    {
        // In a fleet, about every third battery runs out on the way.
        const bool weak = fleet > 1 && dice.Below(3) == 0;
        strong.push_back(!weak);
        sources.Set(
            "BasicEnergySourceInitialEnergyJ",
            DoubleValue(weak ? dice.Real(10, 1000) * slotLength / (uav < uavs.GetN() ? 1 : 20)
                             : 1e4));
        sources.Install(nodes.Get(uav));
    }
    const auto deployment =
        unlike ? mec.InstallSites(nodes, sites, uds) : mec.InstallFleet(nodes, uds);
    deployment->AssignStreams(0);
    std::deque<LoadWatch> watches;
    for (uint32_t uav = 0; own && !analytic && uav < fleet; ++uav)
    {
        watches.emplace_back(check, effects.Has(Effect::GRID) || effects.Has(Effect::MCS))
            .Connect(deployment, uav);
    }
    const auto at = [&](double slots) {
        return mec.GetSetupTime(uds.GetN()) + Seconds(slots * slotLength);
    };

    std::vector<Presence> stays;
    for (uint32_t ud = 0; ud < uds.GetN(); ++ud)
    {
        const double start = std::max(0.0, dice.Real(-4, 3));
        const double stop =
            dice.Below(2) == 0 ? 100 : std::ceil(start) + dice.Below(4) + dice.Real(1e-3, 0.4);
        stays.push_back({Seconds(start * slotLength), Seconds(stop * slotLength)});
        DynamicCast<Engine>(deployment)->SetPresence(ud, stays.back());
    }
    const bool interrupted = !analytic && dice.Below(4) == 0;
    if (interrupted)
    {
        const auto application =
            deployment->GetUavApplications().Get(dice.Below(size_t{2} * fleet));
        application->SetStartTime(at(dice.Real(0, 2)));
        application->SetStopTime(at(dice.Real(2, 6)));
    }

    FlightWatch flights(check,
                        uavs,
                        {workload.maxAcceleration, separation, 97, 104},
                        at(0),
                        slotLength,
                        SLOTS);
    Simulator::Stop(Seconds(1e3));
    const Outcome outcome = Observe(deployment, [&] { mec.Run(); });
    check.True(outcome.finished && outcome.slots.size() == size_t{SLOTS} * fleet,
               "the run ends by itself");
    std::vector<std::tuple<uint32_t, uint32_t, double>> ended;
    for (const TaskRecord& record : outcome.tasks)
    {
        ended.emplace_back(record.task.slot, record.task.ud, record.arrival);
        check.True(!record.ranOnUav || (loss < 1 && record.grant.offload),
                   "only a granted task runs on the UAV");
        check.True(record.grant.offload == (record.uavIndex >= 0), "an offload names its UAV");
    }
    CheckLegs(check, outcome, workload.dropLate, workload.buffer);
    CheckBooks(check, outcome, nodes, uavs.GetN(), uds, own ? 0 : 0.2);
    for (const SlotRecord& record : outcome.slots)
    {
        if (record.uavIndex < uavs.GetN())
        {
            flights.CheckRecord(record, strong.at(record.uavIndex) && !interrupted);
        }
    }
    if (workload.maxAcceleration == 0 && !workload.climbs)
    {
        CheckSeparation(check, outcome, separation);
    }

    const std::string timing = " slots=6 slotLength=" + GetFlag("slotLength").GetText() +
                               " arrivalRate=" + GetFlag("arrivalRate").GetText();
    ResetSimulation();
    decltype(ended) expected;
    for (const auto& [task, arrival] : ListArrivals(seed, uds.GetN(), workload.arrivals, timing))
    {
        if (stays[task.ud].Covers(ToTime(arrival)))
        {
            expected.emplace_back(task.slot, task.ud, arrival);
        }
    }
    check.True(ended == expected, "every task ends exactly once");
}

template <uint32_t First, uint32_t Last>
void
RandomTrials(Check& check)
{
    for (uint32_t seed = First; seed <= Last; ++seed)
    {
        RandomTrial(check, seed);
    }
}

template <uint32_t First, uint32_t Last>
void
StockTrials(Check& check)
{
    for (const std::string& radio : GetStockRadios())
    {
        for (uint32_t seed = First; seed <= Last; ++seed)
        {
            RandomTrial(check, seed, radio);
        }
    }
}

template <uint32_t First, uint32_t Last>
void
FleetTrials(Check& check)
{
    for (uint32_t seed = First; seed <= Last; ++seed)
    {
        RandomTrial(check, seed, "ofdma", 2 + seed % 7 % 4);
    }
}

template <uint32_t First, uint32_t Last>
void
AnalyticTrials(Check& check)
{
    for (uint32_t seed = First; seed <= Last; ++seed)
    {
        RandomTrial(check, seed, "analytic", 1 + seed % 7 % 3);
    }
}

/// One trial in three has no packets.
template <uint32_t First, uint32_t Last>
void
SiteTrials(Check& check)
{
    for (uint32_t seed = First; seed <= Last; ++seed)
    {
        RandomTrial(check, seed, seed % 11 % 3 == 0 ? "analytic" : "ofdma", 1 + seed % 7 % 5, true);
    }
}

void
StockSiteTrials(Check& check)
{
    for (const std::string& radio : GetStockRadios())
    {
        for (uint32_t seed = 101; seed <= 107; ++seed)
        {
            RandomTrial(check, seed, radio, 1, true);
        }
    }
}

Suite g_suite("properties",
              {{"random schemes, effects and faults", RandomTrials<1, 30>},
               {"fleets, with UAVs that drop out", FleetTrials<1, 12>},
               {"the same with no packets", AnalyticTrials<1, 40>},
               {"stations, a cloud and unlike UAVs", SiteTrials<1, 20>}},
              {{"many more of them", RandomTrials<31, 600>},
               {"many more fleets", FleetTrials<13, 250>},
               {"many more with no packets", AnalyticTrials<41, 600>},
               {"the same over LTE and Wi-Fi", StockTrials<1, 25>},
               {"many more sites", SiteTrials<21, 300>},
               {"one site and a cloud over LTE and Wi-Fi", StockSiteTrials}});
} // namespace

} // namespace ns3::uavmec::property_suite
