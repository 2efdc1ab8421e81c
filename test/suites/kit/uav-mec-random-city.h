// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RANDOM_CITY_H
#define UAV_MEC_RANDOM_CITY_H

#include "ns3/uav-mec-city.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::uavmec
{

/// Odd buildings, and geometry by other means than the module's: it tries every wall of every one.
struct RandomCity
{
    /// Stars with dents over a square. Some have a courtyard, some overlap, and some are bridges.
    RandomCity(uint32_t seed, int count, double side, double tallest, const Vector2D& origin = {})
        : random(seed)
    {
        for (int i = 0; i < count; ++i)
        {
            const double x = origin.x + Draw(0, side);
            const double y = origin.y + Draw(0, side);
            Prism& prism = prisms.emplace_back();
            prism.height = Draw(5, tallest);
            prism.base = i % 7 == 0 ? Draw(0.2, 0.8) * prism.height : 0;
            for (const auto& [least, most] : {std::pair{12.0, 30.0}, {2.0, 6.0}})
            {
                std::vector<Vector2D>& ring = prism.rings.emplace_back();
                for (int corner = 0; corner < 5 + i % 5; ++corner)
                {
                    const double angle = (i % 2 == 0 ? 2 : -2) * M_PI * corner / (5 + i % 5);
                    const double radius = Draw(least, most);
                    ring.emplace_back(x + radius * std::cos(angle), y + radius * std::sin(angle));
                }
            }
            prism.rings.resize(i % 3 == 0 ? 2 : 1);
        }
    }

    double Draw(double low, double high)
    {
        return low + (high - low) * static_cast<double>(random()) / 0x1p32;
    }

    template <typename Visit>
    static void ForEachWall(const Prism& prism, Visit visit)
    {
        for (const std::vector<Vector2D>& ring : prism.rings)
        {
            for (size_t i = 0; i < ring.size(); ++i)
            {
                visit(ring[i], ring[(i + 1) % ring.size()]);
            }
        }
    }

    /// By the angle that the walls sweep around the point: a full turn inside, and two in a
    /// courtyard.
    static bool IsOver(const Prism& prism, const Vector& at)
    {
        double swept = 0;
        ForEachWall(prism, [&](const Vector2D& p, const Vector2D& q) {
            swept += std::atan2((p.x - at.x) * (q.y - at.y) - (p.y - at.y) * (q.x - at.x),
                                (p.x - at.x) * (q.x - at.x) + (p.y - at.y) * (q.y - at.y));
        });
        return std::lround(swept / (2 * M_PI)) % 2 != 0;
    }

    bool IsInside(const Vector& at) const
    {
        return std::any_of(prisms.begin(), prisms.end(), [&](const Prism& prism) {
            return at.z >= prism.base && at.z < prism.height && IsOver(prism, at);
        });
    }

    /// Whether the line has an end inside, or pierces a wall, a roof or an underside.
    bool IsCut(const Vector& a, const Vector& b) const
    {
        bool cut = IsInside(a) || IsInside(b);
        const Vector way = b - a;
        for (const Prism& prism : prisms)
        {
            for (const double z : {prism.base, prism.height})
            {
                const double t = way.z == 0 ? -1 : (z - a.z) / way.z;
                cut =
                    cut || (t > 0 && t < 1 && IsOver(prism, {a.x + t * way.x, a.y + t * way.y, z}));
            }
            ForEachWall(prism, [&](const Vector2D& p, const Vector2D& q) {
                const Vector2D normal(q.y - p.y, p.x - q.x);
                const double closing = normal.x * way.x + normal.y * way.y;
                const double t =
                    closing == 0 ? -1 : (normal.x * (p.x - a.x) + normal.y * (p.y - a.y)) / closing;
                const Vector hit(a.x + t * way.x, a.y + t * way.y, a.z + t * way.z);
                const bool between =
                    (hit.x - p.x) * (hit.x - q.x) + (hit.y - p.y) * (hit.y - q.y) <= 0;
                cut = cut ||
                      (t > 0 && t < 1 && between && hit.z >= prism.base && hit.z < prism.height);
            });
        }
        return cut;
    }

    /// The larger of the level and the upright distance to the nearest prism.
    double GetDistance(const Vector& at) const
    {
        double least = HUGE_VAL;
        for (const Prism& prism : prisms)
        {
            const double upright =
                std::max({0.0, at.z - prism.height, prism.base > 0 ? prism.base - at.z : 0});
            const Vector2D& corner = prism.rings[0][0];
            if (upright >= least ||
                std::abs(corner.x - at.x) + std::abs(corner.y - at.y) > 1.5 * (least + 60))
            {
                continue;
            }
            double level = IsOver(prism, at) ? 0 : HUGE_VAL;
            ForEachWall(prism, [&](const Vector2D& p, const Vector2D& q) {
                const double t =
                    std::clamp(((at.x - p.x) * (q.x - p.x) + (at.y - p.y) * (q.y - p.y)) /
                                   (std::pow(q.x - p.x, 2) + std::pow(q.y - p.y, 2)),
                               0.0,
                               1.0);
                level = std::min(
                    level,
                    std::hypot(p.x + t * (q.x - p.x) - at.x, p.y + t * (q.y - p.y) - at.y));
            });
            least = std::min(least, std::max(level, upright));
        }
        return least;
    }

    std::mt19937 random;
    std::vector<Prism> prisms;
};

inline Prism
MakeBlock(double west, double east, double south, double north, double height)
{
    return {{{{west, south}, {east, south}, {east, north}, {west, north}}}, height};
}

} // namespace ns3::uavmec

#endif // UAV_MEC_RANDOM_CITY_H
