// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLATFORM_H
#define UAV_MEC_PLATFORM_H

#include "model/energy/uav-mec-energy-models.h"

#include "ns3/uav-mec-slot-state.h"

#include <memory>

namespace ns3::uavmec
{

class FlightModel;

/// Where all platforms were when the slot began.
struct Airspace
{
    double separation;             ///< m
    std::vector<Vector> positions; ///< by site
};

/// What carries a site. It says where the site can go, takes it there, and says what that costs.
class Platform
{
  public:
    virtual ~Platform() = default;

    virtual Vector GetPosition() const = 0;
    /// Fills in what a scheme is told of its limits and its power.
    virtual void Describe(SystemModel& system) const = 0;
    /// Where it will be at the slot's end if it is told to go to a waypoint.
    virtual Vector2D Steer(const SlotState& state,
                           Vector2D wanted,
                           const Airspace& airspace) const = 0;
    /// The energy in J of the way to a waypoint that Steer gave.
    virtual double GetEnergy(const SlotState& state, const Vector2D& waypoint) const = 0;

    virtual void MoveTo(const Vector2D& waypoint, const Time& duration) = 0;
    virtual void Halt() = 0;

    /// Its draw on the node's energy source.
    virtual Ptr<PowerDraw> GetDraw() const = 0;
    /// From now on that draw follows its movement.
    virtual void StartDrawing() = 0;
};

/// The paper's UAV, with an autopilot that keeps it apart from the others.
std::unique_ptr<Platform> MakeRotorcraft(const Ptr<FlightModel>& flight);

} // namespace ns3::uavmec

#endif // UAV_MEC_PLATFORM_H
