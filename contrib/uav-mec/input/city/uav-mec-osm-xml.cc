// SPDX-License-Identifier: GPL-2.0-only

#include "input/text/uav-mec-quantity.h"
#include "uav-mec-footprints.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>
#include <unordered_set>

// GCC takes the names that libosmium stores behind its objects for reads past their end.
#pragma GCC diagnostic push
#if __GNUC__ >= 11 && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif
#include <osmium/area/assembler.hpp>
#include <osmium/io/gzip_compression.hpp>
#include <osmium/io/xml_input.hpp>
#pragma GCC diagnostic pop

namespace ns3::uavmec
{

namespace
{
/// What libosmium passes over: the objects that an editor has deleted, and Overpass's errors.
class OsmMarks
{
  public:
    /// Takes the file piece by piece. Throws InputError that starts with name.
    void Scan(const std::string& name, const std::string& chunk)
    {
        constexpr size_t LONGEST_TAG = 1000;
        m_text.erase(0, m_text.size() - std::min(m_text.size(), LONGEST_TAG)).append(chunk);
        if (const size_t remark = m_text.find("<remark> runtime error");
            remark != std::string::npos)
        {
            Refuse(name,
                   ": Overpass says ",
                   Quote(m_text.substr(remark + 9)),
                   ", so buildings are missing; expected a whole export, of a smaller area or with "
                   "a longer [timeout]");
        }
        for (size_t at = m_text.find(" action="); at != std::string::npos;
             at = m_text.find(" action=", at + 1))
        {
            const size_t start = m_text.rfind('<', at);
            const size_t end = m_text.find('>', at);
            const size_t id =
                start < end && end != std::string::npos ? m_text.find(" id=", start) : end;
            if (id < end && id + 5 < end && at + 9 < end &&
                m_text.compare(at + 9, 6, "delete") == 0)
            {
                m_deleted.emplace(m_text[start + 1], std::strtoll(&m_text[id + 5], nullptr, 10));
            }
        }
    }

    bool IsDeleted(const osmium::OSMObject& object) const
    {
        return object.deleted() ||
               m_deleted.count({osmium::item_type_to_char(object.type()), object.id()}) > 0;
    }

  private:
    std::string m_text;
    std::set<std::pair<char, osmium::object_id_type>> m_deleted;
};

/// Gathers a whole file before it joins anything, since Overpass writes ways before their nodes,
/// and editors give new objects negative ids.
class OsmReader
{
  public:
    OsmReader(const std::string& name, bool onlyBuildings)
        : m_name(name),
          m_onlyBuildings(onlyBuildings)
    {
        m_read.format = "OSM XML";
        m_read.surelyDegrees = true;
    }

    Footprints Read(const osmium::io::File& file, const OsmMarks& marks)
    {
        Gather(file, marks);
        std::sort(m_nodes.begin(), m_nodes.end());
        for (osmium::Way& way : m_kept.select<osmium::Way>())
        {
            m_ways.emplace_back(way.id(), &way);
        }
        std::sort(m_ways.begin(), m_ways.end());
        for (const osmium::Relation& relation : m_kept.select<osmium::Relation>())
        {
            TakeRelation(relation);
        }
        for (size_t i = 0; i < m_ways.size(); ++i)
        {
            // Overpass repeats a way that is also a member, the second time without its tags.
            if (i == 0 || m_ways[i].first != m_ways[i - 1].first ||
                !IsWanted(*m_ways[i - 1].second))
            {
                TakeWay(*m_ways[i].second);
            }
        }
        return std::move(m_read);
    }

  private:
    template <typename Value>
    using ById = std::vector<std::pair<osmium::object_id_type, Value>>;

    template <typename Value>
    static Value Find(const ById<Value>& table, osmium::object_id_type id)
    {
        const auto found =
            std::partition_point(table.begin(), table.end(), [id](const auto& entry) {
                return entry.first < id;
            });
        return found != table.end() && found->first == id ? found->second : Value();
    }

    static BuildingTags ReadTags(const osmium::OSMObject& object)
    {
        BuildingTags tags;
        for (const osmium::Tag& tag : object.tags())
        {
            tags.Add(tag.key(), tag.value());
        }
        return tags;
    }

    bool IsWanted(const osmium::OSMObject& object) const
    {
        const BuildingTags tags = ReadTags(object);
        return !m_onlyBuildings || tags.isBuilding || tags.isPart;
    }

    std::string Locate(const osmium::OSMObject& object) const
    {
        return m_name + ", " + osmium::item_type_to_name(object.type()) + " " +
               std::to_string(object.id());
    }

    void Gather(const osmium::io::File& file, const OsmMarks& marks)
    {
        // A pool of its own, so that no thread is left when the process forks.
        osmium::thread::Pool pool(1);
        osmium::io::Reader reader(file, pool, osmium::osm_entity_bits::nwr);
        while (const osmium::memory::Buffer buffer = reader.read())
        {
            for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>())
            {
                if (marks.IsDeleted(object))
                {
                    continue;
                }
                if (object.type() == osmium::item_type::node)
                {
                    m_nodes.emplace_back(object.id(),
                                         static_cast<const osmium::Node&>(object).location());
                }
                else if (object.type() == osmium::item_type::way ||
                         (object.tags().has_tag("type", "multipolygon") && IsWanted(object)))
                {
                    m_kept.add_item(object);
                    m_kept.commit();
                }
            }
            if (m_nodes.size() > MAX_MAP_POINTS || m_kept.committed() > MAX_MAP_BYTES)
            {
                RefuseLargeMap(m_name);
            }
        }
        reader.close();
    }

