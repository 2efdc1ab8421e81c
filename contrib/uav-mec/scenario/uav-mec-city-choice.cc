// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-city-choice.h"

#include "input/text/uav-mec-quantity.h"
#include "model/common/uav-mec-attributes.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

namespace
{
void
TellOfMap(const MapFile& map, Configuration& config, Traces& traces)
{
    traces.account += map.account;
    traces.hasDegrees = traces.hasDegrees || map.projection;
    config.warnings.insert(config.warnings.end(), map.warnings.begin(), map.warnings.end());
}

void
WarnOfTracedUds(Configuration& config, const Traces& traces, const City& city)
{
    size_t uds = 0;
    double all = 0;
    double indoors = 0;
    for (uint32_t ud = 0; ud < config.uds; ++ud)
    {
        const double before = indoors;
        for (const auto& [first, end] : traces.playback.GetStays(traces.presence[ud], config.slots))
        {
            for (uint32_t slot = first; slot < end; ++slot, ++all)
            {
                indoors += city.IsIndoors(traces.movement->tracks[ud].GetPosition(
                               traces.playback.GetStart(slot)))
                               ? 1
                               : 0;
            }
        }
        uds += indoors > before ? 1 : 0;
    }
    if (uds > 0)
    {
        config.warnings.push_back(config.mobilityTrace + " has " + Count(uds, "UD") +
                                  " inside buildings, in " + FormatWhole(indoors) + " of all " +
                                  FormatWhole(all) +
                                  " positions at the start of a slot; they are kept, and their "
                                  "links are out of line of sight");
    }
    if (const double lowest = traces.GetPlayedBounds(config.slots).low.z; lowest > 10 && all > 0)
    {
        config.warnings.push_back(
            "no UD of " + config.mobilityTrace + " is below z = " + FormatWhole(lowest) +
            " m, but buildings stand on z = 0; a height above sea level puts UDs over the roofs");
    }
}
} // namespace

std::vector<Prism>
ReadBuildings(Configuration& config, Traces& traces)
{
    const std::string& path = config.buildings;
    if (path.empty() || config.GeneratesBuildings())
    {
        return {};
    }
    MapFile map = MapFile::OfBuildings(path,
                                       ReadFootprints(path, true),
                                       {traces.projection, traces.centre},
                                       config.buildingHeight);
    TellOfMap(map, config, traces);
    traces.assumesHeights = map.assumed > 0;
    if (map.projection)
    {
        traces.CheckDegrees(path);
        traces.projection = map.projection;
        return std::move(map.prisms);
    }
    if (traces.movement && traces.movement->projection)
    {
        config.warnings.push_back(path + " is in metres and " + config.mobilityTrace +
                                  " in degrees, so they have no common origin; the map's (0, 0) is "
                                  "put at the south-west corner of the UDs");
    }
    traces.inOwnMetres = traces.inOwnMetres.empty() ? path : traces.inOwnMetres;
    // The metres of a national grid are nowhere near 0.
    const Extent near = map.extent.Widen(10e3 + config.area);
    if (!traces.movement && !config.areaCentre &&
        (near.low.x > 0 || near.low.y > 0 || near.high.x < 0 || near.high.y < 0))
    {
        traces.centre = {std::round(map.extent.GetCentre().x),
                         std::round(map.extent.GetCentre().y)};
        config.warnings.push_back(
            path + " is far from (0, 0), so the centre of the area is put at its middle, x = " +
            FormatWhole(traces.centre.x) + " and y = " + FormatWhole(traces.centre.y) + " m");
    }
    return std::move(map.prisms);
}

void
MakeCity(Configuration& config, Traces& traces, std::vector<Prism> buildings)
{
    MapFile zones;
    if (const std::string& path = config.noFly; !path.empty())
    {
        zones = MapFile::OfZones(path, ReadFootprints(path, false), {traces.projection, {}});
        if (zones.projection && !traces.projection)
        {
            traces.CheckDegrees(path);
            Refuse(path,
                   ": it is in degrees, and no other file gives their origin; expected metres, or "
                   "--areaCentre, --buildings, --sites or a trace in degrees");
        }
        TellOfMap(zones, config, traces);
    }
    if (!buildings.empty() || !zones.prisms.empty())
    {
        traces.city = Create<City>(std::move(buildings), std::move(zones.prisms));
    }
}

Extent
GetScene(const Configuration& config, const Traces& traces)
{
    Extent scene = traces.GetUdExtent(config);
    for (const SiteSettings& site : config.sites)
    {
        scene.Add(site.position.x, site.position.y);
        for (const Waypoint& waypoint : site.trajectory)
        {
            scene.Add(waypoint.position.x, waypoint.position.y);
        }
    }
    return scene;
}

void
WarnOfCity(Configuration& config, const Traces& traces, const Engine& engine)
{
    const Ptr<const City> city = engine.GetParts().city;
    if (!city)
    {
        return;
    }
    if (!config.noFly.empty() &&
        Obstacles::GetNoFlyZones(*city).FindIn(GetScene(config, traces).Widen(1000)).empty())
    {
        config.warnings.push_back("no zone of " + config.noFly +
                                  " is within a kilometre of the UDs and the sites");
    }
    if (config.buildings.empty())
    {
        return;
    }
    if (Obstacles::GetBuildings(*city)
            .FindIn(traces.GetUdExtent(config).Widen(traces.movement ? 100 : 0))
            .empty())
    {
        config.warnings.push_back(
            "no building of " + config.buildings + " is where the UDs are, around x = " +
            FormatWhole(traces.centre.x) + " and y = " + FormatWhole(traces.centre.y) + " m");
    }
    if (traces.movement)
    {
        WarnOfTracedUds(config, traces, *city);
    }
    for (SiteId site = engine.GetUavs(); site < engine.GetSites(); ++site)
    {
        if (city->IsIndoors(engine.GetSite(site).GetPosition()))
        {
            config.warnings.push_back("base station " + std::to_string(site) +
                                      " is inside a building, so none of its links is in line of "
                                      "sight; a z in --sites can put it on the roof");
        }
    }
}

} // namespace ns3::uavmec
