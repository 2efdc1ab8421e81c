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

/**
 * Turns longitude (x) and latitude (y) on WGS 84 into metres east and north of the south-west
 * corner of all positions. The projection is azimuthal equidistant, about their median.
 *
 * Throws InputError, which starts with the file, where they are too far apart for it to be true.
 */
void ProjectToMetres(std::vector<Track>& tracks, const std::string& file);

} // namespace ns3::uavmec

#endif // UAV_MEC_PROJECTION_H
