// SPDX-License-Identifier: GPL-2.0-only

#include "input/text/uav-mec-quantity.h"
#include "model/geometry/uav-mec-obstacles.h"
#include "uav-mec-footprints.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string/predicate.hpp>
#include <nlohmann/json.hpp>

namespace ns3::uavmec
{

namespace
{
using Json = nlohmann::json;

/// The bytes of a file for the parser, one value at a time and with their place.
class JsonSource
{
  public:
    struct Iterator
    {
        using iterator_category = std::input_iterator_tag;
        using value_type = char;
        using difference_type = std::ptrdiff_t;
        using pointer = const char*;
        using reference = char;

        char operator*() const
        {
            return source->Peek();
        }

        Iterator& operator++()
        {
            source->Advance();
            return *this;
        }

        /// It is only ever compared with the end.
        bool operator!=(const Iterator& /* end */) const
        {
            return !source->paused && source->HasMore();
        }

        JsonSource* source;
    };

    JsonSource(const std::string& name, std::string first, const Chunks& rest)
        : m_name(name),
          m_rest(rest),
          m_chunk(std::move(first)),
          m_next(m_chunk.compare(0, 3, "\xEF\xBB\xBF") == 0 ? 3 : 0)
    {
    }

    /// Goes on to the next value, past what may stand between two. Returns whether there is one.
    bool Resume()
    {
        paused = false;
        while (HasMore() &&
               std::string_view(" \t\r\n\x1A\x1E,").find(Peek()) != std::string_view::npos)
        {
            Advance();
        }
        return HasMore();
    }

    /// A file of one line needs the column too.
    std::string Locate() const
    {
        return m_name + ":" + std::to_string(m_line) + ":" + std::to_string(m_column);
    }

    /// While it is set, the parser sees the end of the input.
    bool paused{false};

  private:
    bool HasMore()
    {
        if (m_next == m_chunk.size() && !m_chunk.empty())
        {
            m_bytes += m_chunk.size();
            m_chunk = m_rest();
            m_next = 0;
            if (m_bytes > MAX_MAP_BYTES)
            {
                RefuseLargeMap(m_name);
            }
        }
        return m_next < m_chunk.size();
    }

    /// No name in a map is used, so its encoding must not matter: all beyond ASCII is a blank.
    char Peek() const
    {
        return static_cast<uint8_t>(m_chunk[m_next]) < 0x80 ? m_chunk[m_next] : ' ';
    }

    void Advance()
    {
        const bool ends = m_chunk[m_next++] == '\n';
        m_line += ends ? 1 : 0;
        m_column = ends ? 0 : m_column + 1;
    }

    const std::string& m_name;
    const Chunks& m_rest;
    std::string m_chunk;
    size_t m_next;
    uint64_t m_bytes{0};
    size_t m_line{1};
    size_t m_column{0};
};

/// Null if it has no such member, or is no object.
const Json&
GetMember(const Json& object, const char* key)
{
    static const Json none;
    const auto found = object.find(key);
    return found == object.end() ? none : *found;
}

class GeoJsonReader
{
  public:
    GeoJsonReader(const std::string& name, std::string first, const Chunks& rest)
        : m_name(name),
          m_source(name, std::move(first), rest)
    {
        m_read.format = "GeoJSON";
    }

    Footprints Read()
    {
        const JsonSource::Iterator bytes{&m_source};
        while (m_source.Resume())
        {
            try
            {
                const Json rest =
                    Json::parse(bytes,
                                bytes,
                                [this](int depth, Json::parse_event_t event, Json& parsed) {
                                    return OnEvent(depth, event, parsed);
                                });
                CheckRest(rest);
            }
            catch (const Json::exception& error)
            {
                // Its own place counts from the start of the value.
                std::string_view what = error.what();
                const size_t dash = what.find(" - ");
                what.remove_prefix(dash == std::string_view::npos ? what.find("] ") + 2 : dash + 3);
                Refuse(m_source.Locate(),
                       ": ",
                       ToOneLine(std::string(what.substr(0, std::min<size_t>(80, what.find(';'))))),
                       "; expected a whole and valid GeoJSON file");
            }
        }
        return std::move(m_read);
    }

  private:
    /// Takes each feature as it ends, and returns whether the parser is to keep a value.
    bool OnEvent(int depth, Json::parse_event_t event, const Json& parsed)
    {
        using Event = Json::parse_event_t;
        constexpr int DEEPEST = 32;
        constexpr size_t MOST_VALUES = 20000000;
        if (depth > DEEPEST || ++m_values > MOST_VALUES)
        {
            Refuse(m_source.Locate(),
                   ": a value is too large or too deeply nested; expected GeoJSON features");
        }
        if (event == Event::key && depth == 1)
        {
            m_inFeatures = parsed == "features";
            if (parsed == "elements")
            {
                Refuse(
                    m_name,
                    ": this is Overpass's own JSON; expected its export as GeoJSON, or [out:xml]");
            }
        }
        if (depth == 0 && (event == Event::array_start || event == Event::object_start))
        {
            m_featureDepth = event == Event::array_start ? 1 : 2;
            m_inFeatures = event == Event::array_start;
        }
        m_source.paused = depth == 0 && (event == Event::array_end || event == Event::object_end);
        const bool feature = depth == m_featureDepth && m_inFeatures;
        if (event == Event::object_start && (feature || depth == 0))
        {
            m_where = m_source.Locate();
        }
        if (event != Event::object_end || !feature)
        {
            return true;
        }
        TakeFeature(parsed);
        return false;
    }

