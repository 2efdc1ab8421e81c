// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLANNED_FORMULA_H
#define UAV_MEC_PLANNED_FORMULA_H

#include "ns3/uav-mec-air-to-ground-loss-model.h"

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

} // namespace ns3::uavmec

#endif // UAV_MEC_PLANNED_FORMULA_H
