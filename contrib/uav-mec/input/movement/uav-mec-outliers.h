// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_OUTLIERS_H
#define UAV_MEC_OUTLIERS_H

#include "uav-mec-movement.h"

namespace ns3::uavmec
{

/**
 * Gives every sample of sorted tracks a position in metres.
 *
 * An outlier is one that has a fault, or is in degrees and too far from the others to be projected.
 * Outside the excerpt it takes the place of the sample before it. Inside, it throws InputError.
 */
void SettlePositions(Movement& movement,
                     bool degrees,
                     const Excerpt& excerpt,
                     const std::string& file);

} // namespace ns3::uavmec

#endif // UAV_MEC_OUTLIERS_H
