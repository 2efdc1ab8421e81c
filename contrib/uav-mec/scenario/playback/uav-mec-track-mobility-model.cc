// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-track-mobility-model.h"

#include "ns3/boolean.h"
#include "ns3/simulator.h"

namespace ns3::uavmec
{

TrackMobilityModel::TrackMobilityModel(Waypoints waypoints)
    : m_all(std::move(waypoints)),
      m_next(m_all),
      m_model(CreateObject<WaypointMobilityModel>())
{
    // Else it would hold an event for every waypoint.
    m_model->SetAttribute("LazyNotify", BooleanValue(true));
}

TrackMobilityModel::TrackMobilityModel(const TrackMobilityModel& other)
    : TrackMobilityModel(other.m_all)
{
}

WaypointMobilityModel&
TrackMobilityModel::Feed() const
{
    while (m_fedUntil <= Simulator::Now())
    {
        const auto waypoint = m_next();
        m_fedUntil = waypoint ? waypoint->time : Time::Max();
        if (waypoint)
        {
            m_model->AddWaypoint(*waypoint);
        }
    }
    return *m_model;
}

Vector
TrackMobilityModel::DoGetPosition() const
{
    return Feed().GetPosition();
}

Vector
TrackMobilityModel::DoGetVelocity() const
{
    return Feed().GetVelocity();
}

void
TrackMobilityModel::DoSetPosition(const Vector& position)
{
    Feed().SetPosition(position);
}

} // namespace ns3::uavmec
