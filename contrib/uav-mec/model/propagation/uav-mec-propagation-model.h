// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PROPAGATION_MODEL_H
#define UAV_MEC_PROPAGATION_MODEL_H

#include "ns3/propagation-loss-model.h"
#include "ns3/uav-mec-line-of-sight.h"
#include "ns3/vector.h"

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * A loss model that depends only on where the two ends are, and also gives their line of sight.
 *
 * Derive from it for a channel of your own, and set it as the channel's PropagationLossModel. Every
 * fidelity and every radio then meets it. Positions are absolute and in m. Both functions must give
 * the same answer with the ends exchanged, since a link is the same both ways.
 */
class PropagationModel : public PropagationLossModel
{
  public:
    /// The TypeId, which lists the attributes and trace sources.
    static TypeId GetTypeId();

    /// The power gain between two places with no fading, as a ratio and not in decibels.
    virtual double GetMeanGain(const Vector& a, const Vector& b) const = 0;
    /// Their line of sight. Without an override they always see each other.
    virtual LineOfSight GetLineOfSight(const Vector& a, const Vector& b) const;

  private:
    /// Applies GetMeanGain to a power in dBm.
    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override;
    /// A model with random numbers fixes their streams here, and returns how many it took.
    int64_t DoAssignStreams(int64_t stream) override;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PROPAGATION_MODEL_H
