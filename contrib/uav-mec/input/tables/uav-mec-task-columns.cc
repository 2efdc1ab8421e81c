// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-task-columns.h"

#include "model/task/uav-mec-fields.h"
#include "uav-mec-column-survey.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string.hpp>

namespace ns3::uavmec
{

namespace
{
constexpr Range CYCLES_RANGE{BITS_RANGE.min * CYCLES_PER_BIT_RANGE.min,
                             BITS_RANGE.max* CYCLES_PER_BIT_RANGE.max};

/// The first column with one of the words in its name, of which the earlier ones are the likelier.
std::optional<size_t>
FindByWords(const Table& table, std::initializer_list<const char*> words)
{
    const std::vector<std::string>& header = table.GetHeader();
    for (const char* word : words)
    {
        for (size_t place = 0; place < header.size(); ++place)
        {
            if (boost::contains(header[place], word))
            {
                return place;
            }
        }
    }
    return std::nullopt;
}

/// A column of dates or of Unix times under any name, or else one with the name of a time.
std::optional<size_t>
FindArrivals(const Table& table)
{
    constexpr size_t MOST_SURVEYED = 16;
    std::optional<size_t> stamps;
    for (size_t place = 0; place < std::min(table.GetHeader().size(), MOST_SURVEYED); ++place)
    {
        const ColumnSurvey survey(table, place);
        if (survey.dates)
        {
            return place;
        }
        stamps = !stamps && survey.stamps ? place : stamps;
    }
    const auto named = FindByWords(table, {"arriv", "timestamp"});
    return named ? named : stamps ? stamps : FindByWords(table, {"time"});
}

/// The flag that would supply what a log lacks, as far as its own names and values tell.
std::string
SuggestColumns(const TextFile& file, const ColumnChoices& given)
{
    const auto table = Table::Guess(file);
    const auto lacks = [&](std::initializer_list<const char*> keys) {
        return std::none_of(keys.begin(), keys.end(), [&](const char* key) {
            return given.Has(key) || (table && std::count(table->GetHeader().begin(),
                                                          table->GetHeader().end(),
                                                          NormaliseName(key)) > 0);
        });
    };
    std::vector<std::string> items;
    const auto add = [&](const char* key,
                         const std::optional<size_t>& place,
                         const char* otherwise,
                         const std::string& unit = "") {
        items.push_back(key + ("=" + (place ? table->GetSelector(*place) + unit : otherwise)));
    };
    const auto find = [&](std::initializer_list<const char*> words) {
        return table ? FindByWords(*table, words) : std::nullopt;
    };
    if (lacks({"slot", "arrival_s"}) && !given.Has("date"))
    {
        auto times = table ? FindArrivals(*table) : std::nullopt;
        if (times && *times + 1 < table->GetHeader().size() &&
            boost::contains(table->GetHeader()[*times], "date") &&
            table->GetHeader()[*times + 1] == "time")
        {
            add("date", (*times)++, "");
        }
        add("arrival_s", times, "COLUMN");
    }
    if (lacks({"ud", "ud_id"}))
    {
        add("ud_id",
            find({"client", "user", "device", "imsi", "imei", "addr", "host", "mac", "src"}),
            "COLUMN");
    }
    if (lacks({"bits"}))
    {
        const auto bits = find({"bits"});
        const auto sizes = bits ? bits : find({"bytes", "size", "length"});
        const std::string named = sizes ? FindUnitInName(table->GetSpelling(*sizes), "bit") : "";
        const char* usual = bits ? "" : ":B";
        add("bits", sizes, "COLUMN:B", named.empty() ? usual : ":" + named);
    }
    if (lacks({"cycles_per_bit", "cycles"}))
    {
        add("cycles_per_bit", std::nullopt, "const:1000");
    }
    if (lacks({"deadline_s"}))
    {
        add("deadline_s", std::nullopt, "const:1s");
    }
    return items.empty() ? "other --taskColumns"
                         : "columns, units and constants of your choice, as in " +
                               given.Suggest(boost::join(items, ","));
}
} // namespace

ColumnChoices
ParseTaskColumns(const std::string& text)
{
    using Kind = ColumnChoices::Key::Kind;
    std::vector<ColumnChoices::Key> keys{{"arrival_s", Kind::TIME},
                                         {"date"},
                                         {"start", Kind::VALUE},
                                         {"slot"},
                                         {"ud"},
                                         {"ud_id"},
                                         {"cycles", Kind::NUMBER, CYCLES_RANGE}};
    ForEachTaskField([&](const Field& field) {
        if (field.column)
        {
            keys.push_back({field.column, Kind::NUMBER, field.range});
        }
    });
    ColumnChoices given = ColumnChoices::Parse(
        "taskColumns",
        text,
        keys,
        "arrival_s=stamp:ms,ud_id=client,bits=size:B,cycles_per_bit=const:1000");
    for (const auto& [one, other] : {std::pair{"cycles", "cycles_per_bit"},
                                     {"ud", "ud_id"},
                                     {"slot", "arrival_s"},
                                     {"slot", "date"}})
    {
        if (given.Has(one) && given.Has(other) && !given.Is(one, "none") &&
            !given.Is(other, "none"))
        {
            Refuse("expected ", one, " or ", other, ", but not both");
        }
    }
    return given;
}

TaskColumns::TaskColumns(Timing how, const ColumnChoices& given)
    : timing(how),
      keys{"slot", "ud", "ud_id", "arrival_s", "date", "seq", "cycles"}
{
    const auto onlyIf = [](bool wanted,
                           const char* name,
                           const Range& range,
                           Column::Kind kind = Column::Kind::NUMBER) {
        return Column(wanted ? std::vector<std::string>{name} : std::vector<std::string>(),
                      range,
                      wanted,
                      kind);
    };
    const bool chosen = given.Has("ud") || given.Has("ud_id");
    // Where columns go by their numbers, a fraction marks a row, and a date is none.
    const auto times = given.Has("arrival_s") ? Column::Kind::NUMBER : Column::Kind::FRACTION;
    columns = {
        onlyIf(timing != Timing::BY_ARRIVAL, "slot", {0, MAX_SLOTS - 1, "", true}),
        {chosen ? std::vector<std::string>() : std::vector<std::string>{"ud", "ud_id"},
         {0, MAX_UDS - 1, "", true},
         !chosen,
         Column::Kind::TEXT},
        {chosen ? std::vector<std::string>() : std::vector<std::string>{"ud_id"},
         {0, 0},
         false,
         Column::Kind::TEXT},
        onlyIf(timing != Timing::BY_SLOT && !given.Has("date"), "arrival_s", {-1e19, 1e19}, times),
        onlyIf(false, "date", {0, 0}, Column::Kind::TEXT),
        onlyIf(timing == Timing::AS_A_RUN, "seq", {0, MAX_TASKS_PER_SLOT - 1, "", true}),
        onlyIf(false, "cycles", CYCLES_RANGE)};
    ForEachTaskField([&](const Field& field) {
        if (field.column)
        {
            const bool replaced = field.column == std::string_view("cycles_per_bit") &&
                                  given.Has("cycles") && !given.Is("cycles", "none");
            columns.push_back(replaced ? onlyIf(false, "", field.range)
                                       : Column({field.column}, field.range, field.required));
            keys.emplace_back(field.column);
        }
    });
    for (size_t i = 0; i < columns.size(); ++i)
    {
        columns[i] = given.Apply(keys[i], columns[i]);
    }
    // TimeColumn converts the times.
    columns[ARRIVAL].unit = {};
}

TaskColumns
TaskColumns::Find(const TextFile& file, const ColumnChoices& given)
{
    const auto names = [&](const char* key) { return given.Has(key) && !given.Is(key, "none"); };
    const bool timed = names("arrival_s") || names("date") || given.Is("slot", "none");
    TaskColumns found(timed ? Timing::BY_ARRIVAL : Timing::BY_SLOT, given);
    if (!timed && !given.Has("slot") && !given.Has("arrival_s"))
    {
        const std::vector<std::string> header = Table::PeekHeader(file, found.columns);
        const auto has = [&](const char* name) {
            return std::count(header.begin(), header.end(), name) > 0;
        };
        if (header.empty() ? Table::Fits(file, {{{"arrival_s"}, {0, 0}, true}})
                           : has("arrivals") && has("seq"))
        {
            found = {header.empty() ? Timing::BY_ARRIVAL : Timing::AS_A_RUN, given};
        }
    }
    if (!Table::Fits(file, found.columns))
    {
        try
        {
            // Its error names the column that is missing.
            const Table table(file, found.columns);
        }
        catch (const InputError& error)
        {
            Refuse(error.what(),
                   found.timing == Timing::BY_SLOT ? "; arrival_s may take the place of slot" : "",
                   "; or ",
                   SuggestColumns(file, given));
        }
    }
    return found;
}

} // namespace ns3::uavmec
