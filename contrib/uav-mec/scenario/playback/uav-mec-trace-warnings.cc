// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-trace-warnings.h"

#include "input/text/uav-mec-quantity.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
using Warning = std::optional<std::string>;

/// What to do about idle slots, of which some come before anything happens.
std::string
Advise(const Configuration& config, double idle, double leading)
{
    return " in " + FormatWhole(idle) + " of the " + FormatWhole(config.slots) +
           " slots, which count in every mean; " +
           (2 * leading > idle ? "--traceStart=first skips the wait"
                               : "choose the part to run with --traceStart and --slots");
}

Warning
CheckEmpty(const Configuration& config, const Traces& traces)
{
    std::vector<std::pair<uint32_t, uint32_t>> stays;
    for (const Presence& presence : traces.presence)
    {
        const auto own = traces.playback.GetStays(presence, config.slots);
        stays.insert(stays.end(), own.begin(), own.end());
    }
    std::sort(stays.begin(), stays.end());
    uint32_t empty = config.slots;
    uint32_t reached = 0;
    for (const auto& [first, end] : stays)
    {
        empty -= std::max(end, reached) - std::max(first, reached);
        reached = std::max(end, reached);
    }
    if (2 * empty <= config.slots)
    {
        return std::nullopt;
    }
    return "no UD is present" + Advise(config, empty, stays.empty() ? empty : stays[0].first);
}

Warning
CheckFrozen(const Configuration& config, const Movement& movement, const Playback& playback)
{
    if (!movement.commands)
    {
        return std::nullopt;
    }
    const double slots = config.slots;
    const double before = std::clamp(playback.GetSlot(movement.commands->first), 0.0, slots);
    const double after =
        std::clamp(slots - playback.GetSlot(movement.GetEnd()) - 1, 0.0, slots - before);
    // A few slots of waiting are no surprise.
    if (2 * (before + after) <= slots || before + after < 5)
    {
        return std::nullopt;
    }
    return "the movement has not begun or is over" + Advise(config, before + after, before);
}

Warning
CheckOnTheirWay(const Configuration& config, const Movement& movement, const Playback& playback)
{
    // SUMO's last command takes a step, give or take its rounding.
    const double arrival = movement.GetEnd();
    if (!movement.commands || arrival <= playback.GetStart(config.slots) + 1)
    {
        return std::nullopt;
    }
    return "the run ends with the slot of the last command, while UDs are still on their way; "
           "--slots=" +
           FormatWhole(playback.GetSlot(arrival) + 1) + " lets them arrive";
}

Warning
CheckHeight(const Configuration& config, const Traces& traces)
{
    const double highest = traces.GetPlayedBounds(config.slots).high.z;
    if (highest < config.height || config.uavs == 0 || traces.flights)
    {
        return std::nullopt;
    }
    return "a UD is at z = " + FormatWhole(highest) + " m, and the UAV at only " +
           FormatNumber(config.height) + " m; --height counts from z = 0, not from the ground";
}

/// Wrong units, or two UDs under one id, show as speed.
Warning
CheckSpeed(const Movement& movement)
{
    constexpr double SOUND = 340; // m/s
    for (const Track& track : movement.tracks)
    {
        for (size_t i = 1; !movement.commands && i < track.samples.size(); ++i)
        {
            const Sample& from = track.samples[i - 1];
            const Sample& to = track.samples[i];
            if (CalculateDistance(from.at, to.at) > SOUND * (to.time - from.time))
            {
                return "the UD " + Quote(track.id) + " moves faster than sound after " +
                       FormatNumber(from.time) +
                       " s; --traceColumns can correct its ids and the unit of its times";
            }
        }
    }
    return std::nullopt;
}

