// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-site-table.h"

#include "input/movement/uav-mec-projection.h"
#include "input/text/uav-mec-quantity.h"
#include "input/text/uav-mec-spelling.h"
#include "model/site/uav-mec-site-fields.h"
#include "uav-mec-position-columns.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cctype>

namespace ns3::uavmec
{

namespace
{

// The columns are these two, the fields of a site, its kind and its LoS model.
constexpr size_t EAST = 0;
constexpr size_t NORTH = 1;
constexpr size_t FIRST_FIELD = 2;

std::vector<Column>
MakeSiteColumns(bool degrees)
{
    std::vector<Column> columns = GetPlaceColumns(degrees);
    columns.pop_back();
    for (const SiteField& field : GetSiteFields())
    {
        std::vector<std::string> names{field.column};
        if (field.member == &SiteSettings::z)
        {
            names = GetPlaceColumns(degrees).back().names;
        }
        // A station may say that it does not fly.
        Range range = field.GetRange();
        range.min = field.ofFlight ? 0 : range.min;
        columns.emplace_back(names, range, false);
    }
    columns.push_back({{"kind"}, {0, 0}, false, Column::Kind::TEXT});
    columns.push_back({{"los_model"}, {0, 0}, false, Column::Kind::TEXT});
    return columns;
}

/// The column that a name of no column was probably meant for, or nothing.
std::string
FindIntended(const std::string& name, const std::vector<Column>& columns)
{
    for (size_t i = FIRST_FIELD; i < columns.size(); ++i)
    {
        if (IsMisspelling(name, columns[i].keys.front()))
        {
            return columns[i].names.front();
        }
    }
    // The same quantity under another word, or in another unit.
    for (const auto& [stem, column] : {std::pair{"cpu", "cpu_hz"},
                                       {"clock", "cpu_hz"},
                                       {"band", "bandwidth_hz"},
                                       {"bw", "bandwidth_hz"},
                                       {"propulsion", "propulsion_budget_j"},
                                       {"budget", "compute_budget_j"},
                                       {"battery", "battery_j"},
                                       {"speed", "max_speed_mps"},
                                       {"nlos", "nlos_gain"},
                                       {"gain", "reference_gain"},
                                       {"exponent", "path_loss_exponent"},
                                       {"pathloss", "path_loss_exponent"},
                                       {"noise", "noise_w"},
                                       {"height", "z"},
                                       {"altitude", "z"}})
    {
        if (boost::contains(name, stem) || (name.size() > 4 && IsMisspelling(name, stem)))
        {
            return column;
        }
    }
    return name == "type" ? "kind" : "";
}

/// A column that is passed over must not leave a site with the flags' values unseen.
void
CheckSiteHeader(const TextFile& file,
                const Table& table,
                const std::vector<Column>& columns,
                std::vector<std::string>& warnings)
{
    std::vector<std::string> known{"", "id", "name", "site", "siteid", "index", "unnamed:0"};
    for (const auto& list : {columns, GetPlaceColumns(false), GetPlaceColumns(true)})
    {
        for (const Column& column : list)
        {
            known.insert(known.end(), column.keys.begin(), column.keys.end());
        }
    }
    std::vector<std::string> unused;
    for (size_t i = 0; i < table.GetHeader().size(); ++i)
    {
        const std::string& name = table.GetHeader()[i];
        if (std::find(known.begin(), known.end(), name) != known.end())
        {
            continue;
        }
        if (const std::string intended = FindIntended(name, columns); !intended.empty())
        {
            Refuse(file.Locate(table.GetHeaderLine()),
                   "unknown column ",
                   Quote(table.GetSpelling(i)),
                   "; expected ",
                   intended,
                   ", or a name unlike it for a column that is to be passed over");
        }
        unused.push_back(Quote(table.GetSpelling(i)));
    }
    if (!unused.empty())
    {
        warnings.push_back(file.name +
                           " has columns that are not used: " + boost::join(unused, ", "));
    }
}

/// A number as the table writes them, or with its unit as in the flag that it stands in for.
std::optional<double>
ReadSetting(const Table::Row& row, size_t column, const SiteField& field)
{
    const std::string text = row.GetText(column);
    if (text.empty() || text == "NA" || std::isalpha(static_cast<unsigned char>(text.back())) == 0)
    {
        return row.GetOptional(column);
    }
    try
    {
        // A comma before three digits could also part thousands.
        const size_t comma = text.find(',');
        const bool decimal = comma != std::string::npos &&
                             text.find_first_not_of("0123456789", comma + 1) != comma + 4;
        return ParseQuantity(decimal ? boost::replace_first_copy(text, ",", ".") : text,
                             field.GetRange());
    }
    catch (const InputError& error)
    {
        row.RefuseField(column, error.what());
    }
}

SiteSettings
ReadSite(const Table::Row& row)
{
    const std::vector<SiteField>& fields = GetSiteFields();
    const size_t kindColumn = FIRST_FIELD + fields.size();
    const std::string kind = boost::to_lower_copy(row.GetText(kindColumn));
    const auto named = std::find(SITE_KINDS.begin(),
                                 SITE_KINDS.end(),
                                 kind.empty() || kind == "na" ? "station" : kind);
    if (named == SITE_KINDS.end() || kind == "cloud")
    {
        row.RefuseField(kindColumn,
                        kind == "cloud" ? "expected uav or station, and --cloudCpu for a cloud"
                                        : "expected uav or station");
    }
    SiteSettings site{static_cast<SiteKind>(named - SITE_KINDS.begin()),
                      {row.GetNumber(EAST), row.GetNumber(NORTH)}};
    for (size_t i = 0; i < fields.size(); ++i)
    {
        site.*fields[i].member = ReadSetting(row, FIRST_FIELD + i, fields[i]);
    }
    const std::string model = boost::to_lower_copy(row.GetText(kindColumn + 1));
    const auto found = std::find(LOS_MODELS.begin(),
                                 LOS_MODELS.end(),
                                 model.empty() || model == "na" ? "elevation" : model);
    if (found == LOS_MODELS.end())
    {
        row.RefuseField(kindColumn + 1, "expected elevation or uma");
    }
    site.losModel = static_cast<LosModel>(found - LOS_MODELS.begin());
    if (const std::string fault = FindFault(site); !fault.empty())
    {
        Refuse(fault);
    }
    return site;
}

Projection
ProjectSites(std::vector<SiteTable::Row>& rows, const std::optional<Projection>& given)
{
    const Projection projection = given.value_or(Projection{rows.front().site.position, {}});
    Bounds bounds;
    for (SiteTable::Row& row : rows)
    {
        Vector2D& at = row.site.position;
        const auto point = Project(projection, at.x, at.y);
        if (!point)
        {
            Refuse(row.where,
                   "latitude ",
                   at.y,
                   ", longitude ",
                   at.x,
                   " is far from ",
                   given ? "the UDs" : "the first site",
                   "; expected a position within ",
                   MAX_RADIUS_M / 1000,
                   " km");
        }
        at = *point;
        bounds.Add({at.x, at.y, 0});
    }
    const Vector2D middle((bounds.low.x + bounds.high.x) / 2, (bounds.low.y + bounds.high.y) / 2);
    for (size_t i = 0; !given && i < rows.size(); ++i)
    {
        rows[i].site.position = rows[i].site.position - middle;
    }
    return given.value_or(Projection{projection.centre, middle});
}

} // namespace

SiteTable
SiteTable::Read(const TextFile& file, const std::optional<Projection>& projection)
{
    SiteTable sites;
    const bool hasMetres = Table::Fits(file, MakeSiteColumns(false));
    // With neither pair whole, the error names the column that is missing of the likelier.
    sites.inDegrees = Table::Fits(file, MakeSiteColumns(true))
                          ? projection || !hasMetres
                          : !hasMetres && boost::icontains(file.text.substr(0, 1000), "itude");
    const std::vector<Column> columns = MakeSiteColumns(sites.inDegrees);
    const Table table(file, columns);
    CheckSiteHeader(file, table, columns, sites.warnings);
    Bounds bounds;
    table.ForEachRow([&](const Table::Row& row) {
        if (sites.rows.size() == MAX_SITES)
        {
            Refuse("too many sites; expected at most ", MAX_SITES);
        }
        sites.rows.push_back({ReadSite(row), file.Locate(row.GetLine()), row.GetLine()});
        const Vector2D& at = sites.rows.back().site.position;
        bounds.Add({at.x, at.y, 0});
    });
    if (sites.inDegrees)
    {
        sites.projection = ProjectSites(sites.rows, projection);
    }
    else if (table.GetName(EAST).back() != 'm' && LookLikeDegrees(bounds))
    {
        Refuse(file.Locate(table.GetHeaderLine()),
               "x and y look like degrees; expected the names longitude and latitude, or x_m and "
               "y_m if they are metres");
    }
    std::stable_partition(sites.rows.begin(), sites.rows.end(), [](const Row& row) {
        return row.site.kind == SiteKind::UAV;
    });
    return sites;
}

} // namespace ns3::uavmec
