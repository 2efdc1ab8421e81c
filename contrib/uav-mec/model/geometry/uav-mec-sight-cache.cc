// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-sight-cache.h"

#include <algorithm>
#include <utility>

namespace ns3::uavmec
{

namespace
{
/// Half of the side of a square of ground, in m.
constexpr double HALF_SQUARE_M = 1;

bool
AreWithin(const Vector& a, const Vector& b, double distance)
{
    return std::abs(a.x - b.x) <= distance && std::abs(a.y - b.y) <= distance &&
           std::abs(a.z - b.z) <= distance;
}

/// Whether a line may meet a box if each of its ends moves by up to so much along each axis.
bool
MayMeet(const Vector& a,
        double aMoves,
        const Vector& b,
        double bMoves,
        const Extent& extent,
        double height)
{
    double first = 0;
    double last = 1;
    // Narrows the part of the line to where a linear function with these two ends is not above 0.
    const auto keep = [&](double atA, double atB) {
        atA -= aMoves + 1e-6;
        atB -= bMoves + 1e-6;
        first = atA > 0 ? std::max(first, atB > 0 ? HUGE_VAL : atA / (atA - atB)) : first;
        last = atB > 0 && atA <= 0 ? std::min(last, atA / (atA - atB)) : last;
        return first <= last;
    };
    return keep(a.z - height, b.z - height) && keep(a.x - extent.high.x, b.x - extent.high.x) &&
           keep(extent.low.x - a.x, extent.low.x - b.x) &&
           keep(a.y - extent.high.y, b.y - extent.high.y) &&
           keep(extent.low.y - a.y, extent.low.y - b.y);
}
} // namespace

void
SightCache::Fill(Corridor& corridor) const
{
    const Vector& site = corridor.site;
    const Vector& ud = corridor.ud;
    Extent around = Extent{{site.x, site.y}, {site.x, site.y}}.Widen(m_reach);
    around.Add(Extent{{ud.x, ud.y}, {ud.x, ud.y}}.Widen(HALF_SQUARE_M));
    corridor.near.clear();
    m_obstacles.ForEachIn(around, [&](const Extent& extent, const Prism& prism) {
        if (MayMeet(site, m_reach, ud, HALF_SQUARE_M, extent, prism.height))
        {
            corridor.near.emplace_back(extent, &prism);
        }
    });
}

bool
SightCache::Cuts(const Vector& site, const Vector& ud)
{
    constexpr size_t MOST_CORRIDORS = 4096;
    if (m_corridors.size() > MOST_CORRIDORS)
    {
        m_corridors.clear();
    }
    const auto getSquare = [](double at) {
        return std::floor(std::clamp(at, -MAX_MAP_COORDINATE_M, MAX_MAP_COORDINATE_M) /
                          (2 * HALF_SQUARE_M));
    };
    const double column = getSquare(ud.x);
    const double row = getSquare(ud.y);
    Corridor& corridor = m_corridors[static_cast<uint64_t>(
        static_cast<int64_t>(column) * 0x40000001 + static_cast<int64_t>(row))];
    const auto holds = [&] {
        return AreWithin(site, corridor.site, m_reach) && AreWithin(ud, corridor.ud, HALF_SQUARE_M);
    };
    // A list costs several queries, so it is made only for the second one that it would serve.
    if (!holds() && AreWithin(site, corridor.missed, m_reach))
    {
        corridor.site = std::exchange(corridor.missed, {NAN, NAN, NAN});
        corridor.ud = {(2 * column + 1) * HALF_SQUARE_M, (2 * row + 1) * HALF_SQUARE_M, ud.z};
        Fill(corridor);
    }
    if (!holds())
    {
        corridor.missed = site;
        return m_obstacles.Cuts(site, ud);
    }
    for (auto& one : corridor.near)
    {
        if (MayMeet(site, 0, ud, 0, one.first, one.second->height) &&
            uavmec::Cuts(*one.second, site, ud))
        {
            // It is the likeliest to cut the next line too.
            std::swap(one, corridor.near.front());
            return true;
        }
    }
    return false;
}

} // namespace ns3::uavmec
