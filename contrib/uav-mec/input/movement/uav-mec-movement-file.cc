// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-movement-file.h"

#include "input/movement/ns2/uav-mec-ns2-movement.h"
#include "input/movement/sumo/uav-mec-fcd.h"
#include "input/movement/sumo/uav-mec-sumo-table.h"
#include "input/tables/uav-mec-position-table.h"
#include "input/text/uav-mec-quantity.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

namespace
{
bool
IsXml(std::string_view bytes)
{
    using namespace std::string_view_literals;
    // Past any byte-order mark, blanks, and the zeros of a wide encoding.
    const size_t first = bytes.find_first_not_of("\xEF\xBB\xBF\xFF\xFE\0 \t\r\n"sv);
    return first != std::string_view::npos && bytes[first] == '<';
}

bool
IsNs2(std::string_view text)
{
    while (!text.empty())
    {
        const std::string_view line = Trim(TakeLine(text));
        if (line.substr(0, 1) == "$" &&
            (boost::istarts_with(line, "$node_") || boost::istarts_with(line, "$ns_")))
        {
            return true;
        }
    }
    return false;
}

/// Refuses the kinds that show in their first line which is neither blank nor a comment.
void
RefuseKnownKind(const TextFile& file, bool hasHeader)
{
    std::string_view rest = file.text;
    std::string_view line;
    while (!rest.empty() && (line.empty() || line[0] == '#'))
    {
        line = Trim(TakeLine(rest));
    }
    const auto refuse = [&](const char* kind, const char* remedy) {
        Refuse(file.name, ": this is ", kind, "; expected ", remedy);
    };
    constexpr const char* TABLE = "a table with a header such as time,id,x,y or time,id,lat,lon";
    if (line.substr(0, 1) == "{" || line == "[" || line.substr(0, 2) == "[{" ||
        line.substr(0, 2) == "[[")
    {
        refuse("JSON", TABLE);
    }
    if (hasHeader)
    {
        return;
    }
    if (line.substr(0, 2) == "$G" && line.find(',') == 6)
    {
        refuse("an NMEA log", "a table of time, latitude and longitude, as GPSBabel exports it");
    }
    if (boost::starts_with(line, "Geolife"))
    {
        refuse("a GeoLife track", "--traceColumns=id=none,lat=1,lon=2,date=6,time=7");
    }
    if (boost::starts_with(line, "now="))
    {
        refuse("ns-3's own log of course changes", TABLE);
    }
    if (!line.empty() &&
        line.find_first_not_of("0123456789+-.,;:/|eE \t") == std::string_view::npos)
    {
        refuse(
            "a table with no header, or BonnMotion's or the ONE's own format",
            "--traceColumns with the numbers of its columns, in the form id=N,time=N:UNIT,x=N,y=N "
            "or with lon and lat; or what bm NSFile makes of a BonnMotion scenario");
    }
}

Movement
NoteGuess(const TextFile& file, Movement movement)
{
    const auto foreign = [](const Track& track) {
        return std::any_of(track.id.begin(), track.id.end(), [](unsigned char c) {
            return c >= 0x80;
        });
    };
    if (file.guessed && std::any_of(movement.tracks.begin(), movement.tracks.end(), foreign))
    {
        movement.warnings.push_back(
            file.name + " is not UTF-8, so its ids were read as Latin-1 and may be misspelt");
    }
    return movement;
}
} // namespace

Movement
ReadMovement(const std::string& name, const Chunks& chunks, const MovementOptions& options)
{
    std::string bytes = chunks();
    if (IsXml(bytes))
    {
#ifdef UAV_MEC_WITH_XML
        return ReadFcd(name, std::move(bytes), chunks, options);
#else
        Refuse(name,
               ": this is XML, and the module was built without libxml2; expected a build with it "
               "(the package libxml2-dev)");
#endif
    }
    const TextFile file = TextFile::Read(name, std::move(bytes), chunks);
    if (IsNs2(file.text))
    {
        if (!options.columns.IsEmpty())
        {
            Refuse(name, ": an ns-2 file has no columns; expected no --traceColumns");
        }
        return NoteGuess(file, ReadNs2Movement(file));
    }
    if (auto movement = ReadSumoTable(file, options))
    {
        return NoteGuess(file, std::move(*movement));
    }
    const auto columns = PositionColumns::Find(file, options.columns);
    RefuseKnownKind(file, columns.has_value());
    if (!columns)
    {
        Refuse(file.Locate(1),
               "not a movement; expected an ns-2 file, SUMO's FCD, a table with x and y in metres "
               "or with latitude and longitude, or --traceColumns in the form "
               "id=N,time=N,lat=N,lon=N");
    }
    return NoteGuess(file, ReadPositionTable(file, *columns, options));
}

} // namespace ns3::uavmec
