// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-obstacles.h"

#include <algorithm>
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/geometries/segment.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>
#include <tuple>

namespace ns3::uavmec
{

namespace
{
namespace bgi = boost::geometry::index;
using Point3 = boost::geometry::model::point<double, 3, boost::geometry::cs::cartesian>;
using Box3 = boost::geometry::model::box<Point3>;
using BoxedPrism = std::pair<Box3, const Prism*>;

/// Stands in the R-tree for a height with no end.
constexpr double ENDLESS_M = 1e6;

/// The tree splits its nodes across their longest side, which must never be the height.
Point3
ToTree(double x, double y, double z)
{
    return {x, y, z / ENDLESS_M};
}

/// The ground is solid, so a building has no underside there.
double
GetUnderside(const Prism& prism)
{
    return prism.base > 0 ? prism.base : -HUGE_VAL;
}

Box3
MakeBox(const Extent& extent, double low, double high)
{
    return {ToTree(extent.low.x, extent.low.y, std::clamp(low, -ENDLESS_M, ENDLESS_M)),
            ToTree(extent.high.x, extent.high.y, std::clamp(high, -ENDLESS_M, ENDLESS_M))};
}

/// A line on the ground, whose points are at + t way for t from first to last.
struct GroundLine
{
    double x;
    double y;
    double wayX;
    double wayY;
    double first;
    double last;

    /// The part of the line from a to b that is strictly between two heights.
    static std::optional<GroundLine> Clip(const Vector& a, const Vector& b, double low, double high)
    {
        if (std::min(a.z, b.z) >= high || std::max(a.z, b.z) <= low)
        {
            return std::nullopt;
        }
        if (a.x == b.x && a.y == b.y)
        {
            return GroundLine{a.x, a.y, 1, 0, 0, 0};
        }
        GroundLine line{a.x, a.y, b.x - a.x, b.y - a.y, 0, 1};
        if (a.z != b.z)
        {
            const double atLow = (low - a.z) / (b.z - a.z);
            const double atHigh = (high - a.z) / (b.z - a.z);
            line.first = std::max(0.0, std::min(atLow, atHigh));
            line.last = std::min(1.0, std::max(atLow, atHigh));
        }
        return line;
    }

    /// Calls visit with t and the two ends of each wall that the endless line crosses. A corner on
    /// the line counts as left of it, so the crossings always alternate between in and out.
    template <typename Visit>
    void ForEachCrossing(const Prism& prism, Visit visit) const
    {
        const auto getSide = [this](const Vector2D& at) {
            return wayX * (at.y - y) - wayY * (at.x - x);
        };
        for (const std::vector<Vector2D>& ring : prism.rings)
        {
            const Vector2D* from = &ring.back();
            double before = getSide(*from);
            for (const Vector2D& to : ring)
            {
                const double side = getSide(to);
                if ((side < 0) != (before < 0))
                {
                    visit(((from->x - x) * (to.y - from->y) - (from->y - y) * (to.x - from->x)) /
                              (side - before),
                          *from,
                          to);
                }
                from = &to;
                before = side;
            }
        }
    }

    bool Enters(const Prism& prism) const
    {
        bool startsInside = false;
        bool crosses = false;
        ForEachCrossing(prism, [&](double t, const Vector2D&, const Vector2D&) {
            startsInside = startsInside != (t <= first);
            crosses = crosses || (t > first && t < last);
        });
        return startsInside || crosses;
    }

    /// The square of its distance from a point.
    double GetSquare(double pointX, double pointY) const
    {
        const double length = wayX * wayX + wayY * wayY;
        const double t = length > 0 ? ((pointX - x) * wayX + (pointY - y) * wayY) / length : 0;
        const double nearest = std::clamp(t, first, std::max(first, last));
        return std::pow(x + nearest * wayX - pointX, 2) + std::pow(y + nearest * wayY - pointY, 2);
    }

    /// Two lines that do not cross are nearest at an end of one of them.
    bool PassesWithin(const Prism& prism, double distance) const
    {
        for (const std::vector<Vector2D>& ring : prism.rings)
        {
            const Vector2D* from = &ring.back();
            for (const Vector2D& to : ring)
            {
                const GroundLine wall{from->x, from->y, to.x - from->x, to.y - from->y, 0, 1};
                if (std::min({GetSquare(to.x, to.y),
                              wall.GetSquare(x + first * wayX, y + first * wayY),
                              wall.GetSquare(x + last * wayX, y + last * wayY)}) <
                    distance * distance)
                {
                    return true;
                }
                from = &to;
            }
        }
        return false;
    }
};
} // namespace

Extent
Extent::Of(const Prism& prism)
{
    Extent extent;
    for (const std::vector<Vector2D>& ring : prism.rings)
    {
        for (const Vector2D& corner : ring)
        {
            extent.Add(corner.x, corner.y);
        }
    }
    return extent;
}

void
Extent::Add(double x, double y)
{
    low.x = std::min(low.x, x);
    low.y = std::min(low.y, y);
    high.x = std::max(high.x, x);
    high.y = std::max(high.y, y);
}

bool
Covers(const Prism& prism, double x, double y)
{
    return GroundLine{x, y, 1, 0, 0, 0}.Enters(prism);
}

bool
Cuts(const Prism& prism, const Vector& a, const Vector& b)
{
    // Both directions must round alike.
    const bool turned = std::tie(b.z, b.x, b.y) < std::tie(a.z, a.x, a.y);
    const auto line =
        GroundLine::Clip(turned ? b : a, turned ? a : b, GetUnderside(prism), prism.height);
    return line && line->Enters(prism);
}

struct Obstacles::Index
{
    template <typename Shape, typename Visit>
    void ForEach(const Shape& shape, Visit visit) const
    {
        tree.query(bgi::intersects(shape),
                   boost::make_function_output_iterator(
                       [&](const BoxedPrism& one) { visit(*one.second); }));
    }

