// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LINE_OF_SIGHT_H
#define UAV_MEC_LINE_OF_SIGHT_H

#include <cmath>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * What is known of a link's line of sight (LoS). The default is a link that is surely in LoS.
 *
 * A model that knows the state, as from buildings, gives a probability of 0 or 1. For any other,
 * the effect fading draws the state, and moves the mean gain up or down to that state's gain.
 */
struct LineOfSight
{
    double probability{1};    ///< That of being in LoS.
    double nlosGain{1};       ///< The gain out of LoS over the gain in it.
    bool averagesInDb{false}; ///< Whether the mean gain weighs the two states' losses in decibels.

    /// The mean gain over the gain in LoS.
    double GetMeanBlockage() const
    {
        return averagesInDb ? std::pow(nlosGain, 1 - probability)
                            : probability + (1 - probability) * nlosGain;
    }

    /// The gain in LoS, or out of it, over the mean gain.
    double GetFactor(bool los) const
    {
        return (los ? 1 : nlosGain) / GetMeanBlockage();
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LINE_OF_SIGHT_H
