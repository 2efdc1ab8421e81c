// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "model/control/uav-mec-planner.h"
#include "model/schemes/paper/uav-mec-player.h"
#include "model/sharing/uav-mec-shared-resource.h"

#include <array>
#include <set>

namespace ns3::uavmec::offloading_suite
{

namespace
{
using namespace paper;

void
WorkedValues(Check& check)
{
    const SlotState state = WorkedSlot();
    const Weights weights = GetOptimalWeights(state);
    const Profile profile = PlayOffloadingGame(state, weights);
    const auto grants = Allocate(profile, weights);
    const auto forecasts = Predict(state, grants);
    // Efficiency, bandwidth share, CPU share, delay and cost, from a separate numerical model.
    const std::array<std::array<double, 5>, 5> expected = {
        {{5.231511, 0.228946, 0.295056, 0.356777, 0.186737},
         {3.380200, 0.274942, 0.273169, 0.244324, 0.198149},
         {3.534576, 0.311410, 0.264494, 0.397264, 0.209988},
         {1.412625, 0, 0, 0.090000, 0.081000},
         {4.055522, 0.184703, 0.167281, 0.379589, 0.127894}}};
    check.True(profile == Profile{true, true, true, false, true}, "profile");
    for (size_t m = 0; m < expected.size(); ++m)
    {
        const std::array<double, 5> got = {
            state.demands[m].efficiency,
            grants[m].bandwidthShare,
            grants[m].cpuShare,
            forecasts[m].delay,
            state.demands[m].task.GetCost(forecasts[m].delay, forecasts[m].energy)};
        for (size_t i = 0; i < got.size(); ++i)
        {
            check.Near(got[i],
                       expected[m][i],
                       1e-6,
                       "UD " + std::to_string(m) + " value " + std::to_string(i));
        }
    }
    check.Near(Game(state).Total(profile), 1.015001, 1e-6, "P1 / V");
}

void
Kkt(Check& check)
{
    for (uint32_t seed = 0; seed < 100; ++seed)
    {
        const SlotState state = RandomSlot(seed, 1 + seed % 20);
        const auto grants = Allocate(Profile(state.demands.size(), true), GetOptimalWeights(state));
        // Both resources are used up, and one more unit of either is worth the same to every UD.
        Weight used{0, 0};
        Weight first{0, 0};
        for (size_t m = 0; m < grants.size(); ++m)
        {
            const Task& task = state.demands[m].task;
            const Weight slope{(task.gamma + (1 - task.gamma) * 0.1) * Upload(state, m) /
                                   std::pow(grants[m].bandwidthShare, 2),
                               task.gamma * Compute(task) / std::pow(grants[m].cpuShare, 2)};
            first = m == 0 ? slope : first;
            check.Near(slope.band / first.band, 1, 1e-9, "band multiplier");
            check.Near(slope.cpu / first.cpu, 1, 1e-9, "CPU multiplier");
            used = used + Weight{grants[m].bandwidthShare, grants[m].cpuShare};
        }
        check.Near(used.band, 1, 1e-12, "band used");
        check.Near(used.cpu, 1, 1e-12, "CPU used");
    }
}

void
ExactPotential(Check& check)
{
    for (uint32_t seed = 0; seed < 100; ++seed)
    {
        const SlotState state = RandomSlot(seed, 12);
        const Game game(state);
        const auto players = MakePlayers(state, GetOptimalWeights(state));
        Dice dice(seed);
        Profile profile(12);
        Weight load{0, 0};
        for (int move = 0; move < 30; ++move)
        {
            const size_t m = dice.Below(12);
            const double potential = game.Potential(profile);
            const double utility = game.Utility(profile, m);
            const double gain = profile[m] ? -players[m].GetSaving(load)
                                           : players[m].GetSaving(load + players[m].weight);
            load = profile[m] ? load - players[m].weight : load + players[m].weight;
            profile[m] = !profile[m];
            check.Near(potential - game.Potential(profile), gain, 1e-10, "fall of the potential");
            check.Near(utility - game.Utility(profile, m), gain, 1e-10, "gain of the mover");
        }
    }
}

bool
WantsToOffload(const Game& game, Profile profile, size_t m, bool keepEveryDeadline)
{
    profile[m] = true;
    return game.Utility(profile, m) < LocalUtility(game.state.demands[m].task) &&
           (keepEveryDeadline ? game.AllOnTime(profile) : game.OnTime(profile, m));
}

/// Algorithm 1 with its comparison corrected. Nothing if it cycles.
std::optional<Profile>
Algorithm1(const Game& game)
{
    Profile profile(game.state.demands.size());
    for (std::set<Profile> seen; seen.insert(profile).second;)
    {
        const Profile before = profile;
        for (size_t m = 0; m < profile.size(); ++m)
        {
            profile[m] = WantsToOffload(game, profile, m, false);
        }
        if (profile == before)
        {
            return profile;
        }
    }
    return std::nullopt;
}

/// Returns whether Algorithm 1 cycled.
bool
CheckEquilibrium(Check& check, const SlotState& state, bool equal)
{
    const Game game(state, equal);
    const Profile profile =
        PlayOffloadingGame(state, equal ? GetEqualWeights(state) : GetOptimalWeights(state));
    const auto plain = Algorithm1(game);
    check.True(!plain || *plain == profile, "the profile of Algorithm 1");
    check.True(game.AllOnTime(profile), "every offloader is on time");
    for (size_t m = 0; m < profile.size(); ++m)
    {
        check.True(profile[m] == WantsToOffload(game, profile, m, !plain), "no UD gains by a move");
    }
    return !plain;
}

void
Equilibrium(Check& check)
{
    for (uint32_t seed = 0; seed < 400; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        CheckEquilibrium(check, RandomSlot(seed, 2 + seed % 30), seed % 5 == 0);
    }
}

void
Cycle(Check& check)
{
    // With very unlike tasks, and deadlines between what two and three offloaders allow, each UD
    // can push the next one out. Seeds are tried until some such slots are found.
    int cycles = 0;
    for (uint32_t seed = 0; seed < 20000 && cycles < 5; ++seed)
    {
        Dice dice(seed);
        SlotState state = EmptySlot();
        for (uint32_t ud = 0; ud < 4; ++ud)
        {
            const double bits = std::pow(10, dice.Real(4, 6));
            state.Add({0,
                       ud,
                       bits,
                       std::pow(10, dice.Real(7.5, 9.5)) / bits,
                       1,
                       1e7,
                       0.1,
                       std::pow(10, dice.Real(-3, 0)),
                       1e-28},
                      {200, 200, 0});
        }
        const Game game(state);
        for (uint32_t ud = 0; ud < 4; ++ud)
        {
            Demand& demand = state.demands[ud];
            demand.timeLimit = demand.task.deadline =
                game.Delay(Profile(4, true), ud) * dice.Real(0.3, 0.8);
        }
        cycles += CheckEquilibrium(check, state, false) ? 1 : 0;
    }
    check.AtLeast(cycles, 1, "slots on which Algorithm 1 cycles");
}

void
GammaAtItsEnds(Check& check)
{
    SlotState state = WorkedSlot();
    state.demands[0].task.gamma = 0;
    state.demands[1].task.gamma = 1;
    const auto grants = Allocate(Profile(5, true), GetOptimalWeights(state));
    for (const Forecast& forecast : Predict(state, grants))
    {
        check.Between(forecast.delay, 1e-3, 1e9, "delay");
    }
    for (Demand& demand : state.demands)
    {
        demand.task.gamma = 0;
    }
    check.True(PlayOffloadingGame(state, GetOptimalWeights(state))[2], "offloading saves energy");
}

void
SharingRule(Check& check)
{
    SharedResource resource;
    std::array<SharedResource::User, 4> users;
    const auto expect = [&](const std::array<double, 4>& fractions) {
        for (size_t i = 0; i < users.size(); ++i)
        {
            check.Near(users[i].GetFraction(), fractions[i], 1e-12, "user " + std::to_string(i));
        }
    };
    resource.Join(users[0], {5, 0, 0.6});
    expect({0.6, 0, 0, 0});
    resource.Join(users[1], {5, 0, 0.4});
    resource.Join(users[2], {5, 1, 1});
    expect({0.6, 0.4, 0, 0});
    resource.Join(users[3], {4, 9, 0.5});
    expect({0.3, 0.2, 0, 0.5});
    resource.Leave(users[0]);
    expect({0, 0.4, 0.1, 0.5});
}

void
QueuesAndBadDecisions(Check& check)
{
    const auto planner = CreateObject<Planner>();
    planner->Close({55, 160, 0, 0});
    planner->Close({30, 175, 1, 0});
    const SlotState record = planner->Open({}, 2, {});
    check.Near(record.computeQueue, 6, 1e-12, "compute queue");
    check.Near(record.propulsionQueue, 5, 1e-12, "propulsion queue");

    planner->SetScheme(ObjectFactory(FindScheme("elc").GetName()).Create<Scheme>());
    Decision decision;
    const auto decide = [&] { planner->MakePlan({{WorkedSlot()}}, {decision}); };
    check.Refuses(decide, "0 grants");
    decision = {std::vector<Grant>(5), {231, 200}};
    check.Refuses(decide, "31 m away");
    decision.grants[2] = {true, 0.5, 0, 0};
    check.Refuses(decide, "UD 2 has shares");
}

Suite g_suite("offloading",
              {{"the worked slot", WorkedValues},
               {"the shares satisfy KKT", Kkt},
               {"the potential is exact", ExactPotential},
               {"the game ends in an equilibrium", Equilibrium},
               {"the game ends where Algorithm 1 cycles", Cycle},
               {"gamma of 0 and 1", GammaAtItsEnds},
               {"the sharing rule", SharingRule},
               {"queues and bad decisions", QueuesAndBadDecisions}});
} // namespace

} // namespace ns3::uavmec::offloading_suite