    bgi::rtree<BoxedPrism, bgi::linear<8>> tree;
};

Obstacles::Obstacles(std::vector<Prism> all)
    : prisms(std::move(all))
{
    std::vector<BoxedPrism> boxes;
    boxes.reserve(prisms.size());
    for (const Prism& prism : prisms)
    {
        // A little wider, so that rounding in the tree never decides a query.
        boxes.emplace_back(
            MakeBox(Extent::Of(prism).Widen(1e-6), GetUnderside(prism), prism.height),
            &prism);
    }
    m_index = std::make_unique<Index>(Index{{boxes.begin(), boxes.end()}});
}

Obstacles::~Obstacles() = default;

bool
Obstacles::Cuts(const Vector& a, const Vector& b) const
{
    if (b.z < a.z)
    {
        return Cuts(b, a);
    }
    bool cut = false;
    const auto tryPart = [&](const Vector& from, const Vector& to) {
        m_index->ForEach(boost::geometry::model::segment<Point3>(ToTree(from.x, from.y, from.z),
                                                                 ToTree(to.x, to.y, to.z)),
                         [&](const Prism& prism) { cut = cut || uavmec::Cuts(prism, a, b); });
        return cut;
    };
    // A query cannot stop early, so a long line is first tried near its lower end, where most are
    // cut.
    constexpr double NEAR_M = 60;
    const double length = std::abs(b.x - a.x) + std::abs(b.y - a.y);
    if (length < 5 * NEAR_M)
    {
        return tryPart(a, b);
    }
    const double part = NEAR_M / length;
    const Vector near(a.x + part * (b.x - a.x), a.y + part * (b.y - a.y), a.z + part * (b.z - a.z));
    return tryPart(a, near) || tryPart(near, b);
}

std::vector<size_t>
Obstacles::FindNear(const Vector& a, const Vector& b, const Margin& margin) const
{
    Extent extent;
    extent.Add(a.x, a.y);
    extent.Add(b.x, b.y);
    std::vector<size_t> near;
    m_index->ForEach(MakeBox(extent.Widen(margin.level),
                             std::min(a.z, b.z) - margin.upright,
                             std::max(a.z, b.z) + margin.upright),
                     [&](const Prism& prism) {
                         const auto line = GroundLine::Clip(a,
                                                            b,
                                                            GetUnderside(prism) - margin.upright,
                                                            prism.height + margin.upright);
                         if (line &&
                             (line->Enters(prism) || line->PassesWithin(prism, margin.level)))
                         {
                             near.push_back(&prism - prisms.data());
                         }
                     });
    return near;
}

std::vector<size_t>
Obstacles::FindIn(const Extent& extent) const
{
    std::vector<size_t> found;
    ForEachIn(extent, [&](const Extent& /* own */, const Prism& prism) {
        found.push_back(&prism - prisms.data());
    });
    std::sort(found.begin(), found.end());
    return found;
}

void
Obstacles::ForEachIn(const Extent& extent,
                     const std::function<void(const Extent&, const Prism&)>& visit) const
{
    m_index->tree.query(
        bgi::intersects(MakeBox(extent, -HUGE_VAL, HUGE_VAL)),
        boost::make_function_output_iterator([&](const BoxedPrism& one) {
            const Point3& low = one.first.min_corner();
            const Point3& high = one.first.max_corner();
            visit({{low.get<0>(), low.get<1>()}, {high.get<0>(), high.get<1>()}}, *one.second);
        }));
}

std::optional<Obstacles::Wall>
Obstacles::FindWall(const Vector& from, const Vector2D& to) const
{
    Extent extent;
    extent.Add(from.x, from.y);
    extent.Add(to.x, to.y);
    const GroundLine line{from.x, from.y, to.x - from.x, to.y - from.y, 0, 1};
    std::optional<Wall> first;
    m_index->ForEach(MakeBox(extent, from.z, from.z), [&](const Prism& prism) {
        line.ForEachCrossing(prism, [&](double t, const Vector2D& a, const Vector2D& b) {
            if (t >= 0 && t <= (first ? first->part : 1))
            {
                const double length = std::hypot(b.x - a.x, b.y - a.y);
                first = {t, {(a.y - b.y) / length, (b.x - a.x) / length}};
            }
        });
    });
    return first;
}

} // namespace ns3::uavmec