    /// Returns false if the file lacks one of its nodes. Overpass may give them within the way.
    bool PlaceNodes(osmium::Way& way) const
    {
        for (osmium::NodeRef& node : way.nodes())
        {
            node.set_location(node.location() ? node.location() : Find(m_nodes, node.ref()));
            if (!node.location())
            {
                return false;
            }
            if (!node.location().valid())
            {
                Refuse(m_name,
                       ", node ",
                       node.ref(),
                       ": it is not on the Earth; expected a latitude within 90 and a longitude "
                       "within 180 degrees");
            }
        }
        return true;
    }

    static std::vector<Vector2D> ToRing(const osmium::NodeRefList& nodes)
    {
        std::vector<Vector2D> ring;
        ring.reserve(nodes.size());
        for (const osmium::NodeRef& node : nodes)
        {
            ring.emplace_back(node.lon(), node.lat());
        }
        return ring;
    }

    void TakeWay(osmium::Way& way)
    {
        if (!IsWanted(way) || (!m_onlyBuildings && m_members.count(way.id()) > 0))
        {
            return;
        }
        if (!PlaceNodes(way))
        {
            m_read.Skip(INCOMPLETE, Locate(way), true);
        }
        else if (way.nodes().empty() || !way.ends_have_same_location())
        {
            m_read.Skip("whose outline is open", Locate(way), true);
        }
        else
        {
            m_read.Add({{{ToRing(way.nodes())}}, ReadTags(way)}, Locate(way));
        }
    }

    void TakeRelation(const osmium::Relation& relation)
    {
        std::vector<const osmium::Way*> members;
        for (const osmium::RelationMember& member : relation.members())
        {
            if (member.type() != osmium::item_type::way)
            {
                continue;
            }
            osmium::Way* way = Find(m_ways, member.ref());
            if (!way || !PlaceNodes(*way))
            {
                m_read.Skip(INCOMPLETE, Locate(relation), true);
                return;
            }
            members.push_back(way);
            m_members.insert(member.ref());
        }
        osmium::area::AssemblerConfig settings;
        settings.create_empty_areas = false;
        osmium::memory::Buffer areas(1024);
        if (members.empty() || !osmium::area::Assembler(settings)(relation, members, areas) ||
            areas.committed() == 0)
        {
            m_read.Skip("whose ways form no valid polygon", Locate(relation), true);
            return;
        }
        const auto& area = areas.get<osmium::Area>(0);
        Footprints::Shape shape{{}, ReadTags(relation)};
        for (const osmium::OuterRing& outer : area.outer_rings())
        {
            Footprints::Rings& rings = shape.polygons.emplace_back(1, ToRing(outer));
            for (const osmium::InnerRing& inner : area.inner_rings(outer))
            {
                rings.push_back(ToRing(inner));
            }
        }
        m_read.Add(std::move(shape), Locate(relation));
    }

    static constexpr const char* INCOMPLETE = "whose nodes or ways are not all in the file";

    const std::string& m_name;
    bool m_onlyBuildings;
    Footprints m_read;
    ById<osmium::Location> m_nodes;
    osmium::memory::Buffer m_kept{1U << 16U}; ///< all ways, and the relations that are wanted
    ById<osmium::Way*> m_ways;
    std::unordered_set<osmium::object_id_type> m_members; ///< the ways of those relations
};
} // namespace

Footprints
ReadOsmXml(const std::string& name,
           std::string first,
           const Chunks& rest,
           bool onlyBuildings,
           bool reopens)
{
    // This pass also finds how large a packed file is, and what follows its end.
    const bool packed = reopens && std::ifstream(name).get() == 0x1F;
    OsmMarks marks;
    marks.Scan(name, first);
    uint64_t bytes = first.size();
    for (std::string chunk = rest(); !chunk.empty(); chunk = rest())
    {
        first += reopens ? "" : chunk;
        bytes += chunk.size();
        marks.Scan(name, chunk);
        if (bytes > MAX_MAP_BYTES)
        {
            RefuseLargeMap(name);
        }
    }
    try
    {
        // The path is made absolute, since libosmium would fetch one that looks like a URL.
        return OsmReader(name, onlyBuildings)
            .Read(reopens ? osmium::io::File(std::filesystem::absolute(name).string(),
                                             packed ? "osm.gz" : "osm")
                          : osmium::io::File(first.data(), first.size(), "osm"),
                  marks);
    }
    catch (const InputError&)
    {
        throw;
    }
    catch (const std::bad_alloc&)
    {
        throw;
    }
    catch (const osmium::xml_error& error)
    {
        Refuse(name,
               error.line > 0 ? ":" + std::to_string(error.line) : "",
               ": ",
               ToOneLine(error.error_string.substr(0, 200)),
               "; expected a whole and valid OSM XML file");
    }
    catch (const std::exception& error)
    {
        Refuse(name,
               ": ",
               ToOneLine(std::string(error.what()).substr(0, 200)),
               "; expected a whole and valid OSM XML file of version 0.6");
    }
}

} // namespace ns3::uavmec
