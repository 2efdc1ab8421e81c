// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLIGHT_MODEL_H
#define UAV_MEC_FLIGHT_MODEL_H

#include "model/common/uav-mec-compat.h"

#include "ns3/event-id.h"
#include "ns3/nstime.h"

namespace ns3::uavmec
{

/// The UAV's flight: level, straight and at constant speed to each waypoint, where it hovers.
class FlightModel : public CopyableMobilityModel<FlightModel>
{
  public:
    static TypeId GetTypeId();

    double GetMaxSpeed() const
    {
        return m_maxSpeed;
    }

    void FlyTo(const Vector2D& waypoint, const Time& duration);

    /// Hovers where it is.
    void Halt()
    {
        DoSetPosition(DoGetPosition());
    }

  private:
    void DoDispose() override;
    Vector DoGetPosition() const override;
    void DoSetPosition(const Vector& position) override;

    Vector DoGetVelocity() const override
    {
        return m_velocity;
    }

    double m_maxSpeed{0}; ///< v_max, m/s
    Vector m_target;
    Vector m_velocity;
    Time m_arrivalTime;
    EventId m_arrival;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_FLIGHT_MODEL_H
