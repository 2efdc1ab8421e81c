// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-correction.h"

#include "model/control/uav-mec-efficiency.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::uavmec
{

std::pair<double, Correction::Features>
Correction::Describe(const Ptr<const Laws>& laws,
                     double noise,
                     const Demand& demand,
                     double share) const
{
    const double snrPerGain = demand.task.txPower / (noise * (noiseFollowsShare ? share : 1));
    const auto logEfficiency = [&](double gain) {
        return std::log(GetPlannedEfficiency(laws, snrPerGain * gain));
    };
    const double atMean = logEfficiency(demand.gain);
    // The first is centred on 4 bit/s/Hz. The last begins where real formats run out. All are
    // clamped, so that the fit is not carried far from any data.
    const double atReport = logEfficiency(demand.measuredGain);
    const double fading = std::clamp(atReport - atMean, -2.0, 2.0);

    return {atMean,
            {1,
             std::clamp(atMean - std::log(4), -2.0, 2.0),
             std::min(0.0, fading),
             std::max(0.0, fading),
             std::clamp(atReport - std::log(7), 0.0, 2.0)}};
}

double
Correction::GetPrior(const Features& features)
{
    // Half of Shannon's rate, and less where the report came in weak.
    return std::log(0.5) + features[2];
}

double
Correction::GetLogFactor(const Features& features) const
{
    return std::inner_product(features.begin(),
                              features.end(),
                              coefficients.begin(),
                              GetPrior(features));
}

double
Correction::GetEfficiency(const Ptr<const Laws>& laws,
                          double noise,
                          const Demand& demand,
                          double share) const
{
    const auto [atMean, features] = Describe(laws, noise, demand, share);
    // The plan needs the mean of the upload time, which is the mean of 1 / goodput.
    return std::exp(atMean + trust * (GetLogFactor(features) - variance / 2));
}

namespace
{
struct Corrected
{
    Correction correction;
    double noise;
    Ptr<const Laws> laws;

    double operator()(const Demand& demand, double share) const
    {
        return correction.GetEfficiency(laws, noise, demand, share);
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
    state.efficiencyAtShare = Corrected{*this, state.system.noise * rise, state.system.laws};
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
        const Task& task = demand.task;
        // One that costs more on its UD than a wait for its deadline would has little to lose by
        // being late. It keeps only the margin against giving up, which a UD does after twice as
        // long.
        const bool costly = task.GetLocalCost() + task.GetCost(grantWait + demand.localBacklog, 0) >
                            task.GetCost(task.deadline, 0);
        demand.timeLimit = task.deadline / (costly ? std::max(1.0, stretch / 2) : stretch) -
                           grantWait - state.offloadOverhead;
    }
}

} // namespace ns3::uavmec
