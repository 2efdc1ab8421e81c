// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-warnings.h"

#include "input/text/uav-mec-quantity.h"
#include "model/apps/controller/uav-mec-controller.h"
#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-warn.h"
#include "model/laws/uav-mec-law.h"
#include "model/propagation/uav-mec-propagation.h"
#include "scenario/config/uav-mec-flags.h"

#include <utility>

namespace ns3::uavmec
{

namespace
{

void
CheckFlight(Configuration& config, const Site& uav)
{
    const Autopilot& autopilot = *uav.parts.autopilot;
    const std::optional<double>& own = config.sites[uav.id].propulsionBudget;
    const double budget = own.value_or(config.propulsionBudget);
    SystemModel system{};
    autopilot.Describe(system);
    const auto getPower = [&](double speed) {
        return law::GetSteadyPower(system.laws, system.rotor, {speed, 0}, 1);
    };
    const double maxSpeed = system.maxSpeed;
    const double slotLength = config.slotLength;
    auto& warnings = config.warnings;
    // From rest, a UAV may not get to its best speed within the run.
    const double reached =
        system.maxAcceleration > 0 ? system.maxAcceleration * config.slots * slotLength : maxSpeed;
    const double least = autopilot.GetLeastPower(std::min(maxSpeed, reached)) * slotLength;
    if (budget < least)
    {
        warnings.push_back("no trajectory can keep " +
                           (own ? "UAV " + std::to_string(uav.id) + "'s propulsion_budget_j of "
                                : "--propulsionBudget=") +
                           FormatNumber(budget) + "; the least is " +
                           FormatNumber(std::ceil(least * 100) / 100) + " J a slot");
    }
    if (slotLength < 1 && uav.id == 0 && !own && !config.IsGiven("propulsionBudget") &&
        config.propulsionBudget > std::max(getPower(0), getPower(maxSpeed)) * slotLength)
    {
        warnings.emplace_back(
            "the default budgets are for slots of 1 s, so here no trajectory can reach them; scale "
            "--computeBudget and --propulsionBudget with the slot");
    }
}

void
CheckBands(Configuration& config, const Engine& engine)
{
    // The default of 4 MHz is within this factor of what each standard has.
    constexpr double NEAR = 1.3;
    bool flagChecked = false;
    for (SiteId site = 0; site < engine.GetSites() && config.radio != "ofdma"; ++site)
    {
        const std::optional<double>& own = config.sites[site].bandwidth;
        const double wanted = own.value_or(config.bandwidth);
        const double width = engine.GetSite(site).GetBand().width;
        if (std::max(width / wanted, wanted / width) > NEAR &&
            (own || !std::exchange(flagChecked, true)))
        {
            config.warnings.push_back(
                "the band of " + config.radio + " nearest to " +
                (own ? "site " + std::to_string(site) + "'s bandwidth_hz" : "--bandwidth") +
                " is " + FormatNumber(width / 1e6) +
                " MHz, and its noise is --noise scaled by as much");
        }
    }
}

void
CheckTaskFlags(Configuration& config)
{
    auto& warnings = config.warnings;
    if (config.arrivals == "poisson" && config.taskTrace.empty() &&
        config.deadline < config.slotLength)
    {
        warnings.emplace_back("the deadline is shorter than a slot, so some tasks are late before "
                              "they are first reported");
    }
    if ((config.effects.Has(Effect::SIGNALLING) || config.radio != "ofdma") &&
        config.taskTrace.empty() && GetDefault("Controller::DecisionTime") >= config.deadline)
    {
        warnings.emplace_back("a decision takes as long as the deadline, so every task is late");
    }
    if (config.scheme == "balanced" && !config.controls.split)
    {
        warnings.emplace_back("balanced is the same as ojoa without --controls=split");
    }
}

void
CheckSiteFlags(Configuration& config, const Engine& engine)
{
    auto& warnings = config.warnings;
    const bool cloud = config.cloudCpu > 0;
    const bool several = config.sites.size() > 1;
    if (cloud && 2 * GetFlag("cloudDelay").GetNumber() >= config.deadline)
    {
        warnings.emplace_back("the round trip to the cloud takes longer than any deadline; "
                              "--cloudDelay is in seconds");
    }
    if (config.IsAnalytic() &&
        std::any_of(config.sites.begin() + config.uavs,
                    config.sites.end(),
                    [](const SiteSettings& station) { return station.battery > 0; }))
    {
        warnings.emplace_back("at the analytic fidelity, a base station on a battery serves no "
                              "task of a slot unless it has the energy for all of them");
    }
    const bool relays =
        several && engine.GetParts().joint &&
        (config.sites.size() > config.uavs || GetFlag("crosslinkBandwidth").GetNumber() > 0 ||
         law::HasCrosslink(engine.GetSite(0).parts.laws));
    if ((cloud || relays) && (config.scheme == "social" || config.scheme == "balanced"))
    {
        warnings.push_back(
            config.scheme +
            " passes no task on, to the cloud or to another site, though ojoa and pipeline may");
    }
    if (const size_t groups = engine.GetParts().groups.members.size();
        groups > 1 && engine.GetParts().joint)
    {
        warnings.push_back("the sites decide in " + std::to_string(groups) +
                           " groups of neighbours, and a UD is served only in that of its nearest "
                           "site; see ns3::uavmec::Placement::GroupSize");
    }
}

void
CheckDrops(const Summary& summary, const QueueWatch& queues, std::vector<std::string>& warnings)
{
    if (summary.tasks == 0)
    {
        warnings.emplace_back("no task arrived, so the cost and the latency say nothing");
    }
    else if (summary.droppedFraction > 0.5)
    {
        warnings.emplace_back("most tasks were dropped, so the cost is mainly --dropCost, and the "
                              "mean latency says little");
    }
    else if (summary.droppedFraction > 0.01 && queues.AreDropsCheaper())
    {
        warnings.emplace_back(
            "dropped tasks cost less than those that were computed, so drops lower the cost; "
            "compare dropped_fraction too, or raise --dropCost");
    }
}

/// Names the timers that ran out on many tasks.
void
CheckTimers(const Configuration& config, const Totals& totals, std::vector<std::string>& warnings)
{
    const double tasks = totals.late.of;
    if (totals.late.reports > tasks / 4)
    {
        warnings.emplace_back(
            "many reports came after the controller had stopped waiting, so their tasks stayed on "
            "the UDs; raise ns3::uavmec::Controller::ReportWindow or ReportGap");
    }
    if (totals.late.grants > tasks / 10)
    {
        warnings.emplace_back("many grants came after their UD had stopped waiting; raise "
                              "ns3::uavmec::UdClient::GrantTimeout");
    }
    if (totals.late.results > tasks / 2)
    {
        warnings.push_back(
            std::string("the UDs gave up waiting for most results; raise "
                        "ns3::uavmec::UdClient::Patience if those were only slow") +
            (config.radio == "lte" && config.sites.size() > 1
                 ? ", and send no task to a cell that its UD cannot enter (see handover_time)"
                 : ""));
    }
}

void
CheckQueues(const Configuration& config,
            const Engine& engine,
            const QueueWatch& queues,
            std::vector<std::string>& warnings)
{
    // Over a few slots, one large task is no overload.
    const auto& loads = engine.GetTotals().GetLoads();
    const bool queued = config.effects.Has(Effect::LOCAL_QUEUE);
    // Nor is a UD overloaded that fills each slot and ends with what it holds, or drops the excess.
    const double slack = config.controls.hold ? 5 : 0;
    const bool bounded = queued && (config.dropLate || config.udBuffer > 0);
    const bool overloaded =
        !bounded && std::any_of(loads.begin(), loads.end(), [slack](const UdLoad& load) {
            return load.work > std::max(10.0, load.time * (1 + 1e-9) + slack);
        });
    if (engine.GetTotals().WereAnyUnreported())
    {
        warnings.emplace_back(
            "some tasks were held for over 32 slots behind 32 older ones, and the scheme saw only "
            "their sum (unreported_bits), so it could not serve them then");
    }
    if (queues.HeldGrows())
    {
        warnings.emplace_back(
            "the bits that wait on the UDs keep growing (see held_bits in slots.csv), so the means "
            "depend on the number of slots; --udBuffer or --dropLate=1 bounds them");
    }
    else if (overloaded)
    {
        warnings.push_back(
            std::string("some UDs had more work than their CPUs can do (see max_ud_load), ") +
            (queued ? "so their queues and the cost grow with the number of slots"
                    : "yet each task ran at full speed; the effect local-queue drops that "
                      "assumption"));
    }
    else if (queued && queues.LocalGrows())
    {
        warnings.emplace_back("a UD's queue was still growing when the run ended, so the means "
                              "depend on the number of slots");
    }
    for (const auto& [kind, grows] :
         {std::pair<std::string, bool>{"compute", queues.ComputeGrows()},
          {"propulsion", queues.PropulsionGrows()}})
    {
        if (grows)
        {
            warnings.push_back(
                std::string(config.sites.size() > config.uavs ? "a site's " : "a UAV's ")
                    .append(kind)
                    .append(" queue keeps growing (see slots.csv), so it will not keep --")
                    .append(kind)
                    .append("Budget, and the means may depend on the number of slots"));
        }
    }
}

} // namespace

void
WarnBeforeRun(Configuration& config, const Engine& engine)
{
    auto& warnings = config.warnings;
    if (config.outage && ToSeconds(config.outage->first) >= config.slots * config.slotLength)
    {
        warnings.emplace_back("--outage begins after the last slot");
    }
    bool flagsChecked = false;
    for (SiteId uav = 0; uav < config.uavs; ++uav)
    {
        const SiteSettings& site = config.sites[uav];
        if (site.propulsionBudget || site.maxSpeed || !std::exchange(flagsChecked, true))
        {
            CheckFlight(config, engine.GetSite(uav));
        }
    }
    CheckSiteFlags(config, engine);
    CheckBands(config, engine);
    CheckTaskFlags(config);
    const std::string& scheme = config.scheme;
    if (config.deadline > config.slotLength && scheme != "elc" &&
        (engine.SlotsStandAlone() || !engine.GetSite(0).AllowsForBacklog(engine.IsCalibrated())))
    {
        warnings.push_back(
            "a deadline is longer than a slot, " +
            (engine.SlotsStandAlone()
                 ? "but the analytic fidelity assumes that every task ends within its slot; "
                   "use --fidelity=ideal, or --effects=local-queue to carry the queues"
                 : "but " + scheme + " plans as if no work were left from earlier slots" +
                       (config.IsAnalytic() ? "" : "; --calibrate=1 tells it of that work")));
    }

    if (engine.GetSites() > 1 && config.sharedBand && !engine.IsCalibrated() && scheme != "elc")
    {
        warnings.push_back(
            (config.sites.size() > config.uavs ? "the sites" : "the UAVs") +
            (" share a band, but " + scheme) +
            " plans as if nothing interfered; --calibrate=1 lets it measure the real rates");
    }
    if (engine.GetReporters() < config.uds)
    {
        warnings.push_back(
            "half a slot on this band holds the reports of only " +
            std::to_string(engine.GetReporters()) +
            " UDs, so they report in round-robin order, and the others compute locally");
    }
}

std::vector<std::string>
WarnAfterRun(const Configuration& config, const Engine& engine, const QueueWatch& queues)
{
    const Summary summary = engine.GetSummary();
    std::vector<std::string> warnings;
    if (engine.SlotsStandAlone() && summary.overrunFraction > 0)
    {
        warnings.emplace_back(
            "this result rests on an assumption that no longer holds: tasks outlasted their slot "
            "(see overrun_fraction), yet analytic gave each new slot an idle band and CPU");
        const Propagation truth(*engine.GetSite(0).parts.cell, false);
        const Ptr<const Laws>& laws = engine.GetSite(0).parts.laws;
        if (!truth.IsAsPlanned() && !CreateObject<Controller>()->PlansWithChannelGain())
        {
            warnings.emplace_back(
                "no UD gave up on an upload, however weak the loss model made its link; "
                "--effects=local-queue lets such tasks fall back, and --channelGain=1 lets the "
                "scheme know the gains");
        }
        else if (!truth.IsAsPlanned() || law::HasSinr(laws) || law::HasCrosslink(laws))
        {
            warnings.emplace_back("no UD gave up on a task, however slow its links were; "
                                  "--effects=local-queue lets such tasks fall back");
        }
    }
    const double duration = config.slots * config.slotLength;
    double service = summary.serviceTime;
    for (SiteId site = config.uavs; site < engine.GetSites(); ++site)
    {
        const double time = engine.GetTotals().GetServiceTime(site);
        service = std::min(service, time);
        if (time < duration * (1 - 1e-9))
        {
            warnings.push_back("base station " + std::to_string(site) +
                               " left service early, when its battery could serve no more");
        }
    }
    if (summary.fallbackFraction > 0.5 && service < 0.99 * duration)
    {
        warnings.emplace_back("most tasks fell back to their UD, which gets no grant "
                              "once the battery is empty (see service_time_s)");
    }
    else if (summary.fallbackFraction > 0.5 && config.controls.reschedule)
    {
        warnings.emplace_back("most tasks fell back to their UD (see fallback in tasks.csv), as "
                              "those do that stay paused for two deadlines");
    }
    else if (summary.fallbackFraction > 0.5)
    {
        warnings.emplace_back("most tasks fell back to their UD (see fallback in tasks.csv), so "
                              "this result says more of the link than of the scheme");
    }
    if (engine.TookTurns() && engine.GetReporters() >= config.uds)
    {
        warnings.emplace_back("half a slot did not hold the reports of all UDs of a cell, so they "
                              "reported in round-robin order, and the others computed locally");
    }
    if (engine.GetBackgroundLoss() > 0.1)
    {
        warnings.emplace_back("over a tenth of the background traffic did not arrive, so the tasks "
                              "met less than --background offers");
    }
    CheckTimers(config, engine.GetTotals(), warnings);
    CheckQueues(config, engine, queues, warnings);
    CheckDrops(summary, queues, warnings);
    return warnings;
}

void
PrintWarnings(const std::vector<std::string>& warnings)
{
    for (const std::string& warning : warnings)
    {
        PrintWarning(ToOneLine(warning));
    }
}

} // namespace ns3::uavmec
