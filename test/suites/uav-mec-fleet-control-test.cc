// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "model/control/uav-mec-planner.h"
#include "model/deployment/uav-mec-start-grid.h"
#include "model/schemes/pipeline/uav-mec-fleet-schedule.h"
#include "model/schemes/social/uav-mec-social-fleet.h"
#include "model/site/uav-mec-separation.h"

#include <iostream>
#include <set>

namespace ns3::uavmec::fleet_control_suite
{

namespace
{
using namespace paper;

/// The tasks of RandomSlot under UAVs with places and queues of their own.
FleetState
RandomFleet(uint32_t seed, uint32_t uavs, uint32_t uds)
{
    const SlotState tasks = RandomSlot(seed, uds);
    FleetState fleet;
    for (uint32_t uav = 0; uav < uavs; ++uav)
    {
        SlotState& state = fleet.uavs.emplace_back(RandomSlot(seed + 1000 * (uav + 1), 0));
        state.uavIndex = uav;
        for (const Demand& demand : tasks.demands)
        {
            state.Add(demand.task, demand.position);
        }
    }
    return fleet;
}

/// The fleet's game, as the paper's game on each UAV.
struct FleetGame
{
    explicit FleetGame(const FleetState& fleet, bool equalShares = false)
    {
        for (const SlotState& state : fleet.uavs)
        {
            games.emplace_back(state, equalShares);
        }
    }

    static Profile On(const Choices& choices, size_t k)
    {
        Profile profile;
        for (const int32_t choice : choices)
        {
            profile.push_back(choice == static_cast<int32_t>(k));
        }
        return profile;
    }

    double Utility(const Choices& choices, size_t m) const
    {
        const size_t k = std::max(0, choices[m]);
        return games[k].Utility(On(choices, k), m);
    }

    bool OnTime(const Choices& choices, size_t m) const
    {
        return choices[m] == LOCAL || games[choices[m]].OnTime(On(choices, choices[m]), m);
    }

    bool AllOnTime(const Choices& choices) const
    {
        for (size_t k = 0; k < games.size(); ++k)
        {
            if (!games[k].AllOnTime(On(choices, k)))
            {
                return false;
            }
        }
        return true;
    }

    double Potential(const Choices& choices) const
    {
        double sum = 0;
        for (size_t k = 0; k < games.size(); ++k)
        {
            sum += games[k].Potential(On(choices, k));
        }
        return sum;
    }

    double Total(const Choices& choices) const
    {
        double sum = 0;
        for (size_t m = 0; m < choices.size(); ++m)
        {
            sum += Utility(choices, m);
        }
        return sum;
    }

    /// The least total of all feasible ways to complete the choices from task m on.
    double Least(Choices choices, size_t m = 0) const
    {
        if (m == choices.size())
        {
            return AllOnTime(choices) ? Total(choices) : HUGE_VAL;
        }
        double least = HUGE_VAL;
        for (choices[m] = LOCAL; choices[m] < static_cast<int32_t>(games.size()); ++choices[m])
        {
            least = std::min(least, Least(choices, m + 1));
        }
        return least;
    }

