// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-flight-problem.h"

#include "model/control/uav-mec-efficiency.h"
#include "model/task/uav-mec-leg.h"

#include "ns3/uav-mec-scheme-parts.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>

namespace ns3::uavmec
{

using Eigen::Vector2d;

std::vector<UploadCost>
GetUploadCosts(const SlotState& state, const std::vector<Grant>& grants)
{
    std::vector<UploadCost> uploads;
    Legs legs;
    for (size_t m = 0; m < grants.size(); ++m)
    {
        if (!grants[m].offload)
        {
            continue;
        }
        const Task& task = state.demands[m].task;
        RemakeLegs(legs, task, {state.uavIndex, grants[m]});
        if (const Leg* leg = FindRemote(legs))
        {
            uploads.push_back({m,
                               leg->GetPart(task).GetUploadCostRate() *
                                   state.GetUploadTime(m, leg->band.share, leg->txPower) *
                                   (leg->bits / task.bits)});
        }
    }
    return uploads;
}

FlightProblem::FlightProblem(const SlotState& slot,
                             const std::vector<UploadCost>& uploads,
                             const Ptr<const Laws>& own)
    : state(slot),
      laws(own)
{
    links.reserve(uploads.size());
    for (const UploadCost& upload : uploads)
    {
        const Demand& demand = state.demands[upload.demand];
        const Vector offset = demand.position - state.uav;
        const double snr = demand.task.txPower * demand.gain / state.system.noise;
        const PlannedLink planned(state, demand.position);
        Uplink link{planned,
                    {offset.x, offset.y},
                    std::max(1.0, offset.z * offset.z),
                    -offset.z,
                    0,
                    snr / planned.GetMeanGain(),
                    state.v * upload.cost * law::GetEfficiency(laws, snr)};
        link.snrAt1m = snr * std::pow(GetRangeSquared(link, Vector2d::Zero()),
                                      state.system.channel.pathLossExponent / 2);
        if (link.weight > 0)
        {
            links.push_back(link);
        }
    }
}

double
FlightProblem::GetFrozenSnr(const Uplink& link, double rangeSquared) const
{
    return link.snrAt1m * std::pow(rangeSquared, -state.system.channel.pathLossExponent / 2);
}

double
FlightProblem::GetPropulsionTerm(const Vector2d& step) const
{
    return state.propulsionQueue * state.flightTime *
           law::GetSteadyPower(laws, state.system.rotor, {step.x(), step.y()}, state.flightTime);
}

double
FlightProblem::EvaluateMoving(const Vector2d& step) const
{
    double value =
        GetPropulsionTerm(step) + (getPlaceCost ? getPlaceCost({step.x(), step.y(), 0}) : 0);
    for (const Uplink& link : links)
    {
        const double gain =
            link.planned.GetMeanGain({step.x(), step.y(), std::sqrt(link.heightSquared)});
        value += link.weight / GetPlannedEfficiency(laws, link.snrPerGain * gain);
    }
    return value;
}

double
FlightProblem::EvaluateUploads(const Vector& step) const
{
    double value = getPlaceCost ? getPlaceCost(step) : 0;
    for (const Uplink& link : links)
    {
        const double gain =
            link.planned.GetMeanGain({step.x, step.y, std::max(1.0, link.height + step.z)});
        value += link.weight / GetPlannedEfficiency(laws, link.snrPerGain * gain);
    }
    return value;
}

double
FlightProblem::EvaluateUploadsByState(const Vector& step) const
{
    double value = 0;
    for (const Uplink& link : links)
    {
        const PlannedLink::Move move{step.x, step.y, std::max(1.0, link.height + step.z)};
        const LineOfSight sight = link.planned.GetLineOfSight(move);
        const double snr = link.planned.GetLosPower(link.snrPerGain, move);
        value += link.weight *
                 (sight.probability / GetPlannedEfficiency(laws, snr) +
                  (1 - sight.probability) / GetPlannedEfficiency(laws, snr * sight.nlosGain));
    }
    return value;
}

Vector2d
FlightProblem::GetCruiseStep(Vector2d direction) const
{
    if (direction.squaredNorm() == 0)
    {
        for (const Demand& demand : state.demands)
        {
            direction += Vector2d(demand.position.x - state.uav.x, demand.position.y - state.uav.y);
        }
    }
    if (direction.squaredNorm() == 0)
    {
        direction = Vector2d::UnitX();
    }
    return direction.normalized() *
           law::GetLeastPowerSpeed(laws, state.system.rotor, state.system.maxSpeed) *
           state.flightTime;
}

Vector2D
FlightProblem::ToWaypoint(const Vector2d& step) const
{
    return {state.uav.x + step.x(), state.uav.y + step.y()};
}

Vector2D
SearchWaypoint(const FlightProblem& problem)
{
    Vector2d best = Vector2d::Zero();
    double least = problem.EvaluateMoving(best);
    const auto evaluate = [&](double radius, double angle) {
        const Vector2d step = radius * Vector2d(std::cos(angle), std::sin(angle));
        const double value = problem.EvaluateMoving(step);
        // Rounding must not decide the heading where every heading is as good.
        if (value < least * (1 - 1e-13))
        {
            least = value;
            best = step;
        }
        return value;
    };

    // Propulsion depends on the radius alone and makes a narrow ring, so search in polar form.
    const Vector2d cruise = problem.GetCruiseStep(problem.heading);
    const double reach = problem.state.GetReach();
    if (problem.getPlaceCost)
    {
        // That cost has steps, so it takes many places and not the slope at one.
        const double ahead = std::atan2(cruise.y(), cruise.x());
        evaluate(std::min(reach, problem.heading.norm()), ahead);
        double turn = 0;
        for (const double radius :
             {cruise.norm(), 1.5 * cruise.norm(), 2 * cruise.norm(), reach, cruise.norm() / 2})
        {
            for (int i = 0; i < 8; ++i)
            {
                evaluate(std::min(radius, reach), ahead + (i + turn) * M_PI / 4);
            }
            turn = 0.5 - turn;
        }
        for (const double part : {0.2, 0.1})
        {
            const double radius = best.norm();
            const double angle = std::atan2(best.y(), best.x());
            for (const double side : {-part, part})
            {
                evaluate(radius, angle + side);
                evaluate(std::min(reach, radius * (1 + side)), angle);
            }
        }
        return problem.ToWaypoint(best);
    }
    constexpr int HEADINGS = 8;
    constexpr double SECTOR = 2 * M_PI / HEADINGS;
    for (const double radius : {cruise.norm(), reach, cruise.norm() / 100})
    {
        for (int i = 0; i < HEADINGS; ++i)
        {
            evaluate(radius, std::atan2(cruise.y(), cruise.x()) + i * SECTOR);
        }
    }

    using boost::math::tools::brent_find_minima;
    for (int round = 0; round < 3 && !best.isZero(); ++round)
    {
        const double radius = best.norm();
        const double around = std::atan2(best.y(), best.x());
        brent_find_minima([&](double turn) { return evaluate(radius, around + turn); },
                          -SECTOR,
                          SECTOR,
                          10);
        const double angle = std::atan2(best.y(), best.x());
        brent_find_minima([&](double length) { return evaluate(length, angle); }, 0.0, reach, 12);
    }
    return problem.ToWaypoint(best);
}

Vector2D
FlyWithMovingLos(const SlotState& state, const std::vector<Grant>& grants)
{
    return state.system.kind != SiteKind::UAV
               ? Hover(state)
               : SearchWaypoint(FlightProblem(state, GetUploadCosts(state, grants)));
}

Vector2D
Hover(const SlotState& state)
{
    return {state.uav.x, state.uav.y};
}

} // namespace ns3::uavmec
