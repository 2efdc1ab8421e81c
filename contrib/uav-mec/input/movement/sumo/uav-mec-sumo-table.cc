// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-sumo-table.h"

#include "input/tables/uav-mec-time-column.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-sumo-collector.h"

namespace ns3::uavmec
{

namespace
{
// The time and a date, which is never there, are followed by these for each prefix.
enum SumoField : uint8_t
{
    SUMO_ID = 2,
    SUMO_X,
    SUMO_Y,
    SUMO_Z,
    SUMO_SPEED,
    SUMO_TYPE,
    SUMO_LANE
};

constexpr size_t SUMO_FIELDS = 7;

/// xml2csv has columns for each kind of thing. SUMO puts all under the kind that came first, or
/// under no prefix.
std::vector<Column>
MakeSumoColumns(const std::vector<std::string>& prefixes)
{
    const bool plain = prefixes.front().empty();
    std::vector<Column> columns{{{plain ? "time" : "timestep_time"}, {-1e19, 1e19}, true},
                                {{}, {0, 0}, false}};
    for (const std::string& prefix : prefixes)
    {
        const auto add = [&](const char* name, bool required, Column::Kind kind) {
            columns.emplace_back(std::vector{prefix + name}, COORDINATE_RANGE, required, kind);
        };
        add("id", true, Column::Kind::TEXT);
        add("x", true, Column::Kind::FRACTION);
        add("y", true, Column::Kind::FRACTION);
        add("z", false, Column::Kind::FRACTION);
        add("speed", false, Column::Kind::NUMBER);
        add("type", plain, Column::Kind::TEXT);
        add("lane", plain, Column::Kind::TEXT);
    }
    if (plain)
    {
        columns.push_back({{"edge"}, {0, 0}, true, Column::Kind::TEXT});
    }
    return columns;
}

/// Among things that share their columns, only a vehicle has a lane. A mesoscopic one has none.
SumoCollector::Thing
TellThing(const Table::Row& row, bool anyLane)
{
    const std::string type = row.GetText(SUMO_TYPE);
    if (type == "DEFAULT_CONTAINERTYPE")
    {
        return SumoCollector::CONTAINER;
    }
    return type == "DEFAULT_PEDTYPE" || (anyLane && row.GetText(SUMO_LANE).empty())
               ? SumoCollector::PERSON
               : SumoCollector::VEHICLE;
}
} // namespace

std::optional<Movement>
ReadSumoTable(const TextFile& file, const MovementOptions& options)
{
    std::vector<std::string> prefixes;
    std::vector<SumoCollector::Thing> things;
    for (const auto thing :
         {SumoCollector::VEHICLE, SumoCollector::PERSON, SumoCollector::CONTAINER})
    {
        if (const std::string prefix = SumoCollector::NAMES.at(thing) + std::string("_");
            Table::Fits(file, MakeSumoColumns({prefix})))
        {
            prefixes.push_back(prefix);
            things.push_back(thing);
        }
    }
    if (prefixes.empty())
    {
        prefixes.emplace_back();
    }
    if (!FitSumo(options.columns) || !Table::Fits(file, MakeSumoColumns(prefixes)))
    {
        return std::nullopt;
    }

    const Table table(file, MakeSumoColumns(prefixes));
    const TimeColumn times(table, 0, 1, {});
    bool anyLane = false;
    table.ForEachRow(
        [&](const Table::Row& row) { anyLane = anyLane || !row.GetText(SUMO_LANE).empty(); });
    SumoCollector collector;
    table.ForEachRow([&](const Table::Row& row) {
        for (size_t i = 0, from = 0; i < prefixes.size(); ++i, from += SUMO_FIELDS)
        {
            const std::string id = row.GetText(from + SUMO_ID);
            if (id.empty() && !row.GetText(from + SUMO_X).empty())
            {
                row.RefuseField(from + SUMO_ID, "expected an id beside each position");
            }
            if (!id.empty())
            {
                collector.Add(things.size() > 1 ? things[i] : TellThing(row, anyLane),
                              id,
                              {times.Read(row),
                               {row.GetNumber(from + SUMO_X),
                                row.GetNumber(from + SUMO_Y),
                                row.GetOptional(from + SUMO_Z).value_or(0)}},
                              row.GetOptional(from + SUMO_SPEED).value_or(0));
            }
        }
    });
    return collector.Finish(file.name, "CSV", options, std::nullopt);
}

} // namespace ns3::uavmec
