// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-site-columns.h"

#include "input/text/uav-mec-quantity.h"
#include "input/text/uav-mec-spelling.h"
#include "model/site/uav-mec-site-fields.h"
#include "uav-mec-position-columns.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>

namespace ns3::uavmec
{

namespace
{
/// The first field of a column that is not empty, if none could be a value of the key. Else
/// nothing.
std::optional<std::string>
FindForeignValue(const Table& table,
                 size_t place,
                 const std::string& key,
                 const Range& range,
                 bool anyUnit)
{
    std::optional<std::string> first;
    bool ours = false;
    table.ForEachRow([&](const Table::Row& row) {
        const std::string_view field = row.GetField(place);
        if (ours || field.empty() || field == "NA")
        {
            return;
        }
        first = first ? first : std::string(field);
        const auto isField = [&](const char* word) { return boost::iequals(field, word); };
        if (key == "kind" || key == "los_model")
        {
            ours = key == "kind" ? std::any_of(SITE_KINDS.begin(), SITE_KINDS.end(), isField)
                                 : std::any_of(LOS_MODELS.begin(), LOS_MODELS.end(), isField);
            return;
        }
        const std::string digits = boost::replace_all_copy(
            std::string(field.substr(0, field.find_first_not_of("0123456789+-.,eE"))),
            ",",
            ".");
        // What is below 0 may be in decibels.
        const auto number = ParseNumber(digits);
        ours = number && (anyUnit || *number < 0 || range.Holds(*number));
    });
    return ours ? std::nullopt : first;
}

/// The key that a name of no column may have been meant for, and whether it surely names that
/// quantity, in whatever unit. The key is empty if there is none.
std::pair<std::string, bool>
FindIntended(const std::string& name, const std::vector<std::string>& keys)
{
    for (size_t i = SiteColumns::KIND; i < keys.size(); ++i)
    {
        if (IsMisspelling(name, NormaliseName(keys[i])))
        {
            return {keys[i], true};
        }
    }
    // The same quantity under another word, or in another unit. A register's band is a frequency,
    // and its gain that of the antenna.
    for (const auto& [stem, key, surely] : {std::tuple{"cpu", "cpu_hz", true},
                                            {"clock", "cpu_hz", true},
                                            {"bandwidth", "bandwidth_hz", true},
                                            {"bw", "bandwidth_hz", true},
                                            {"propulsion", "propulsion_budget_j", true},
                                            {"budget", "compute_budget_j", true},
                                            {"battery", "battery_j", true},
                                            {"speed", "max_speed_mps", false},
                                            {"nlos", "nlos_gain", true},
                                            {"gain", "reference_gain", false},
                                            {"exponent", "path_loss_exponent", true},
                                            {"pathloss", "path_loss_exponent", false},
                                            {"noise", "noise_w", true},
                                            {"height", "z", true},
                                            {"altitude", "z", true}})
    {
        if (boost::contains(name, stem) ||
            (name.size() > 4 && name[0] == stem[0] && IsMisspelling(name, stem)))
        {
            return {key, surely};
        }
    }
    return {name == "type" ? "kind" : "", false};
}
} // namespace

ColumnChoices
ParseSiteColumns(const std::string& text)
{
    using Kind = ColumnChoices::Key::Kind;
    std::vector<ColumnChoices::Key> keys{{"x", Kind::LENGTH},
                                         {"y", Kind::LENGTH},
                                         {"lat"},
                                         {"lon"},
                                         {"kind", Kind::WORD},
                                         {"los_model", Kind::WORD}};
    for (const SiteField& field : GetSiteFields())
    {
        keys.push_back({field.column, Kind::NUMBER, field.GetRange()});
    }
    return ColumnChoices::Parse("siteColumns",
                                text,
                                keys,
                                "lat=1,lon=2,z=height:ft,cpu_hz=const:30GHz");
}

void
SiteColumns::List(const ColumnChoices& given)
{
    columns = GetPlaceColumns(degrees);
    const std::vector<std::string> heights = columns.back().names;
    columns.pop_back();
    keys = {degrees ? "lon" : "x", degrees ? "lat" : "y", "kind", "los_model"};
    columns.push_back({{"kind"}, {0, 0}, false, Column::Kind::TEXT});
    columns.push_back({{"los_model"}, {0, 0}, false, Column::Kind::TEXT});
    for (const SiteField& field : GetSiteFields())
    {
        // A station may say that it does not fly.
        Range range = field.GetRange();
        range.min = field.ofFlight ? 0 : range.min;
        columns.emplace_back(
            field.member == &SiteSettings::z ? heights : std::vector<std::string>{field.column},
            range,
            false);
        keys.emplace_back(field.column);
    }
    for (size_t i = 0; i < columns.size(); ++i)
    {
        columns[i] = given.Apply(keys[i], columns[i]);
    }
}

SiteColumns::SiteColumns(const TextFile& file, const ColumnChoices& given, bool prefersDegrees)
{
    const auto fits = [&](bool inDegrees) {
        degrees = inDegrees;
        List(given);
        return given.SaysDegrees().value_or(inDegrees) == inDegrees && Table::Fits(file, columns);
    };
    const bool hasMetres = fits(false);
    const bool hasDegrees = fits(true);
    // With neither pair whole, the error names the column that is missing of the likelier.
    const bool likely =
        given.SaysDegrees().value_or(boost::icontains(file.text.substr(0, 1000), "itude"));
    const bool found = fits(hasDegrees ? prefersDegrees || !hasMetres : !hasMetres && likely);
    try
    {
        const Table table(file, columns);
        DropForeign(table, given);
        CheckOthers(table, given);
    }
    catch (const InputError& error)
    {
        Refuse(error.what(),
               found                 ? ""
               : given.SaysDegrees() ? ", or other --siteColumns"
                                     : "; or the names or numbers of its own columns, as in " +
                                           given.Suggest("lat=1,lon=2") + " or x=1,y=2");
    }
}

void
SiteColumns::DropForeign(const Table& table, const ColumnChoices& given)
{
    // The others are too particular to be a register's own. z is the first of the fields.
    for (const size_t i : {KIND, FIELDS})
    {
        if (!table.Has(i) || given.Has(keys[i]))
        {
            continue;
        }
        if (const auto value =
                FindForeignValue(table, table.GetPlace(i), keys[i], columns[i].range, true))
        {
            warnings.push_back("has a column " + Quote(table.GetSpelling(table.GetPlace(i))) +
                               " with values such as " + Quote(*value) + ", which no " + keys[i] +
                               " has, so it is not used; " + given.Suggest(keys[i] + "=none") +
                               " says so");
            columns[i] = {{}, columns[i].range, false, columns[i].kind};
        }
    }
}

void
SiteColumns::CheckOthers(const Table& table, const ColumnChoices& given)
{
    std::vector<std::string> known{"", "id", "name", "site", "siteid", "index", "unnamed:0"};
    for (const auto& list : {GetPlaceColumns(false), GetPlaceColumns(true)})
    {
        for (const Column& column : list)
        {
            known.insert(known.end(), column.keys.begin(), column.keys.end());
        }
    }
    std::transform(keys.begin(), keys.end(), std::back_inserter(known), NormaliseName);
    std::vector<std::string> header = table.GetHeader();
    for (size_t i = 0; i < columns.size(); ++i)
    {
        if (table.Has(i))
        {
            header[table.GetPlace(i)] = "";
        }
    }
    std::vector<std::string> unused;
    for (size_t place = 0; place < header.size(); ++place)
    {
        if (std::count(known.begin(), known.end(), header[place]) > 0)
        {
            continue;
        }
        const auto [key, surely] = FindIntended(header[place], keys);
        const size_t i = std::find(keys.begin(), keys.end(), key) - keys.begin();
        // A column that is passed over must not leave a site with the flags' values unseen.
        if (!key.empty() && !given.Has(key) && !table.Has(i) &&
            !FindForeignValue(table, place, key, columns[i].range, surely))
        {
            Refuse(table.Locate(),
                   "unknown column ",
                   Quote(table.GetSpelling(place)),
                   "; expected ",
                   key,
                   ", or ",
                   given.Suggest(key + "=" + table.GetSelector(place)),
                   columns[i].kind == Column::Kind::TEXT ? "" : " with any unit after a colon",
                   " to read it as that, or ",
                   key,
                   "=none to pass it over");
        }
        unused.push_back(Quote(table.GetSpelling(place)));
    }
    if (!unused.empty() && given.IsEmpty())
    {
        warnings.push_back(
            "has columns that are not used: " + boost::join(unused, ", ") +
            "; --siteColumns can name any of them, and " +
            given.Suggest(keys[EAST] + "=" + table.GetSelector(table.GetPlace(EAST))) +
            " says that they are not needed");
    }
}

} // namespace ns3::uavmec
