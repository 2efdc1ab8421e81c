// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-map-file.h"

#include "input/movement/uav-mec-projection.h"
#include "input/text/uav-mec-quantity.h"
#include "model/common/uav-mec-attributes.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
using Shape = Footprints::Shape;

Extent
GetExtent(const Shape& shape)
{
    Extent extent;
    for (const Footprints::Rings& rings : shape.polygons)
    {
        for (const Vector2D& corner : rings.front())
        {
            extent.Add(corner.x, corner.y);
        }
    }
    return extent;
}

/// Leaves out the shapes for which a function says why, and counts them.
template <typename FindReason>
void
SkipShapes(Footprints& read, FindReason findReason)
{
    std::vector<Shape> kept;
    for (Shape& shape : read.shapes)
    {
        if (const char* reason = findReason(shape))
        {
            read.Skip(reason, "", false);
            continue;
        }
        kept.push_back(std::move(shape));
    }
    read.shapes = std::move(kept);
}

/// No building or zone is as small in metres as any is in degrees.
bool
AreDegrees(const Footprints& read)
{
    Bounds all;
    std::vector<double> sides;
    for (const Shape& shape : read.shapes)
    {
        const auto [low, high] = GetExtent(shape);
        all.Add({low.x, low.y, 0});
        all.Add({high.x, high.y, 0});
        sides.push_back(std::max(high.x - low.x, high.y - low.y));
    }
    return read.surelyDegrees ||
           (GetMedian(sides) < 2 && all.GetSide() <= 360 && std::abs(all.low.x) <= 180);
}

/// Puts the middle of the shapes at a place. The medians keep a stray one from pulling it away.
Projection
CentreOn(const std::vector<Shape>& shapes, const Vector2D& centre)
{
    std::vector<double> longitudes;
    std::vector<double> latitudes;
    for (const Shape& shape : shapes)
    {
        longitudes.push_back(GetExtent(shape).GetCentre().x);
        latitudes.push_back(GetExtent(shape).GetCentre().y);
    }
    const Vector2D median(GetMedian(longitudes), GetMedian(latitudes));
    Extent near;
    near.Add(median.x, median.y);
    for (const Shape& shape : shapes)
    {
        const Extent extent = GetExtent(shape);
        near.Add(CalculateDistance(extent.GetCentre(), median) < 1 ? extent : near);
    }
    return {near.GetCentre(), {-centre.x, -centre.y}};
}

/// Returns the projection, if they were in degrees.
std::optional<Projection>
ToMetres(const std::string& name, Footprints& read, const MapFile::Placing& placing)
{
    if (read.shapes.empty() || !AreDegrees(read))
    {
        return std::nullopt;
    }
    const Projection projection =
        placing.projection ? *placing.projection : CentreOn(read.shapes, placing.centre);
    SkipShapes(read, [&](Shape& shape) -> const char* {
        for (Footprints::Rings& rings : shape.polygons)
        {
            for (std::vector<Vector2D>& ring : rings)
            {
                for (Vector2D& corner : ring)
                {
                    if (std::abs(corner.y) > 90)
                    {
                        Refuse(name,
                               ": it has a latitude of ",
                               corner.y,
                               "; expected each position as [longitude, latitude]");
                    }
                    const auto point = Project(projection, corner.x, corner.y);
                    if (!point)
                    {
                        return "over 400 km from the rest of the scenario";
                    }
                    corner = *point;
                }
            }
        }
        return nullptr;
    });
    return projection;
}

/// The polygons of the shapes that are chosen, and the number of each one's shape.
template <typename Choose>
std::pair<std::vector<Prism>, std::vector<size_t>>
ListPolygons(const std::vector<Shape>& shapes, Choose choose)
{
    std::pair<std::vector<Prism>, std::vector<size_t>> listed;
    for (size_t i = 0; i < shapes.size(); ++i)
    {
        for (size_t j = 0; choose(shapes[i].tags) && j < shapes[i].polygons.size(); ++j)
        {
            listed.first.push_back({shapes[i].polygons[j], 1});
            listed.second.push_back(i);
        }
    }
    return listed;
}

/**
 * Where a building has parts, its own height is that of the tallest. So an outline that they fill
 * is left to them, and a part with no height takes its outline's. Returns which shapes are so
 * filled.
 */
