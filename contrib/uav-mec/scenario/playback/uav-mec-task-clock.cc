// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-task-clock.h"

#include "input/text/uav-mec-quantity.h"
#include "input/text/uav-mec-time-reader.h"
#include "model/common/uav-mec-time.h"
#include "scenario/config/uav-mec-flags.h"

#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

namespace
{
double
ChooseTaskStart(Configuration& config, const TaskRows& table, bool startIsChosen)
{
    const ColumnChoices& given = config.taskColumns;
    const bool timed = table.timing == TaskColumns::Timing::BY_ARRIVAL;
    if (given.Has("start"))
    {
        if (!timed)
        {
            RefuseFlag("taskColumns",
                       table.name,
                       " has slots, which count from slot 0; expected start only with arrival_s");
        }
        const std::string& text = given.words.at("start");
        double start = table.first;
        Reading("taskColumns",
                [&] { start = boost::iequals(text, "first") ? start : ParseStart(text); });
        if (table.first >= FIRST_DATE_S && start < FIRST_DATE_S)
        {
            RefuseFlag("taskColumns",
                       table.name,
                       " has dates; expected a start such as ",
                       DescribeTime(table.first),
                       ", its first");
        }
        return start;
    }
    const double start = config.traceStart.value();
    if (timed && table.first >= FIRST_DATE_S && start < FIRST_DATE_S)
    {
        Refuse(table.name,
               ": it has dates, from ",
               DescribeTime(table.first),
               " on, but slot 0 begins at ",
               DescribeTime(start),
               "; expected a date for --traceStart and in any other trace, or ",
               given.Suggest("start=first"),
               " to begin with its first task");
    }
    if (!timed || start == 0 || table.dated || table.first < 0)
    {
        return timed ? start : 0;
    }
    const bool alone =
        config.mobilityTrace.empty() && config.activityTrace.empty() && config.uavTrace.empty();
    const std::string confirm = given.Suggest("start=0");
    if (!alone && (startIsChosen ? table.last : table.first) < start)
    {
        config.warnings.push_back(table.name + " has tasks before " + DescribeTime(start) +
                                  ", where the run begins, so its times are counted from slot 0; " +
                                  confirm + " says so, and start=" + FormatNumber(start) +
                                  " puts them on the clock of the other traces");
        return 0;
    }
    // Had they counted from slot 0, they would not have begun so much later than they last.
    if (!alone && table.first >= start && table.first < table.last - start)
    {
        config.warnings.push_back(
            table.name + " is on the clock of the other traces, so slot 0 begins at its " +
            DescribeTime(start) + "; " + given.Suggest("start=" + FormatNumber(start)) +
            " says so, and start=0 counts its times from slot 0");
    }
    return start;
}
} // namespace

std::pair<TaskTrace, double>
PlaceTasks(Configuration& config, const TaskRows& table, bool startIsChosen)
{
    const double start = ChooseTaskStart(config, table, startIsChosen);
    TaskTrace tasks(table, ToTime(config.slotLength), start, config.GetExcerpt());
    if (tasks.early > 0 && !config.taskColumns.Has("start"))
    {
        tasks.warnings.push_back("has " + Count(tasks.early, "task") + " before " +
                                 DescribeTime(start) + ", where the run begins, left out; " +
                                 config.taskColumns.Suggest("start=" + FormatNumber(start)) +
                                 " says so, and start=" +
                                 (table.dated || table.first < 0 ? "first" : "0") + " keeps them");
    }
    if (!table.unitAdvice.empty() && tasks.GetSlots() > 100 * tasks.GetEntries().size())
    {
        tasks.warnings.push_back("has only " + Count(tasks.GetEntries().size(), "task") + " in " +
                                 Count(tasks.GetSlots(), "slot") +
                                 ", so its times may not be seconds; give " + table.unitAdvice +
                                 " if they are in ms, or else :s");
    }
    for (const std::string& warning : tasks.warnings)
    {
        config.warnings.push_back(table.name + " " + warning);
    }
    return {std::move(tasks), start};
}

} // namespace ns3::uavmec
