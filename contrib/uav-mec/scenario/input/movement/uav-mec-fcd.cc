// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fcd.h"

#include "model/system/uav-mec-fields.h"
#include "scenario/input/text/uav-mec-quantity.h"
#include "scenario/input/text/uav-mec-time-reader.h"
#include "uav-mec-projection.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string/replace.hpp>
#include <libxml/parser.h>
#include <memory>

namespace ns3::uavmec
{

namespace
{
std::string_view
ToView(const xmlChar* text)
{
    return reinterpret_cast<const char*>(text);
}

/// The attributes of an element, as libxml2 hands them over.
struct Attributes
{
    int count;
    const xmlChar** fields; ///< five for each: name, prefix, namespace, value, and the value's end

    std::optional<std::string_view> Find(std::string_view name) const
    {
        for (const xmlChar** at = fields; at != fields + ptrdiff_t{5} * count; at += 5)
        {
            if (ToView(at[0]) == name)
            {
                return std::string_view(reinterpret_cast<const char*>(at[3]), at[4] - at[3]);
            }
        }
        return std::nullopt;
    }

    std::string_view Get(const char* name) const
    {
        const auto text = Find(name);
        if (!text || text->empty())
        {
            Refuse(
                "no ",
                name,
                "; expected a time in each timestep, and id, x and y in each vehicle and person");
        }
        return *text;
    }

    double GetNumber(const char* name, const Range& range) const
    {
        const auto value = ParseNumber(Trim(Get(name)));
        if (!value || !range.Holds(*value))
        {
            Refuse(name, " is ", Quote(Get(name)), "; expected ", range.Describe());
        }
        return *value;
    }
};

void
CheckRoot(std::string_view root)
{
    constexpr const char* SUMO = "what sumo writes with --fcd-output";
    constexpr const char* TABLE =
        "a table of time, id, latitude and longitude, as GPSBabel exports it";
    for (const auto& [element, kind, wanted] :
         {std::tuple{"gpx", "a GPX track", TABLE},
          {"kml", "a KML file", TABLE},
          {"TrainingCenterDatabase", "a TCX track", TABLE},
          {"osm", "an OpenStreetMap map", SUMO},
          {"net", "a SUMO network", SUMO},
          {"routes", "SUMO's routes", SUMO},
          {"configuration", "a SUMO configuration", SUMO},
          {"sumoConfiguration", "a SUMO configuration", SUMO},
          {"netstate", "SUMO's dump of lane positions", SUMO},
          {"tripinfos", "SUMO's trip summary", SUMO},
          {"anim", "a NetAnim file", "a table of time, id, x and y"}})
    {
        if (root == element)
        {
            Refuse("this is ", kind, "; expected ", wanted);
        }
    }
    if (root != "fcd-export")
    {
        Refuse("this is XML with the root ", Quote(root), "; expected ", SUMO);
    }
}

class FcdReader
{
  public:
    explicit FcdReader(std::string name)
        : m_name(std::move(name))
    {
        xmlSAXHandler handler{};
        handler.initialized = XML_SAX2_MAGIC;
        handler.startElementNs = [](void* self,
                                    const xmlChar* element,
                                    auto,
                                    auto,
                                    int,
                                    auto,
                                    int count,
                                    int,
                                    const xmlChar** fields) {
            static_cast<FcdReader*>(self)->Guard([&](FcdReader& reader) {
                reader.Open(ToView(element), {count, fields});
            });
        };
        handler.endElementNs = [](void* self, auto, auto, auto) {
            static_cast<FcdReader*>(self)->Close();
        };
        handler.comment = [](void* self, const xmlChar* text) {
            static_cast<FcdReader*>(self)->ReadSettings(ToView(text));
        };
        // Entities are declared only there, so none is ever expanded or fetched.
        handler.internalSubset = [](void* self, auto, auto, auto) {
            static_cast<FcdReader*>(self)->Guard([](FcdReader&) {
                Refuse("a DOCTYPE, whose entities are not expanded; expected SUMO's FCD, which has "
                       "none");
            });
        };
        handler.serror = [](void* self, auto error) {
            if (error->level == XML_ERR_FATAL)
            {
                const std::string_view message = error->message ? error->message : "";
                static_cast<FcdReader*>(self)->Guard([&](FcdReader&) { RefuseXml(message); });
            }
        };
        m_parser.reset(xmlCreatePushParserCtxt(&handler, this, nullptr, 0, nullptr));
        if (!m_parser)
        {
            throw std::bad_alloc();
        }
        xmlCtxtUseOptions(m_parser.get(), XML_PARSE_NONET);
    }

    /// An empty chunk is the end.
    void Push(std::string_view chunk)
    {
        // Errors of the encoding go to the thread's handler, which would print them.
        const auto handler = xmlStructuredError;
        void* const context = xmlStructuredErrorContext;
        xmlSetStructuredErrorFunc(nullptr, [](void*, auto) {});
        const int status = xmlParseChunk(m_parser.get(),
                                         chunk.data(),
                                         static_cast<int>(chunk.size()),
                                         chunk.empty() ? 1 : 0);
        xmlSetStructuredErrorFunc(context, handler);
        if (chunk.empty() && m_depth > 0)
        {
            Refuse(Locate(), "the file is cut short; expected it to end with </fcd-export>");
        }
        if (m_error)
        {
            Refuse(*m_error);
        }
        if (status != 0 && (m_parser->wellFormed == 0 || m_parser->disableSAX != 0))
        {
            Refuse(Locate(), "the text is not in the encoding that it declares; expected UTF-8");
        }
    }

