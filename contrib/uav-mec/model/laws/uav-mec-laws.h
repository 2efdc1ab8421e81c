// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LAWS_H
#define UAV_MEC_LAWS_H

#include "ns3/object.h"
#include "ns3/uav-mec-cpu-model.h"
#include "ns3/uav-mec-rotor.h"

#include <vector>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * Shannon's spectral efficiency in bit/s/Hz, at a signal-to-noise ratio that is not in decibels.
 */
double ShannonEfficiency(double snr);

/**
 * \ingroup uav-mec
 * The equations of a link's rate, of a flight's power and of a site's CPU's power.
 *
 * Derive from it and give it to UavMecHelper::SetLaws. What you do not override stays the paper's.
 * Every fidelity then follows your equations, and so do the forecasts. The functions are called on
 * trial too, so they must keep no state. A result that is negative or not finite throws InputError.
 */
class Laws : public Object
{
  public:
    /// The TypeId, which lists the attributes and trace sources.
    static TypeId GetTypeId();

    /**
     * The spectral efficiency in bit/s/Hz at an SINR that is not in decibels. It holds for uplinks,
     * downlinks, and the links between sites that have a bandwidth. Under the effect mcs, and on
     * ns-3's own radios, a cell's rate comes from its MCS, and only the plans use this.
     */
    virtual double GetSpectralEfficiency(double sinr) const;

    /// A UAV's propulsion power in W at a velocity in m/s and an acceleration in m/s^2. The
    /// acceleration is 0 unless it has a limit.
    virtual double GetFlightPower(const Rotor& rotor,
                                  const Vector& velocity,
                                  const Vector& acceleration) const;

    /// The power in W of a site's CPU, whose tasks now run at these clock rates in Hz. There is at
    /// least one, since an idle CPU draws nothing.
    virtual double GetCpuPower(const CpuModel& cpu, const std::vector<double>& clocks) const;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LAWS_H
