// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_OBSTACLES_H
#define UAV_MEC_OBSTACLES_H

#include "ns3/uav-mec-city.h"

#include <cmath>
#include <functional>
#include <optional>

namespace ns3::uavmec
{

/// Limits on a map. New York City has about 1.1 million buildings.
constexpr size_t MAX_BUILDINGS = 5000000;
constexpr double MAX_MAP_COORDINATE_M = 1e9;

/// The rectangle around some places on the ground.
struct Extent
{
    Vector2D low{HUGE_VAL, HUGE_VAL};
    Vector2D high{-HUGE_VAL, -HUGE_VAL};

    static Extent Of(const Prism& prism);
    void Add(double x, double y);

    void Add(const Extent& other)
    {
        Add(other.low.x, other.low.y);
        Add(other.high.x, other.high.y);
    }

    Extent Widen(double margin) const
    {
        return {{low.x - margin, low.y - margin}, {high.x + margin, high.y + margin}};
    }

    Vector2D GetCentre() const
    {
        return {(low.x + high.x) / 2, (low.y + high.y) / 2};
    }
};

/// Whether a point lies inside the outline and outside its courtyards, at whatever height.
bool Covers(const Prism& prism, double x, double y);
/// Whether the line between two places passes through it.
bool Cuts(const Prism& prism, const Vector& a, const Vector& b);

/// Prisms in an R-tree, so that a query tries only those that are near.
class Obstacles
{
  public:
    /// The least distance in m from a wall, and that above a roof. To keep either is enough.
    struct Margin
    {
        double level;
        double upright;
    };

    /// Where a level way first meets a wall.
    struct Wall
    {
        double part; ///< of the way
        Vector2D normal;
    };

    static const Obstacles& GetBuildings(const City& city)
    {
        return *city.m_buildings;
    }

    static const Obstacles& GetNoFlyZones(const City& city)
    {
        return *city.m_noFlyZones;
    }

    static bool AreClear(const City& city, const Vector& a, const Vector& b, const Margin& margin)
    {
        return GetBuildings(city).FindNear(a, b, margin).empty() &&
               GetNoFlyZones(city).FindNear(a, b, margin).empty();
    }

    explicit Obstacles(std::vector<Prism> all);
    Obstacles(const Obstacles&) = delete;
    Obstacles& operator=(const Obstacles&) = delete;
    ~Obstacles();

    const std::vector<Prism> prisms;

    /// Whether the line between two places passes through a prism.
    bool Cuts(const Vector& a, const Vector& b) const;
    /// The prisms from which that line does not keep a margin.
    std::vector<size_t> FindNear(const Vector& a, const Vector& b, const Margin& margin) const;
    /// Those whose own extents touch this one, in rising order.
    std::vector<size_t> FindIn(const Extent& extent) const;
    /// The same in any order, each with its own extent.
    void ForEachIn(const Extent& extent,
                   const std::function<void(const Extent&, const Prism&)>& visit) const;
    std::optional<Wall> FindWall(const Vector& from, const Vector2D& to) const;

  private:
    struct Index;

    std::unique_ptr<Index> m_index;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_OBSTACLES_H
