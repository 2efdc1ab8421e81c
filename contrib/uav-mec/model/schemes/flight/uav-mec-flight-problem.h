// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLIGHT_PROBLEM_H
#define UAV_MEC_FLIGHT_PROBLEM_H

#include "model/control/uav-mec-planned-link.h"

#include <Eigen/Core>
#include <vector>

namespace ns3::uavmec
{

/// One UD's term in the objective of the trajectory.
struct UploadCost
{
    size_t demand; ///< index into SlotState::demands
    double cost;   ///< what its uploads cost with the UAV where it is now
};

/// The terms of P2: the offloaders, each at its share.
std::vector<UploadCost> GetUploadCosts(const SlotState& state, const std::vector<Grant>& grants);

/// Problem P2, as a function of the UAV's step from where it is, in m.
struct FlightProblem
{
    struct Uplink
    {
        PlannedLink planned;
        Eigen::Vector2d offset; ///< from the UAV to the UD
        double heightSquared;   ///< H^2
        double height;          ///< of the UAV above the UD
        double snrAt1m;         ///< the rate equation's phi_m, with LoS frozen
        double snrPerGain;      ///< P_m / N0, corrected to the demand's gain
        double weight;          ///< the link's term of P2, times its spectral efficiency
    };

    FlightProblem(const SlotState& slot, const std::vector<UploadCost>& uploads)
        : FlightProblem(slot, uploads, slot.system.laws)
    {
    }

    /// Under other laws than the state's; null for the paper's.
    FlightProblem(const SlotState& slot,
                  const std::vector<UploadCost>& uploads,
                  const Ptr<const Laws>& own);

    /// H^2 plus the squared distance over ground.
    static double GetRangeSquared(const Uplink& link, const Eigen::Vector2d& step)
    {
        return link.heightSquared + (step - link.offset).squaredNorm();
    }

    double GetFrozenSnr(const Uplink& link, double rangeSquared) const;
    double GetPropulsionTerm(const Eigen::Vector2d& step) const;
    double EvaluateMoving(const Eigen::Vector2d& step) const;
    /// The links' terms of EvaluateMoving, for a step in any direction.
    double EvaluateUploads(const Vector& step) const;
    /// The same, where a link is either in line of sight or not, and so never has its mean gain.
    double EvaluateUploadsByState(const Vector& step) const;

    /// The step at the least-power speed along the direction, or towards the UDs where that is 0.
    Eigen::Vector2d GetCruiseStep(Eigen::Vector2d direction) const;
    Vector2D ToWaypoint(const Eigen::Vector2d& step) const;

    const SlotState& state;
    Ptr<const Laws> laws;
    std::vector<Uplink> links;
    /// If set, it stands for the links' terms, as a function of the step.
    std::function<double(const Vector&)> getPlaceCost;
    /// The step to where it is known to be good, or 0. The search begins along it.
    Eigen::Vector2d heading{0, 0};
};

/// The waypoint that minimises EvaluateMoving.
Vector2D SearchWaypoint(const FlightProblem& problem);

} // namespace ns3::uavmec

#endif // UAV_MEC_FLIGHT_PROBLEM_H
