// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LOSS_FORMULA_H
#define UAV_MEC_LOSS_FORMULA_H

#include "ns3/uav-mec-air-to-ground-loss-model.h"
#include "ns3/uav-mec-error.h"

#include <cmath>

namespace ns3::uavmec
{

/// The first AirToGroundLossModel of a chain, which may be null, or else the default attributes.
inline AirToGround
GetLossFormula(const Ptr<PropagationLossModel>& chain)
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

/// Returns the power in dBm that a loss model gave. Throws InputError if it is infinite or no
/// number.
inline double
CheckPower(double receivedDbm, const PropagationLossModel& model)
{
    if (std::isnan(receivedDbm) || receivedDbm == HUGE_VAL)
    {
        Refuse(model.GetInstanceTypeId().GetName(),
               " gave a received power of ",
               receivedDbm,
               " dBm; expected a model that holds for these positions, where generated UDs are at "
               "0 m");
    }
    return receivedDbm;
}

} // namespace ns3::uavmec

#endif // UAV_MEC_LOSS_FORMULA_H