    std::vector<Game> games;
};

void
MovesFollowThePotential(Check& check)
{
    uint32_t switches = 0;
    for (uint32_t seed = 0; seed < 150; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        const FleetState fleet = RandomFleet(seed, 2 + seed % 4, 5 + seed % 23);
        const FleetGame game(fleet);
        Choices choices(fleet.GetTasks(), LOCAL);
        const Choices end = PlayGame(
            MakePlayers(fleet, Weigh(fleet, GetOptimalWeights)),
            {},
            [&](size_t m, int32_t to) {
                const Choices before = choices;
                choices[m] = to;
                const double gain = game.Utility(before, m) - game.Utility(choices, m);
                check.Near(game.Potential(before) - game.Potential(choices),
                           gain,
                           1e-9,
                           "potential");
                check.True(gain > 0 || !game.OnTime(before, m), "only a late UD moves at a loss");
                switches += before[m] != LOCAL && to != LOCAL ? 1 : 0;
            });
        check.True(end == choices, "every move was told");
    }
    check.context = "";
    check.AtLeast(switches, 50, "moves from one UAV to another");
}

/// Returns whether a UD is held back by another's deadline, as only the guard against cycles does.
bool
CheckEquilibrium(Check& check, const FleetState& fleet, bool equal)
{
    const FleetGame game(fleet, equal);
    const auto profiles =
        PlayFleetGame(fleet, Weigh(fleet, equal ? GetEqualWeights : GetOptimalWeights));
    Choices end(fleet.GetTasks(), LOCAL);
    for (size_t k = 0; k < profiles.size(); ++k)
    {
        for (size_t m = 0; m < end.size(); ++m)
        {
            check.True(!profiles[k][m] || end[m] == LOCAL, "one UAV for a task");
            end[m] = profiles[k][m] ? static_cast<int32_t>(k) : end[m];
        }
    }
    check.True(game.AllOnTime(end), "every offloader is on time");
    bool heldBack = false;
    for (size_t m = 0; m < end.size(); ++m)
    {
        Choices other = end;
        for (other[m] = LOCAL; other[m] < static_cast<int32_t>(profiles.size()); ++other[m])
        {
            if (game.Utility(other, m) < game.Utility(end, m) - 1e-9 && game.OnTime(other, m))
            {
                check.True(!game.AllOnTime(other), "a move that pays would make another late");
                heldBack = true;
            }
        }
    }
    return heldBack;
}

void
EndsInAnEquilibrium(Check& check)
{
    for (uint32_t seed = 0; seed < 400; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        check.True(
            !CheckEquilibrium(check, RandomFleet(seed, 2 + seed % 4, 5 + seed % 37), seed % 5 == 0),
            "no UD gains by a move");
    }
}

void
CyclesEnd(Check& check)
{
    // Unlike tasks with tight deadlines can push each other out in a ring.
    int guarded = 0;
    for (uint32_t seed = 0; seed < 20000 && guarded < 5; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        Dice dice(seed);
        FleetState fleet{{EmptySlot(), EmptySlot()}};
        fleet.uavs[1].uav.x += 50;
        for (uint32_t ud = 0; ud < 8; ++ud)
        {
            const double bits = std::pow(10, dice.Real(4, 6));
            const Task task{0,
                            ud,
                            bits,
                            std::pow(10, dice.Real(7.5, 9.5)) / bits,
                            1,
                            1e7,
                            0.1,
                            std::pow(10, dice.Real(-3, 0)),
                            1e-28};
            for (SlotState& state : fleet.uavs)
            {
                state.Add(task, {200, 200, 0});
            }
        }
        const Game game(fleet.uavs[0]);
        for (uint32_t ud = 0; ud < 8; ++ud)
        {
            const double deadline = game.Delay(Profile(8, true), ud) * dice.Real(0.15, 0.4);
            for (SlotState& state : fleet.uavs)
            {
                state.demands[ud].timeLimit = state.demands[ud].task.deadline = deadline;
            }
        }
        guarded += CheckEquilibrium(check, fleet, false) ? 1 : 0;
    }
    check.AtLeast(guarded, 5, "games that the guard ended");
}

void
SocialKnowsItsGap(Check& check)
{
    constexpr uint32_t SLOTS = 60;
    double meanExcess = 0;
    for (uint32_t seed = 0; seed < SLOTS; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        const FleetState fleet = RandomFleet(seed, 2 + seed % 2, 8 - 2 * (seed % 2));
        const FleetGame game(fleet);
        const Players players = MakePlayers(fleet, Weigh(fleet, GetOptimalWeights));
        const FleetOptimum found = FindFleetOptimum(players, 2000);
        const double least = game.Least(found.assignment);
        const double total = game.Total(found.assignment);
        check.True(game.AllOnTime(found.assignment), "on time");
        check.AtMost(total, least + found.gap + 1e-9, "the gap covers the optimum");
        check.AtMost(total, game.Total(PlayGame(players)) + 1e-9, "no worse than the equilibrium");
        meanExcess += (total / least - 1) / SLOTS;
    }
    std::cout << "social is " << 100 * meanExcess << "% above exhaustive search\n";
    check.AtMost(meanExcess, 0.01, "mean excess");
}

void
PipelineSharesTheWork(Check& check)
{
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        FleetState fleet = RandomFleet(2 * seed, 3, 40);
        // All would rather have the first UAV, which has the same place and a lower price.
        for (SlotState& state : fleet.uavs)
        {
            const uint32_t index = state.uavIndex;
            state = fleet.uavs.front();
            state.uavIndex = index;
            state.computeQueue = 1 + index;
        }
        const auto sequences = ScheduleFleet(fleet, 1, 500000, std::vector<Pricing>(3));
        std::set<size_t> served;
        for (size_t k = 0; k < sequences.size(); ++k)
        {
            const SlotState& state = fleet.uavs[k];
            check.AtLeast(static_cast<double>(sequences[k].order.size()), 2, "tasks of a UAV");
            double uploaded = 0;
            double end = 0;
            double saving = 0;
            for (const size_t m : sequences[k].order)
            {
                const Task& task = state.demands[m].task;
                uploaded += Upload(state, m);
                end = std::max(end, uploaded) + Compute(task);
                saving += LocalUtility(task) - Price(state, task) -
                          task.GetCost(end, 0.1 * Upload(state, m));
                check.AtMost(end, task.deadline, "delay");
                check.True(served.insert(m).second, "one UAV for a task");
            }
            check.Near(sequences[k].saving, saving, 1e-9, "saving");
        }
    }
}

void
CellsKeepApart(Check& check)
{
    for (uint32_t seed = 0; seed < 300; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        Dice dice(seed);
        std::vector<Vector> places;
        while (places.size() < 2 + seed % 9)
        {
            const Vector place{dice.Real(0, 60),
                               dice.Real(0, 60),
                               seed % 4 == 0 ? dice.Real(95, 110) : 100};
            if (std::all_of(places.begin(), places.end(), [&](const Vector& other) {
                    return CalculateDistance(place, other) >= 10;
                }))
            {
                places.push_back(place);
            }
        }
        std::vector<std::vector<Vector>> paths;
        for (size_t k = 0; k < places.size(); ++k)
        {
            SlotState state = EmptySlot();
            state.uav = places[k];
            state.propulsionQueue = seed % 2;
            std::vector<Vector> others = places;
            others.erase(others.begin() + static_cast<ptrdiff_t>(k));
            const Vector wanted = state.uav + Vector(dice.Real(-21, 21), dice.Real(-21, 21), 0);
            const Vector2D taken = KeepApart(state, {wanted.x, wanted.y}, others, 10);
            const Vector step(taken.x - state.uav.x, taken.y - state.uav.y, 0);
            check.AtMost(step.GetLength(), Ground(wanted, state.uav) + 1e-9, "step");
            auto& path = paths.emplace_back();
            for (int i = 0; i <= 10; ++i)
            {
                path.push_back(state.uav + Vector(step.x * i / 10, step.y * i / 10, 0));
            }
            // Any point of one path against any of another, since either UAV may be late or stop.
            for (size_t other = 0; other < k; ++other)
            {
                for (size_t i = 0; i < path.size() * path.size(); ++i)
                {
                    check.AtLeast(
                        CalculateDistance(path[i % path.size()], paths[other][i / path.size()]),
                        10,
                        "distance");
                }
            }
        }
    }
}

void
CellsCostLittle(Check& check)
{
    SlotState state = EmptySlot();
    const std::vector<Vector> east{{214, 200, 100}};
    const auto miss = [&](const Vector2D& wanted, const Vector2D& expected) {
        return CalculateDistance(KeepApart(state, wanted, east, 10), expected);
    };
    check.Near(miss({180, 215}, {180, 215}), 0, 0, "a free way is taken");
    check.Near(miss({210, 203}, {202, 203}), 0, 1e-5, "it slides along half of the spare 4 m");
    state.propulsionQueue = 1;
    check.Near(miss({208, 201}, {202, 200 + std::sqrt(65 - 4)}), 0, 1e-5, "it keeps its speed");
}

void
StartsAreAGrid(Check& check)
{
    const auto is = [](const std::vector<Vector2D>& starts, const std::vector<Vector2D>& expected) {
        return std::equal(
            starts.begin(),
            starts.end(),
            expected.begin(),
            expected.end(),
            [](const Vector2D& a, const Vector2D& b) { return CalculateDistance(a, b) < 0.01; });
    };
    check.True(is(MakeStartGrid(4, {400, 400}, {800, 800}, 10),
                  {{200, 200}, {600, 200}, {200, 600}, {600, 600}}),
               "a square");
    check.True(
        is(MakeStartGrid(3, {400, 400}, {800, 800}, 10), {{200, 200}, {600, 200}, {400, 600}}),
        "a short row");
    check.True(is(MakeStartGrid(3, {0, 0}, {5, 900}, 10), {{0, -300}, {0, 0}, {0, 300}}), "a road");
    check.True(is(MakeStartGrid(2, {0, 0}, {0, 0}, 10), {{-5, 0}, {5, 0}}), "a point");
}

void
BadDecisionsAreRefused(Check& check)
{
    const auto planner = CreateObject<Planner>();
    planner->SetScheme(ObjectFactory("ns3::uavmec::OjoaScheme").Create<Scheme>());
    const FleetState fleet = RandomFleet(1, 2, 1);
    const Decision first{{{true, 1, 1, 0}}, Hover(fleet.uavs[0])};
    const Decision second{first.grants, Hover(fleet.uavs[1])};
    check.Refuses([&] { planner->MakePlan(fleet, {first}); }, "one for each of 2 UAVs");
    check.Refuses([&] { planner->MakePlan(fleet, {first, second}); }, "UD 0 offloads to two UAVs");
}

Suite g_suite("fleet-control",
              {{"each move changes the potential by the mover's gain", MovesFollowThePotential},
               {"the game ends in an equilibrium", EndsInAnEquilibrium},
               {"the guard ends cycles", CyclesEnd},
               {"social is within its gap of exhaustive search", SocialKnowsItsGap},
               {"pipeline shares the work", PipelineSharesTheWork},
               {"flights keep apart whatever their timing", CellsKeepApart},
               {"the separation changes a flight no more than it must", CellsCostLittle},
               {"the starts are a grid", StartsAreAGrid},
               {"bad decisions are refused", BadDecisionsAreRefused}});
} // namespace

} // namespace ns3::uavmec::fleet_control_suite
