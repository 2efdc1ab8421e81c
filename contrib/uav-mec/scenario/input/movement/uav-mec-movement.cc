// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-movement.h"

#include "scenario/input/text/uav-mec-quantity.h"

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

void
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
    m_tracks[place->second].samples.push_back(sample);
}

std::vector<Track>
TrackCollector::Finish(const std::string& file)
{
    for (Track& track : m_tracks)
    {
        auto& samples = track.samples;
        const auto earlier = [](const Sample& a, const Sample& b) { return a.time < b.time; };
        if (!std::is_sorted(samples.begin(), samples.end(), earlier))
        {
            std::sort(samples.begin(), samples.end(), earlier);
        }
        // Loggers repeat a row now and then, which does no harm.
        const auto repeats = [&](const Sample& a, const Sample& b) {
            if (a.time == b.time && CalculateDistance(a.at, b.at) > 0)
            {
                Refuse(file,
                       ": the UD ",
                       Quote(track.id),
                       " is in two places at ",
                       FormatNumber(a.time),
                       " s; expected one position for each id and time");
            }
            return a.time == b.time;
        };
        samples.erase(std::unique(samples.begin(), samples.end(), repeats), samples.end());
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

} // namespace ns3::uavmec
