// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-projection.h"

#include <boost/geometry/formulas/vincenty_direct.hpp>
#include <boost/geometry/formulas/vincenty_inverse.hpp>
#include <boost/geometry/srs/spheroid.hpp>

namespace ns3::uavmec
{

bool
CouldBeDegrees(const Bounds& bounds)
{
    return bounds.low.x >= -180 && bounds.high.x <= 180 && bounds.low.y >= -90 &&
           bounds.high.y <= 90;
}

bool
LookLikeDegrees(const Bounds& bounds)
{
    return CouldBeDegrees(bounds) && bounds.GetSide() > 0 && bounds.GetSide() < 1;
}

std::optional<Vector2D>
Project(const Projection& projection, double longitude, double latitude)
{
    using Geodesic = boost::geometry::formula::vincenty_inverse<double, true, true>;
    const boost::geometry::srs::spheroid<double> wgs84;
    constexpr double RADIAN = M_PI / 180;
    const auto& [centre, origin] = projection;
    const auto way = Geodesic::apply(0.0,
                                     centre.y * RADIAN,
                                     std::remainder(longitude - centre.x, 360) * RADIAN,
                                     latitude * RADIAN,
                                     wgs84);
    if (!std::isfinite(way.distance) || way.distance > MAX_RADIUS_M)
    {
        return std::nullopt;
    }
    return Vector2D(way.distance * std::sin(way.azimuth) - origin.x,
                    way.distance * std::cos(way.azimuth) - origin.y);
}

Vector2D
Unproject(const Projection& projection, double x, double y)
{
    constexpr double RADIAN = M_PI / 180;
    const auto& [centre, origin] = projection;
    const auto end = boost::geometry::formula::vincenty_direct<double>::apply(
        0.0,
        centre.y * RADIAN,
        std::hypot(x + origin.x, y + origin.y),
        std::atan2(x + origin.x, y + origin.y),
        boost::geometry::srs::spheroid<double>());
    return {centre.x + end.lon2 / RADIAN, end.lat2 / RADIAN};
}

std::optional<Projection>
ProjectToMetres(std::vector<Track>& tracks, const Vector2D& centre)
{
    std::vector<Vector2D> points;
    Vector2D corner(HUGE_VAL, HUGE_VAL);
    for (const Track& track : tracks)
    {
        for (const Sample& sample : track.samples)
        {
            const auto point = Project({centre, {}}, sample.at.x, sample.at.y);
            if (!point)
            {
                return std::nullopt;
            }
            points.push_back(*point);
            corner = {std::min(corner.x, point->x), std::min(corner.y, point->y)};
        }
    }
    auto point = points.begin();
    for (Track& track : tracks)
    {
        for (Sample& sample : track.samples)
        {
            sample.at = {point->x - corner.x, point->y - corner.y, sample.at.z};
            ++point;
        }
    }
    return Projection{centre, corner};
}

} // namespace ns3::uavmec
