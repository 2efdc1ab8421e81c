// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-city-setup.h"

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-time.h"

#include "ns3/box.h"
#include "ns3/config.h"
#include "ns3/uav-mec-error.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
/// Calls visit with the two ends of each straight piece. A site that stays has one of no length.
template <typename Visit>
void
ForEachPiece(const Trajectory& trajectory, Visit visit)
{
    const auto& corners = trajectory.corners;
    for (size_t i = 0; i < corners.size(); ++i)
    {
        visit(corners[i > 0 ? i - 1 : 0], corners[i]);
    }
}

double
RoundToTenths(double value)
{
    return std::round(value * 10) / 10;
}

/// A place in whole metres at the same height, as the end of a message.
std::string
SuggestStart(const City& city, const Vector& start, double clearance)
{
    for (double radius = 2; radius < 1e5; radius *= 1.2)
    {
        constexpr int HEADINGS = 24;
        for (int i = 0; i < HEADINGS; ++i)
        {
            const double angle = 2 * M_PI * i / HEADINGS;
            const Vector place(std::round(start.x + radius * std::cos(angle)),
                               std::round(start.y + radius * std::sin(angle)),
                               start.z);
            if (city.AllowsFlight(place, place, clearance))
            {
                return ", such as x = " + FormatWhole(place.x) +
                       " and y = " + FormatWhole(place.y) + " m";
            }
        }
    }
    return "";
}
} // namespace

Ptr<City>
City::FromBuildingList()
{
    // By name, so that the module does not depend on ns-3's buildings.
    const Config::MatchContainer found = Config::LookupMatches("/BuildingList/*");
    std::vector<Prism> buildings;
    for (auto building = found.Begin(); building != found.End(); ++building)
    {
        BoxValue boundaries;
        (*building)->GetAttribute("Boundaries", boundaries);
        const Box box = boundaries.Get();
        buildings.push_back({{{{box.xMin, box.yMin},
                               {box.xMax, box.yMin},
                               {box.xMax, box.yMax},
                               {box.xMin, box.yMax}}},
                             box.zMax,
                             std::max(0.0, box.zMin)});
    }
    if (buildings.empty())
    {
        Refuse(
            "ns-3's BuildingList is empty; expected FromBuildingList after the buildings are made");
    }
    return Create<City>(std::move(buildings));
}

SitePath
MakeSitePath(size_t number, const SiteSettings& site, const Vector& position, double seconds)
{
    const bool flies = site.kind == SiteKind::UAV;
    if (site.trajectory.empty())
    {
        return {{{{0, position}}}, flies};
    }
    if (!flies)
    {
        Refuse("site ",
               number,
               " is a base station with a trajectory; expected one only for a UAV");
    }
    Trajectory whole;
    for (const Waypoint& waypoint : site.trajectory)
    {
        const double time = ToSeconds(waypoint.time);
        if (!(waypoint.position.GetLength() <= MAX_MAP_COORDINATE_M) ||
            (!whole.corners.empty() && time <= whole.corners.back().time))
        {
            Refuse("UAV ",
                   number,
                   " has the waypoint ",
                   waypoint.position,
                   " at ",
                   time,
                   " s; expected finite positions at rising times");
        }
        whole.corners.push_back({time, waypoint.position});
    }
    return {whole.Cut(0, seconds), true};
}

