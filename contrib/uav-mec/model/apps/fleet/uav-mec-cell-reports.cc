// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-cell-reports.h"

#include "model/control/uav-mec-efficiency.h"
#include "model/control/uav-mec-planned-link.h"
#include "model/control/uav-mec-queued.h"

#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

namespace
{
/// The mean gain to a UAV other than the one that had the report, by the UD's own measurements.
double
GetHeardGain(const SlotState& state, const ReportMessage& report)
{
    double gain = PlannedLink(state, report.position).GetMeanGain();
    for (const auto& [uav, heard] : report.heard)
    {
        if (uav == state.uavIndex)
        {
            return heard;
        }
        // One that is not listed is heard no better than any that is.
        gain = std::min(gain, heard);
    }
    return gain;
}

/// A link that was not measured is in line of sight or out of it. This gain has the mean of the two
/// upload times at Shannon's rate.
double
GetUnheardGain(const SlotState& state, const Demand& demand)
{
    const LineOfSight sight = PlannedLink(state, demand.position).GetLineOfSight();
    const double los = sight.probability;
    const double perGain = demand.task.txPower / state.system.noise;
    const double snr = perGain * demand.gain / sight.GetMeanBlockage();
    const double blocked = snr * sight.nlosGain;
    const auto getTime = [](double ratio) { return 1 / GetPlannedEfficiency(nullptr, ratio); };
    return std::expm1(M_LN2 / (los * getTime(snr) + (1 - los) * getTime(blocked))) / perGain;
}

/// Shortens the time limit of such a link by what it would lose out of line of sight, as far as
/// that is likely.
void
AllowForBlockage(SlotState& state, size_t m)
{
    Demand& demand = state.demands[m];
    const LineOfSight sight = PlannedLink(state, demand.position).GetLineOfSight();
    Demand blocked = demand;
    blocked.measuredGain = demand.gain / sight.GetMeanBlockage() * sight.nlosGain;
    const double longer =
        state.efficiencyAtShare(demand, 1) / state.efficiencyAtShare(blocked, 1) - 1;
    demand.timeLimit -= std::min(1.0, 5 * (1 - sight.probability)) * std::max(0.0, longer) *
                        state.GetUploadTime(m, 1);
}

/// A UD lists the cells that it can change to. A task for any other would wait until it is given
/// up.
void
AllowForHandover(Demand& demand, uint32_t site, const ReportMessage& report, double handover)
{
    const bool listed = std::any_of(report.heard.begin(),
                                    report.heard.end(),
                                    [site](const auto& one) { return one.first == site; });
    demand.handoverTime = listed ? handover : std::max(handover, 2 * GetFullDeadline(demand.task));
    demand.timeLimit -= demand.handoverTime;
}

} // namespace

void
CellReports::Add(CellReport cell)
{
    const uint32_t uav = cell.state.uavIndex;
    if (Has(uav))
    {
        return;
    }
    for (Request& request : cell.requests)
    {
        const TaskId task = TaskId::Of(request.report.task);
        m_reported.try_emplace(task, Reported{uav, std::move(request)});
    }
    cell.requests.clear();
    m_reports.emplace(uav, std::move(cell));
}

FleetState
CellReports::Merge(uint32_t decider,
                   const std::function<void(SlotState&)>& addModels,
                   double age,
                   double flightTime,
                   double hop,
                   bool channelGain,
                   bool fades,
                   double handover) const
{
    const double grantWait = age + (m_reports.size() > 1 ? hop : 0);
    FleetState fleet;
    for (const auto& [uav, cell] : m_reports)
    {
        SlotState& state = fleet.uavs.emplace_back(cell.state);
        addModels(state);
        state.flightTime = flightTime - (uav == decider ? 0 : hop);
        state.demands.reserve(m_reported.size());
        for (const auto& [task, reported] : m_reported)
        {
            const Request& request = reported.request;
            const ReportMessage& report = request.report;
            const bool home = reported.home == uav;
            if (channelGain)
            {
                state.Add(report.task,
                          report.position,
                          home ? request.meanGain : GetHeardGain(state, report));
            }
            else
            {
                state.Add(report.task, report.position);
            }
            Demand& demand = state.demands.back();
            demand.measuredGain = home ? request.latestGain : demand.gain;
            if (!home && fades && cell.correction)
            {
                demand.measuredGain = GetUnheardGain(state, demand);
            }
            demand.localBacklog = std::max(0.0, report.backlog - age);
            demand.unreportedBits = report.unreported;
        }
        if (cell.correction)
        {
            cell.correction->Apply(state, grantWait);
        }
        size_t m = 0;
        for (const auto& [task, reported] : m_reported)
        {
            if (reported.home != uav && cell.correction && fades)
            {
                AllowForBlockage(state, m);
            }
            if (reported.home != uav && handover > 0)
            {
                AllowForHandover(state.demands[m], uav, reported.request.report, handover);
            }
            ++m;
        }
    }
    return fleet;
}

std::vector<Orders>
CellReports::Split(const Plan& plan) const
{
    std::vector<Orders> orders;
    for (const Decision& decision : plan.decision)
    {
        orders.push_back({decision.waypoint,
                          decision.optimalityGap,
                          !m_reported.empty(),
                          {},
                          decision.height.value_or(0),
                          ListRescheduled(plan.fleet.uavs[orders.size()], decision)});
    }
    size_t m = 0;
    for (const auto& entry : m_reported)
    {
        // Before C++20, a lambda may not capture a structured binding.
        const auto& reported = entry.second;
        const std::vector<SiteGrant> grants = plan.GetGrants(m);
        const double delay = plan.GetDelay(m);
        const auto assign = [&](SiteId to, const Leg* leg) {
            const SlotState& state = plan.fleet.uavs[plan.Find(leg ? leg->site : to)];
            const Forecast forecast =
                leg ? Forecast{leg->planned.delay, leg->planned.energy, leg->planned.uploaded}
                    : Forecast{delay, 0, 0};
            orders[plan.Find(to)].assignments.push_back({reported.home,
                                                         grants.front().site,
                                                         grants.front().grant,
                                                         forecast,
                                                         state.demands[m],
                                                         reported.request.from,
                                                         reported.request.report.patience,
                                                         leg ? GetBandTime(state, m, *leg) : 0,
                                                         delay == forecast.delay ? 0 : delay,
                                                         {grants.begin() + 1, grants.end()}});
        };
        bool homeServes = false;
        for (const Leg& leg : plan.legs[m])
        {
            if (!leg.IsLocal())
            {
                assign(leg.site, &leg);
                homeServes = homeServes || leg.site == reported.home;
            }
        }
        if (!homeServes)
        {
            assign(reported.home, FindRemote(plan.legs[m]));
        }
        ++m;
    }
    return orders;
}

} // namespace ns3::uavmec
