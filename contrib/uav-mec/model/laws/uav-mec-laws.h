// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LAWS_H
#define UAV_MEC_LAWS_H

#include "ns3/object.h"
#include "ns3/uav-mec-cpu-model.h"
#include "ns3/uav-mec-rotor.h"

#include <optional>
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
 * The equations of an upload's SINR, of a link's rate, of a UAV's propulsion power and of a site's
 * CPU's power.
 *
 * Derive from it and give it to UavMecHelper::SetLaws. What you do not override stays the paper's.
 * Every fidelity then follows your equations, and so do the forecasts. The functions are called on
 * trial too, so they must keep no state. A result that is negative or not finite throws InputError.
 */
class Laws : public Object
{
  public:
    /// A task's transmission from its UD to a site. Without interference its SINR is
    /// power * gains[site] / noise.
    struct Upload
    {
        uint32_t ud;   ///< The number of its UD.
        uint32_t site; ///< The number of the site that receives it.
        double share;  ///< The fraction of that site's band that it has.
        double
            power; ///< Its transmit power in W. The simultaneous uploads of a UD divide the UD's.
        double noise; ///< The noise power in W that it meets.
        /// The power gain from its UD to each site. A forecast has 0 for the sites that it does not
        /// know, and may leave out those after the last that it does.
        std::vector<double> gains;
    };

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

    /**
     * The SINR of each of the uploads that are on the air together, to all sites, as a ratio. It is
     * asked when that set changes. An override gives a value for any set, the empty one included.
     * Without one, the uploads of a cell are orthogonal.
     *
     * An upload that ends within its slot stays in the set until that ends or a later one takes its
     * place on the band, since most papers have one rate for a slot. With the effect drift it
     * leaves at once.
     */
    virtual std::optional<std::vector<double>> GetSinrs(const std::vector<Upload>& uploads) const;

    /// Whether uploads keep their shares of a band though these add up to more than 1, as under
    /// NOMA.
    /// One then waits only for the lower priorities of its own slot.
    virtual bool AllowsOverlap() const;

    /// The rate in bit/s of the whole link from one site to another, by where they are as a slot
    /// begins. Its sender draws the downlink's power. An override gives a value for any two places.
    virtual std::optional<double> GetCrosslinkRate(const Vector& from, const Vector& to) const;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LAWS_H
