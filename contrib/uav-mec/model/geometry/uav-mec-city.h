// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CITY_H
#define UAV_MEC_CITY_H

#include "ns3/object.h"
#include "ns3/vector.h"

#include <memory>
#include <vector>

namespace ns3::uavmec
{

class Obstacles;

/**
 * \ingroup uav-mec
 * A building or a no-fly zone: a polygon on flat ground, with upright walls. All lengths are in m.
 */
struct Prism
{
    /// The corners of its outline, and then those of each courtyard, in either direction.
    std::vector<std::vector<Vector2D>> rings;
    double height{0}; ///< The z of its roof. A no-fly zone has no roof, and ignores this and base.
    double base{0};   ///< The z of its underside, as of a bridge; 0 if it stands on the ground.
};

/**
 * \ingroup uav-mec
 * The buildings that block links and trajectories, and the no-fly zones that block only
 * trajectories.
 *
 * Give it to UavMecHelper::SetCity. It never changes, so several deployments may share it.
 */
class City : public SimpleRefCount<City>
{
  public:
    /// Throws InputError if a prism has no outline, no height, or a coordinate that is not finite.
    explicit City(std::vector<Prism> buildings, std::vector<Prism> noFlyZones = {});
    /// The city of all ns3::Building objects that there are now. Throws InputError if there is
    /// none.
    static Ptr<City> FromBuildingList();

    /// Whether no building cuts the straight line between two places.
    bool HasLineOfSight(const Vector& a, const Vector& b) const;
    /// Whether a place is inside a building. A courtyard and a roof are outside.
    bool IsIndoors(const Vector& place) const;
    /// Whether a straight trajectory keeps a clearance in m from every building and no-fly zone.
    bool AllowsFlight(const Vector& from, const Vector& to, double clearance) const;

  private:
    friend class Obstacles;

    std::shared_ptr<const Obstacles> m_buildings;
    std::shared_ptr<const Obstacles> m_noFlyZones;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CITY_H
