// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_EFFECTS_H
#define UAV_MEC_EFFECTS_H

#include <bitset>
#include <string>

namespace ns3::uavmec
{

/// An assumption of the paper that can be dropped.
enum class Effect
{
    GRID,          ///< resource blocks in place of continuous shares
    MCS,           ///< CQI table, link adaptation and HARQ in place of the Shannon rate
    FADING,        ///< a sampled LoS state and small-scale fading in place of the mean gain
    DRIFT,         ///< the gain follows the nodes within a slot
    NOISE_DENSITY, ///< noise power grows with the share of the band
    SIGNALLING,    ///< control takes airtime and energy, and the decision takes time
    RESULTS,       ///< results cross the downlink
    LOCAL_QUEUE,   ///< a UD computes one task at a time
};

/// A set of effects. The empty set is the fidelity "ideal"; the full set is "realistic".
class Effects
{
  public:
    static Effects All();
    /// From a list such as "grid,mcs". Throws InputError on an unknown name.
    static Effects Parse(const std::string& names);

    Effects& Add(Effect effect);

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
