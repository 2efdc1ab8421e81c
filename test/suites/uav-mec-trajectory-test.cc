// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "model/schemes/flight/uav-mec-sca.h"

namespace ns3::uavmec::trajectory_suite
{

namespace
{
using namespace paper;

std::vector<Grant>
GrantsOf(const SlotState& state)
{
    return Allocate(PlayOffloadingGame(state, GetOptimalWeights(state)), GetOptimalWeights(state));
}

void
WorkedValues(Check& check)
{
    SlotState state = WorkedSlot();
    const Rotor& rotor = state.system.rotor;
    check.Near(rotor.GetPower(0), 168.6292, 1e-4, "hover");
    check.Near(rotor.GetPower(10), 126.1220, 1e-4, "10 m/s");
    check.Near(rotor.GetPower(30), 355.2998, 1e-4, "30 m/s");
    check.Near(rotor.GetLeastPowerSpeed(30), 10.22, 0.01, "least-power speed");
    for (const auto& [queue, x, y, value] :
         {std::tuple{0.0, 212.03, 197.44, 200.127}, {2.0, 210.04, 197.91, 452.326}})
    {
        state.propulsionQueue = queue;
        const Vector2D waypoint = FlyBySca(state, GrantsOf(state));
        // P2 is almost flat along the ring of least power, so its value is the sharper test.
        check.AtMost(CalculateDistance(waypoint, {x, y}), 0.5, "distance to the waypoint");
        check.Near(P2(state, GrantsOf(state), waypoint, true), value, 1e-3, "P2");
    }
}

void
Bounds(Check& check)
{
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        const SlotState state = RandomSlot(seed, 6);
        const auto grants = Allocate(Profile(6, true), GetOptimalWeights(state));
        const FlightProblem problem(state, GetUploadCosts(state, grants));
        Dice dice(seed);
        const Eigen::Vector2d local{dice.Real(-20, 20), dice.Real(-20, 20)};
        const ScaSubproblem subproblem(problem, local);
        const double localY =
            std::sqrt(std::sqrt(263.4 + std::pow(local.norm(), 4) / 4) - local.squaredNorm() / 2);
        for (int i = 0; i < 30; ++i)
        {
            // The first point is the local one, where the bounds must touch.
            const Eigen::Vector2d step =
                i == 0 ? local : Eigen::Vector2d{dice.Real(-30, 30), dice.Real(-30, 30)};
            const double room = i == 0 ? 1e-8 : HUGE_VAL;
            const double y = i == 0 ? localY : dice.Real(0, 5);
            const Vector next{state.uav.x + step.x(), state.uav.y + step.y(), 0};
            check.Between(y * y + step.squaredNorm() - subproblem.BoundSpeed(step, y),
                          -1e-8,
                          room,
                          "f above its bound");
            for (size_t m = 0; m < 6; ++m)
            {
                const Vector& ud = state.demands[m].position;
                check.Between(std::log2(1 + Snr(Ground(state.uav, ud), Ground(next, ud))) -
                                  subproblem.BoundEfficiency(m, step),
                              -1e-8,
                              room,
                              "g above its bound");
            }
            // This holds only with the corrected slack variables and constants of P2'.
            check.Between(
                subproblem.Expand(step).value / P2(state, grants, {next.x, next.y}, true) - 1,
                -1e-9,
                room,
                "P2' above P2");
        }
    }
}

void
SignOfTheSpeedBound(Check& check)
{
    const SlotState state = EmptySlot();
    const FlightProblem problem(state, {});
    const double y = state.system.rotor.GetInducedVelocity(10);
    check.Near(ScaSubproblem(problem, {10, 0}).BoundSpeed({10, 0}, y) - y * y,
               100,
               1e-9,
               "not the printed bound's 300");
}

void
Descent(Check& check)
{
    for (uint32_t seed = 0; seed < 200; ++seed)
    {
        const SlotState state = RandomSlot(seed, seed % 25);
        const auto grants = GrantsOf(state);
        const FlightProblem problem(state, GetUploadCosts(state, grants));
        const ScaResult result = SolveBySca(problem);
        for (size_t i = 1; i < result.values.size(); ++i)
        {
            check.AtMost(result.values[i], result.values[i - 1] * (1 + 1e-13), "objective");
        }
        check.Near(result.values.back(),
                   P2(state, grants, problem.ToWaypoint(result.step), true),
                   1e-7,
                   "last value");
        check.AtMost(result.step.norm(), 30 + 1e-9, "step");
    }
}

void
AgainstGrid(Check& check, uint32_t slots)
{
    for (uint32_t seed = 0; seed < slots; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        const SlotState state = RandomSlot(seed, 1 + seed % 20);
        const auto grants =
            seed % 7 == 1 ? std::vector<Grant>(state.demands.size()) : GrantsOf(state);
        check.AtLeast(ShareOfGridWin(state, grants, FlyBySca(state, grants), true), 0.99, "SCA");
        check.AtLeast(ShareOfGridWin(state, grants, FlyWithMovingLos(state, grants), false),
                      0.99,
                      "moving LoS");
    }
}

void
LeavesHover(Check& check)
{
    SlotState state = EmptySlot();
    state.Add({0, 0, 1e5, 500, 1, 2e9, 0.1, 0.5, 1e-28}, {200, 350, 0});
    check.Near(CalculateDistance(FlyBySca(state, {Grant{}}), Hover(state)),
               0,
               0,
               "no reason to move");
    state.propulsionQueue = 1;
    check.AtMost(CalculateDistance(FlyBySca(state, {Grant{}}), {200, 210.22}),
                 0.01,
                 "cruises towards the UD");
    state.system.maxSpeed = 0;
    check.Near(CalculateDistance(FlyBySca(state, {Grant{}}), Hover(state)), 0, 0, "cannot move");
}

Suite g_suite("trajectory",
              {{"propulsion and the worked waypoints", WorkedValues},
               {"both bounds are lower bounds that touch", Bounds},
               {"the sign of the speed bound", SignOfTheSpeedBound},
               {"the objective never rises", Descent},
               {"as good as a grid", [](Check& check) { AgainstGrid(check, 12); }},
               {"leaves hover with no offloader", LeavesHover}},
              {{"as good as a grid on many slots", [](Check& check) { AgainstGrid(check, 300); }}});
} // namespace

} // namespace ns3::uavmec::trajectory_suite
