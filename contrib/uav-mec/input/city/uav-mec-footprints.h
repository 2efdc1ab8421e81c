// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FOOTPRINTS_H
#define UAV_MEC_FOOTPRINTS_H

#include "input/text/uav-mec-text-file.h"
#include "uav-mec-building-tags.h"

#include "ns3/vector.h"

#include <map>
#include <vector>

namespace ns3::uavmec
{

/// Limits on a map, beside MAX_BUILDINGS. The size is that once unpacked.
constexpr uint64_t MAX_MAP_BYTES = uint64_t{4} << 30U;
constexpr size_t MAX_MAP_POINTS = 100000000;

/// The polygons of a map, in the file's own coordinates.
struct Footprints
{
    using Rings = std::vector<std::vector<Vector2D>>;

    /// One object of the map.
    struct Shape
    {
        std::vector<Rings> polygons;
        BuildingTags tags;
    };

    /// Objects that were left out for one reason.
    struct Skipped
    {
        size_t count{0};
        std::string first; ///< where the first of them is
        bool broken{false};
    };

    std::string format;
    std::vector<Shape> shapes;
    /// By a reason that follows a number, as in "3 with no polygon".
    std::map<std::string, Skipped> skipped;
    bool surelyDegrees{false};
    std::string system; ///< the name of its coordinate system in quotes, if it gives one

    /// Leaves out rings that enclose nothing. Throws InputError that begins with where beyond the
    /// limits.
    void Add(Shape shape, const std::string& where);
    /// broken is for one that was meant to be read.
    void Skip(const std::string& reason, const std::string& where, bool broken);

  private:
    size_t m_points{0};
};

// Each of the readers has the file's first bytes already, and throws InputError that starts with
// name.

/// Features in a collection, in an array, or one after the other.
Footprints ReadGeoJson(const std::string& name, std::string first, const Chunks& rest);
/// Closed ways and multipolygons: only those of buildings, or else all. If name is a regular file
/// that may be reopened, it is read from there piece by piece.
Footprints ReadOsmXml(const std::string& name,
                      std::string first,
                      const Chunks& rest,
                      bool onlyBuildings,
                      bool reopens);

/// Reads a file or a pipe in either format, which its content tells.
Footprints ReadFootprints(const std::string& path, bool onlyBuildings);
/// The same from its bytes.
Footprints ReadFootprints(const std::string& name,
                          const Chunks& chunks,
                          bool onlyBuildings,
                          bool reopens = false);

[[noreturn]] void RefuseLargeMap(const std::string& name);

} // namespace ns3::uavmec

#endif // UAV_MEC_FOOTPRINTS_H
