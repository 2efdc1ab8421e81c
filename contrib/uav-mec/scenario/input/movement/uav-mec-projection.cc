// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-projection.h"

#include "scenario/input/text/uav-mec-quantity.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/geometry/formulas/vincenty_inverse.hpp>
#include <boost/geometry/srs/spheroid.hpp>

namespace ns3::uavmec
{

namespace
{

/// The median is not drawn away by a receiver that wrote 0, 0 for "no fix".
double
GetMedian(const std::vector<Track>& tracks, double Vector::*axis)
{
    std::vector<double> values;
    for (const Track& track : tracks)
    {
        for (const Sample& sample : track.samples)
        {
            values.push_back(sample.at.*axis);
        }
    }
    const auto middle = values.begin() + static_cast<ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}
} // namespace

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

Projection
ProjectToMetres(std::vector<Track>& tracks, const std::string& file)
{
    const Vector2D centre{GetMedian(tracks, &Vector::x), GetMedian(tracks, &Vector::y)};
    for (Track& track : tracks)
    {
        for (Sample& sample : track.samples)
        {
            Vector& at = sample.at;
            const auto point = Project({centre, {}}, at.x, at.y);
            if (!point)
            {
                Refuse(file,
                       ": the UD ",
                       Quote(track.id),
                       " at latitude ",
                       at.y,
                       ", longitude ",
                       at.x,
                       " is far from the others; expected positions within ",
                       MAX_RADIUS_M / 1000,
                       " km of their middle");
            }
            at.x = point->x;
            at.y = point->y;
        }
    }
    const Vector corner = GetBounds(tracks).low;
    for (Track& track : tracks)
    {
        for (Sample& sample : track.samples)
        {
            sample.at = sample.at - Vector(corner.x, corner.y, 0);
        }
    }
    return {centre, {corner.x, corner.y}};
}

} // namespace ns3::uavmec
