// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLIGHT_LIMITS_H
#define UAV_MEC_FLIGHT_LIMITS_H

#include "model/common/uav-mec-type-names.h"
#include "model/geometry/uav-mec-manoeuvre.h"

#include "ns3/uav-mec-platform.h"

namespace ns3::uavmec
{

TypeFamily GetPlatforms();

/// The paper's UAV.
class RotorcraftPlatform : public Platform
{
  public:
    static TypeId GetTypeId();

    Vector Steer(const SlotState& state, const Vector& waypoint) const override;

  private:
    bool m_brakes{false};
};

/// The flight for the rest of a slot that comes as near to a velocity as the limits allow. It does
/// not mind the heights.
Manoeuvre MakeWithinLimits(const SlotState& state, Vector velocity);

} // namespace ns3::uavmec

#endif // UAV_MEC_FLIGHT_LIMITS_H