    Movement Finish()
    {
        Movement movement;
        movement.tracks = m_vehicles.Finish(m_name);
        std::vector<Track> persons = m_persons.Finish(m_name);
        // SUMO lets a person and a vehicle have the same id, though not one with a blank.
        const bool clash = std::any_of(persons.begin(), persons.end(), [this](const Track& person) {
            return m_vehicles.Has(person.id);
        });
        for (Track& person : persons)
        {
            movement.tracks.push_back(
                {(clash ? "person " : "") + person.id, std::move(person.samples)});
        }
        if (movement.tracks.empty())
        {
            Refuse(m_name, ": no vehicle and no person; expected at least one");
        }
        SortTracks(movement.tracks);
        if (IsInDegrees(movement.tracks))
        {
            movement.projection = ProjectToMetres(movement.tracks, m_name);
        }
        return movement;
    }

  private:
    [[noreturn]] static void RefuseXml(std::string_view message)
    {
        Refuse("not well-formed: ", Trim(TakeLine(message)), "; expected XML as SUMO writes it");
    }

    std::string Locate() const
    {
        return m_name + ":" + std::to_string(m_parser->input ? m_parser->input->line : 1) + ": ";
    }

    /// No exception may pass through libxml2. The first error is kept until it returns.
    template <typename Step>
    void Guard(Step step)
    {
        try
        {
            if (!m_error)
            {
                step(*this);
            }
        }
        catch (const InputError& error)
        {
            m_error = Locate() + error.what();
        }
    }

    void ReadSettings(std::string_view comment)
    {
        // SUMO writes the options of its run into a comment at the top.
        if (m_depth == 0 && comment.find("<fcd-output ") != std::string_view::npos)
        {
            m_saysDegrees =
                comment.find("<fcd-output.geo value=\"true\"") != std::string_view::npos;
        }
    }

    void Open(std::string_view element, const Attributes& attributes)
    {
        if (m_depth++ == 0)
        {
            CheckRoot(element);
        }
        else if (element == "timestep")
        {
            const std::string_view text = attributes.Get("time");
            m_time = TimeReader::IsForMe(text) ? ParseTime(text)
                                               : attributes.GetNumber("time", TRACE_TIME_RANGE);
        }
        else if (element == "vehicle" || element == "person")
        {
            Take(element == "vehicle" ? m_vehicles : m_persons, attributes);
        }
    }

    void Close()
    {
        m_time = --m_depth <= 1 ? std::nullopt : m_time;
    }

    void Take(TrackCollector& tracks, const Attributes& attributes)
    {
        if (!m_time)
        {
            Refuse("a position with no time; expected it inside a timestep");
        }
        // libxml2 leaves an ampersand as this reference.
        const std::string id =
            boost::replace_all_copy(std::string(attributes.Get("id")), "&#38;", "&");
        const Sample sample{
            *m_time,
            {attributes.GetNumber("x", COORDINATE_RANGE),
             attributes.GetNumber("y", COORDINATE_RANGE),
             attributes.Find("z") ? attributes.GetNumber("z", COORDINATE_RANGE) : 0}};
        if (tracks.Has(id))
        {
            m_speeds += ParseNumber(attributes.Find("speed").value_or("")).value_or(0);
        }
        tracks.Add(id, sample);
    }

    /// SUMO calls them x and y either way, and writes metres if its network has no projection.
    bool IsInDegrees(const std::vector<Track>& tracks) const
    {
        const Bounds bounds = GetBounds(tracks);
        if (!CouldBeDegrees(bounds))
        {
            return false;
        }
        double paces = 0;
        for (const Track& track : tracks)
        {
            for (size_t i = 1; i < track.samples.size(); ++i)
            {
                const Vector way = track.samples[i].at - track.samples[i - 1].at;
                paces +=
                    std::hypot(way.x, way.y) / (track.samples[i].time - track.samples[i - 1].time);
            }
        }
        // The speeds are in m/s, and a degree is about 100 km.
        if (m_speeds > 0 && paces > 0)
        {
            return m_speeds > 1000 * paces;
        }
        if (!m_saysDegrees && LookLikeDegrees(bounds))
        {
            Refuse(m_name,
                   ": x and y could be degrees or metres; expected SUMO's comment at the top, or "
                   "speeds");
        }
        return m_saysDegrees.value_or(false);
    }

    std::string m_name;
    std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> m_parser{nullptr,
                                                                      [](xmlParserCtxt* parser) {
                                                                          xmlFreeDoc(parser->myDoc);
                                                                          xmlFreeParserCtxt(parser);
                                                                      }};
    std::optional<std::string> m_error;
    int m_depth{0};
    std::optional<double> m_time;
    std::optional<bool> m_saysDegrees;
    double m_speeds{0}; ///< the sum over all samples but each UD's first, in m/s
    TrackCollector m_vehicles;
    TrackCollector m_persons;
};
} // namespace

Movement
ReadFcd(const std::string& name, std::string bytes, const Chunks& rest)
{
    FcdReader reader(name);
    for (; !bytes.empty(); bytes = rest())
    {
        reader.Push(bytes);
    }
    reader.Push("");
    return reader.Finish();
}

} // namespace ns3::uavmec
