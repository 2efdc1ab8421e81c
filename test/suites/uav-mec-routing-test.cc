// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "model/control/uav-mec-planner.h"

#include "ns3/uav-mec-scheme-parts.h"

namespace ns3::uavmec::routing_suite
{

namespace
{

using paper::Dice;

/// One or two UAVs and a station with random tasks, prices, CPUs and links.
FleetState
DrawFleet(uint32_t seed, size_t tasks)
{
    Dice dice(seed);
    const Backhaul backhaul{dice.Below(3) > 0 ? dice.Real(5e9, 6e10) : 0,
                            {dice.Real(1e7, 1e8), dice.Real(0, 0.06), dice.Real(0, 20)},
                            {1e8, 1e-3, 1},
                            dice.Real(2e6, 2e7),
                            1e7,
                            2.2};
    std::vector<std::pair<Task, Vector>> all;
    all.reserve(tasks);
    for (uint32_t ud = 0; ud < tasks; ++ud)
    {
        all.emplace_back(Task{0,
                              ud,
                              dice.Real(1e5, 1e6),
                              dice.Real(500, 1500),
                              dice.Real(0.3, 1),
                              1e9,
                              0.1,
                              dice.Real(0.2, 0.9),
                              1e-28},
                         Vector(dice.Real(0, 400), dice.Real(0, 400), 0));
    }
    FleetState fleet;
    const uint32_t uavs = 1 + dice.Below(2);
    for (uint32_t site = 0; site <= uavs; ++site)
    {
        SlotState& state = fleet.uavs.emplace_back();
        state.system = {1,
                        30,
                        site < uavs ? dice.Real(2e9, 2e10) : dice.Real(1e10, 1e11),
                        8.2e-9,
                        4e6,
                        1e-12,
                        {1e-5, site < uavs ? 2.2 : dice.Real(2.2, 3), 9.61, 0.16, 0.2},
                        {80, 22, 263.4, 0.0092, 120}};
        state.system.kind = site < uavs ? SiteKind::UAV : SiteKind::STATION;
        state.system.backhaul = backhaul;
        state.uav = {dice.Real(0, 400), dice.Real(0, 400), site < uavs ? 100.0 : 25.0};
        state.uavIndex = site;
        state.flightTime = 1;
        state.v = 500;
        state.computeQueue = site < uavs ? dice.Real(0, 30) : 0;
        state.computeBudget = site < uavs ? 40 : HUGE_VAL;
        for (const auto& [task, position] : all)
        {
            state.Add(task, position);
        }
    }
    return fleet;
}

/// Where a task is uploaded to and computed. The first is -1 for a local task.
using Way = std::pair<int32_t, int32_t>;

/// The delay and the priced cost of a task under shares by weight, from the manual's equations.
std::pair<double, double>
Meet(const FleetState& fleet,
     const std::vector<Weights>& weights,
     const std::vector<Way>& ways,
     size_t m)
{
    const auto [site, host] = ways[m];
    const Task& task = fleet.uavs[0].demands[m].task;
    if (site < 0)
    {
        return {0, paper::LocalUtility(task)};
    }
    double band = 0;
    double cpu = 0;
    for (size_t other = 0; other < ways.size(); ++other)
    {
        band += ways[other].first == site ? weights[site][other].band / weights[site][m].band : 0;
        cpu += ways[other].first >= 0 && ways[other].second == host && host != CLOUD
                   ? weights[host][other].cpu / weights[host][m].cpu
                   : 0;
    }
    const SlotState& from = fleet.uavs[site];
    const Backhaul& backhaul = from.system.backhaul;
    const double upload = band * task.bits / (4e6 * from.demands[m].efficiency);
    double delay =
        upload + task.GetCycles() * (host == CLOUD ? 1 / backhaul.cloudCpuHz
                                                   : cpu / fleet.uavs[host].system.cpuHz);
    double price = host == CLOUD ? 0 : paper::Price(fleet.uavs[host], task);
    if (host != site)
    {
        const Hop hop =
            host == CLOUD
                ? backhaul.toCloud
                : Hop{backhaul.crosslinkBandwidth *
                          std::log2(
                              1 + 1e7 * std::pow(CalculateDistance(from.uav, fleet.uavs[host].uav),
                                                 -2.2)),
                      1e-3,
                      1};
        delay += band * task.bits / hop.rate + 2 * hop.delay;
        price += from.computeQueue / 500 * hop.power * task.bits / hop.rate;
    }
    return {delay, task.gamma * delay + (1 - task.gamma) * 0.1 * upload + price};
}

std::vector<Way>
ListWays(const std::vector<std::vector<Grant>>& grants)
{
    std::vector<Way> ways(grants[0].size(), {-1, -1});
    for (int32_t site = 0; site < static_cast<int32_t>(grants.size()); ++site)
    {
        for (size_t m = 0; m < ways.size(); ++m)
        {
            const Grant& grant = grants[site][m];
            ways[m] =
                grant.offload ? Way{site, grant.forwardTo == -1 ? site : grant.forwardTo} : ways[m];
        }
    }
    return ways;
}

/// The ways that the manual says a task has.
std::vector<Way>
ListChoices(const FleetState& fleet, size_t m)
{
    std::vector<Way> choices{{-1, -1}};
    int32_t best = 0;
    const auto sites = static_cast<int32_t>(fleet.uavs.size());
    for (int32_t site = 0; site < sites; ++site)
    {
        best = fleet.uavs[site].demands[m].gain > fleet.uavs[best].demands[m].gain ? site : best;
        choices.emplace_back(site, site);
        choices.emplace_back(site, fleet.uavs[site].system.backhaul.cloudCpuHz > 0 ? CLOUD : site);
    }
    for (int32_t host = 0; host < sites; ++host)
    {
        choices.emplace_back(best, host);
    }
    return choices;
}

void
EndsWhereNobodyWouldMove(Check& check)
{
    int relayed = 0;
    int inCloud = 0;
    int unsettled = 0;
    for (uint32_t seed = 0; seed < 200; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        const FleetState fleet = DrawFleet(seed, 1 + seed % 20);
        std::vector<Weights> weights(fleet.uavs.size());
        std::transform(fleet.uavs.begin(), fleet.uavs.end(), weights.begin(), GetOptimalWeights);
        const std::vector<Way> ways = ListWays(PlayRoutingGame(fleet, weights));
        bool settled = true;
        for (size_t m = 0; m < ways.size(); ++m)
        {
            const Task& task = fleet.uavs[0].demands[m].task;
            const auto [delay, cost] = Meet(fleet, weights, ways, m);
            check.AtMost(delay, task.deadline, "an offload is on time");
            check.AtMost(cost, paper::LocalUtility(task) + 1e-12, "and pays");
            inCloud += ways[m].second == CLOUD ? 1 : 0;
            relayed += ways[m].second != CLOUD && ways[m].second != ways[m].first ? 1 : 0;
            for (const Way& choice : ListChoices(fleet, m))
            {
                std::vector<Way> moved = ways;
                moved[m] = choice;
                const auto [otherDelay, otherCost] = Meet(fleet, weights, moved, m);
                settled = settled && !(otherDelay < task.deadline && otherCost < cost - 1e-9);
            }
        }
        unsettled += settled ? 0 : 1;
    }
    // Where moves cycle, the game ends under a rule that forbids some.
    check.AtMost(unsettled, 20, "games in which a UD would still move");
    check.AtLeast(std::min(relayed, inCloud), 100, "tasks on each kind of relay");
}

/// The priced cost of a scheme's first decision, as the forecast plays it. Offloads must be on
/// time.
double
Judge(Check& check, const std::string& scheme, const FleetState& fleet)
{
    const auto planner = CreateObject<Planner>();
    planner->SetScheme(ObjectFactory(FindScheme(scheme).GetName()).Create<Scheme>());
    planner->sites.count = static_cast<uint32_t>(fleet.uavs.size());
    const Plan plan = planner->Decide(fleet);
    double cost = 0;
    for (size_t m = 0; m < plan.legs.size(); ++m)
    {
        const Task& task = fleet.uavs[0].demands[m].task;
        const Leg& leg = plan.legs[m].front();
        cost += task.GetCost(leg.planned.delay, leg.planned.energy);
        if (!leg.IsLocal())
        {
            check.AtMost(leg.planned.delay, task.deadline + 1e-9, scheme + "'s offload is on time");
            cost += fleet.uavs[leg.site].computeQueue / 500 * leg.planned.forwardEnergy +
                    (leg.GetHost() == IN_CLOUD ? 0 : paper::Price(fleet.uavs[leg.GetHost()], task));
        }
    }
    return cost;
}

void
GainsByEveryTarget(Check& check)
{
    std::array<double, 4> sums{};
    for (uint32_t seed = 0; seed < 100; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        FleetState fleet = DrawFleet(seed, 2 + seed % 20);
        sums[0] += Judge(check, "ojoa", fleet);
        sums[1] += Judge(check, "pipeline", fleet);
        for (SlotState& state : fleet.uavs)
        {
            state.system.backhaul.cloudCpuHz = 0;
        }
        const double withRelays = Judge(check, "pipeline", fleet);
        for (SlotState& state : fleet.uavs)
        {
            state.system.backhaul.crosslinkBandwidth = 1;
        }
        const double without = Judge(check, "pipeline", fleet);
        check.AtMost(withRelays, without + 1e-9, "a relay is taken only where it pays");
        sums[2] += withRelays;
        sums[3] += without;
    }
    check.True(sums[1] < sums[0], "pipeline is cheaper than the game");
    check.True(sums[1] < 0.99 * sums[2] && sums[2] < 0.99 * sums[3],
               "the cloud and the relays each save");
}

Suite g_suite("routing",
              {{"the game with relays", EndsWhereNobodyWouldMove},
               {"pipeline with a cloud and relays", GainsByEveryTarget}});

} // namespace

} // namespace ns3::uavmec::routing_suite
