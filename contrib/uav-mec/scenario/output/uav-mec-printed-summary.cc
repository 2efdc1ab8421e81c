// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-printed-summary.h"

#include "model/common/uav-mec-attributes.h"

#include <algorithm>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace ns3::uavmec
{

namespace
{
/// A line on a budget that some UAV has not kept, or nothing. spent has each UAV's J per slot.
std::string
JudgeBudget(const char* use, const std::vector<double>& spent, double budget)
{
    const auto over = std::count_if(spent.begin(), spent.end(), [budget](double energy) {
        return energy > budget * (1 + 1e-9);
    });
    if (over == 0)
    {
        return "";
    }
    const auto worst = std::max_element(spent.begin(), spent.end());
    std::ostringstream line;
    line << std::fixed << std::setprecision(2) << "  over budget  " << *worst << " J of " << budget
         << " J for " << use;
    if (spent.size() > 1)
    {
        line << " on UAV " << worst - spent.begin() << "; " << over << " of the " << spent.size()
             << " UAVs " << (over > 1 ? "are" : "is") << " over";
    }
    return line.str() + "\n";
}

std::string
JudgeBudgets(const Configuration& config, const Engine& engine)
{
    std::vector<double> compute;
    std::vector<double> propulsion;
    for (uint32_t uav = 0; uav < engine.GetUavs(); ++uav)
    {
        const UavUse use = engine.GetTotals().GetUseInService(uav);
        compute.push_back(use.compute + use.radio);
        propulsion.push_back(use.propulsion);
    }
    return JudgeBudget("computing", compute, config.computeBudget) +
           JudgeBudget("propulsion", propulsion, config.propulsionBudget);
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
    const bool fleet = config.uavs > 1;
    const std::string uavs = std::to_string(config.uavs) + " UAVs (" + config.association +
                             (config.sharedBand ? ", shared band), " : "), ");
    const double energy = summary.maxEnergyInService;
    const bool battery = config.battery > 0;
    std::cout << std::fixed << config.scheme << ", " << link
              << (config.fidelity != "realistic" && !effects.empty() ? " with " + effects : "")
              << (engine.IsCalibrated() ? ", calibrated" : "") << ": " << (fleet ? uavs : "")
              << config.uds << " UDs, " << config.slots << " slots, " << summary.tasks << " tasks, "
              << summary.packets << " datagrams\n"
              << "  UD cost      " << std::setprecision(3) << summary.meanCost << " per slot\n"
              << "  mean delay   " << std::setprecision(1) << 1e3 * summary.meanDelay << " ms\n"
              << "  late tasks   " << 100 * summary.lateFraction << "%\n"
              << "  offloaded    " << 100 * summary.offloadFraction << "%";
    const bool legs = engine.GetParts().rules.AllowsSeveralLegs();
    if (legs)
    {
        std::cout << " of the tasks, " << 100 * summary.offloadedBitsFraction << "% of the bits";
    }
    std::cout << "\n";
    if (config.dropLate || config.udBuffer > 0)
    {
        std::cout << "  dropped      " << 100 * summary.droppedFraction << "%\n";
    }
    if (summary.fallbackFraction > 0)
    {
        std::cout << "  fell back    " << 100 * summary.fallbackFraction << "%\n";
    }
    std::cout << "  UAV energy   " << summary.energyInService
              << (battery ? " J per slot in service" : " J per slot");
    if (fleet)
    {
        std::cout << " on average; the worst has " << energy << " J";
    }
    const std::string breaches = JudgeBudgets(config, engine);
    const char* over = energy > summary.budget ? "OVER" : "OVER a part of";
    std::cout << ", " << (breaches.empty() ? "within" : over) << " its budget of " << summary.budget
              << " J\n"
              << breaches;
    std::cout << "  acceleration " << summary.peakAcceleration << " m/s^2 in the worst slot"
              << (summary.peakAcceleration > 9.81 &&
                          !engine.GetSite(0).parts.autopilot->HasLimitedAcceleration()
                      ? ", above 1 g and not charged for; see --maxAcceleration\n"
                      : "\n");
    if (battery)
    {
        std::cout << "  service time " << summary.serviceTime << " s of "
                  << config.slots * config.slotLength << (fleet ? " s on average\n" : " s\n");
    }
    if (summary.maxOptimalityGap > 0)
    {
        std::cout << (fleet && config.association == "joint" ? "  not exact for a fleet"
                                                             : "  search cut short")
                  << ", at most " << std::setprecision(4) << summary.maxOptimalityGap
                  << " from a slot's optimum\n";
    }
    std::cout << "Wrote tasks.csv, " << (legs ? "legs.csv, " : "")
              << "slots.csv and summary.csv to " << config.out << "\n";
}

} // namespace ns3::uavmec
