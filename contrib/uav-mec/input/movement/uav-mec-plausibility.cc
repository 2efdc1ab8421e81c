// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-plausibility.h"

#include "input/text/uav-mec-quantity.h"
#include "uav-mec-projection.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <sstream>

namespace ns3::uavmec
{

namespace
{
constexpr double DEGREE_M = 1e5;
/// From a stroll to an airliner.
constexpr Range USUAL_SPEEDS{0.1, 300, "m/s"};
/// Fewer UDs than this make no pattern.
constexpr size_t MANY = 5;

std::string
Roughly(double value)
{
    std::ostringstream text;
    text.precision(2);
    text << value;
    return text.str();
}

/// The median over the steps in which a UD moves, in m/s.
double
GetUsualSpeed(const std::vector<Track>& tracks)
{
    std::vector<double> speeds;
    ForEachStep(tracks, [&](const Sample& from, const Sample& to) {
        if (const double way = CalculateDistance(from.at, to.at); way > 0)
        {
            speeds.push_back(way / (to.time - from.time));
        }
    });
    return GetMedian(std::move(speeds));
}

/// Degrees as metres and milliseconds as seconds both make everything tiny or slow.
std::string
CheckUnits(Movement& movement, const Assumptions& assumed)
{
    const Bounds bounds = GetBounds(movement.tracks);
    const double side = bounds.GetSide();
    const double speed = GetUsualSpeed(movement.tracks);
    const double step = GetUsualStep(movement.tracks);
    const bool slow = speed > 0 && speed < USUAL_SPEEDS.min / 2;
    std::vector<std::string> others;
    for (const auto& [unit, parts] : {std::pair{"ms", 1e3}, {"us", 1e6}, {"ns", 1e9}})
    {
        // No logger of positions samples at more than 200 Hz.
        if (!assumed.seconds.empty() && step / parts >= 0.005 &&
            (speed > 0 ? slow && USUAL_SPEEDS.Holds(speed * parts)
                       : parts > 1e3 && step / parts < 1000))
        {
            others.push_back("--traceColumns=time=" + assumed.seconds + ":" + unit);
            movement.unitAdvice = others.back() + " if its times are in " + unit;
        }
    }
    if (!assumed.x.empty() && CouldBeDegrees(bounds) && step < 1e5 &&
        (speed > 0 ? slow && speed * DEGREE_M <= USUAL_SPEEDS.max : side > 0 && side < 5))
    {
        others.push_back("--traceColumns=lon=" + assumed.x + ",lat=" + assumed.y);
    }
    std::string sign = "has all its positions within " + Roughly(side) + " m";
    if (others.empty())
    {
        return movement.tracks.size() > 1 && side > 0 && side < 1
                   ? sign +
                         "; if other columns hold them, give --traceColumns=lon=COLUMN,lat=COLUMN"
                   : "";
    }
    if (step > 0)
    {
        sign = "has UDs that move at " + Roughly(speed) + " m/s, with a sample every " +
               FormatNumber(step) + " s";
    }
    return sign + ", so its units may not be metres and seconds; if not, give " +
           boost::join(others, " or ");
}

/// As seconds, the digits of a clock jump by 40 at each new minute.
std::string
CheckClock(Movement& movement, const Assumptions& assumed)
{
    std::vector<double> steps;
    std::vector<double> turns;
    bool digits = !assumed.seconds.empty();
    ForEachStep(movement.tracks, [&](const Sample& from, const Sample& to) {
        const auto start = digits ? ReadClockDigits(from.time) : std::nullopt;
        const auto end = digits ? ReadClockDigits(to.time) : std::nullopt;
        digits = start && end && to.time >= 1000;
        if (digits)
        {
            (std::floor(*start / 60) == std::floor(*end / 60) ? steps : turns)
                .push_back(*end - *start);
        }
    });
    const double usual = GetMedian(steps);
    if (!digits || turns.empty() || usual >= 40 || GetMedian(turns) > 2 * usual)
    {
        return "";
    }
    return "has times that could be a clock's hours, minutes and seconds, and they were read as "
           "seconds; if they are, give --traceColumns=time=" +
           assumed.seconds + ":hhmmss";
}

std::string
CheckIds(Movement& movement, const Assumptions& assumed)
{
    const std::vector<Track>& tracks = movement.tracks;
    const auto brief =
        static_cast<size_t>(std::count_if(tracks.begin(), tracks.end(), [](const Track& track) {
            return track.samples.size() == 1;
        }));
    if (tracks.size() >= MANY && tracks[0].id.find(':') != std::string::npos &&
        tracks[0].id.find_first_not_of("0123456789-/.:TZ ") == std::string::npos)
    {
        return "has ids such as " + Quote(tracks[0].id) +
               ", which look like times; --traceColumns may have id and time the wrong way round";
    }
    if (assumed.id.empty() || brief < MANY || 10 * brief < 9 * tracks.size())
    {
        return "";
    }
    return "has one sample for each of " + std::to_string(brief) + " ids, so " + assumed.id +
           " may count the rows; give --traceColumns=id=COLUMN, or id=none for one UD, or "
           "time=none for a crowd that stands still";
}

/// The rows of a way are far nearer to the next one than to the rest.
std::string
CheckCrowd(Movement& movement, const Assumptions& assumed)
{
    const std::vector<Track>& tracks = movement.tracks;
    const auto getDistance = [&](size_t rows) {
        std::vector<double> distances;
        for (size_t i = rows; i < tracks.size(); ++i)
        {
            distances.push_back(
                CalculateDistance(tracks[i].samples[0].at, tracks[i - rows].samples[0].at));
        }
        return GetMedian(std::move(distances));
    };
    if (!assumed.standStill || tracks.size() < MANY ||
        getDistance(1) >= 0.15 * getDistance(tracks.size() / 2))
    {
        return "";
    }
    return "was read as UDs that stand still, but its rows follow each other like a trajectory; "
           "give --traceColumns=id=" +
           (assumed.groups.empty() ? "none" : assumed.groups) +
           ",time=row:1s for a row each second, or time=none for a crowd";
}
} // namespace

void
CheckPlausibility(Movement& movement, const Assumptions& assumed, const std::string& file)
{
    for (const auto doubt : {CheckUnits, CheckClock, CheckIds, CheckCrowd})
    {
        if (const std::string sign = doubt(movement, assumed); !sign.empty())
        {
            movement.warnings.push_back((file + " ").append(sign));
        }
    }
}

} // namespace ns3::uavmec
