// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SCA_H
#define UAV_MEC_SCA_H

#include "uav-mec-flight-problem.h"

namespace ns3::uavmec
{

/**
 * The convex subproblem P2' at one local point.
 *
 * At its optimum each z_m equals its bound and y is the root of its constraint. That leaves a
 * smooth convex function of the step on a disc, for which a Newton step is O(M).
 */
class ScaSubproblem
{
  public:
    /// A function's value, gradient and Hessian at one point.
    struct Expansion
    {
        double value;
        Eigen::Vector2d gradient;
        Eigen::Matrix2d hessian;
    };

    ScaSubproblem(const FlightProblem& problem, const Eigen::Vector2d& local);

    /// Takes the bounds at a new local point.
    void MoveTo(const Eigen::Vector2d& local);

    /// P2 itself at the local point, where the bounds touch it.
    double GetLocalValue() const
    {
        return m_atLocal.value;
    }

    const Eigen::Vector2d& GetLocalGradient() const
    {
        return m_atLocal.gradient;
    }

    /// f^(l), the lower bound of y^2 + v^2.
    double BoundSpeed(const Eigen::Vector2d& step, double y) const;
    /// g_m^(l), the lower bound of a link's spectral efficiency.
    double BoundEfficiency(size_t link, const Eigen::Vector2d& step) const;
    /// The objective, which is infinite where a bound g_m^(l) is not positive.
    Expansion Expand(const Eigen::Vector2d& step) const;
    Eigen::Vector2d Solve() const;

  private:
    /// g_m^(l) = intercept - slope * (H^2 + distance^2).
    struct Tangent
    {
        double intercept;
        double slope;
    };

    Expansion ExpandPropulsion(const Eigen::Vector2d& step) const;

    const FlightProblem& m_problem;
    Eigen::Vector2d m_local;
    double m_localY{0}; ///< y^(l)
    std::vector<Tangent> m_tangents;
    Expansion m_atLocal{};
};

/// Where Algorithm 2 ends from one start.
struct ScaResult
{
    Eigen::Vector2d step;
    std::vector<double> values; ///< P2 at the start and after each iteration
};

/// The better of the runs from hover and from the cruise step.
ScaResult SolveBySca(const FlightProblem& problem);

/// Algorithm 2's test for its end, given the values of P2 so far and its value at hover.
bool HasConverged(const std::vector<double>& values, double atHover);

} // namespace ns3::uavmec

#endif // UAV_MEC_SCA_H
