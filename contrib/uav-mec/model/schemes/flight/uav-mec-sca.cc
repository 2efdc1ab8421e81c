// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-sca.h"

#include "ns3/uav-mec-scheme-parts.h"

#include <Eigen/LU>
#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <limits>

namespace ns3::uavmec
{

using Eigen::Matrix2d;
using Eigen::Vector2d;

namespace
{
/// The minimum on a disc around 0 of the quadratic model that is taken at a point.
Vector2d
MinimiseOnDisc(const ScaSubproblem::Expansion& model, const Vector2d& at, double radius)
{
    // Scaled to a trace of 1, and kept invertible where the model is flat in one direction.
    const double scale = model.hessian.trace() + 1e-9 * model.gradient.norm() / radius;
    const Matrix2d hessian = model.hessian / scale + 1e-12 * Matrix2d::Identity();
    const Vector2d target = hessian * at - model.gradient / scale;
    Vector2d step = hessian.inverse() * target;
    // Newton's method on 1 / |step| = 1 / radius climbs to the disc's multiplier from below.
    double multiplier = 0;
    for (int i = 0; i < 30 && step.norm() > radius * (1 + 1e-10); ++i)
    {
        const Matrix2d inverse = (hessian + multiplier * Matrix2d::Identity()).inverse();
        multiplier += (step.norm() / radius - 1) * step.squaredNorm() / step.dot(inverse * step);
        step = (hessian + multiplier * Matrix2d::Identity()).inverse() * target;
    }
    return step.norm() > radius ? Vector2d(step.normalized() * radius) : step;
}

/// Algorithm 2, from the subproblem's local point.
ScaResult
Iterate(ScaSubproblem& subproblem, const Vector2d& start, double atHover)
{
    ScaResult result{start, {subproblem.GetLocalValue()}};
    do
    {
        result.step = subproblem.Solve();
        subproblem.MoveTo(result.step);
        result.values.push_back(subproblem.GetLocalValue());
    } while (!HasConverged(result.values, atHover));
    return result;
}
} // namespace

ScaSubproblem::ScaSubproblem(const FlightProblem& problem, const Vector2d& local)
    : m_problem(problem),
      m_tangents(problem.links.size())
{
    MoveTo(local);
}

void
ScaSubproblem::MoveTo(const Vector2d& local)
{
    const SlotState& state = m_problem.state;
    m_local = local;
    m_localY = state.system.rotor.GetInducedVelocity(local.norm() / state.flightTime);
    const double mu = state.system.channel.pathLossExponent / 2;
    for (size_t i = 0; i < m_tangents.size(); ++i)
    {
        const double range = FlightProblem::GetRangeSquared(m_problem.links[i], local);
        const double snr = m_problem.GetFrozenSnr(m_problem.links[i], range);
        const double slope = mu * M_LOG2E * snr / ((1 + snr) * range);
        m_tangents[i] = {ShannonEfficiency(snr) + slope * range, slope};
    }
    m_atLocal = Expand(local);
}

double
ScaSubproblem::BoundSpeed(const Vector2d& step, double y) const
{
    const double tau = m_problem.state.flightTime;
    return m_localY * (2 * y - m_localY) + m_local.dot(2 * step - m_local) / (tau * tau);
}

double
ScaSubproblem::BoundEfficiency(size_t link, const Vector2d& step) const
{
    return m_tangents[link].intercept -
           m_tangents[link].slope * FlightProblem::GetRangeSquared(m_problem.links[link], step);
}

ScaSubproblem::Expansion
ScaSubproblem::ExpandPropulsion(const Vector2d& step) const
{
    const SlotState& state = m_problem.state;
    if (state.propulsionQueue == 0)
    {
        return {0, Vector2d::Zero(), Matrix2d::Zero()};
    }
    const Rotor& rotor = state.system.rotor;
    const double tau = state.flightTime;

    // y is the root of f^(l) = C3 / y^2. The left side rises with y and the right side falls.
    const double offset = BoundSpeed(step, 0);
    const auto slope = [&](double at) { return 2 * m_localY + 2 * rotor.c3 / (at * at * at); };
    const auto constraint = [&](double at) {
        return std::make_pair(2 * m_localY * at + offset - rotor.c3 / (at * at), slope(at));
    };
    const double high =
        std::max(m_localY, (rotor.c3 / (m_localY * m_localY) - offset) / (2 * m_localY));
    const double low = std::sqrt(rotor.c3 / (2 * m_localY * high + offset));
    const double y =
        boost::math::tools::newton_raphson_iterate(constraint, m_localY, low / 2, high * 2, 40);
    const Vector2d dy = -2 * m_local / (tau * tau * slope(y));
    const Matrix2d ddy = 6 * rotor.c3 / (y * y * y * y * slope(y)) * dy * dy.transpose();

    const double length = step.norm();
    const double blade = 6 * rotor.c1 / (rotor.tipSpeed * rotor.tipSpeed * tau * tau);
    const double parasite = 3 * rotor.c4 * length / (tau * tau * tau);
    const Vector2d heading = step.normalized();
    const double price = state.propulsionQueue * tau;
    return {price * rotor.GetPower(length / tau, y),
            price * ((blade + parasite) * step + rotor.c2 * dy),
            price * ((blade + parasite) * Matrix2d::Identity() +
                     parasite * heading * heading.transpose() + rotor.c2 * ddy)};
}

ScaSubproblem::Expansion
ScaSubproblem::Expand(const Vector2d& step) const
{
    Expansion total = ExpandPropulsion(step);
    double curvature = 0;
    for (size_t i = 0; i < m_tangents.size(); ++i)
    {
        const double z = BoundEfficiency(i, step);
        if (z <= 0)
        {
            total.value = std::numeric_limits<double>::infinity();
            break;
        }
        const double inverse = 1 / z;
        const double term = m_problem.links[i].weight * inverse;
        const double steepness = 2 * m_tangents[i].slope * inverse;
        const Vector2d away = steepness * (step - m_problem.links[i].offset);
        total.value += term;
        total.gradient += term * away;
        total.hessian += 2 * term * away * away.transpose();
        curvature += term * steepness;
    }
    total.hessian += curvature * Matrix2d::Identity();
    return total;
}

Vector2d
ScaSubproblem::Solve() const
{
    Vector2d step = m_local;
    Expansion here = m_atLocal;
    for (int iteration = 0; iteration < 50 && here.gradient.squaredNorm() > 0; ++iteration)
    {
        const Vector2d move = MinimiseOnDisc(here, step, m_problem.state.GetReach()) - step;
        const double descent = -here.gradient.dot(move);
        if (!(descent > 1e-13 * here.value + 1e-6 * (m_atLocal.value - here.value)))
        {
            break;
        }
        double length = 1;
        Expansion there = Expand(step + move);
        while (!(there.value <= here.value - 1e-4 * length * descent))
        {
            length /= 2;
            if (length < 1e-9)
            {
                return step;
            }
            there = Expand(step + length * move);
        }
        step += length * move;
        here = there;
    }
    return step;
}

bool
HasConverged(const std::vector<double>& values, double atHover)
{
    // The paper's epsilon is absolute. It stops too soon where the whole flight wins little, and
    // asks for ever more digits as P2 grows with thousands of UDs.
    const double epsilon = std::max(0.01, 1e-7 * values.back());
    constexpr size_t MAX_ITERATIONS = 200;
    const double progress = values[values.size() - 2] - values.back();
    return progress <= std::min(epsilon, 1e-4 * std::abs(atHover - values.back())) ||
           values.size() > MAX_ITERATIONS;
}

ScaResult
SolveBySca(const FlightProblem& problem)
{
    ScaSubproblem subproblem(problem, Vector2d::Zero());
    const double atHover = subproblem.GetLocalValue();
    if (problem.state.GetReach() == 0)
    {
        return {Vector2d::Zero(), {atHover}};
    }
    // Hover is a local maximum of propulsion power, which SCA leaves slowly or never.
    const Vector2d cruise = problem.GetCruiseStep(-subproblem.GetLocalGradient());
    ScaResult fromHover = Iterate(subproblem, Vector2d::Zero(), atHover);
    subproblem.MoveTo(cruise);
    ScaResult fromCruise = Iterate(subproblem, cruise, atHover);
    return fromCruise.values.back() < fromHover.values.back() ? fromCruise : fromHover;
}

Vector2D
FlyBySca(const SlotState& state, const std::vector<Grant>& grants)
{
    if (state.system.kind != SiteKind::UAV)
    {
        return Hover(state);
    }
    // The bounds of P2' are derived from the paper's formulas, and hold for no other laws.
    const FlightProblem problem(state, GetUploadCosts(state, grants), nullptr);
    return problem.ToWaypoint(SolveBySca(problem).step);
}

} // namespace ns3::uavmec
