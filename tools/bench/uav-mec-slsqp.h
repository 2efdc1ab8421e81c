// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SLSQP_H
#define UAV_MEC_SLSQP_H

#include "model/schemes/flight/uav-mec-sca.h"

#include <nlopt.h>

namespace ns3::uavmec
{

/// The paper's P2' at one local point, with its slack variables, for NLopt's SLSQP.
class SlackProblem
{
  public:
    SlackProblem(const FlightProblem& problem, const Eigen::Vector2d& local)
        : m_problem(problem),
          m_rotor(problem.state.system.rotor),
          m_bounds(problem, local),
          m_local(local),
          m_localY(m_rotor.GetInducedVelocity(local.norm()))
    {
    }

    /// The variables are the step, y, and each z_m. The slot is 1 s.
    Eigen::Vector2d Solve()
    {
        std::vector<double> x = {m_local.x(), m_local.y(), m_localY};
        for (size_t m = 0; m < m_problem.links.size(); ++m)
        {
            const double range = FlightProblem::GetRangeSquared(m_problem.links[m], m_local);
            const double snr = m_problem.GetFrozenSnr(m_problem.links[m], range);
            m_slopes.push_back(m_problem.state.system.channel.pathLossExponent / 2 * M_LOG2E * snr /
                               ((1 + snr) * range));
            x.push_back(m_bounds.BoundEfficiency(m, m_local));
        }
        const auto size = static_cast<unsigned>(x.size());
        std::vector<double> lower(size, 1e-3);
        lower[0] = lower[1] = -HUGE_VAL;
        const std::vector<double> tolerances(size - 1, 1e-8);
        nlopt_opt solver = nlopt_create(NLOPT_LD_SLSQP, size);
        nlopt_set_min_objective(solver, &Objective, this);
        nlopt_set_lower_bounds(solver, lower.data());
        nlopt_add_inequality_mconstraint(solver, size - 1, &Constraints, this, tolerances.data());
        nlopt_set_ftol_rel(solver, 1e-7);
        nlopt_set_maxeval(solver, 300);
        double value = 0;
        nlopt_optimize(solver, x.data(), &value);
        nlopt_destroy(solver);
        return {x[0], x[1]};
    }

  private:
    static double Objective(unsigned size, const double* x, double* gradient, void* data)
    {
        const auto& self = *static_cast<SlackProblem*>(data);
        const Rotor& rotor = self.m_rotor;
        const double queue = self.m_problem.state.propulsionQueue;
        const double speed = std::hypot(x[0], x[1]);
        double value = queue * rotor.GetPower(speed, x[2]);
        for (unsigned i = 3; i < size; ++i)
        {
            value += self.m_problem.links[i - 3].weight / x[i];
        }
        if (gradient)
        {
            const double radial =
                queue * (6 * rotor.c1 / (rotor.tipSpeed * rotor.tipSpeed) + 3 * rotor.c4 * speed);
            gradient[0] = radial * x[0];
            gradient[1] = radial * x[1];
            gradient[2] = queue * rotor.c2;
            for (unsigned i = 3; i < size; ++i)
            {
                gradient[i] = -self.m_problem.links[i - 3].weight / (x[i] * x[i]);
            }
        }
        return value;
    }

    static void Constraints(unsigned count,
                            double* values,
                            unsigned size,
                            const double* x,
                            double* jacobian,
                            void* data)
    {
        const auto& self = *static_cast<SlackProblem*>(data);
        const Eigen::Vector2d step{x[0], x[1]};
        values[0] = step.squaredNorm() - std::pow(self.m_problem.state.GetReach(), 2);
        values[1] = self.m_rotor.c3 / (x[2] * x[2]) - self.m_bounds.BoundSpeed(step, x[2]);
        for (unsigned m = 0; m + 2 < count; ++m)
        {
            values[m + 2] = x[m + 3] - self.m_bounds.BoundEfficiency(m, step);
        }
        if (!jacobian)
        {
            return;
        }
        Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>> rows(
            jacobian,
            count,
            size);
        rows.setZero();
        rows.row(0).head<2>() = 2 * step;
        rows.row(1).head<2>() = -2 * self.m_local;
        rows(1, 2) = -2 * self.m_rotor.c3 / std::pow(x[2], 3) - 2 * self.m_localY;
        for (unsigned m = 0; m + 2 < count; ++m)
        {
            rows.row(m + 2).head<2>() =
                2 * self.m_slopes[m] * (step - self.m_problem.links[m].offset);
            rows(m + 2, m + 3) = 1;
        }
    }

    const FlightProblem& m_problem;
    const Rotor& m_rotor;
    ScaSubproblem m_bounds;
    Eigen::Vector2d m_local;
    double m_localY;
    std::vector<double> m_slopes;
};

/// P2, with the chance of line of sight held as it is at the slot's start.
inline double
EvaluateFrozen(const FlightProblem& problem, const Eigen::Vector2d& step)
{
    double value = problem.GetPropulsionTerm(step);
    for (const auto& link : problem.links)
    {
        value += link.weight /
                 ShannonEfficiency(
                     problem.GetFrozenSnr(link, FlightProblem::GetRangeSquared(link, step)));
    }
    return value;
}

/// The SCA loop of SolveBySca, with the same starts and the same end, on SLSQP. Returns P2.
inline double
SolveBySlsqp(const FlightProblem& problem)
{
    const ScaSubproblem atHover(problem, Eigen::Vector2d::Zero());
    double best = HUGE_VAL;
    for (Eigen::Vector2d step :
         {Eigen::Vector2d(0, 0), problem.GetCruiseStep(-atHover.GetLocalGradient())})
    {
        std::vector<double> values{EvaluateFrozen(problem, step)};
        do
        {
            step = SlackProblem(problem, step).Solve();
            values.push_back(EvaluateFrozen(problem, step));
        } while (!HasConverged(values, atHover.GetLocalValue()));
        best = std::min(best, values.back());
    }
    return best;
}

} // namespace ns3::uavmec

#endif // UAV_MEC_SLSQP_H
