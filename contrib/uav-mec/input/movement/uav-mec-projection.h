// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PROJECTION_H
#define UAV_MEC_PROJECTION_H

#include "uav-mec-movement.h"

namespace ns3::uavmec
{

/// Whether x and y are all within the ranges of longitude and latitude.
bool CouldBeDegrees(const Bounds& bounds);

/// Whether they are also less than 1 apart, which no site is in metres.
bool LookLikeDegrees(const Bounds& bounds);

/// Beyond this distance in m from its centre, a projection would stretch by over 0.066%.
constexpr double MAX_RADIUS_M = 400e3;

/**
 * Turns longitude (x) and latitude (y) on WGS 84 into metres east and north of the south-west
 * corner of all positions. Nothing, and no change, if one is beyond MAX_RADIUS_M from the centre.
 */
std::optional<Projection> ProjectToMetres(std::vector<Track>& tracks, const Vector2D& centre);

/// The same for one more point. Nothing if it is beyond MAX_RADIUS_M.
std::optional<Vector2D> Project(const Projection& projection, double longitude, double latitude);
/// The longitude and latitude of a point.
Vector2D Unproject(const Projection& projection, double x, double y);

} // namespace ns3::uavmec

#endif // UAV_MEC_PROJECTION_H