std::vector<bool>
JoinParts(std::vector<Shape>& shapes)
{
    auto [polygons, owners] = ListPolygons(shapes, [](const BuildingTags& tags) {
        return tags.isPart && !tags.isBuilding;
    });
    const Obstacles parts(std::move(polygons));
    std::vector<bool> filled(shapes.size());
    for (size_t i = 0; i < shapes.size() && !parts.prisms.empty(); ++i)
    {
        const Shape& outline = shapes[i];
        const Extent extent = GetExtent(outline);
        const bool whole = outline.tags.isBuilding || !outline.tags.isPart;
        const std::vector<size_t> near = whole ? parts.FindIn(extent) : std::vector<size_t>();
        int inside = 0;
        int covered = 0;
        int grounded = 0;
        double lowest = HUGE_VAL; // of the parts' undersides
        constexpr int SIDE = 16;
        for (size_t j = 0; !near.empty() && j < outline.polygons.size(); ++j)
        {
            const Prism polygon{outline.polygons[j]};
            for (int point = 0; point < SIDE * SIDE; ++point)
            {
                const auto [row, column] = std::div(point, SIDE);
                const double x =
                    extent.low.x + (extent.high.x - extent.low.x) * (column + 0.5) / SIDE;
                const double y = extent.low.y + (extent.high.y - extent.low.y) * (row + 0.5) / SIDE;
                if (!Covers(polygon, x, y))
                {
                    continue;
                }
                ++inside;
                double base = HUGE_VAL;
                for (const size_t part : near)
                {
                    if (Covers(parts.prisms[part], x, y))
                    {
                        BuildingTags& tags = shapes[owners[part]].tags;
                        tags.height = tags.GetHeight() ? tags.height : outline.tags.GetHeight();
                        base = std::min(base, tags.GetBase());
                    }
                }
                covered += base < HUGE_VAL ? 1 : 0;
                grounded += base <= outline.tags.GetBase() + BuildingTags::LEVEL_M ? 1 : 0;
                lowest = std::min(lowest, base);
            }
        }
        filled[i] = !outline.tags.isPart && inside > 0 && covered >= 0.9 * inside;
        // Where only a roof or an upper floor was drawn, the outline is what it stands on.
        if (filled[i] && grounded == 0)
        {
            filled[i] = false;
            shapes[i].tags.height = lowest;
        }
    }
    return filled;
}

/// Completes a map that has its prisms. counted says what those are.
void
GiveAccount(const std::string& name,
            const Footprints& read,
            const std::string& counted,
            bool warnsOfAll,
            MapFile& map)
{
    std::string skipped;
    for (const auto& [reason, one] : read.skipped)
    {
        const std::string these = Count(one.count, "object") + " " + reason;
        skipped += (skipped.empty() ? "; left out " : ", ") + these;
        if (one.broken || warnsOfAll)
        {
            map.warnings.emplace_back(name)
                .append(" has ")
                .append(these)
                .append(", left out")
                .append(one.first.empty() ? "" : "; the first is at " + one.first);
        }
    }
    if (map.prisms.empty())
    {
        Refuse(name, ": nothing in it can be used", skipped, "; expected at least one polygon");
    }
    for (const Prism& prism : map.prisms)
    {
        map.extent.Add(Extent::Of(prism));
    }
    if (!map.projection && !read.system.empty())
    {
        map.warnings.push_back(name + " is in the system " + read.system +
                               ", whose coordinates are taken for metres");
    }
    const auto& [low, high] = map.extent;
    map.account = "Read " + ToOneLine(name) + ": " + read.format +
                  (map.projection ? " in degrees" : " in metres") + skipped + "\n  " + counted +
                  ", from x = " + FormatWhole(low.x) + " to " + FormatWhole(high.x) +
                  " m and y = " + FormatWhole(low.y) + " to " + FormatWhole(high.y) + " m";
}

