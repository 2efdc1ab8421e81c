// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRAJECTORY_H
#define UAV_MEC_TRAJECTORY_H

#include "uav-mec-manoeuvre.h"

#include <vector>

namespace ns3::uavmec
{

/// A flight that is known in advance: straight lines between corners, and a hover before and after.
struct Trajectory
{
    struct Corner
    {
        double time; ///< s
        Vector position;
    };

    std::vector<Corner> corners; ///< at rising times, and at least one

    Motion At(double time) const;
    /// The time of the first corner after this one, or infinity.
    double GetNextCorner(double time) const;
    /// The same flight between two times, with a corner at each.
    Trajectory Cut(double from, double to) const;
    /// The time at which it is nearest to another one, and their distance then.
    std::pair<double, double> FindClosestApproach(const Trajectory& other) const;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TRAJECTORY_H
