// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_AIR_TO_GROUND_H
#define UAV_MEC_AIR_TO_GROUND_H

#include "ns3/uav-mec-laws.h"
#include "ns3/uav-mec-line-of-sight.h"
#include "ns3/vector.h"

#include <cstdint>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * What gives a link's probability of line of sight (LoS), and its further loss out of it.
 */
enum class LosModel : uint8_t
{
    ELEVATION, ///< The paper's S-curve in the angle of elevation, and a fixed loss.
    UMA        ///< The urban macrocell of 3GPP TR 38.901, for a base station on the ground.
};

/**
 * \ingroup uav-mec
 * The mean gain between a UAV and the ground, where line of sight (LoS) is a matter of chance.
 *
 * The gain falls with a power of the distance, and LoS is likelier at a steeper angle. The model is
 * valid from 1 m, and reads a shorter distance as 1 m. Gains are power ratios, not decibels.
 */
struct AirToGround
{
    double referenceGain;    ///< The gain at 1 m in LoS (the paper's beta_0).
    double pathLossExponent; ///< The power of the distance by which the gain falls.
    double losA;             ///< Where the S-curve of the LoS probability lies (xi_1).
    double losB;             ///< How steep that curve is, per degree of elevation (xi_2).
    double nlosGain;         ///< The gain out of LoS over the gain in it (kappa).
    /// Whether a mean weighs the two states' losses in decibels. The paper weighs their gains.
    bool averagesInDb{false};
    LosModel losModel{LosModel::ELEVATION}; ///< Any other leaves losA, losB and nlosGain unused.

    /// The probability that two points see each other.
    double GetLosProbability(const Vector& a, const Vector& b) const;
    /// The mean factor by which obstacles lower the gain: 1 in LoS, and nlosGain out of it.
    double GetMeanBlockage(double losProbability) const;
    /// The line of sight of two points, under any LosModel.
    LineOfSight GetLineOfSight(const Vector& a, const Vector& b) const;
    /// The gain between two points, averaged over being in and out of LoS.
    double GetMeanGain(const Vector& a, const Vector& b) const;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_AIR_TO_GROUND_H
