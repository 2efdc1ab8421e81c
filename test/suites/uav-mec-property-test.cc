// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-load-watch.h"
#include "kit/uav-mec-paper.h"
#include "model/common/uav-mec-compat.h"
#include "model/system/uav-mec-use-arithmetic.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/double.h"
#include "ns3/node.h"

#include <deque>

namespace ns3::uavmec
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
    return models.Get(0)->GetTotalEnergyConsumption();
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
           const NodeContainer& uavs,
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
            check.Between(value, 0, 1e3, "a finite number");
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
    std::vector<UavUse> uses(uavs.GetN());
    double booked = 0;
    for (const SlotRecord& record : outcome.slots)
    {
        uses[record.uavIndex] = uses[record.uavIndex] + record.use;
        booked += record.cost;
    }
    const double slots = static_cast<double>(outcome.slots.size()) / uavs.GetN();
    check.Near(booked, cost, 1e-8, "the slots' cost");
    check.Near(outcome.summary.meanCost * slots, cost, 1e-8, "cost");
    double total = 0;
    double most = 0;
    for (uint32_t i = 0; i < uavs.GetN(); ++i)
    {
        const Ptr<Node> uav = uavs.Get(i);
        const UavUse& use = uses[i];
        check.Near(Drawn(uav, "Propulsion"), use.propulsion, 1e-8, "propulsion");
        check.Near(Drawn(uav, "Compute"), use.compute, 1e-8, "computing");
        check.Near(Drawn(uav, "Radio"), use.radio, 1e-8, "radio");
        check.Near(use.compute, 8.2e-9 * use.cycles, 1e-8, "cycles");
        check.Near(Spent(uav), use.GetEnergy(), 1e-4, "the UAV's source");
        total += use.GetEnergy();
        most = std::max(most, use.GetEnergy());
    }
    check.Near(outcome.summary.use.GetEnergy() * slots * uavs.GetN(), total, 1e-8, "mean energy");
    check.Near(outcome.summary.maxEnergy * slots, most, 1e-8, "the worst UAV's energy");
}

/// Between the same slot's start and waypoint of any two UAVs.
void
CheckSeparation(Check& check, const Outcome& outcome, double separation)
{
    for (const SlotRecord& a : outcome.slots)
    {
        for (const SlotRecord& b : outcome.slots)
        {
            if (a.slot == b.slot && a.uavIndex != b.uavIndex)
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
RandomTrial(Check& check, uint32_t seed, const std::string& radio = "ofdma", uint32_t fleet = 1)
{
    const bool own = radio == "ofdma";
    check.context = radio + ", seed " + std::to_string(seed);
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
        SetFlags("separation=" + std::to_string(separation) + " sharedBand=" +
                 std::to_string(dice.Below(2)) + " channelGain=" + std::to_string(dice.Below(2)) +
                 " hotspot=" + std::to_string(100 * dice.Below(2)) +
                 " ns3::uavmec::FleetNetwork::LinkRate=" +
                 std::to_string(1e7 * std::exp(dice.Real(0, 4))) +
                 " ns3::uavmec::OfdmaNetDevice::Mtu=" + std::to_string(576 + dice.Below(1000)));
        mec.SetAssociation(dice.Below(4) == 0 ? "nearest" : "joint");
    }
    mec.SetRadio(radio);
    mec.SetScheme(
        std::array{"ojoa", "elc", "era", "flp", "ocq", "social", "serial", "pipeline"}[dice.Below(
            8)]);
    Effects effects;
    for (int effect = 0; effect < 8; ++effect)
    {
        if (dice.Below(2) == 0)
        {
            effects.Add(static_cast<Effect>(effect));
        }
    }
    mec.SetEffects(effects);
    const double loss = std::array{0.0, 0.02, dice.Real(0, 0.4), dice.Real(0, 1), 1.0}[seed % 5];
    mec.GetOfdmaHelper().SetPacketLoss(loss);
    if (const double start = dice.Real(0, 10); start < 5)
    {
        mec.GetOfdmaHelper().AddOutage(Seconds(start * slotLength),
                                       Seconds(start * slotLength + dice.Real(0.01, 3)));
    }

    const NodeContainer uavs(fleet);
    const NodeContainer uds(1 + dice.Below(own && seed % 4 == 0 ? 200 : 10 * fleet));
    BasicEnergySourceHelper sources;
    sources.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(1e4));
    sources.Install(uds);
    for (uint32_t uav = 0; uav < fleet; ++uav)
    {
        // In a fleet, about every third battery runs out on the way.
        const bool weak = fleet > 1 && dice.Below(3) == 0;
        sources.Set("BasicEnergySourceInitialEnergyJ",
                    DoubleValue(weak ? dice.Real(10, 1000) * slotLength : 1e4));
        sources.Install(uavs.Get(uav));
    }
    const auto deployment = mec.InstallFleet(uavs, uds);
    deployment->AssignStreams(0);
    std::deque<LoadWatch> watches;
    for (uint32_t uav = 0; own && uav < fleet; ++uav)
    {
        watches.emplace_back(check, effects.Has(Effect::GRID) || effects.Has(Effect::MCS))
            .Connect(deployment, uav);
    }
    const auto at = [&](double slots) {
        return mec.GetSetupTime(uds.GetN()) + Seconds(slots * slotLength);
    };

    std::vector<std::pair<uint32_t, uint32_t>> expected;
    for (uint32_t ud = 0; ud < uds.GetN(); ++ud)
    {
        const double start = std::max(0.0, dice.Real(-4, 3));
        const double stop =
            dice.Below(2) == 0 ? 100 : std::ceil(start) + dice.Below(4) + dice.Real(1e-3, 0.4);
        deployment->GetClients().Get(ud)->SetStartTime(at(start));
        deployment->GetClients().Get(ud)->SetStopTime(at(stop));
        for (uint32_t slot = 0; slot < SLOTS; ++slot)
        {
            if (slot >= start && slot < stop)
            {
                expected.emplace_back(slot, ud);
            }
        }
    }
    std::sort(expected.begin(), expected.end());
    if (dice.Below(4) == 0)
    {
        const auto application =
            deployment->GetUavApplications().Get(dice.Below(size_t{2} * fleet));
        application->SetStartTime(at(dice.Real(0, 2)));
        application->SetStopTime(at(dice.Real(2, 6)));
    }

    Simulator::Stop(Seconds(1e3));
    const Outcome outcome = Observe(deployment, [&] { mec.Run(); });
    check.True(outcome.finished && outcome.slots.size() == size_t{SLOTS} * fleet,
               "the run ends by itself");
    std::vector<std::pair<uint32_t, uint32_t>> ended;
    for (const TaskRecord& record : outcome.tasks)
    {
        ended.emplace_back(record.task.slot, record.task.ud);
        check.True(!record.ranOnUav || (loss < 1 && record.grant.offload),
                   "only a granted task runs on the UAV");
        check.True(record.grant.offload == (record.uavIndex >= 0), "an offload names its UAV");
    }
    check.True(ended == expected, "every task ends exactly once");
    CheckBooks(check, outcome, uavs, uds, own ? 0 : 0.2);
    CheckSeparation(check, outcome, separation);
    ResetSimulation();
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

Suite g_suite("properties",
              {{"random schemes, effects and faults", RandomTrials<1, 30>},
               {"fleets, with UAVs that drop out", FleetTrials<1, 12>}},
              {{"many more of them", RandomTrials<31, 600>},
               {"many more fleets", FleetTrials<13, 250>},
               {"the same over LTE and Wi-Fi", StockTrials<1, 25>}});
} // namespace

} // namespace ns3::uavmec
