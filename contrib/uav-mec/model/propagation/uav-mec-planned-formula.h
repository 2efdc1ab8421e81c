// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLANNED_FORMULA_H
#define UAV_MEC_PLANNED_FORMULA_H

#include "ns3/uav-mec-air-to-ground-loss-model.h"
#include "ns3/uav-mec-backhaul.h"

namespace ns3::uavmec
{

/// The formula that schemes plan with under a chain of loss models, which may be null: that of the
/// first AirToGroundLossModel in it, or else that of the default attributes.
inline AirToGround
GetPlannedFormula(const Ptr<PropagationLossModel>& chain)
{
    for (auto model = chain; model; model = model->GetNext())
    {
        if (const auto found = DynamicCast<AirToGroundLossModel>(model))
        {
            return found->GetParameters();
        }
    }
    return CreateObject<AirToGroundLossModel>()->GetParameters();
}

/// The links between sites are always in line of sight, and have that formula's path loss. Their
/// power and noise are in W.
inline void
SetCrosslinkLoss(Backhaul& links,
                 const Ptr<PropagationLossModel>& chain,
                 double power,
                 double noise)
{
    const AirToGround formula = GetPlannedFormula(chain);
    links.crosslinkSnr = power * formula.referenceGain / noise;
    links.crosslinkExponent = formula.pathLossExponent;
}

} // namespace ns3::uavmec

#endif // UAV_MEC_PLANNED_FORMULA_H
