// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-outliers.h"

#include "input/text/uav-mec-quantity.h"
#include "uav-mec-projection.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
/// The median is not drawn away by a receiver that wrote 0, 0 for "no fix".
template <typename Filter>
std::optional<Vector2D>
FindMiddle(const std::vector<Track>& tracks, Filter counts)
{
    std::vector<double> east;
    std::vector<double> north;
    for (size_t ud = 0; ud < tracks.size(); ++ud)
    {
        for (const Sample& sample : tracks[ud].samples)
        {
            if (!std::isnan(sample.at.x) && counts(ud, sample.time))
            {
                east.push_back(sample.at.x);
                north.push_back(sample.at.y);
            }
        }
    }
    if (east.empty())
    {
        return std::nullopt;
    }
    return Vector2D(GetMedian(std::move(east)), GetMedian(std::move(north)));
}

std::string
DescribeOutlier(const Track& track, const Sample& sample, const std::string& file)
{
    if (std::isnan(sample.at.x))
    {
        return track.faults.at(sample.time);
    }
    return file + ": the UD " + Quote(track.id) + " at latitude " + FormatNumber(sample.at.y) +
           ", longitude " + FormatNumber(sample.at.x) +
           " is far from the others; expected positions within " +
           FormatNumber(MAX_RADIUS_M / 1000) + " km of their middle";
}

/// Returns the middle of what the run uses.
Vector2D
ReplaceOutliers(Movement& movement, bool degrees, const Excerpt& excerpt, const std::string& file)
{
    std::vector<Track>& tracks = movement.tracks;
    const bool timed = movement.kind == Movement::Kind::SAMPLES;
    double first = HUGE_VAL;
    for (size_t ud = 0; ud < std::min<size_t>(excerpt.uds, tracks.size()); ++ud)
    {
        first = std::min(first, tracks[ud].samples.front().time);
    }
    const double start = timed ? excerpt.start.value_or(first) : 0;
    const auto isKept = [&](size_t ud, double /* time */) { return ud < excerpt.uds; };
    const auto isUsed = [&](size_t ud, double time) {
        return isKept(ud, time) && time >= start && time - start < excerpt.length;
    };
    const Vector2D middle =
        FindMiddle(tracks, isUsed).value_or(FindMiddle(tracks, isKept).value_or(Vector2D()));
    const auto isSound = [&](const Sample& sample) {
        return !std::isnan(sample.at.x) &&
               (!degrees || Project({middle, {}}, sample.at.x, sample.at.y));
    };

    size_t outliers = 0;
    std::string example;
    for (size_t ud = 0; ud < tracks.size(); ++ud)
    {
        Track& track = tracks[ud];
        const auto sound = std::find_if(track.samples.begin(), track.samples.end(), isSound);
        const bool lost = sound == track.samples.end();
        const bool passes = track.samples.front().time < start && track.samples.back().time > start;
        Vector last = lost ? Vector(middle.x, middle.y, 0) : sound->at;
        for (Sample& sample : track.samples)
        {
            if (isSound(sample))
            {
                last = sample.at;
                continue;
            }
            if (isUsed(ud, lost && passes ? start : sample.time))
            {
                Refuse(DescribeOutlier(track, sample, file),
                       timed ? ", or --uds, --traceStart and --slots that leave out UD "
                             : ", or --uds that leaves out UD ",
                       ud,
                       timed ? " at " + FormatNumber(sample.time) + " s" : "");
            }
            if (outliers++ == 0)
            {
                example = DescribeOutlier(track, sample, file);
            }
            sample.at = last;
        }
        track.faults.clear();
    }
    if (outliers > 0)
    {
        movement.warnings.push_back(example.substr(0, example.rfind("expected") - 2) +
                                    "; the run does not use that position, nor any like it (" +
                                    std::to_string(outliers) + " in all)");
    }
    return middle;
}
} // namespace

void
SettlePositions(Movement& movement, bool degrees, const Excerpt& excerpt, const std::string& file)
{
    std::vector<Track>& tracks = movement.tracks;
    if (std::all_of(tracks.begin(), tracks.end(), [](const Track& track) {
            return track.faults.empty();
        }))
    {
        // The origin of a sound file does not depend on the part of it that is run.
        const auto all = [](size_t /* ud */, double /* time */) { return true; };
        if (degrees)
        {
            movement.projection = ProjectToMetres(tracks, FindMiddle(tracks, all).value());
        }
        if (!degrees || movement.projection)
        {
            return;
        }
    }
    const Vector2D middle = ReplaceOutliers(movement, degrees, excerpt, file);
    if (degrees)
    {
        movement.projection = ProjectToMetres(tracks, middle).value();
    }
}

} // namespace ns3::uavmec
