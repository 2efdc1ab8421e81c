// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-flight-trace.h"

#include "input/movement/uav-mec-movement-file.h"
#include "input/movement/uav-mec-projection.h"
#include "input/text/uav-mec-quantity.h"
#include "input/text/uav-mec-time-reader.h"
#include "model/common/uav-mec-time.h"
#include "scenario/config/uav-mec-flags.h"
#include "uav-mec-trace-account.h"

#include <boost/algorithm/string.hpp>

namespace ns3::uavmec
{

namespace
{
/// The reader has given a file in degrees an origin of its own.
void
ShareOrigin(Configuration& config, Traces& traces, const Projection& own)
{
    const std::string& path = config.uavTrace;
    traces.CheckDegrees(path);
    if (!traces.projection)
    {
        const Bounds bounds = GetBounds(traces.flights->tracks);
        const Vector2D middle((bounds.low.x + bounds.high.x) / 2,
                              (bounds.low.y + bounds.high.y) / 2);
        traces.projection = {own.centre, own.origin + middle - traces.centre};
        config.warnings.push_back(
            path + " is in degrees, and no --mobilityTrace or --buildings gives their origin, so "
                   "the middle of its trajectories is put at the centre of the area");
    }
    for (Track& track : traces.flights->tracks)
    {
        for (Sample& sample : track.samples)
        {
            const Vector2D degrees = Unproject(own, sample.at.x, sample.at.y);
            const auto point = Project(*traces.projection, degrees.x, degrees.y);
            if (!point)
            {
                Refuse(path,
                       ": latitude ",
                       degrees.y,
                       ", longitude ",
                       degrees.x,
                       " is far from the rest of the scenario; expected a position within ",
                       MAX_RADIUS_M / 1000,
                       " km");
            }
            sample.at = {point->x, point->y, sample.at.z};
        }
    }
}

void
CheckFlightTimes(Configuration& config, const Traces& traces)
{
    const auto span = traces.flights->GetSpan();
    if (!span)
    {
        return;
    }
    const double first = span->first;
    const double last = traces.flights->GetEnd();
    const double start = traces.playback.GetStart(0);
    const double end = traces.playback.GetStart(config.slots);
    if (first >= end || last < start)
    {
        Refuse(config.uavTrace,
               ": it lasts from ",
               DescribeTime(first),
               " to ",
               DescribeTime(last),
               ", and the run from ",
               DescribeTime(start),
               " to ",
               DescribeTime(end),
               "; expected all traces on one clock, and --traceStart within them");
    }
    if (const double idle = std::max(0.0, first - start) + std::max(0.0, end - last);
        idle >= config.slotLength && last > first)
    {
        config.warnings.push_back(config.uavTrace + " does not cover " + FormatWhole(idle) +
                                  " s of the run, in which the UAVs hover");
    }
}

/// In m/s.
double
GetTopSpeed(const std::vector<Waypoint>& trajectory)
{
    double top = 0;
    for (size_t i = 1; i < trajectory.size(); ++i)
    {
        const Vector step = trajectory[i].position - trajectory[i - 1].position;
        // Over less than a millisecond, the rounding of the times would pass for speed.
        top = std::max(top,
                       step.GetLength() /
                           std::max(1e-3, ToSeconds(trajectory[i].time - trajectory[i - 1].time)));
    }
    return top;
}
} // namespace

std::shared_ptr<Movement>
ReadFlights(Configuration& config)
{
    const std::string& path = config.uavTrace;
    // The readers of movement speak of UDs, and of their flag.
    const auto reword = [&](const std::string& message) {
        const size_t name = boost::starts_with(message, path) ? path.size() : 0;
        return message.substr(0, name) +
               boost::replace_all_copy(
                   boost::replace_all_copy(message.substr(name), "--traceColumns", "--uavColumns"),
                   " UD",
                   " UAV");
    };
    std::shared_ptr<Movement> flights;
    try
    {
        flights = path.empty()
                      ? nullptr
                      : std::make_shared<Movement>(
                            ReadMovement(path, OpenChunks(path), {config.uavColumns, {}, true}));
    }
    catch (const InputError& error)
    {
        Refuse(reword(error.what()));
    }
    for (size_t i = 0; flights && i < flights->warnings.size(); ++i)
    {
        config.warnings.push_back(reword(flights->warnings[i]));
    }
    return flights;
}

void
PlaceFlights(Configuration& config, Traces& traces)
{
    if (!traces.flights)
    {
        return;
    }
    Movement& flights = *traces.flights;
    const std::string& path = config.uavTrace;
    if (config.controls.height)
    {
        config.warnings.emplace_back("--controls=height changes nothing under a --uavTrace");
    }
    if (flights.projection)
    {
        traces.hasDegrees = true;
        ShareOrigin(config, traces, *flights.projection);
    }
    const Bounds bounds = GetBounds(flights.tracks);
    traces.account += GiveAccount(path, flights, "UAV");
    traces.account.insert(traces.account.size() - 1,
                          bounds.high.z == 0 ? ", at --height"
                                             : ", at heights of " + FormatWhole(bounds.low.z) +
                                                   " to " + FormatWhole(bounds.high.z) + " m");
    // A barometer or a receiver puts the ground a little below 0.
    if (bounds.low.z < -10)
    {
        Refuse(path,
               ": it has a z of ",
               bounds.low.z,
               " m; expected heights above the ground, which is at 0");
    }
    const size_t count = flights.tracks.size();
    const bool chosen = config.IsGiven("uavs") || !config.uavStarts.empty();
    if (chosen ? config.uavs > count || config.uavs == 0 : count > MAX_SITES)
    {
        Refuse(path,
               ": it has ",
               Count(count, "UAV"),
               "; expected --uavs from 1 to ",
               std::min<size_t>(count, MAX_SITES));
    }
    config.uavs = chosen ? config.uavs : static_cast<uint32_t>(count);
    CheckFlightTimes(config, traces);
}

void
GiveTrajectories(Configuration& config, const Traces& traces, bool rowsPlace)
{
    if (!traces.flights)
    {
        return;
    }
    const std::string& path = config.uavTrace;
    const std::vector<Track>& tracks = traces.flights->tracks;
    if (tracks.size() < config.uavs)
    {
        Refuse(path,
               ": it has ",
               Count(tracks.size(), "UAV"),
               "; expected one for each of the ",
               config.uavs,
               " in ",
               config.siteTable);
    }
    if (tracks.size() > config.uavs)
    {
        config.warnings.push_back(path + " has " + Count(tracks.size(), "UAV") +
                                  ", of which the run keeps the first " +
                                  std::to_string(config.uavs));
    }
    const bool level = GetBounds(tracks).high.z == 0;
    const Time end = ToTime(config.slotLength) * config.slots;
    constexpr double LEAST_HEIGHT_M = 1;
    bool lands = false;
    config.uavStarts.clear();
    for (uint32_t uav = 0; uav < config.uavs; ++uav)
    {
        SiteSettings& site = config.sites[uav];
        const Waypoints next = traces.playback.GetWaypoints({traces.flights, &tracks[uav]}, {});
        for (auto waypoint = next();
             waypoint && (site.trajectory.empty() || site.trajectory.back().time < end);
             waypoint = next())
        {
            double& z = waypoint->position.z;
            lands = lands || (!level && z < LEAST_HEIGHT_M);
            z = level ? site.z.value_or(config.height) : std::max(z, LEAST_HEIGHT_M);
            site.trajectory.push_back(*waypoint);
        }
        const Vector& start = site.trajectory.front().position;
        config.uavStarts.emplace_back(start.x, start.y);
        if (rowsPlace &&
            (site.position != config.uavStarts.back() || site.z.value_or(start.z) != start.z))
        {
            config.warnings.push_back(path + " overrides where UAV " + std::to_string(uav) +
                                      " of " + config.siteTable + " starts");
        }
        const double limit = site.maxSpeed.value_or(GetFlag("maxSpeed").GetNumber());
        if (const double top = GetTopSpeed(site.trajectory); top > limit * 1.001)
        {
            config.warnings.push_back("UAV " + std::to_string(uav) + " flies at up to " +
                                      FormatWhole(std::ceil(top)) + " m/s in " + path +
                                      ", and spends the energy for that, though its top speed is " +
                                      FormatNumber(limit) + " m/s");
        }
    }
    if (lands)
    {
        config.warnings.push_back(
            path + " has a UAV on the ground, where the run lets it hover at 1 m and spend the "
                   "energy for that; --traceStart and --slots can leave that part out");
    }
    config.uavX = config.uavStarts.front().x;
    config.uavY = config.uavStarts.front().y;
}

} // namespace ns3::uavmec
