// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fcd.h"

#include "input/text/uav-mec-quantity.h"
#include "input/text/uav-mec-time-reader.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-sumo-collector.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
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
        // The limit on samples would not stop a compressed file that unpacks into nothing else.
        m_idleBytes += chunk.size();
        if (m_idleBytes > MAX_FILE_BYTES)
        {
            Refuse(Locate(),
                   "the file is too large; expected a position in every ",
                   MAX_FILE_BYTES >> 20,
                   " MiB");
        }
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

    Movement Finish(const MovementOptions& options)
    {
        return m_collector.Finish(m_name, "XML", options, m_saysDegrees);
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
        // With --write-metadata its options are elements, and only those that were set are there.
        else if (element == "fcd-output" || element == "fcd-output.geo")
        {
            m_saysDegrees = m_saysDegrees == true ||
                            (element == "fcd-output.geo" && attributes.Find("value") == "true");
        }
        else if (const auto* name = std::find(NAMES.begin(), NAMES.end(), element);
                 name != NAMES.end())
        {
            Take(static_cast<SumoCollector::Thing>(name - NAMES.begin()), attributes);
        }
    }

    void Close()
    {
        m_time = --m_depth <= 1 ? std::nullopt : m_time;
    }

    void Take(SumoCollector::Thing thing, const Attributes& attributes)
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
        const auto speed = ParseNumber(attributes.Find("speed").value_or(""));
        m_collector.Add(thing, id, sample, speed.value_or(0));
        m_idleBytes = 0;
    }

    static constexpr const auto& NAMES = SumoCollector::NAMES;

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
    size_t m_idleBytes{0}; ///< since the last position
    SumoCollector m_collector;
};
} // namespace

Movement
ReadFcd(const std::string& name,
        std::string bytes,
        const Chunks& rest,
        const MovementOptions& options)
{
    if (!FitSumo(options.columns))
    {
        Refuse(name, ": XML has no columns; expected no --traceColumns but lon=x,lat=y or x=x,y=y");
    }
    FcdReader reader(name);
    for (; !bytes.empty(); bytes = rest())
    {
        reader.Push(bytes);
    }
    reader.Push("");
    return reader.Finish(options);
}

} // namespace ns3::uavmec
