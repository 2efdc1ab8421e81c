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
    static TypeId tid = TypeId("ns3::uavmec::FlightModel")
                            .SetParent<MobilityModel>()
                            .SetGroupName("UavMec")
                            .AddConstructor<FlightModel>()
                            .AddAttribute("MaxSpeed",
                                          "Top speed of the UAV (v_max).",
                                          DoubleValue(30),
                                          MakeDoubleAccessor(&FlightModel::m_maxSpeed),
                                          MakeRangeChecker({0, 300, "m/s"}));
    return tid;
}

void
FlightModel::FlyTo(const Vector2D& waypoint, const Time& duration)
{
    const Vector here = DoGetPosition();
    const double seconds = ToSeconds(duration);
    m_target = {waypoint.x, waypoint.y, here.z};
    m_velocity = {(waypoint.x - here.x) / seconds, (waypoint.y - here.y) / seconds, 0};
    m_arrivalTime = Simulator::Now() + duration;
    m_arrival.Cancel();
    m_arrival = Simulator::Schedule(duration, &FlightModel::Halt, this);
    NotifyCourseChange();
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
    // Counted back from the target, so that the UAV ends exactly on it.
    const double left = ToSeconds(m_arrivalTime - Simulator::Now());
    return {m_target.x - m_velocity.x * left, m_target.y - m_velocity.y * left, m_target.z};
}

void
FlightModel::DoSetPosition(const Vector& position)
{
    m_arrival.Cancel();
    m_target = position;
    m_velocity = Vector();
    NotifyCourseChange();
}

} // namespace ns3::uavmec
