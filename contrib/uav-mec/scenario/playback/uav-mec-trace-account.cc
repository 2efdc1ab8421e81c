// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-trace-account.h"

#include "input/text/uav-mec-quantity.h"
#include "input/text/uav-mec-time-reader.h"
#include "model/common/uav-mec-time.h"

#include <set>
#include <sstream>

namespace ns3::uavmec
{

namespace
{
/// Whole from 100 up, and else to three digits or to thousandths.
std::string
Shorten(double value)
{
    std::ostringstream text;
    text.precision(3);
    text << std::round(value * 1000) / 1000;
    return std::abs(value) < 100 ? text.str() : FormatWhole(value);
}

std::string
DescribeSpan(double first, double last)
{
    return Shorten(last - first) + " s from " + DescribeTime(std::round(first * 1000) / 1000);
}

std::string
JoinLines(const std::string& file, const std::string& reading, const std::string& content)
{
    return "Read " + ToOneLine(file) + ": " + reading + "\n  " + content + "\n";
}
} // namespace

std::string
GiveAccount(const std::string& file, const Movement& movement, const char* mover)
{
    size_t samples = 0;
    for (const Track& track : movement.tracks)
    {
        samples += track.samples.size();
    }
    const auto span = movement.GetSpan();
    const Bounds bounds = GetBounds(movement.tracks);
    return JoinLines(file,
                     movement.reading,
                     Count(movement.tracks.size(), mover) + ", " + Count(samples, "position") +
                         ", " +
                         (span ? DescribeSpan(span->first, span->second) : "standing still") +
                         ", within " + Shorten(bounds.high.x - bounds.low.x) + " m by " +
                         Shorten(bounds.high.y - bounds.low.y) + " m");
}

std::string
GiveAccount(const std::string& file, const TaskTrace& tasks, double start, uint32_t numbered)
{
    std::set<uint32_t> uds;
    // Each of x, y and z stands for one quantity.
    Bounds bounds;
    for (const auto& [key, task] : tasks.GetEntries())
    {
        uds.insert(task.ud);
        bounds.Add({ToSeconds(task.arrival), task.bits, task.deadline});
    }
    const auto& [low, high] = bounds;
    return JoinLines(file,
                     tasks.reading,
                     Count(uds.size(), "UD") +
                         (numbered > uds.size() ? " of " + std::to_string(numbered) : "") + ", " +
                         Count(tasks.GetEntries().size(), "task") + ", " +
                         DescribeSpan(start + low.x, start + high.x) + ", of " + Shorten(low.y) +
                         " to " + Shorten(high.y) + " bits and with deadlines of " +
                         Shorten(low.z) + " to " + Shorten(high.z) + " s");
}

std::string
GiveAccount(const std::string& file, const SiteTable& sites)
{
    Extent extent;
    size_t uavs = 0;
    for (const SiteTable::Row& row : sites.rows)
    {
        extent.Add(row.site.position.x, row.site.position.y);
        uavs += row.site.kind == SiteKind::UAV ? 1 : 0;
    }
    return JoinLines(file,
                     sites.reading,
                     (uavs > 0 ? Count(uavs, "UAV") + " and " : "") +
                         Count(sites.rows.size() - uavs, "base station") + ", within " +
                         Shorten(extent.high.x - extent.low.x) + " m by " +
                         Shorten(extent.high.y - extent.low.y) + " m" +
                         (sites.merged > 0
                              ? "; merged " + Count(sites.merged, "more row") + " into those"
                              : "") +
                         (sites.outside > 0 ? "; left out " + Count(sites.outside, "row") +
                                                  " with no place within --siteMargin"
                                            : ""));
}

std::string
GiveAccount(const std::string& file, size_t uds)
{
    return JoinLines(file, "ns-2's starts and stops, with times in s", Count(uds, "UD"));
}

} // namespace ns3::uavmec
