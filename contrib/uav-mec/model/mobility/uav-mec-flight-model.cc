// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-flight-model.h"

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-time.h"

#include "ns3/simulator.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(FlightModel);

TypeId
FlightModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::FlightModel")
            .SetParent<MobilityModel>()
            .SetGroupName("UavMec")
            .AddConstructor<FlightModel>()
            .AddAttribute("MaxSpeed",
                          "Top speed of the UAV (v_max).",
                          DoubleValue(30),
                          MakeDoubleAccessor(&FlightModel::m_maxSpeed),
                          MakeRangeChecker({0, 300, "m/s"}))
            .AddAttribute("MaxAcceleration",
                          "Greatest acceleration of the UAV; 0 for no limit, as in the paper.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&FlightModel::m_maxAcceleration),
                          MakeRangeChecker({0, 1e3, "m/s^2"}))
            .AddAttribute("MinHeight",
                          "Least height, under the control height.",
                          DoubleValue(30),
                          MakeDoubleAccessor(&FlightModel::m_minHeight),
                          MakeRangeChecker({1, 1e5, "m"}))
            .AddAttribute("MaxHeight",
                          "Greatest height, under the control height.",
                          DoubleValue(300),
                          MakeDoubleAccessor(&FlightModel::m_maxHeight),
                          MakeRangeChecker({1, 1e5, "m"}))
            .AddAttribute("MaxClimb",
                          "Top speed upwards, under the control height.",
                          DoubleValue(3),
                          MakeDoubleAccessor(&FlightModel::m_maxClimb),
                          MakeRangeChecker({0, 300, "m/s"}))
            .AddAttribute("MaxSink",
                          "Top speed downwards, under the control height.",
                          DoubleValue(1.5),
                          MakeDoubleAccessor(&FlightModel::m_maxSink),
                          MakeRangeChecker({0, 300, "m/s"}));
    return tid;
}

void
FlightModel::FlyTo(const Vector2D& waypoint, const Time& duration)
{
    const Vector here = DoGetPosition();
    const double seconds = ToSeconds(duration);
    m_manoeuvre.reset();
    m_trajectory.reset();
    m_target = {waypoint.x, waypoint.y, here.z};
    m_velocity = {(waypoint.x - here.x) / seconds, (waypoint.y - here.y) / seconds, 0};
    m_arrivalTime = Simulator::Now() + duration;
    m_arrival.Cancel();
    m_arrival = Simulator::Schedule(duration, &FlightModel::Halt, this);
    NotifyCourseChange();
}

void
FlightModel::Fly(const Manoeuvre& manoeuvre)
{
    m_manoeuvre = manoeuvre;
    m_trajectory.reset();
    m_manoeuvreStart = Simulator::Now();
    TurnCorner();
}

void
FlightModel::Follow(std::shared_ptr<const Trajectory> trajectory, const Time& start)
{
    m_manoeuvre.reset();
    m_trajectory = std::move(trajectory);
    m_manoeuvreStart = start;
    m_arrival.Cancel();
    PassCorner();
}

void
FlightModel::PassCorner()
{
    const double age = GetManoeuvreAge();
    if (const double wait = m_trajectory->GetNextCorner(age) - age; wait < NEVER_S)
    {
        m_arrival = Simulator::Schedule(std::max(ToTime(wait), TimeStep(1)),
                                        &FlightModel::PassCorner,
                                        this);
    }
    NotifyCourseChange();
}

double
FlightModel::GetManoeuvreAge() const
{
    return ToSeconds(Simulator::Now() - m_manoeuvreStart);
}

void
FlightModel::TurnCorner()
{
    m_arrival.Cancel();
    const Manoeuvre& manoeuvre = m_manoeuvre.value();
    for (const double corner : {manoeuvre.ramp, manoeuvre.duration, manoeuvre.GetStopTime()})
    {
        if (const Time wait =
                m_manoeuvreStart + CeilTime(std::min(corner, NEVER_S)) - Simulator::Now();
            wait.IsStrictlyPositive())
        {
            m_arrival = Simulator::Schedule(wait, &FlightModel::TurnCorner, this);
            break;
        }
    }
    NotifyCourseChange();
}

Vector
FlightModel::DoGetVelocity() const
{
    if (m_trajectory)
    {
        return m_trajectory->At(GetManoeuvreAge()).velocity;
    }
    return m_manoeuvre ? m_manoeuvre->At(GetManoeuvreAge()).velocity : m_velocity;
}

void
FlightModel::DoDispose()
{
    m_arrival.Cancel();
    MobilityModel::DoDispose();
}

Vector
FlightModel::DoGetPosition() const
{
    if (m_manoeuvre)
    {
        return m_manoeuvre->At(GetManoeuvreAge()).position;
    }
    if (m_trajectory)
    {
        return m_trajectory->At(GetManoeuvreAge()).position;
    }
    // Counted back from the target, so that the UAV ends exactly on it.
    const double left = ToSeconds(m_arrivalTime - Simulator::Now());
    return {m_target.x - m_velocity.x * left, m_target.y - m_velocity.y * left, m_target.z};
}

void
FlightModel::DoSetPosition(const Vector& position)
{
    m_arrival.Cancel();
    m_manoeuvre.reset();
    m_trajectory.reset();
    m_target = position;
    m_velocity = Vector();
    NotifyCourseChange();
}

} // namespace ns3::uavmec
