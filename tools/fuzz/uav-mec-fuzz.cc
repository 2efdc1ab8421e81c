// SPDX-License-Identifier: GPL-2.0-only

// libFuzzer's entry to the readers. UAV_MEC_READER names the one to feed.

#include "input/city/uav-mec-map-file.h"
#include "input/movement/ns2/uav-mec-activity-trace.h"
#include "input/movement/sumo/uav-mec-fcd.h"
#include "input/movement/uav-mec-movement-file.h"
#include "input/tables/uav-mec-position-columns.h"
#include "input/tables/uav-mec-site-columns.h"
#include "input/tables/uav-mec-site-table.h"
#include "input/tables/uav-mec-task-trace.h"
#include "input/text/uav-mec-quantity.h"
#include "model/apps/wire/uav-mec-fleet-messages.h"
#include "model/site/uav-mec-site-fields.h"

#include "ns3/uav-mec-error.h"

#include <cstdlib>
#include <cstring>
#include <iostream>

using namespace ns3;
using namespace ns3::uavmec;

namespace
{
void
Require(bool holds)
{
    if (!holds)
    {
        std::abort();
    }
}

/// A first line that starts with ! holds the flag for the columns.
std::string
TakeColumns(std::string_view& bytes)
{
    return bytes.substr(0, 1) == "!" ? std::string(TakeLine(bytes).substr(1)) : "";
}

void
ReadTasks(std::string_view bytes)
{
    const Excerpt excerpt = bytes.size() % 2 == 0 ? Excerpt() : Excerpt{2, {}, 3};
    const ColumnChoices columns = ParseTaskColumns(TakeColumns(bytes));
    const TaskRows table = TaskRows::Read(TextFile::Decode("f", bytes), {}, columns);
    const TaskTrace trace(table, Seconds(1), table.dated ? table.first : 0, excerpt);
    for (const auto& [key, task] : trace.GetEntries())
    {
        Require(task.ud < table.uds && task.slot < MAX_SLOTS && task.age >= 0 &&
                task.GetCycles() > 0 && task.deadline > 0);
    }
}

void
Check(const Movement& movement)
{
    const UdIds ids = movement.GetIds();
    Require(!movement.tracks.empty());
    for (const Track& track : movement.tracks)
    {
        Require(ids.Find(track.id).has_value() && !track.samples.empty());
        double last = -HUGE_VAL;
        for (const Sample& sample : track.samples)
        {
            Require(sample.time > last && std::isfinite(sample.time + sample.at.GetLength()));
            last = sample.time;
        }
    }
}

/// In small pieces, so that their ends fall everywhere.
Chunks
Cut(std::string_view& bytes)
{
    return [&bytes] {
        const std::string_view chunk = bytes.substr(0, 97);
        bytes.remove_prefix(chunk.size());
        return std::string(chunk);
    };
}

void
ReadAnyMovement(std::string_view bytes)
{
    if (bytes.find("$g(") != std::string::npos)
    {
        Require(!ActivityTrace(TextFile::Decode("f", bytes)).spans.empty());
        return;
    }
    Check(ReadMovement("f", Cut(bytes)));
}

void
ReadXml(std::string_view bytes)
{
    const Chunks chunks = Cut(bytes);
    const Excerpt excerpt = bytes.size() % 2 == 0 ? Excerpt() : Excerpt{1, 1, 2};
    Check(ReadFcd("f", chunks(), chunks, {{}, excerpt}));
}

void
ReadPositions(std::string_view bytes)
{
    MovementOptions options{{}, bytes.size() % 2 == 0 ? Excerpt() : Excerpt{2, 1, 20}};
    options.columns = ParseTraceColumns(TakeColumns(bytes));
    Check(ReadMovement("f", Cut(bytes), options));
}

void
ReadSites(std::string_view bytes)
{
    const auto projection =
        bytes.size() % 2 == 0 ? std::optional(Projection{{10, 50}, {}}) : std::nullopt;
    const auto keep =
        bytes.size() % 3 == 0 ? std::optional(Extent{{0, 0}, {9e4, 9e4}}) : std::nullopt;
    const auto merge = bytes.size() % 5 == 0 ? std::optional(20.0) : std::nullopt;
    const ColumnChoices columns = ParseSiteColumns(TakeColumns(bytes));
    const SiteTable table =
        SiteTable::Read(TextFile::Decode("f", bytes), {columns, projection, keep, merge});
    Require(!table.rows.empty() && table.rows.size() <= MAX_SITES);
    for (const SiteTable::Row& row : table.rows)
    {
        Require(FindFault(row.site).empty());
    }
}

/// Either format, as buildings or as zones. What is read must make a city.
void
ReadMap(std::string_view bytes)
{
    const bool buildings = bytes.size() % 4 != 0;
    const MapFile::Placing placing{bytes.size() % 3 == 0 ? std::optional(Projection{{11, 48}, {}})
                                                         : std::nullopt,
                                   {}};
    Footprints read = ReadFootprints("f", Cut(bytes), buildings);
    MapFile map = buildings ? MapFile::OfBuildings("f", std::move(read), placing, 10)
                            : MapFile::OfZones("f", std::move(read), placing);
    Require(std::count(map.account.begin(), map.account.end(), '\n') == 2);
    try
    {
        const City city = buildings ? City(std::move(map.prisms)) : City({}, std::move(map.prisms));
        const Vector a(map.extent.low.x, map.extent.low.y, 1);
        const Vector b(map.extent.high.x, map.extent.high.y, 9);
        Require(city.HasLineOfSight(a, b) == city.HasLineOfSight(b, a));
    }
    catch (const InputError&)
    {
        Require(false);
    }
}

void
ReadQuantity(std::string_view bytes)
{
    const std::array units = {"", "Hz", "s", "m", "m/s", "W", "J", "bit", "ratio", "dB"};
    const Range range{-1e12,
                      1e12,
                      units.at(bytes.empty() ? 0 : static_cast<uint8_t>(bytes[0]) % units.size())};
    Require(range.Holds(ParseQuantity(bytes.substr(bytes.empty() ? 0 : 1), range)));
}

void
ReadWire(std::string_view bytes)
{
    const auto* data = reinterpret_cast<const uint8_t*>(bytes.data());
    const std::vector<uint8_t> whole(data, data + bytes.size());
    if (const auto message = Decode(whole, 0, 4))
    {
        Require(Encode(*message) == whole);
    }
    if (const auto header =
            bytes.empty() ? std::nullopt
                          : MessageHeader::Parse(Packet(data, static_cast<uint32_t>(bytes.size()))))
    {
        Packet again;
        again.AddHeader(*header);
        std::vector<uint8_t> written(again.GetSize());
        again.CopyData(written.data(), again.GetSize());
        Require(written.size() <= bytes.size() && std::equal(written.begin(), written.end(), data));
    }
}

auto
ChooseReader()
{
    const char* wanted = std::getenv("UAV_MEC_READER");
    for (const auto& [name, reader] : {std::pair{"tasks", &ReadTasks},
                                       {"movement", &ReadAnyMovement},
                                       {"fcd", &ReadXml},
                                       {"positions", &ReadPositions},
                                       {"sites", &ReadSites},
                                       {"geojson", &ReadMap},
                                       {"osm", &ReadMap},
                                       {"quantity", &ReadQuantity},
                                       {"wire", &ReadWire}})
    {
        if (wanted && std::strcmp(wanted, name) == 0)
        {
            return reader;
        }
    }
    std::cerr << "unknown reader; expected tasks, movement, fcd, positions, sites, geojson, osm, "
                 "quantity or wire\n";
    std::_Exit(2);
}
} // namespace

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    static const auto read = ChooseReader();
    try
    {
        read({reinterpret_cast<const char*>(data), size});
    }
    catch (const InputError& error)
    {
        Require(std::strchr(error.what(), '\n') == nullptr);
    }
    return 0;
}
