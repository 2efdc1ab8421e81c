// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-footprints.h"

#include "model/geometry/uav-mec-obstacles.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <filesystem>
#include <utility>

namespace ns3::uavmec
{

namespace
{
constexpr const char* CUT_IT =
    ", so cut out the part that you need, as osmium extract and ogr2ogr -spat do";

void
RefuseOtherMap(const std::string& name, std::string_view bytes)
{
    using namespace std::string_view_literals;
    const auto refuse = [&](const char* kind, const char* remedy) {
        Refuse(name, ": this is ", kind, "; expected GeoJSON or OSM XML, ", remedy);
    };
    if (bytes.substr(0, 32).find("OSMHeader") != std::string_view::npos)
    {
        refuse("OSM's binary PBF", "as osmium cat FILE -o city.osm.gz makes it");
    }
    if (bytes.substr(0, 3) == "BZh")
    {
        refuse("compressed with bzip2", "plain or with gzip");
    }
    for (const auto& [magic, kind] : {std::pair{"PAR1"sv, "Parquet"},
                                      {"\0\0\x27\x0A"sv, "a shapefile"},
                                      {"SQLite format"sv, "a GeoPackage"}})
    {
        if (bytes.substr(0, magic.size()) == magic)
        {
            refuse(kind, "as ogr2ogr -t_srs EPSG:4326 city.geojson FILE makes it");
        }
    }
}
} // namespace

void
RefuseLargeMap(const std::string& name)
{
    Refuse(name,
           ": the file is too large; expected at most ",
           MAX_MAP_BYTES >> 30U,
           " GiB and ",
           MAX_MAP_POINTS,
           " points",
           CUT_IT);
}

void
Footprints::Skip(const std::string& reason, const std::string& where, bool broken)
{
    ++skipped.try_emplace(reason, Skipped{0, where, broken}).first->second.count;
}

void
Footprints::Add(Shape shape, const std::string& where)
{
    const auto isFlat = [](const std::vector<Vector2D>& ring) { return ring.size() < 3; };
    std::vector<Rings> kept;
    for (Rings& rings : shape.polygons)
    {
        for (std::vector<Vector2D>& ring : rings)
        {
            ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
            ring.resize(ring.size() - (ring.size() > 1 && ring.front() == ring.back() ? 1 : 0));
            m_points += ring.size();
        }
        if (!rings.empty() && !isFlat(rings.front()))
        {
            rings.erase(std::remove_if(rings.begin(), rings.end(), isFlat), rings.end());
            kept.push_back(std::move(rings));
        }
    }
    if (kept.empty())
    {
        Skip("with fewer than three corners", where, true);
        return;
    }
    if (m_points > MAX_MAP_POINTS)
    {
        RefuseLargeMap(where);
    }
    if (shapes.size() == MAX_BUILDINGS)
    {
        Refuse(where, ": too many polygons; expected at most ", MAX_BUILDINGS, CUT_IT);
    }
    shapes.push_back({std::move(kept), std::move(shape.tags)});
}

Footprints
ReadFootprints(const std::string& path, bool onlyBuildings)
{
    std::error_code irregular;
    if (const uintmax_t size = std::filesystem::file_size(path, irregular);
        !irregular && size > MAX_MAP_BYTES)
    {
        RefuseLargeMap(path);
    }
    return ReadFootprints(path, OpenChunks(path), onlyBuildings, !irregular);
}

Footprints
ReadFootprints(const std::string& name,
               const Chunks& chunks,
               [[maybe_unused]] bool onlyBuildings,
               [[maybe_unused]] bool reopens)
{
    using namespace std::string_view_literals;
    std::string bytes = chunks();
    RefuseOtherMap(name, bytes);
    // Past any byte-order mark, blanks, and the zeros of a wide encoding.
    const size_t first = bytes.find_first_not_of("\xEF\xBB\xBF\xFF\xFE\0 \t\r\n\x1E"sv);
    const char opening = first == std::string::npos ? ' ' : bytes[first];
    if (opening == '<')
    {
#ifdef UAV_MEC_WITH_OSMIUM
        return ReadOsmXml(name, std::move(bytes), chunks, onlyBuildings, reopens);
#else
        Refuse(name,
               ": this is XML, and the module was built without libosmium; expected a build with "
               "it (the package libosmium2-dev)");
#endif
    }
    if (opening == '{' || opening == '[')
    {
#ifdef UAV_MEC_WITH_JSON
        if (bytes.substr(0, 8).find('\0') != std::string::npos)
        {
            // Decoding reads a wide encoding to its end.
            bytes = TextFile::Read(name, std::move(bytes), chunks).text;
        }
        return ReadGeoJson(name, std::move(bytes), chunks);
#else
        Refuse(name,
               ": this is JSON, and the module was built without nlohmann-json; expected a build "
               "with it (the package nlohmann-json3-dev)");
#endif
    }
    // It names archives and other binary files.
    if (bytes.substr(0, 2) == "PK" || bytes.substr(0, 2) == "\x1F\x8B")
    {
        TextFile::Decode(name, bytes);
    }
    Refuse(name,
           ": ",
           first == std::string::npos ? "the file is empty" : "not a map",
           "; expected GeoJSON or OSM XML");
}

} // namespace ns3::uavmec