    /// What is left of a value at the top: a collection with its features taken, or one feature.
    void CheckRest(const Json& rest)
    {
        const Json& features = rest.is_array() ? rest : GetMember(rest, "features");
        if (!features.is_array())
        {
            TakeFeature(rest);
        }
        else if (!features.empty())
        {
            Refuse(m_name,
                   ": ",
                   Quote(features.front().dump()),
                   " stands among the features; expected objects");
        }
        const Json& system = GetMember(GetMember(GetMember(rest, "crs"), "properties"), "name");
        if (const std::string name = system.is_string() ? system.get<std::string>() : "";
            boost::ends_with(name, ":3857") || boost::ends_with(name, ":900913"))
        {
            Refuse(m_name,
                   ": it is in Web Mercator, which stretches all lengths; expected degrees, as "
                   "ogr2ogr -t_srs EPSG:4326 makes them");
        }
        else if (!name.empty())
        {
            m_read.system = Quote(name);
        }
    }

    void TakeFeature(const Json& feature)
    {
        m_values = 0;
        const bool bare = feature.contains("coordinates") || feature.contains("geometries");
        if (!bare && !feature.contains("geometry"))
        {
            Refuse(m_where.empty() ? m_name : m_where,
                   ": this has no geometry; expected a GeoJSON feature, or a collection of them");
        }
        Footprints::Shape shape;
        AddGeometry(bare ? feature : GetMember(feature, "geometry"), shape);
        if (shape.polygons.empty())
        {
            m_read.Skip("with no polygon", m_where, false);
            return;
        }
        const Json& properties = GetMember(feature, "properties");
        for (const Json* tags : {&properties, &GetMember(properties, "tags")})
        {
            for (auto tag = tags->begin(); tags->is_object() && tag != tags->end(); ++tag)
            {
                if (tag->is_primitive() && !tag->is_null())
                {
                    shape.tags.Add(tag.key(),
                                   tag->is_string() ? tag->get<std::string>() : tag->dump());
                }
            }
        }
        m_read.Add(std::move(shape), m_where);
    }

    const Json& RequireArray(const Json& value, const char* expected) const
    {
        if (!value.is_array())
        {
            Refuse(m_where,
                   ": the feature that begins here has ",
                   Quote(value.dump()),
                   "; expected ",
                   expected);
        }
        return value;
    }

    void AddGeometry(const Json& geometry, Footprints::Shape& shape) const
    {
        const Json& type = GetMember(geometry, "type");
        const auto is = [&](const char* name) {
            return type.is_string() && boost::iequals(type.get_ref<const std::string&>(), name);
        };
        const Json& coordinates = GetMember(geometry, "coordinates");
        if (is("Polygon"))
        {
            shape.polygons.push_back(ReadPolygon(coordinates));
        }
        else if (is("MultiPolygon"))
        {
            for (const Json& polygon : RequireArray(coordinates, "a list of polygons"))
            {
                shape.polygons.push_back(ReadPolygon(polygon));
            }
        }
        else if (is("GeometryCollection"))
        {
            for (const Json& part :
                 RequireArray(GetMember(geometry, "geometries"), "a list of geometries"))
            {
                AddGeometry(part, shape);
            }
        }
        else if (!geometry.is_null() && !is("Point") && !is("MultiPoint") && !is("LineString") &&
                 !is("MultiLineString"))
        {
            Refuse(m_where,
                   ": the feature that begins here has the geometry ",
                   Quote(geometry.dump()),
                   "; expected one of GeoJSON's types, such as Polygon");
        }
    }

    Footprints::Rings ReadPolygon(const Json& polygon) const
    {
        Footprints::Rings rings;
        for (const Json& points : RequireArray(polygon, "a list of rings"))
        {
            std::vector<Vector2D>& ring = rings.emplace_back();
            ring.reserve(points.size());
            for (const Json& point : RequireArray(points, "a ring of positions"))
            {
                const auto isCoordinate = [&](size_t axis) {
                    return point[axis].is_number() &&
                           std::abs(point[axis].get<double>()) <= MAX_MAP_COORDINATE_M;
                };
                if (!point.is_array() || point.size() < 2 || !isCoordinate(0) || !isCoordinate(1))
                {
                    Refuse(m_where,
                           ": the feature that begins here has the position ",
                           Quote(point.dump()),
                           "; expected two numbers, [longitude, latitude] or [x, y] in m");
                }
                ring.emplace_back(point[0].get<double>(), point[1].get<double>());
            }
        }
        return rings;
    }

    const std::string& m_name;
    JsonSource m_source;
    Footprints m_read;
    int m_featureDepth{2};
    bool m_inFeatures{false};
    std::string m_where; ///< the start of the present feature
    size_t m_values{0};  ///< since the last feature
};
} // namespace

Footprints
ReadGeoJson(const std::string& name, std::string first, const Chunks& rest)
{
    return GeoJsonReader(name, std::move(first), rest).Read();
}

} // namespace ns3::uavmec
