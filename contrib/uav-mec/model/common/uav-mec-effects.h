// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_EFFECTS_H
#define UAV_MEC_EFFECTS_H

#include <bitset>
#include <string>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * A piece of realism, which replaces one of the paper's simplifying assumptions.
 */
enum class Effect
{
    GRID,          ///< The band is given out in resource blocks, not in continuous shares.
    MCS,           ///< Link adaptation, block errors and HARQ replace the Shannon rate.
    FADING,        ///< A sampled line of sight and Rician fading replace the mean gain.
    DRIFT,         ///< The gain follows the nodes within a slot.
    NOISE_DENSITY, ///< The noise power grows with the share of the band.
    SIGNALLING,    ///< Control messages take airtime and energy, and the decision takes time.
    RESULTS,       ///< Results have a size, and cross the downlink.
    LOCAL_QUEUE,   ///< A UD computes one task at a time.
};

/**
 * \ingroup uav-mec
 * A set of effects. The empty set is the fidelity "ideal"; the full set is "realistic".
 */
class Effects
{
  public:
    /// The set of every effect.
    static Effects All();
    /// The set in a list such as "grid,mcs". Throws InputError on an unknown name.
    static Effects Parse(const std::string& names);

    /// Turns an effect on, and returns this set.
    Effects& Add(Effect effect);

    /// Whether an effect is on.
    bool Has(Effect effect) const
    {
        return m_on[static_cast<size_t>(effect)];
    }

    /// The names in a fixed order, separated by commas.
    std::string ToString() const;

  private:
    std::bitset<8> m_on;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_EFFECTS_H
