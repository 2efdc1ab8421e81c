// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-printed-summary.h"

#include "input/text/uav-mec-quantity.h"
#include "model/common/uav-mec-attributes.h"

#include <algorithm>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace ns3::uavmec
{

namespace
{
/// What a site has spent in a slot, and what it may, in J.
struct Spending
{
    double spent;
    double budget;
};

/// A line on a budget that some of these sites have not kept, or nothing. The first has a number.
std::string
JudgeBudget(const char* use, const std::vector<Spending>& sites, const char* kind, uint32_t first)
{
    const auto over = std::count_if(sites.begin(), sites.end(), [](const Spending& site) {
        return site.spent > site.budget * (1 + 1e-9);
    });
    if (over == 0)
    {
        return "";
    }
    const auto worst =
        std::max_element(sites.begin(), sites.end(), [](const Spending& a, const Spending& b) {
            return a.spent - a.budget < b.spent - b.budget;
        });
    std::ostringstream line;
    line << std::fixed << std::setprecision(2) << "  over budget  " << worst->spent << " J of "
         << worst->budget << " J for " << use;
    if (sites.size() > 1 || std::string_view(kind) != "UAV")
    {
        line << " on " << kind << " " << first + (worst - sites.begin());
    }
    if (sites.size() > 1)
    {
        line << "; " << over << " of the " << sites.size() << " " << kind << "s "
             << (over > 1 ? "are" : "is") << " over";
    }
    return line.str() + "\n";
}

/// The same for both budgets of the sites from first up to end.
std::string
JudgeBudgets(const Engine& engine, const char* kind, uint32_t first, uint32_t end)
{
    std::vector<Spending> compute;
    std::vector<Spending> propulsion;
    for (uint32_t site = first; site < end; ++site)
    {
        const UavUse use = engine.GetTotals().GetUseInService(site);
        const Planner& planner = *engine.GetSite(site).parts.planner;
        compute.push_back({use.compute + use.radio, planner.GetComputeBudget()});
        propulsion.push_back({use.propulsion, planner.GetPropulsionBudget()});
    }
    return JudgeBudget("computing", compute, kind, first) +
           JudgeBudget("propulsion", propulsion, kind, first);
}

/// Such as "2 UAVs and 1 base station (joint), ". It is empty for the paper's one UAV.
std::string
DescribeSites(const Configuration& config)
{
    const size_t stations = config.sites.size() - config.uavs;
    std::string text = config.uavs > 0 ? Count(config.uavs, "UAV") : "";
    if (stations > 0)
    {
        text += (config.uavs > 0 ? " and " : "") + Count(stations, "base station");
    }
    if (config.sites.size() > 1)
    {
        return text + " (" + config.association + (config.sharedBand ? ", shared band), " : "), ");
    }
    return stations > 0 ? text + ", " : "";
}

void
PrintUavs(const Configuration& config, const Engine& engine, const Summary& summary)
{
    const bool fleet = config.uavs > 1;
    const double energy = summary.maxEnergyInService;
    const auto& sites = engine.GetParts().sites;
    const auto end = sites.begin() + config.uavs;
    const bool battery =
        std::any_of(sites.begin(), end, [](const Site::Parts& site) { return site.battery > 0; });
    const bool alike = std::all_of(sites.begin(), end, [&](const Site::Parts& site) {
        return site.planner->GetBudget() == sites.front().planner->GetBudget();
    });
    std::cout << "  UAV energy   " << summary.energyInService
              << (battery ? " J per slot in service" : " J per slot");
    if (fleet)
    {
        std::cout << " on average; the worst has " << energy << " J";
    }
    const std::string breaches = JudgeBudgets(engine, "UAV", 0, config.uavs);
    if (alike)
    {
        const char* over = energy > summary.budget ? "OVER" : "OVER a part of";
        std::cout << ", " << (breaches.empty() ? "within" : over) << " its budget of "
                  << summary.budget << " J\n";
    }
    else
    {
        std::cout << (breaches.empty() ? "; each is within its own budget\n"
                                       : "; some are OVER their own budgets\n");
    }
    std::cout << breaches << "  acceleration " << summary.peakAcceleration
              << " m/s^2 in the worst slot"
              << (summary.peakAcceleration > 9.81 &&
                          !sites.front().autopilot->HasLimitedAcceleration()
                      ? ", above 1 g and not charged for; see --maxAcceleration\n"
                      : "\n");
    if (battery)
    {
        std::cout << "  service time " << summary.serviceTime << " s of "
                  << config.slots * config.slotLength << (fleet ? " s on average\n" : " s\n");
    }
}

} // namespace

void
PrintSummary(const Configuration& config, const Engine& engine)
{
    const Summary summary = engine.GetSummary();
    const double bandwidth = engine.GetSite(0).GetBand().width;
    const std::string effects = config.effects.ToString();
    std::string link = config.fidelity;
    if (config.radio != "ofdma")
    {
        link = config.radio + " on " + FormatNumber(bandwidth / 1e6) + " MHz" +
               (link == "ideal" ? "" : ", " + link);
    }
    const uint32_t warmUp = engine.GetClock().GetWarmUp();
    const bool fleet = config.sites.size() > 1;
    std::cout << std::fixed << config.scheme << ", " << link
              << (config.fidelity != "realistic" && !effects.empty() ? " with " + effects : "")
              << (engine.IsCalibrated() ? ", calibrated" : "") << ": " << DescribeSites(config)
              << Count(config.uds, "UD") << ", " << Count(config.slots, "slot") << ", "
              << (warmUp > 0 ? "after a warm-up of " + std::to_string(warmUp) + ": " : "")
              << Count(summary.tasks, "task") << ", " << Count(summary.packets, "datagram") << "\n"
              << "  UD cost      " << std::setprecision(3) << summary.meanCost << " per slot\n"
              << "  mean latency " << std::setprecision(1) << 1e3 * summary.meanDelay << " ms\n"
              << "  late tasks   " << 100 * summary.lateFraction << "%\n"
              << "  offloaded    " << 100 * summary.offloadFraction << "%";
    const bool legs = engine.GetParts().rules.AllowsSeveralLegs();
    if (legs)
    {
        std::cout << " of the tasks, " << 100 * summary.offloadedBitsFraction << "% of the bits";
    }
    std::cout << "\n";
    if (config.sites.size() > config.uavs)
    {
        std::cout << "  base station " << 100 * summary.stationFraction << "% of the tasks\n";
    }
    if (config.cloudCpu > 0)
    {
        std::cout << "  in the cloud " << 100 * summary.cloudFraction << "%\n";
    }
    if (config.dropLate || config.udBuffer > 0)
    {
        std::cout << "  dropped      " << 100 * summary.droppedFraction << "%\n";
    }
    if (summary.fallbackFraction > 0)
    {
        std::cout << "  fell back    " << 100 * summary.fallbackFraction << "%\n";
    }
    if (config.uavs > 0)
    {
        PrintUavs(config, engine, summary);
    }
    std::cout << JudgeBudgets(engine, "base station", config.uavs, engine.GetSites());
    if (summary.maxOptimalityGap > 0)
    {
        std::cout << (fleet && config.association == "joint" ? "  not exact for a fleet"
                                                             : "  search cut short")
                  << ", at most " << std::setprecision(4) << summary.maxOptimalityGap
                  << " from a slot's optimum\n";
    }
    std::cout << "Wrote tasks.csv, " << (legs ? "legs.csv, " : "")
              << (config.linkLog ? "links.csv, " : "") << "slots.csv, uds.csv and summary.csv to "
              << config.out << "\n";
}

} // namespace ns3::uavmec
