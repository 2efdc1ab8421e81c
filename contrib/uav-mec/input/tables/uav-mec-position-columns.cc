// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-position-columns.h"

#include "input/text/uav-mec-quantity.h"
#include "model/task/uav-mec-fields.h"

#include "ns3/uav-mec-error.h"

#include <array>

namespace ns3::uavmec
{

namespace
{
using Names = std::vector<std::string>;

/// Each stem with each of the endings.
Names
Combine(const Names& stems, const Names& endings)
{
    Names names;
    for (const std::string& stem : stems)
    {
        for (const std::string& ending : endings)
        {
            names.push_back(stem + ending);
        }
    }
    return names;
}

Names
GetIdNames()
{
    const Names things = {"ud",
                          "ue",
                          "vehicle",
                          "veh",
                          "user",
                          "node",
                          "device",
                          "person",
                          "pedestrian",
                          "agent",
                          "taxi",
                          "car",
                          "bus",
                          "driver",
                          "object",
                          "track",
                          "trajectory",
                          "trip"};
    // Beside one of these, a plain "id" counts the rows.
    Names names = Combine(things, {"_id"});
    for (const Names& more : {Names{"id", "uid"}, things, Names{"name"}})
    {
        names.insert(names.end(), more.begin(), more.end());
    }
    return names;
}

std::vector<Column>
MakeColumns(bool degrees)
{
    const auto metres = [](const std::string& axis, bool required) {
        const Names stems = {axis,
                             "pos_" + axis,
                             axis + "_pos",
                             "position_" + axis,
                             axis + "_position",
                             axis + "_coord",
                             axis + "_coordinate",
                             "loc_" + axis,
                             "vehicle_" + axis};
        return Column{Combine(stems, {"", "_m"}),
                      COORDINATE_RANGE,
                      required,
                      Column::Kind::FRACTION};
    };
    const Names angles = {"", "_deg", "_degrees", "\xC2\xB0"};
    const Names times = {"time",
                         "t",
                         "timestamp",
                         "datetime",
                         "sim_time",
                         "simulation_time",
                         "timestep_time",
                         "unix_time",
                         "epoch",
                         "seconds",
                         "ts"};
    return {degrees ? Column{Combine({"longitude", "lon", "lng", "long"}, angles),
                             {-180, 360, "degrees"},
                             true,
                             Column::Kind::FRACTION}
                    : metres("x", true),
            degrees ? Column{Combine({"latitude", "lat"}, angles),
                             {-90, 90, "degrees"},
                             true,
                             Column::Kind::FRACTION}
                    : metres("y", true),
            metres("z", false),
            {GetIdNames(), {0, 0}, false, Column::Kind::TEXT},
            {Combine(times, {"", "_s", "_sec", "_seconds", "_ms", "_utc"}), {-1e19, 1e19}, false},
            {{"date"}, {0, 0}, false, Column::Kind::TEXT}};
}

const std::vector<Column>&
GetUsualColumns(bool degrees)
{
    static const std::array columns{MakeColumns(false), MakeColumns(true)};
    return columns[degrees ? 1 : 0];
}
} // namespace

PositionColumns::PositionColumns(bool inDegrees, const ColumnChoices& given, bool nested)
    : degrees(inDegrees),
      columns(GetUsualColumns(inDegrees))
{
    const std::array keys{degrees ? "lon" : "x", degrees ? "lat" : "y", "z", "id", "time", "date"};
    for (size_t i = 0; i < keys.size(); ++i)
    {
        Column& column = columns[i];
        const bool absent = (i == TIME && given.Is("time", "row")) ||
                            (i == DATE && given.Has("time") && !given.Has("date"));
        column =
            absent ? Column({}, column.range, false, column.kind) : given.Apply(keys[i], column);
        // TimeColumn converts the times.
        column.unit = i == TIME ? Unit() : column.unit;
        column.mayBeNested = nested;
    }
}

std::optional<PositionColumns>
PositionColumns::Find(const TextFile& file, const ColumnChoices& given)
{
    for (const bool nested : {false, true})
    {
        for (const bool degrees : {false, true})
        {
            PositionColumns tried(degrees, given, nested);
            if (given.SaysDegrees().value_or(degrees) == degrees &&
                Table::Fits(file, tried.columns))
            {
                // A z beside an x and a y that were passed over is their third axis.
                if (degrees && !given.Has("z") && Table::Fits(file, GetPlaceColumns(false)))
                {
                    tried.columns[Z] = {{}, COORDINATE_RANGE, false};
                }
                return tried;
            }
        }
    }
    if (given.IsEmpty())
    {
        return std::nullopt;
    }
    // Its error names the column that is missing.
    const bool degrees = given.SaysDegrees().value_or(Table::Fits(file, GetUsualColumns(true)));
    try
    {
        const Table table(file, PositionColumns(degrees, given).columns);
    }
    catch (const InputError& error)
    {
        Refuse(error.what(), ", or other --traceColumns");
    }
    return std::nullopt;
}

ColumnChoices
ParseTraceColumns(const std::string& text)
{
    using Kind = ColumnChoices::Key::Kind;
    return ColumnChoices::Parse("traceColumns",
                                text,
                                {{"id"},
                                 {"time", Kind::TIME},
                                 {"date"},
                                 {"x", Kind::LENGTH},
                                 {"y", Kind::LENGTH},
                                 {"z", Kind::LENGTH},
                                 {"lat"},
                                 {"lon"}},
                                "id=cab,time=stamp:ms,lat=3,lon=4");
}

std::vector<Column>
GetPlaceColumns(bool degrees)
{
    const std::vector<Column>& columns = GetUsualColumns(degrees);
    return {columns.begin(), columns.begin() + PositionColumns::ID};
}

} // namespace ns3::uavmec
