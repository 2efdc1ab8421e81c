// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-route.h"

#include "uav-mec-distance.h"

#include <algorithm>
#include <map>
#include <queue>

namespace ns3::uavmec
{

namespace
{
/// Both ends have one height.
std::vector<Vector>
SearchGrid(const City& city, double clearance, const Vector& from, const Vector& to)
{
    using Cell = std::pair<int, int>;
    const double side = std::max(10.0, GetDistance(from, to) / 25);
    const auto place = [&](const Cell& cell) {
        return Vector(from.x + side * cell.first, from.y + side * cell.second, from.z);
    };
    // For each cell that was reached, the length of the way there and the cell before it.
    std::map<Cell, std::pair<double, Cell>> reached{{{0, 0}, {0, {0, 0}}}};
    using Open = std::pair<double, Cell>;
    std::priority_queue<Open, std::vector<Open>, std::greater<>> open;
    open.push({0, {0, 0}});
    constexpr size_t MOST_CELLS = 1500;
    while (!open.empty() && reached.size() < MOST_CELLS)
    {
        Cell cell = open.top().second;
        open.pop();
        const Vector here = place(cell);
        if (city.AllowsFlight(here, to, clearance))
        {
            std::vector<Vector> route{to, here};
            while (cell != Cell(0, 0))
            {
                cell = reached.at(cell).second;
                route.push_back(place(cell));
            }
            return {route.rbegin(), route.rend()};
        }
        for (int i = 0; i < 9; ++i)
        {
            const Cell next(cell.first + i % 3 - 1, cell.second + i / 3 - 1);
            const double length = reached.at(cell).first + GetDistance(here, place(next));
            const auto known = reached.find(next);
            if ((known == reached.end() || length < known->second.first - 1e-6) &&
                city.AllowsFlight(here, place(next), clearance))
            {
                reached[next] = {length, cell};
                open.push({length + GetDistance(place(next), to), next});
            }
        }
    }
    return {};
}
} // namespace

std::vector<Vector>
FindRoute(const City& city, double clearance, const Vector& from, const Vector& to)
{
    if (city.AllowsFlight(from, to, clearance))
    {
        return {from, to};
    }
    const double z = std::max(from.z, to.z);
    const Vector start(from.x, from.y, z);
    const Vector end(to.x, to.y, z);
    if (!city.AllowsFlight(from, start, clearance) || !city.AllowsFlight(end, to, clearance))
    {
        return {};
    }
    std::vector<Vector> corners = SearchGrid(city, clearance, start, end);
    if (corners.empty())
    {
        return {};
    }
    corners.push_back(to);
    // It leaves out each corner that it can fly past.
    std::vector<Vector> route{from};
    for (size_t i = 1; i < corners.size(); ++i)
    {
        if (!city.AllowsFlight(route.back(), corners[i], clearance))
        {
            route.push_back(corners[i - 1]);
        }
    }
    route.push_back(to);
    return route;
}

} // namespace ns3::uavmec
