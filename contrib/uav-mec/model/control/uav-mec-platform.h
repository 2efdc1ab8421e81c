// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLATFORM_H
#define UAV_MEC_PLATFORM_H

#include "ns3/object.h"
#include "ns3/uav-mec-slot-state.h"

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * What carries a UAV's server: how it follows a waypoint, and what its flight costs.
 *
 * Without an override it is the paper's rotorcraft. Derive from it and register the TypeId for an
 * aircraft of your own; "mine::BlimpPlatform" has the short name "blimp". The autopilot keeps any
 * platform within the limits of SystemModel and apart from the others, and for that it may stop it.
 * Each UAV has its own instance. Both functions are called on trial too, so they must keep no
 * state.
 */
class Platform : public Object
{
  public:
    /// The TypeId, which lists the attributes and trace sources.
    static TypeId GetTypeId();

    /**
     * The velocity in m/s that it wants to have as the slot ends. The state has no demands. The
     * waypoint is the scheme's, brought as near as the top speeds would reach with room to brake.
     */
    virtual Vector Steer(const SlotState& state, const Vector& waypoint) const;

    /// Its power in W at a velocity in m/s and an acceleration in m/s^2. Without an override the
    /// Laws give it. Schemes plan by those in any case.
    virtual double GetPower(const SystemModel& system,
                            const Vector& velocity,
                            const Vector& acceleration) const;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PLATFORM_H
