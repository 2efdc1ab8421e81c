// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLIGHT_MODEL_H
#define UAV_MEC_FLIGHT_MODEL_H

#include "model/common/uav-mec-compat.h"
#include "model/geometry/uav-mec-manoeuvre.h"
#include "model/geometry/uav-mec-trajectory.h"

#include "ns3/event-id.h"
#include "ns3/nstime.h"

#include <memory>
#include <optional>

namespace ns3::uavmec
{

/// The UAV's flight, and its limits. It is a Manoeuvre, a Trajectory, or as in the paper level,
/// straight and at constant speed to each waypoint, where it hovers.
class FlightModel : public CopyableMobilityModel<FlightModel>
{
  public:
    static TypeId GetTypeId();

    double GetMaxSpeed() const
    {
        return m_maxSpeed;
    }

    /// As in a SystemModel.
    struct Limits
    {
        double maxAcceleration{0};
        double minHeight{0};
        double maxHeight{0};
        double maxClimb{0};
        double maxSink{0};
    };

    Limits GetLimits() const
    {
        return {m_maxAcceleration, m_minHeight, m_maxHeight, m_maxClimb, m_maxSink};
    }

    void FlyTo(const Vector2D& waypoint, const Time& duration);
    void Fly(const Manoeuvre& manoeuvre);

    /// Follows a trajectory, whose times count from start, until it is told anything else.
    void Follow(std::shared_ptr<const Trajectory> trajectory, const Time& start);

    /// The last one, or null if it has since been placed or flown as in the paper.
    const Manoeuvre* GetManoeuvre() const
    {
        return m_manoeuvre ? &*m_manoeuvre : nullptr;
    }

    /// The time in s since that began.
    double GetManoeuvreAge() const;

    /// Hovers where it is.
    void Halt()
    {
        DoSetPosition(DoGetPosition());
    }

  private:
    void DoDispose() override;
    Vector DoGetPosition() const override;
    void DoSetPosition(const Vector& position) override;

    Vector DoGetVelocity() const override;

    /// Tells of a change of acceleration, and schedules the next.
    void TurnCorner();
    /// The same for a change of velocity along the trajectory.
    void PassCorner();

    double m_maxSpeed{0}; ///< v_max, m/s
    double m_maxAcceleration{0};
    double m_minHeight{0};
    double m_maxHeight{0};
    double m_maxClimb{0};
    double m_maxSink{0};
    std::optional<Manoeuvre> m_manoeuvre;
    std::shared_ptr<const Trajectory> m_trajectory;
    Time m_manoeuvreStart; ///< or that of the trajectory
    Vector m_target;
    Vector m_velocity;
    Time m_arrivalTime;
    EventId m_arrival;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_FLIGHT_MODEL_H
