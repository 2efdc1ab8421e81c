// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-site-choice.h"

#include "input/tables/uav-mec-site-table.h"
#include "model/common/uav-mec-attributes.h"
#include "model/deployment/uav-mec-start-grid.h"
#include "scenario/config/uav-mec-flags.h"
#include "scenario/playback/uav-mec-flight-trace.h"
#include "scenario/playback/uav-mec-trace-account.h"
#include "scenario/playback/uav-mec-trace-warnings.h"

#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

namespace
{

/// Sets the flags to what they are as the run uses them.
std::vector<Vector2D>
ChooseStarts(Configuration& config, const Traces& traces)
{
    const Vector2D usual = config.uavStarts.size() == 1 ? config.uavStarts.front() : traces.centre;
    const Vector2D centre{config.uavX.value_or(usual.x), config.uavY.value_or(usual.y)};
    config.uavX = centre.x;
    config.uavY = centre.y;
    if (config.uavs == 0)
    {
        return {};
    }
    const std::vector<Vector2D> grid =
        MakeStartGrid(config.uavs, centre, traces.size, config.separation);
    if (config.uavStarts.empty() && grid.size() > 1)
    {
        config.uavStarts = grid;
    }
    else if (!config.uavStarts.empty() && config.uavStarts != grid &&
             (config.IsGiven("uavX") || config.IsGiven("uavY")))
    {
        config.warnings.emplace_back("--uavStarts overrides --uavX and --uavY");
    }
    return config.uavStarts.empty() ? grid : config.uavStarts;
}

SiteTable
ReadSiteTable(Configuration& config, Traces& traces)
{
    const std::string& path = config.siteTable;
    const auto projection = traces.projection;
    const auto keep = config.siteMargin
                          ? std::optional(traces.GetUdExtent(config).Widen(*config.siteMargin))
                          : std::nullopt;
    SiteTable table = SiteTable::Read(
        TextFile::Read(path),
        {config.siteColumns, projection, keep, config.siteMerge, traces.movement != nullptr});
    traces.account += GiveAccount(path, table);
    traces.hasDegrees = traces.hasDegrees || table.projection;
    for (const std::string& warning : table.warnings)
    {
        config.warnings.push_back((path + " ").append(warning));
    }
    if (table.projection && !projection)
    {
        traces.CheckDegrees(path);
        traces.projection = {table.projection->centre, table.projection->origin - traces.centre};
        config.warnings.push_back(
            path + " is in degrees, and no --mobilityTrace or --areaCentre gives their origin, so "
                   "the middle of its sites is put at the centre of the area");
        for (SiteTable::Row& row : table.rows)
        {
            row.site.position = row.site.position + traces.centre;
        }
    }
    if (std::all_of(table.rows.begin(), table.rows.end(), [&](const SiteTable::Row& row) {
            return CalculateDistance(row.site.position, traces.centre) >
                   std::max(1000.0, 2 * config.area);
        }))
    {
        config.warnings.push_back("every site of " + path +
                                  " is over a kilometre from the middle of the UDs' area, at x = " +
                                  FormatNumber(std::round(traces.centre.x)) +
                                  " and y = " + FormatNumber(std::round(traces.centre.y)) + " m");
    }
    return table;
}

void
CheckUavRows(const Configuration& config, const std::vector<SiteTable::Row>& uavs)
{
    const auto getPlace = [&](const SiteSettings& site) {
        return Vector(site.position.x, site.position.y, site.z.value_or(config.height));
    };
    for (auto row = uavs.begin(); row != uavs.end(); ++row)
    {
        const Vector place = getPlace(row->site);
        const Range heights{GetFlag("minHeight").GetNumber(), GetFlag("maxHeight").GetNumber()};
        if (config.controls.height && !heights.Holds(place.z))
        {
            Refuse(row->where,
                   "z is ",
                   place.z,
                   "; expected a start from --minHeight=",
                   heights.min,
                   " to --maxHeight=",
                   heights.max);
        }
        for (auto other = uavs.begin(); other != row; ++other)
        {
            if (const double distance = CalculateDistance(place, getPlace(other->site));
                distance < config.separation)
            {
                Refuse(row->where,
                       "this UAV starts ",
                       distance,
                       " m from that of line ",
                       other->line,
                       "; expected at least --separation=",
                       config.separation);
            }
        }
    }
}

/// The rows of UAVs take the place of the flags.
void
TakeUavRows(Configuration& config, const std::vector<SiteTable::Row>& uavs)
{
    CheckUavRows(config, uavs);
    std::vector<Vector2D> starts;
    starts.reserve(uavs.size());
    for (const SiteTable::Row& row : uavs)
    {
        starts.push_back(row.site.position);
    }
    const Vector2D first = starts.front();
    for (const auto& [flag, differs] :
         {std::pair{"uavs", config.uavs != starts.size()},
          {"uavStarts", !config.uavStarts.empty() && config.uavStarts != starts},
          {"uavX", config.uavX.value_or(first.x) != first.x},
          {"uavY", config.uavY.value_or(first.y) != first.y}})
    {
        if (differs && config.IsGiven(flag))
        {
            config.warnings.push_back("the UAVs of " + config.siteTable + " override --" + flag);
        }
    }
    config.uavs = static_cast<uint32_t>(starts.size());
    config.uavStarts = starts;
    config.uavX = first.x;
    config.uavY = first.y;
}

} // namespace

void
ChooseSites(Configuration& config, Traces& traces)
{
    const std::vector<SiteTable::Row> rows =
        config.siteTable.empty() ? SiteTable().rows : ReadSiteTable(config, traces).rows;
    const auto stations =
        std::partition_point(rows.begin(), rows.end(), [](const SiteTable::Row& row) {
            return row.site.kind == SiteKind::UAV;
        });
    if (stations != rows.begin())
    {
        TakeUavRows(config, {rows.begin(), stations});
    }
    else
    {
        WarnOfStart(config, traces);
        for (const Vector2D& start : ChooseStarts(config, traces))
        {
            config.sites.push_back({SiteKind::UAV, start});
        }
    }
    for (const SiteTable::Row& row : rows)
    {
        config.sites.push_back(row.site);
    }
    GiveTrajectories(config, traces, stations != rows.begin());
    if (config.sites.empty())
    {
        RefuseFlag("uavs",
                   "nothing could serve the UDs; expected at least 1, or base stations in --sites");
    }
    if (config.sites.size() > MAX_SITES)
    {
        RefuseFlag("uavs",
                   "with the base stations that makes ",
                   config.sites.size(),
                   " sites; expected at most ",
                   MAX_SITES);
    }
}

} // namespace ns3::uavmec
