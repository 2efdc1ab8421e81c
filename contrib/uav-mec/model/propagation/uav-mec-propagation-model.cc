// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-propagation-model.h"

#include "model/common/uav-mec-decibel.h"

#include "ns3/mobility-model.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(PropagationModel);

TypeId
PropagationModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::PropagationModel")
                            .SetParent<PropagationLossModel>()
                            .SetGroupName("UavMec");
    return tid;
}

LineOfSight
PropagationModel::GetLineOfSight(const Vector& /* a */, const Vector& /* b */) const
{
    return {};
}

double
PropagationModel::DoCalcRxPower(double txPowerDbm, Ptr<MobilityModel> a, Ptr<MobilityModel> b) const
{
    return txPowerDbm + ToDb(GetMeanGain(a->GetPosition(), b->GetPosition()));
}

int64_t
PropagationModel::DoAssignStreams(int64_t /* stream */)
{
    return 0;
}

} // namespace ns3::uavmec
