// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-flight-watch.h"
#include "kit/uav-mec-invariants.h"
#include "kit/uav-mec-load-watch.h"
#include "kit/uav-mec-own-network.h"
#include "kit/uav-mec-power-watch.h"
#include "kit/uav-mec-random-worlds.h"
#include "model/common/uav-mec-attributes.h"
#include "model/deployment/uav-mec-engine.h"
#include "model/deployment/uav-mec-start-grid.h"
#include "scenario/config/uav-mec-flags.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/double.h"
#include "ns3/node.h"

#include <deque>

namespace ns3::uavmec::property_suite
{

namespace
{
using namespace invariants;
using namespace random_worlds;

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

/// What a trial's packets meet beyond UDP on an idle band from time 0.
struct Traffic
{
    bool tcp{false};
    double background{0}; ///< bit/s
    double wait{0};       ///< s
};

void
RandomTrial(Check& check,
            uint32_t seed,
            const std::string& radio = "ofdma",
            uint32_t fleet = 1,
            bool unlike = false,
            const Traffic& traffic = {})
{
    const bool existing = radio == "existing";
    const bool analytic = radio == "analytic";
    const bool own = radio == "ofdma" || analytic;
    check.context = radio + (unlike ? " with sites" : "") + (traffic.tcp ? " on TCP" : "") +
                    ", seed " + std::to_string(seed);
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
    mec.SetTransport(traffic.tcp ? "tcp" : "udp");
    SetFlags("background=" + FormatNumber(traffic.background));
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
    mec.GetOfdmaHelper().SetPacketLoss(existing ? 0 : loss);
    if (const double start = dice.Real(0, 10); start < 5 && !analytic && !existing)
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
    const Time first = mec.GetSetupTime(uds.GetN()) + Seconds(traffic.wait);
    mec.SetStartTime(first);
    if (existing)
    {
        const auto draw = [&](double lost) -> Star::Link {
            return {1e6 * std::exp(dice.Real(0, 6)), 1e-4 * std::exp(dice.Real(0, 7)), lost};
        };
        const Star::Link toSite = draw(loss);
        const Star star(nodes, uds, toSite, draw(0), seed % 3 == 1);
        SetFlags("cloudCpu=0");
    }
    const HeldWarnings warnings;
    const auto deployment =
        unlike ? mec.InstallSites(nodes, sites, uds) : mec.InstallFleet(nodes, uds);
    deployment->AssignStreams(0);
    std::deque<LoadWatch> watches;
    for (uint32_t uav = 0; own && !analytic && uav < fleet; ++uav)
    {
        watches.emplace_back(check, effects.Has(Effect::GRID) || effects.Has(Effect::MCS))
            .Connect(deployment, uav);
    }
    for (uint32_t ud = 0; !analytic && ud < uds.GetN(); ++ud)
    {
        WatchPower(check, uds.Get(ud), 0.1);
    }
    for (uint32_t site = 0; !analytic && site < fleet; ++site)
    {
        // Its cell has one transmitter, and its crosslinks another.
        WatchPower(check, nodes.Get(site), GetFlag("crosslinkBandwidth").GetNumber() > 0 ? 2 : 1);
    }
    const auto at = [&](double slots) { return first + Seconds(slots * slotLength); };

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
    if (analytic)
    {
        CheckUploadEnergy(check, outcome, 0.1, DynamicCast<Engine>(deployment)->SlotsStandAlone());
    }
    // No task pays for the background, nor for what TCP sends after a UD's last task has ended.
    const double ofNoTask =
        (traffic.background > 0 ? 0.1 * ToSeconds(Simulator::Now()) : 0) + (traffic.tcp ? 0.02 : 0);
    CheckBooks(check, outcome, nodes, uavs.GetN(), uds, existing ? 0 : ofNoTask + (own ? 0 : 0.2));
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

/// On the module's own radio and on a script's network in turn, and in the end on the stock radios.
template <uint32_t First, uint32_t Last>
void
TrafficTrials(Check& check)
{
    for (uint32_t seed = First; seed <= Last; ++seed)
    {
        Dice dice(seed + 3000000);
        const Traffic traffic{dice.Below(3) > 0,
                              dice.Below(3) == 0 ? dice.Real(0, 1e7) : 0,
                              0.5 * static_cast<double>(dice.Below(5))};
        const std::vector<std::string> stock = GetStockRadios();
        if (Last > 100 && seed + 16 > Last && !stock.empty())
        {
            RandomTrial(check, seed, stock[dice.Below(stock.size())], 1, false, traffic);
        }
        else
        {
            const char* radio = dice.Below(2) == 0 ? "ofdma" : "existing";
            const auto fleet = static_cast<uint32_t>(1 + dice.Below(3));
            RandomTrial(check, seed, radio, fleet, dice.Below(2) == 0, traffic);
        }
    }
}

Suite g_suite("properties",
              {{"random schemes, effects and faults", RandomTrials<1, 30>},
               {"fleets, with UAVs that drop out", FleetTrials<1, 12>},
               {"the same with no packets", AnalyticTrials<1, 40>},
               {"stations, a cloud and unlike UAVs", SiteTrials<1, 20>},
               {"TCP, background traffic and existing networks", TrafficTrials<1, 20>}},
              {{"many more of them", RandomTrials<31, 600>},
               {"many more fleets", FleetTrials<13, 250>},
               {"many more with no packets", AnalyticTrials<41, 600>},
               {"the same over LTE and Wi-Fi", StockTrials<1, 25>},
               {"many more sites", SiteTrials<21, 300>},
               {"one site and a cloud over LTE and Wi-Fi", StockSiteTrials},
               {"many more with such traffic", TrafficTrials<21, 220>}});
} // namespace

} // namespace ns3::uavmec::property_suite
