// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CORRECTION_H
#define UAV_MEC_CORRECTION_H

#include "ns3/uav-mec-slot-state.h"

#include <array>
#include <utility>

namespace ns3::uavmec
{

/// What a Calibration has learnt, as plain numbers that a UAV can send to its leader.
struct Correction
{
    static constexpr size_t FEATURES = 5;
    using Features = std::array<double, FEATURES>;

    /// The logarithm of the laws' efficiency at the mean gain, and the regression's features.
    std::pair<double, Features> Describe(const Ptr<const Laws>& laws,
                                         double noise,
                                         const Demand& demand,
                                         double share) const;

    /// The logarithm of the factor on that efficiency before anything was measured.
    static double GetPrior(const Features& features);
    double GetLogFactor(const Features& features) const;

    /// The efficiency to plan with, in bit/s/Hz.
    double GetEfficiency(const Ptr<const Laws>& laws,
                         double noise,
                         const Demand& demand,
                         double share) const;

    /// Rewrites the efficiencies, overheads and time limits of a state whose demands are complete.
    void Apply(SlotState& state, double grantWait) const;

    /// The correction that was applied to a state, or null.
    static const Correction* Find(const SlotState& state);

    /// Lets a state give the efficiency at any share. Apply does this too.
    void Attach(SlotState& state) const;

    bool noiseFollowsShare{false};
    Features coefficients{};
    double variance{0};   ///< of the regression's residual
    double usualShare{1}; ///< of the band
    double overhead{0};   ///< s
    double margin{0};     ///< to the deadline, as a fraction of the planned delay
    double trust{1};      ///< the part of each correction that is applied
    double rise{1};       ///< the usual interference and noise, over the noise
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CORRECTION_H
