// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PROPAGATION_H
#define UAV_MEC_PROPAGATION_H

#include "ns3/mobility-model.h"
#include "ns3/propagation-loss-model.h"

#include <memory>

namespace ns3::uavmec
{

class Fading;
struct FadingPath;

/**
 * What the signals between a site and its UDs really meet, at every fidelity and on every radio.
 *
 * Each layer is decided once. A chain of loss models gives the mean gain. The first of them that
 * knows of line of sight gives that, and with none the link is in LoS. Fading takes its state from
 * there. Schemes never see this: they plan with a PlannedLink.
 */
class Propagation
{
  public:
    /// One end of a link, with its absolute position now.
    struct End
    {
        explicit End(MobilityModel& own)
            : mobility(own),
              position(own.GetPosition())
        {
        }

        MobilityModel& mobility;
        Vector position;
    };

    /// It follows the pointer to the chain, which must outlive it, since a script may set another.
    Propagation(const Ptr<PropagationLossModel>& chain, bool fades);
    Propagation(const Propagation&) = delete;
    Propagation& operator=(const Propagation&) = delete;
    ~Propagation();

    /// Whether the mean gains are just those that schemes plan with.
    bool IsAsPlanned() const;

    /// In dBm with no fading. Throws InputError if a model gives infinity or no number.
    double GetRxPower(double txPowerDbm, const End& from, const End& to) const;
    /// The same as a ratio. It needs a real power, since some stock models floor what is received.
    double GetMeanGain(double txPowerDbm, const End& site, const End& ud) const;

    /// Null without the effect fading.
    Fading* GetFading() const
    {
        return PeekPointer(m_fading);
    }

    /// The factor on the mean gain now. The path is the link's own, and is null at first.
    double Fade(std::shared_ptr<FadingPath>& path, const End& site, const End& ud) const;

  private:
    const Ptr<PropagationLossModel>& m_chain;
    Ptr<Fading> m_fading;
};

/// Whether a model of the chain gives a line of sight. If none does, every link is in LoS.
bool KnowsLineOfSight(const Ptr<PropagationLossModel>& chain);

} // namespace ns3::uavmec

#endif // UAV_MEC_PROPAGATION_H
