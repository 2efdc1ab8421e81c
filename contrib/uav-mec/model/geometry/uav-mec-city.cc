// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-city.h"

#include "uav-mec-obstacles.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

namespace
{
std::shared_ptr<const Obstacles>
MakeObstacles(const char* kind, std::vector<Prism> prisms)
{
    for (size_t i = 0; i < prisms.size(); ++i)
    {
        const Prism& prism = prisms[i];
        const auto isSound = [](const std::vector<Vector2D>& ring) {
            return ring.size() >= 3 && std::all_of(ring.begin(), ring.end(), [](const auto& at) {
                       return std::abs(at.x) <= MAX_MAP_COORDINATE_M &&
                              std::abs(at.y) <= MAX_MAP_COORDINATE_M;
                   });
        };
        if (prism.rings.empty() || !std::all_of(prism.rings.begin(), prism.rings.end(), isSound))
        {
            Refuse(kind,
                   " ",
                   i,
                   " is no polygon; expected rings of at least 3 corners, each within ",
                   MAX_MAP_COORDINATE_M,
                   " m of the origin");
        }
        if (!(prism.base >= 0 && prism.base < prism.height))
        {
            Refuse(kind,
                   " ",
                   i,
                   " has a base of ",
                   prism.base,
                   " m and a height of ",
                   prism.height,
                   " m; expected a base from 0, and a height above it");
        }
    }
    return std::make_shared<Obstacles>(std::move(prisms));
}
} // namespace

City::City(std::vector<Prism> buildings, std::vector<Prism> noFlyZones)
    : m_buildings(MakeObstacles("building", std::move(buildings)))
{
    for (Prism& zone : noFlyZones)
    {
        zone.base = 0;
        zone.height = HUGE_VAL;
    }
    m_noFlyZones = MakeObstacles("no-fly zone", std::move(noFlyZones));
}

bool
City::HasLineOfSight(const Vector& a, const Vector& b) const
{
    return !m_buildings->Cuts(a, b);
}

bool
City::IsIndoors(const Vector& place) const
{
    return m_buildings->Cuts(place, place);
}

bool
City::AllowsFlight(const Vector& from, const Vector& to, double clearance) const
{
    return Obstacles::AreClear(*this, from, to, {clearance, clearance});
}

} // namespace ns3::uavmec
