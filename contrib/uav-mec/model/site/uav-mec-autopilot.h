// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_AUTOPILOT_H
#define UAV_MEC_AUTOPILOT_H

#include "model/energy/uav-mec-energy-models.h"
#include "model/geometry/uav-mec-trajectory.h"
#include "uav-mec-clearance.h"

#include "ns3/uav-mec-platform.h"

#include <memory>

namespace ns3::uavmec
{

class FlightModel;

/// Flies a site's platform to its waypoints within the limits and apart from the others, and says
/// what that costs.
class Autopilot
{
  public:
    /// Throws InputError if it may change its height, but cannot within its limits.
    Autopilot(const Ptr<FlightModel>& flight,
              const Ptr<Platform>& platform,
              const Ptr<const Laws>& laws,
              bool changesHeight);
    Autopilot(const Autopilot&) = delete;
    Autopilot& operator=(const Autopilot&) = delete;
    ~Autopilot();

    /// From now on it ignores waypoints and limits, and flies this. Its times count from start.
    void Follow(Trajectory trajectory, const Time& start);

    /// The same for the way that the node's own model takes, of which it knows only the velocity.
    void Accompany(const Ptr<MobilityModel>& own);
    /// Call it as a slot begins, for a model that does not tell of each change of course.
    void LookAround();

    bool FollowsTrajectory() const
    {
        return m_trajectory != nullptr;
    }

    Vector GetPosition() const;
    bool HasLimitedAcceleration() const;

    /// How it will move so many seconds from now if it is told nothing.
    Motion Foresee(double seconds) const;

    /// Fills in what a scheme is told of its limits and its power.
    void Describe(SystemModel& system) const;

    /// What it would do for the rest of the slot if it were told to go to a waypoint.
    Manoeuvre Steer(const SlotState& state, const Vector& wanted, const Airspace& airspace) const;

    /// In J, to the end of the slot.
    double GetEnergy(const Manoeuvre& manoeuvre) const;

    /// The least power in W of steady level flight, up to a speed.
    double GetLeastPower(double maxSpeed) const;

    void Fly(const Manoeuvre& manoeuvre, const Time& duration);

    /// Under a limit on acceleration it ends its flight and brakes, and else it stops at once.
    void Halt();

    /// Its draw on the node's energy source.
    Ptr<PowerDraw> GetDraw() const
    {
        return m_draw;
    }

    /// From now on that draw follows its movement, in slots of this length.
    void StartDrawing(const Time& slotLength);

  private:
    /// The paper's flight: level, and at any velocity at once.
    bool IsAsInThePaper() const;

    /// Throws InputError if the platform gives no power that can be drawn.
    double GetPower(const SystemModel& system, const Motion& motion) const;
    double Integrate(const Manoeuvre& manoeuvre, double from, double to) const;

    /// In J along its trajectory, from now on for so many seconds.
    double IntegrateTrajectory(double seconds) const;
    void OnOwnCourse(Ptr<const MobilityModel> own);
    /// Draws the power of the velocity that it has now.
    void DrawSteadily(Ptr<const MobilityModel> flight);
    /// Draws the mean power of the next moments.
    void Draw();

    Ptr<FlightModel> m_flight;
    Ptr<Platform> m_platform;
    bool m_changesHeight;
    std::shared_ptr<const Trajectory> m_trajectory; ///< null if it is steered
    Ptr<PropulsionEnergyModel> m_draw{CreateObject<PropulsionEnergyModel>()};
    Ptr<MobilityModel> m_own; ///< null unless it accompanies that
    std::optional<Time> m_drawsSince;
    Time m_slotLength;
    EventId m_nextDraw;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_AUTOPILOT_H
