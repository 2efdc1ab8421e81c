// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-movement.h"

#include "input/text/uav-mec-quantity.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <tuple>

namespace ns3::uavmec
{

Vector
Track::GetPosition(double time) const
{
    const auto next =
        std::partition_point(samples.begin(), samples.end(), [time](const Sample& sample) {
            return sample.time <= time;
        });
    if (next == samples.begin() || next == samples.end())
    {
        return next == samples.end() ? samples.back().at : next->at;
    }
    const Sample& last = *std::prev(next);
    const double part = (time - last.time) / (next->time - last.time);
    const Vector way = next->at - last.at;
    return last.at + Vector(part * way.x, part * way.y, part * way.z);
}

double
Movement::GetEnd() const
{
    double last = -HUGE_VAL;
    for (const Track& track : tracks)
    {
        last = std::max(last, track.samples.back().time);
    }
    return last;
}

UdIds
Movement::GetIds() const
{
    std::vector<std::string> ids;
    ids.reserve(tracks.size());
    for (const Track& track : tracks)
    {
        ids.push_back(track.id);
    }
    return UdIds(std::move(ids));
}

std::optional<std::pair<double, double>>
Movement::GetSpan() const
{
    if (kind != Kind::SAMPLES)
    {
        return commands;
    }
    std::pair span{HUGE_VAL, -HUGE_VAL};
    for (const Track& track : tracks)
    {
        span = {std::min(span.first, track.samples.front().time),
                std::max(span.second, track.samples.back().time)};
    }
    return span;
}

Track&
TrackCollector::Add(const std::string& id, const Sample& sample)
{
    if (++m_samples > MAX_SAMPLES)
    {
        Refuse("too many positions; expected at most ", MAX_SAMPLES);
    }
    const auto [place, fresh] = m_places.try_emplace(id, m_tracks.size());
    if (fresh)
    {
        m_tracks.push_back({id, {}});
    }
    Track& track = m_tracks[place->second];
    track.samples.push_back(sample);
    return track;
}

std::vector<Track>
TrackCollector::Finish(const std::string& file, std::vector<std::string>& warnings)
{
    size_t differing = 0;
    double farthest = 0;
    std::string example;
    for (Track& track : m_tracks)
    {
        auto& samples = track.samples;
        // One with no position comes last of those at its time.
        const auto earlier = [](const Sample& a, const Sample& b) {
            return std::pair(a.time, std::isnan(a.at.x)) < std::pair(b.time, std::isnan(b.at.x));
        };
        if (!std::is_sorted(samples.begin(), samples.end(), earlier))
        {
            std::stable_sort(samples.begin(), samples.end(), earlier);
        }
        // Loggers repeat a row now and then, which does no harm.
        size_t kept = 1;
        for (size_t i = 1; i < samples.size(); ++i)
        {
            const Sample& last = samples[kept - 1];
            if (samples[i].time != last.time)
            {
                samples[kept++] = samples[i];
                continue;
            }
            const double apart = CalculateDistance(last.at, samples[i].at);
            differing += apart > 0 ? 1 : 0;
            if (apart > farthest)
            {
                farthest = apart;
                example = Quote(track.id) + " at " + FormatNumber(last.time) + " s";
            }
        }
        samples.resize(kept);
    }
    if (differing > 0)
    {
        warnings.push_back(file + " has a UD in two places at one time, such as " + example +
                           ". The first place is kept, which leaves out " +
                           std::to_string(differing) + " of " + std::to_string(m_samples) +
                           " positions; if they are of several UDs, give --traceColumns=id=COLUMN");
    }
    return std::move(m_tracks);
}

void
SortTracks(std::vector<Track>& tracks)
{
    const bool numbered = std::all_of(tracks.begin(), tracks.end(), [](const Track& track) {
        return ParseNumber(track.id).has_value();
    });
    // The shorter name first, so that car2 comes before car10.
    const auto key = [numbered](const Track& track) {
        return std::tuple(numbered ? ParseNumber(track.id).value() : track.samples[0].time,
                          track.id.size(),
                          std::string_view(track.id));
    };
    std::sort(tracks.begin(), tracks.end(), [&](const Track& a, const Track& b) {
        return key(a) < key(b);
    });
}

void
Bounds::Add(const Vector& at)
{
    low = {std::min(low.x, at.x), std::min(low.y, at.y), std::min(low.z, at.z)};
    high = {std::max(high.x, at.x), std::max(high.y, at.y), std::max(high.z, at.z)};
}

Bounds
GetBounds(const std::vector<Track>& tracks)
{
    Bounds bounds;
    for (const Track& track : tracks)
    {
        for (const Sample& sample : track.samples)
        {
            bounds.Add(sample.at);
        }
    }
    return bounds;
}

double
GetMedian(std::vector<double> values)
{
    const auto middle = values.begin() + static_cast<ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return values.empty() ? 0 : *middle;
}

double
GetUsualStep(const std::vector<Track>& tracks)
{
    std::vector<double> steps;
    ForEachStep(tracks, [&](const Sample& from, const Sample& to) {
        steps.push_back(to.time - from.time);
    });
    return GetMedian(std::move(steps));
}

} // namespace ns3::uavmec
