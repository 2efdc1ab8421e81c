// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-correction.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

std::pair<double, Correction::Features>
Correction::Describe(double noise, const Demand& demand, double share) const
{
    const double snrPerGain = demand.task.txPower / (noise * (noiseFollowsShare ? share : 1));
    const auto logEfficiency = [&](double gain) {
        return std::log(std::max(ShannonEfficiency(snrPerGain * gain), 1e-30));
    };
    const double atMean = logEfficiency(demand.gain);
    // Centred on 4 bit/s/Hz, and clamped so that the fit is not carried far from any data.
    return {atMean,
            {1,
             std::clamp(atMean - std::log(4), -2.0, 2.0),
             std::clamp(logEfficiency(demand.measuredGain) - atMean, -2.0, 2.0)}};
}

double
Correction::GetPrior(const Features& features)
{
    // Half of Shannon's rate, and less where the report came in weak.
    return std::log(0.5) + std::min(0.0, features[2]);
}

double
Correction::GetLogFactor(const Features& features) const
{
    return GetPrior(features) +
           Eigen::Vector3d::Map(features.data()).dot(Eigen::Vector3d::Map(coefficients.data()));
}

double
Correction::GetEfficiency(double noise, const Demand& demand, double share) const
{
    const auto [atMean, features] = Describe(noise, demand, share);
    // The plan needs the mean of the upload time, which is the mean of 1 / goodput.
    return std::exp(atMean + trust * (GetLogFactor(features) - variance / 2));
}

namespace
{
struct Corrected
{
    Correction correction;
    double noise;

    double operator()(const Demand& demand, double share) const
    {
        return correction.GetEfficiency(noise, demand, share);
    }
};
} // namespace

const Correction*
Correction::Find(const SlotState& state)
{
    const auto* corrected = state.efficiencyAtShare.target<Corrected>();
    return corrected ? &corrected->correction : nullptr;
}

void
Correction::Attach(SlotState& state) const
{
    state.efficiencyAtShare = Corrected{*this, state.system.noise};
}

void
Correction::Apply(SlotState& state, double grantWait) const
{
    state.grantWait = grantWait;
    state.offloadOverhead = trust * overhead;
    Attach(state);
    const double stretch = 1 + trust * margin;
    for (Demand& demand : state.demands)
    {
        demand.efficiency = state.efficiencyAtShare(demand, usualShare);
        demand.timeLimit = demand.task.deadline / stretch - grantWait - state.offloadOverhead;
    }
}

} // namespace ns3::uavmec
