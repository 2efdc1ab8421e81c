// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "model/control/calibration/uav-mec-calibration.h"
#include "model/schemes/pipeline/uav-mec-flow-shop.h"
#include "model/schemes/social/uav-mec-social-search.h"

#include <iostream>

namespace ns3::uavmec::search_suite
{

namespace
{
using namespace paper;

/// Tries every profile. A late set is not extended, since more offloaders only add delay.
double
BestProfile(const Game& game, Profile& profile, size_t from)
{
    double best = game.Total(profile);
    for (size_t m = from; m < profile.size(); ++m)
    {
        profile[m] = true;
        best = game.AllOnTime(profile) ? std::min(best, BestProfile(game, profile, m + 1)) : best;
        profile[m] = false;
    }
    return best;
}

SocialOptimum
FindOptimum(const SlotState& state, uint32_t nodeLimit)
{
    return FindSocialOptimum(MakePlayers(state, GetOptimalWeights(state)), nodeLimit);
}

void
SocialIsExact(Check& check, uint32_t slots, uint32_t mostUds)
{
    check.True(FindOptimum(WorkedSlot(), 2000).profile == Profile{true, true, true, false, false},
               "the worked slot");
    int cutShort = 0;
    for (uint32_t seed = 0; seed < slots; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        const SlotState state = RandomSlot(seed, mostUds - seed % 7);
        const Game game(state);
        Profile none(state.demands.size());
        const double best = BestProfile(game, none, 0);
        const SocialOptimum found = FindOptimum(state, 2000);
        check.True(game.AllOnTime(found.profile) && found.gap == 0, "feasible and proven");
        check.Near(game.Total(found.profile), best, 1e-9, "P1 / V");

        const SocialOptimum hasty = FindOptimum(state, 1);
        check.True(game.AllOnTime(hasty.profile), "feasible at the node limit");
        check.Between(game.Total(hasty.profile) - best, -1e-9, hasty.gap + 1e-9, "true gap");
        cutShort += hasty.gap > 0 ? 1 : 0;
    }
    check.AtLeast(cutShort, 1, "searches that met the node limit");
}

/// The two-machine flow shop after some jobs. Its value is P1 / V less that of all-local.
struct Line
{
    double band{0};
    double cpu{0};
    double value{0};

    Line Add(const Game& game, size_t m) const
    {
        const Task& task = game.state.demands[m].task;
        const double end = std::max(cpu, band + game.upload[m]) + Compute(task);
        return {band + game.upload[m],
                end,
                end < task.deadline
                    ? value + Price(game.state, task) + task.gamma * end +
                          (1 - task.gamma) * 0.1 * game.upload[m] - LocalUtility(task)
                    : HUGE_VAL};
    }
};

double
BestOrder(const Game& game, const Line& line, uint32_t used)
{
    double best = line.value;
    for (size_t m = 0; m < game.upload.size() && line.value < HUGE_VAL; ++m)
    {
        if ((used >> m & 1) == 0)
        {
            best = std::min(best, BestOrder(game, line.Add(game, m), used | 1U << m));
        }
    }
    return best;
}

void
PipelineIsNearExact(Check& check)
{
    constexpr uint32_t SLOTS = 200;
    double meanExcess = 0;
    for (uint32_t seed = 0; seed < SLOTS; ++seed)
    {
        const SlotState state = RandomSlot(seed, 7 - seed % 3);
        const Game game(state);
        const Sequence sequence = ScheduleFlowShop(state, AllTasks(state), 1, 1000000, {});
        const auto forecasts = Predict(state, ToGrants(sequence, state.demands.size()));
        Line line;
        for (const size_t m : sequence.order)
        {
            line = line.Add(game, m);
            check.Near(forecasts[m].delay, line.cpu, 1e-12, "the sharing rule plays the order");
        }
        const double best = BestOrder(game, {}, 0);
        check.Between(line.value, best - 1e-9, 0, "value");
        meanExcess +=
            (line.value - best) / (game.Total(Profile(state.demands.size())) + best) / SLOTS;
    }
    std::cout << "pipeline is " << 100 * meanExcess << "% above exhaustive search\n";
    check.AtMost(meanExcess, 0.01, "mean excess over exhaustive search");
}

void
LanesKeepDeadlines(Check& check)
{
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        const SlotState state = RandomSlot(seed, 20);
        const Sequence sequence =
            ScheduleFlowShop(state, AllTasks(state), 2 + seed % 3, seed % 4 == 0 ? 1 : 100000, {});
        const auto forecasts = Predict(state, ToGrants(sequence, 20));
        check.True(!sequence.order.empty(), "someone offloads");
        for (const size_t m : sequence.order)
        {
            check.AtMost(forecasts[m].delay, state.demands[m].task.deadline, "delay");
        }
    }
}

void
CalibrationLearns(Check& check)
{
    // A link that gives 60% of Shannon's rate and 30 ms of overhead, and keeps its plans.
    const auto calibration = CreateObject<Calibration>();
    SlotState state = RandomSlot(2, 2000);
    for (const Demand& demand : state.demands)
    {
        calibration->Observe(state.system,
                             {demand,
                              {true, 0.25, 1, 0},
                              {0.4, 0, 0},
                              0.6 * 0.25 * 4e6 * Efficiency(state.uav, demand.position),
                              0.37,
                              0.4,
                              true});
    }
    calibration->GetCorrection().Apply(state, 0.01);
    check.Near(state.offloadOverhead, 0.03, 1e-9, "overhead");
    for (const Demand& demand : state.demands)
    {
        check.Near(demand.efficiency / Efficiency(state.uav, demand.position),
                   0.6,
                   0.01,
                   "efficiency");
        check.Between(demand.timeLimit, 0.94, 0.96, "time limit");
    }
    SlotState cold = WorkedSlot();
    CreateObject<Calibration>()->GetCorrection().Apply(cold, 0);
    // It starts at 1 + 5 x 0.3. The first task would take 1.12 s on its UD, and the fourth 0.09 s.
    check.Near(cold.demands[3].timeLimit, 1 / 2.5, 1e-9, "a wide margin before any measurement");
    check.Near(cold.demands[0].timeLimit, 2 / 2.5, 1e-9, "only against giving up, if it is dear");
}

Suite g_suite("search",
              {{"social equals exhaustive search",
                [](Check& check) { SocialIsExact(check, 40, 9); }},
               {"pipeline is near exhaustive search", PipelineIsNearExact},
               {"several lanes keep the deadlines", LanesKeepDeadlines},
               {"calibration learns the link", CalibrationLearns}},
              {{"social equals exhaustive search at 16 UDs",
                [](Check& check) { SocialIsExact(check, 300, 16); }}});
} // namespace

} // namespace ns3::uavmec::search_suite