Ptr<const City>
AddGeneratedBuildings(const Ptr<const City>& given,
                      const Environment& environment,
                      Extent extent,
                      const std::vector<SitePath>& paths,
                      double clearance)
{
    if (given && !Obstacles::GetBuildings(*given).prisms.empty())
    {
        Refuse("the city has buildings already; expected those or generated ones, not both");
    }
    for (const SitePath& path : paths)
    {
        for (const Trajectory::Corner& corner : path.trajectory.corners)
        {
            extent.Add(corner.position.x, corner.position.y);
        }
    }
    // So that a UAV does not find open land just beyond the area.
    constexpr double SURROUNDINGS_M = 500;
    std::vector<Prism> buildings = environment.DrawBuildings(extent.Widen(SURROUNDINGS_M));
    const Obstacles drawn(buildings);
    for (const SitePath& path : paths)
    {
        const double room = (path.flies ? clearance : 0) + 0.01;
        ForEachPiece(path.trajectory, [&](const auto& from, const auto& to) {
            for (const size_t near : drawn.FindNear(from.position,
                                                    to.position,
                                                    {room, path.flies ? room : from.position.z}))
            {
                double& height = buildings[near].height;
                // A mast just above a wide roof would see nobody, so it gets an empty lot.
                height = path.flies
                             ? std::min(height, std::min(from.position.z, to.position.z) - room)
                             : 0;
            }
        });
    }
    buildings.erase(std::remove_if(buildings.begin(),
                                   buildings.end(),
                                   [](const Prism& one) { return one.height <= 0; }),
                    buildings.end());
    return Create<City>(std::move(buildings),
                        given ? Obstacles::GetNoFlyZones(*given).prisms : std::vector<Prism>());
}

void
CheckClearance(const City& city, const std::vector<SitePath>& paths, double clearance)
{
    for (size_t uav = 0; uav < paths.size() && paths[uav].flies; ++uav)
    {
        const Trajectory& trajectory = paths[uav].trajectory;
        ForEachPiece(trajectory, [&](const auto& from, const auto& to) {
            if (city.AllowsFlight(from.position, to.position, clearance))
            {
                return;
            }
            const Obstacles& buildings = Obstacles::GetBuildings(city);
            const bool inside = !city.AllowsFlight(from.position, to.position, 0);
            const double room = inside ? 0 : clearance;
            const auto near = buildings.FindNear(from.position, to.position, {room, room});
            const std::string what =
                (inside ? "inside "
                        : "within the clearance of " + FormatNumber(clearance) + " m of ") +
                (near.empty()
                     ? "a no-fly zone"
                     : "a building of " +
                           FormatNumber(RoundToTenths(buildings.prisms[near[0]].height)) + " m");
            const Vector& at = from.position;
            if (trajectory.corners.size() == 1)
            {
                Refuse("UAV ",
                       uav,
                       " starts ",
                       what,
                       ", at x = ",
                       RoundToTenths(at.x),
                       ", y = ",
                       RoundToTenths(at.y),
                       " and z = ",
                       at.z,
                       " m; expected a start that keeps the clearance",
                       SuggestStart(city, at, clearance));
            }
            Refuse("the trajectory of UAV ",
                   uav,
                   " passes ",
                   what,
                   " between ",
                   from.time,
                   " and ",
                   to.time,
                   " s of the run, on its way from x = ",
                   RoundToTenths(at.x),
                   ", y = ",
                   RoundToTenths(at.y),
                   " and z = ",
                   RoundToTenths(at.z),
                   " m; expected one that keeps the clearance");
        });
    }
}

void
CheckSeparation(const std::vector<SitePath>& paths, double separation)
{
    const auto isGiven = [&](size_t uav) { return paths[uav].trajectory.corners.size() > 1; };
    for (size_t uav = 1; uav < paths.size() && paths[uav].flies; ++uav)
    {
        if (isGiven(uav) != isGiven(0))
        {
            Refuse(
                "only one of UAVs 0 and ",
                uav,
                " has a trajectory, so they could collide; expected one for each UAV, or for none");
        }
        for (size_t other = 0; isGiven(uav) && other < uav; ++other)
        {
            const auto [time, distance] =
                paths[uav].trajectory.FindClosestApproach(paths[other].trajectory);
            if (distance < separation)
            {
                Refuse("the trajectories of UAVs ",
                       other,
                       " and ",
                       uav,
                       " are ",
                       RoundToTenths(distance),
                       " m apart after ",
                       RoundToTenths(time),
                       " s of the run; expected at least the separation of ",
                       separation,
                       " m");
            }
        }
    }
}

} // namespace ns3::uavmec