/// A file that marks its buildings may hold other things too.
void
KeepBuildings(Footprints& read)
{
    const auto isMarked = [](const Shape& shape) { return shape.tags.isBuilding; };
    const bool marks = std::any_of(read.shapes.begin(), read.shapes.end(), isMarked);
    const bool parted = std::any_of(read.shapes.begin(), read.shapes.end(), [](const Shape& shape) {
        return shape.tags.hasParts;
    });
    SkipShapes(read, [&](Shape& shape) -> const char* {
        BuildingTags& tags = shape.tags;
        tags.isPart = tags.isPart || (parted && tags.namesBuilding && !tags.hasParts);
        if (!tags.isBuilding && !tags.isPart && (tags.isOther || (marks && !tags.GetHeight())))
        {
            return "other than buildings";
        }
        if (tags.GetHeight() && tags.GetBase() >= tags.GetHeight())
        {
            return "with a base above the roof";
        }
        return tags.isUnderground ? "under the ground" : nullptr;
    });
}
} // namespace

MapFile
MapFile::OfBuildings(const std::string& name,
                     Footprints read,
                     const Placing& placing,
                     double usualHeight)
{
    MapFile map;
    KeepBuildings(read);
    map.projection = ToMetres(name, read, placing);
    const std::vector<bool> filled = JoinParts(read.shapes);
    size_t parts = 0;
    size_t byLevels = 0;
    std::vector<std::string> unreadable;
    double tallest = 0;
    for (size_t i = 0; i < read.shapes.size(); ++i)
    {
        const BuildingTags& tags = read.shapes[i].tags;
        parts += tags.isPart && !tags.isBuilding ? 1 : 0;
        unreadable.insert(unreadable.end(), tags.unreadable.empty() ? 0 : 1, tags.unreadable);
        if (filled[i])
        {
            continue;
        }
        byLevels += !tags.height && tags.levels ? 1 : 0;
        map.assumed += tags.GetHeight() ? 0 : 1;
        const double base = tags.GetBase();
        const double height = tags.GetHeight().value_or(base + usualHeight);
        tallest = std::max(tallest, height);
        for (Footprints::Rings& rings : read.shapes[i].polygons)
        {
            map.prisms.push_back({std::move(rings), height, base < height ? base : 0});
        }
    }
    const auto replaced = static_cast<size_t>(std::count(filled.begin(), filled.end(), true));
    const size_t heights = read.shapes.size() - replaced;
    GiveAccount(name,
                read,
                Count(read.shapes.size() - parts, "building") +
                    (parts > 0
                         ? " and " + Count(parts, "part") + " (they replace the outlines of " +
                               std::to_string(replaced) + ")"
                         : ""),
                false,
                map);
    map.account += ", up to " + FormatWhole(tallest) + " m high; " +
                   Count(heights - byLevels - map.assumed, "height") + " given, " +
                   std::to_string(byLevels) + " from levels, and " + std::to_string(map.assumed) +
                   " assumed to be " + FormatNumber(usualHeight) + " m\n";
    if (!unreadable.empty())
    {
        map.warnings.push_back(name + " has " + Count(unreadable.size(), "height") +
                               " that could not be read, such as " + unreadable.front());
    }
    if (4 * map.assumed > heights)
    {
        map.warnings.push_back(
            name + " has neither a height nor levels for " + std::to_string(map.assumed) +
            " of its " + Count(heights, "building") +
            ", so the result rests on --buildingHeight=" + FormatNumber(usualHeight));
    }
    return map;
}

MapFile
MapFile::OfZones(const std::string& name, Footprints read, const Placing& placing)
{
    MapFile map;
    map.projection = ToMetres(name, read, placing);
    for (Shape& shape : read.shapes)
    {
        for (Footprints::Rings& rings : shape.polygons)
        {
            map.prisms.push_back({std::move(rings)});
        }
    }
    GiveAccount(name, read, Count(read.shapes.size(), "no-fly zone"), true, map);
    map.account += ", at every height\n";
    const auto& [low, high] = map.extent;
    if (const Bounds bounds{{low.x, low.y, 0}, {high.x, high.y, 0}};
        !map.projection && CouldBeDegrees(bounds) && bounds.GetSide() < 15)
    {
        map.warnings.push_back(name + " was read in metres, and is only " +
                               FormatWhole(bounds.GetSide()) +
                               " m wide; a zone in degrees must be under 2 degrees wide");
    }
    return map;
}

} // namespace ns3::uavmec
