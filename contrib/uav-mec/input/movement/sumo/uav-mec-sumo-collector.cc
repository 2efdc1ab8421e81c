// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-sumo-collector.h"

#include "input/movement/uav-mec-outliers.h"
#include "input/movement/uav-mec-projection.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

void
SumoCollector::Add(Thing thing, const std::string& id, const Sample& sample, double speed)
{
    m_speeds += m_things[thing].Add(id, sample).samples.size() > 1 ? speed : 0;
}

Movement
SumoCollector::Finish(const std::string& file,
                      const char* format,
                      const MovementOptions& options,
                      std::optional<bool> saysDegrees)
{
    Movement movement;
    std::vector<Track>& tracks = movement.tracks;
    tracks = m_things[VEHICLE].Finish(file, movement.warnings);
    // SUMO lets things of two kinds have the same id, though not one with a blank. A table does not
    // always tell a container from a person, so they are named alike.
    std::vector<Track> others = m_things[PERSON].Finish(file, movement.warnings);
    for (Track& container : m_things[CONTAINER].Finish(file, movement.warnings))
    {
        const bool twin = m_things[PERSON].Has(container.id);
        others.push_back({(twin ? "container " : "") + container.id, std::move(container.samples)});
    }
    const bool clash = std::any_of(others.begin(), others.end(), [this](const Track& other) {
        return m_things[VEHICLE].Has(other.id);
    });
    for (Track& other : others)
    {
        const bool marked = clash && !boost::starts_with(other.id, "container ");
        tracks.push_back({(marked ? "person " : "") + other.id, std::move(other.samples)});
    }
    if (tracks.empty())
    {
        Refuse(file, ": no vehicle, person or container; expected at least one");
    }
    SortTracks(tracks);

    const Bounds bounds = GetBounds(tracks);
    std::optional<bool> degrees = options.columns.SaysDegrees();
    if (degrees == true && !CouldBeDegrees(bounds))
    {
        Refuse(file, ": x and y are too large for degrees; expected no --traceColumns");
    }
    if (!degrees && CouldBeDegrees(bounds))
    {
        degrees = FindDegrees(tracks);
        degrees = degrees ? degrees : saysDegrees;
    }
    if (!degrees && LookLikeDegrees(bounds))
    {
        Refuse(file,
               ": x and y could be degrees or metres; expected speeds, or "
               "--traceColumns=lon=x,lat=y for degrees and x=x,y=y for metres");
    }
    SettlePositions(movement, degrees == true, options.excerpt, file);
    movement.reading = std::string("SUMO's ") + format + ", with times in s and positions in " +
                       (degrees == true ? "degrees" : "metres");
    return movement;
}

/// SUMO calls them x and y either way, and writes metres if its network has no projection.
std::optional<bool>
SumoCollector::FindDegrees(const std::vector<Track>& tracks) const
{
    double paces = 0;
    ForEachStep(tracks, [&](const Sample& from, const Sample& to) {
        paces += std::hypot(to.at.x - from.at.x, to.at.y - from.at.y) / (to.time - from.time);
    });
    // The speeds are in m/s, and a degree is about 100 km.
    return m_speeds > 0 && paces > 0 ? std::optional(m_speeds > 1000 * paces) : std::nullopt;
}

bool
FitSumo(const ColumnChoices& given)
{
    return given.GetUnit("x").length == 1 &&
           std::all_of(given.selectors.begin(), given.selectors.end(), [](const auto& entry) {
               const auto& [key, selector] = entry;
               return ((key == "x" || key == "lon") && boost::iends_with(selector, "x")) ||
                      ((key == "y" || key == "lat") && boost::iends_with(selector, "y"));
           });
}

} // namespace ns3::uavmec