/// A bus that spends hours between two trips is no device at work.
Warning
CheckGaps(const Configuration& config, const Traces& traces, const Movement& movement)
{
    if (movement.kind != Movement::Kind::SAMPLES || config.IsGiven("maxGap"))
    {
        return std::nullopt;
    }
    const double gap = std::ceil(std::clamp(10 * GetUsualStep(movement.tracks), 60.0, 600.0));
    // With no table of tasks, each slot of a UD stands for one.
    const auto countTasks = [&](uint32_t ud, const Presence& presence) {
        double tasks = 0;
        for (const auto& [first, end] : traces.playback.GetStays(presence, config.slots))
        {
            const auto* table = traces.tasks ? &traces.tasks->GetEntries() : nullptr;
            tasks += table ? static_cast<double>(std::distance(table->lower_bound({ud, first}),
                                                               table->lower_bound({ud, end})))
                           : end - first;
        }
        return tasks;
    };
    double all = 0;
    double outside = 0;
    for (uint32_t ud = 0; ud < traces.presence.size(); ++ud)
    {
        Presence presence = traces.presence[ud];
        all += countTasks(ud, presence);
        presence.gaps = traces.playback.GetPresence(movement.tracks[ud], config.slots, gap).gaps;
        outside += countTasks(ud, presence);
    }
    if (outside == all)
    {
        return std::nullopt;
    }
    const double percent = 100 * (1 - outside / all);
    return (percent < 1 ? "under 1" : FormatWhole(percent)) +
           "% of the tasks fall in gaps of over " + FormatWhole(gap) +
           " s between a UD's samples; --maxGap=" + FormatWhole(gap) +
           " makes it absent there, and --maxGap=0 keeps it";
}

Warning
CheckFirstTask(const Configuration& config, const TaskTrace& tasks)
{
    uint32_t first = config.slots;
    for (const auto& [key, task] : tasks.GetEntries())
    {
        first = std::min(first, task.slot);
    }
    if (first < 5 || 2 * first <= config.slots)
    {
        return std::nullopt;
    }
    return config.taskTrace + " has no task in the first " + std::to_string(first) + " of the " +
           std::to_string(config.slots) +
           " slots, which count in every mean; with arrival_s, --taskColumns=start=first skips the "
           "wait";
}

Warning
CheckAbsentTasks(const Configuration& config, const Traces& traces)
{
    size_t absent = 0;
    const uint32_t slots = config.slots;
    for (const auto& [key, task] : traces.tasks.value().GetEntries())
    {
        const auto [ud, slot] = key;
        absent +=
            ud < traces.presence.size() && slot < slots && !traces.presence[ud].Covers(task.arrival)
                ? 1
                : 0;
    }
    if (absent == 0)
    {
        return std::nullopt;
    }
    return config.taskTrace + " has " + std::to_string(absent) +
           " tasks of UDs that are not present then, and they are left out; its slot 0 is at "
           "--traceStart";
}
} // namespace

void
WarnOfPlayback(Configuration& config, const Traces& traces, bool slotsChosen)
{
    std::vector<Warning> found{CheckEmpty(config, traces),
                               traces.tasks ? CheckAbsentTasks(config, traces) : std::nullopt,
                               traces.tasks ? CheckFirstTask(config, *traces.tasks) : std::nullopt};
    if (const auto& movement = traces.movement)
    {
        found.insert(
            found.end(),
            {found[0] ? std::nullopt : CheckFrozen(config, *movement, traces.playback),
             slotsChosen ? std::nullopt : CheckOnTheirWay(config, *movement, traces.playback),
             CheckHeight(config, traces),
             CheckSpeed(*movement),
             CheckGaps(config, traces, *movement)});
    }

    for (const Warning& warning : found)
    {
        if (warning)
        {
            config.warnings.push_back(*warning);
        }
    }
}

void
WarnOfStart(Configuration& config, const Traces& traces)
{
    if (!traces.movement || traces.movement->kind != Movement::Kind::COMMANDS || config.uavs == 0 ||
        config.uavX || config.uavY || !config.uavStarts.empty())
    {
        return;
    }
    Vector sum;
    for (const Track& track : traces.movement->tracks)
    {
        sum = sum + track.GetPosition(traces.playback.GetStart(0));
    }
    const auto uds = static_cast<double>(traces.movement->tracks.size());
    const Vector2D mean(sum.x / uds, sum.y / uds);
    const Vector2D off = mean - traces.centre;
    if (std::max(std::abs(off.x), std::abs(off.y)) > config.area / 2)
    {
        config.warnings.push_back(
            "the UDs start outside the area, far from the UAV; their centre is at --uavX=" +
            FormatWhole(mean.x) + " --uavY=" + FormatWhole(mean.y));
    }
}

} // namespace ns3::uavmec
