// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-task-log.h"

#include "model/task/uav-mec-fields.h"

#include "ns3/log.h"

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecTask");

namespace
{
// A build with no logging uses none of these.

[[maybe_unused]] std::string
NameTask(const TaskId& id)
{
    return "task " + std::to_string(id.slot) + "/" + std::to_string(id.ud) + "/" +
           std::to_string(id.seq);
}

[[maybe_unused]] std::string
NameSite(SiteId site)
{
    if (site == ON_UD)
    {
        return "its UD";
    }
    return site == IN_CLOUD ? "the cloud" : "site " + std::to_string(site);
}

[[maybe_unused]] std::string
DescribeGrants(const std::vector<SiteGrant>& grants)
{
    std::ostringstream text;
    for (const auto& [site, grant] : grants)
    {
        if (!grant.offload)
        {
            text << " local,";
            continue;
        }
        text << " a fraction of " << grant.fraction << " to " << NameSite(site) << " with "
             << grant.bandwidthShare << " of the band, " << grant.cpuShare
             << " of the CPU and priority " << grant.priority << ",";
        if (grant.forwardTo != -1)
        {
            text << " forwarded to " << NameSite(static_cast<SiteId>(grant.forwardTo)) << ",";
        }
    }
    if (!grants.empty() && grants.front().grant.hold > 0)
    {
        text << " with a fraction of " << grants.front().grant.hold << " held,";
    }
    return text.str();
}

[[maybe_unused]] const char*
DescribeEvent(ServiceEvent event)
{
    constexpr std::array EVENTS{" is uploaded to ",
                                " has reached the host behind ",
                                " is computed for ",
                                " has a datagram sent again by "};
    return EVENTS.at(static_cast<size_t>(event));
}

[[maybe_unused]] std::string
DescribeOutcome(const LegRecord& leg)
{
    const std::string outcome =
        leg.dropped ? "dropped"
                    : "computed on " + NameSite(leg.ranOnSite ? leg.leg.GetHost() : ON_UD);
    return leg.fallback == Fallback::NONE
               ? outcome
               : outcome + " as a fallback (" + ToString(leg.fallback) + ")";
}

[[maybe_unused]] std::string
DescribeEnd(TaskRecord record, const std::vector<LegRecord>& legs)
{
    JoinLegs(record, legs);
    std::ostringstream text;
    text << (record.IsDropped() ? " is dropped" : " ends") << (record.IsLate() ? " late" : "")
         << " at " << record.arrival + record.delay << " s: " << record.grantWait
         << " s for the grant, " << record.upload << " s of upload, " << record.compute
         << " s of computing and " << record.result << " s for the result; " << record.energy
         << " J";
    return text.str();
}
} // namespace

void
LogArrival([[maybe_unused]] const TaskRecord& record)
{
    NS_LOG_INFO(NameTask(TaskId::Of(record.task))
                << " arrives at " << record.arrival << " s with " << record.task.bits << " bits, "
                << record.task.GetCycles() << " cycles and a deadline of " << record.task.deadline
                << " s");
}

void
LogDemand([[maybe_unused]] const TaskId& task, [[maybe_unused]] const Task& demand)
{
    NS_LOG_INFO(NameTask(task) << " is reported with " << demand.bits << " bits, as "
                               << NameTask(TaskId::Of(demand)));
}

void
LogDecision([[maybe_unused]] const TaskId& demand,
            [[maybe_unused]] const std::vector<SiteGrant>& grants,
            [[maybe_unused]] double plannedDelay)
{
    NS_LOG_INFO(NameTask(demand) << " is decided:" << DescribeGrants(grants) << " planned to end "
                                 << plannedDelay << " s into the slot");
}

void
LogService([[maybe_unused]] const TaskId& demand,
           [[maybe_unused]] SiteId site,
           [[maybe_unused]] ServiceEvent event,
           [[maybe_unused]] double age)
{
    NS_LOG_INFO(NameTask(demand) << DescribeEvent(event) << NameSite(site) << ", " << age
                                 << " s into the slot");
}

void
LogLeg([[maybe_unused]] const TaskId& task, [[maybe_unused]] const LegRecord& leg)
{
    NS_LOG_INFO(NameTask(task) << " has " << leg.leg.bits << " bits " << DescribeOutcome(leg)
                               << ", " << leg.delay << " s after its arrival");
}

void
LogEnd([[maybe_unused]] const TaskRecord& record,
       [[maybe_unused]] const std::vector<LegRecord>& legs)
{
    NS_LOG_INFO(NameTask(TaskId::Of(record.task)) << DescribeEnd(record, legs));
}

} // namespace ns3::uavmec
