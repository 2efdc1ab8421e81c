// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MOVEMENT_H
#define UAV_MEC_MOVEMENT_H

#include "input/tables/uav-mec-column-choices.h"
#include "input/uav-mec-excerpt.h"
#include "input/uav-mec-ud-ids.h"

#include "ns3/vector.h"

#include <cmath>
#include <unordered_map>

namespace ns3::uavmec
{

/// The most positions that a movement file may hold.
constexpr size_t MAX_SAMPLES = 20000000;

/// Where a UD is at a time.
struct Sample
{
    double time; ///< s
    Vector at;
};

/// One UD's way: straight lines between samples, and no movement before or after them.
struct Track
{
    std::string id;
    std::vector<Sample> samples; ///< by time, and never empty
    /// By time, why a sample has NaN for its position. None is left once the file has been read.
    std::map<double, std::string> faults{};

    Vector GetPosition(double time) const;
};

/// An azimuthal equidistant projection.
struct Projection
{
    Vector2D centre; ///< longitude and latitude
    Vector2D origin; ///< in m east and north of the centre
};

/// What a movement file of any format says.
struct Movement
{
    enum class Kind : uint8_t
    {
        COMMANDS, ///< ns-2's, whose UDs are always present
        SAMPLES,  ///< a UD is present from its first to its last
        STILL     ///< positions with no times
    };

    Kind kind{Kind::SAMPLES};
    std::vector<Track> tracks; ///< in the order of the UDs
    /// The times of the first and the last command, if there is one.
    std::optional<std::pair<double, double>> commands;
    std::vector<std::string> warnings;
    std::optional<Projection> projection; ///< of a file in degrees
    std::string reading;                  ///< its format, its columns and their units
    std::string unitAdvice;               ///< where its times may not be seconds

    UdIds GetIds() const;
    /// The times of the first and the last command or sample, unless nothing has a time.
    std::optional<std::pair<double, double>> GetSpan() const;
    /// The time at which the last track comes to rest.
    double GetEnd() const;
};

/// What the flags say of a movement file.
struct MovementOptions
{
    ColumnChoices columns;
    Excerpt excerpt;
    bool flies{false}; ///< if so, one track is what is expected, and heights matter
};

/// Gathers samples that come in any order into tracks.
class TrackCollector
{
  public:
    /// Throws InputError beyond MAX_SAMPLES.
    Track& Add(const std::string& id, const Sample& sample);

    bool Has(const std::string& id) const
    {
        return m_places.count(id) > 0;
    }

    /// Each track by time. Of a UD's samples with one time the first is kept, with a warning if
    /// they differ.
    std::vector<Track> Finish(const std::string& file, std::vector<std::string>& warnings);

  private:
    std::vector<Track> m_tracks;
    std::unordered_map<std::string, size_t> m_places;
    size_t m_samples{0};
};

/// By value if all ids are numbers, and else by first time and then by name.
void SortTracks(std::vector<Track>& tracks);

/// The box around some positions.
struct Bounds
{
    Vector low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
    Vector high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

    void Add(const Vector& at);

    /// The longer of its sides on the ground.
    double GetSide() const
    {
        return std::max(high.x - low.x, high.y - low.y);
    }
};

Bounds GetBounds(const std::vector<Track>& tracks);

/// Calls visit with each two samples of a track that follow each other.
template <typename Visit>
void
ForEachStep(const std::vector<Track>& tracks, Visit visit)
{
    for (const Track& track : tracks)
    {
        for (size_t i = 1; i < track.samples.size(); ++i)
        {
            visit(track.samples[i - 1], track.samples[i]);
        }
    }
}

/// The middle value, or the upper of the two. It is 0 if there is none.
double GetMedian(std::vector<double> values);

/// The median time between two samples of a UD, in s.
double GetUsualStep(const std::vector<Track>& tracks);

} // namespace ns3::uavmec

#endif // UAV_MEC_MOVEMENT_H
