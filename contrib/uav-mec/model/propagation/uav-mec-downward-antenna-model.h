// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_DOWNWARD_ANTENNA_MODEL_H
#define UAV_MEC_DOWNWARD_ANTENNA_MODEL_H

#include "ns3/antenna-model.h"

namespace ns3::uavmec
{

/**
 * An antenna that looks straight down, with the same pattern in every direction around that axis.
 *
 * As in 3GPP TR 38.901, its gain falls by 12 (angle / beamwidth)^2 dB, and by at most 30 dB. It
 * radiates as much power as an isotropic antenna, so a narrower beam has a higher peak.
 */
class DownwardAntennaModel : public AntennaModel
{
  public:
    static TypeId GetTypeId();

    double GetBeamwidth() const
    {
        return m_beamwidth;
    }

    double GetGainDb(Angles angles) override;

  private:
    void SetBeamwidth(double degrees);
    /// In dB below the peak, at an angle from the axis in radians.
    double GetAttenuation(double angle) const;

    double m_beamwidth{0}; ///< degrees; 0 is isotropic
    double m_peak{0};      ///< dBi
};

} // namespace ns3::uavmec

#endif // UAV_MEC_DOWNWARD_ANTENNA_MODEL_H
