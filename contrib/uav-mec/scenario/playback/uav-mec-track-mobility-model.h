// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRACK_MOBILITY_MODEL_H
#define UAV_MEC_TRACK_MOBILITY_MODEL_H

#include "model/common/uav-mec-compat.h"

#include "ns3/waypoint-mobility-model.h"

#include <functional>
#include <optional>

namespace ns3::uavmec
{

/// Gives the next waypoint, later than the last, and nothing at the end.
using Waypoints = std::function<std::optional<Waypoint>()>;

/// ns-3's WaypointMobilityModel, which gets each waypoint only when it is needed. A run so begins
/// as fast with a long trace as with none.
class TrackMobilityModel : public CopyableMobilityModel<TrackMobilityModel>
{
  public:
    explicit TrackMobilityModel(Waypoints waypoints);
    /// The copy begins again with the first waypoint.
    TrackMobilityModel(const TrackMobilityModel& other);

  private:
    Vector DoGetPosition() const override;
    Vector DoGetVelocity() const override;
    void DoSetPosition(const Vector& position) override;
    /// The model, with a waypoint ahead of it if there is one.
    WaypointMobilityModel& Feed() const;

    Waypoints m_all;
    Waypoints m_next;
    Ptr<WaypointMobilityModel> m_model;
    mutable Time m_fedUntil{Time::Min()};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TRACK_MOBILITY_MODEL_H
