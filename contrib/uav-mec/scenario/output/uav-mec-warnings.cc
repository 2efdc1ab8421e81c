// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-warnings.h"

#include "scenario/config/uav-mec-flags.h"

#include "ns3/uav-mec-effects.h"

namespace ns3::uavmec
{

namespace
{
bool
IsAnalytic()
{
    return GetFlag("fidelity").GetText() == "analytic";
}

void
CheckFlight(std::vector<std::string>& warnings)
{
    const double slotLength = GetFlag("slotLength").GetNumber();
    const double maxSpeed = GetFlag("maxSpeed").GetNumber();
    const Flag& budget = GetFlag("propulsionBudget");
    const Rotor rotor = CreateObject<PropulsionEnergyModel>()->GetRotor();
    const double least = rotor.GetPower(rotor.GetLeastPowerSpeed(maxSpeed)) * slotLength;
    if (budget.GetNumber() < least)
    {
        warnings.push_back("no flight can keep --propulsionBudget=" + budget.GetText() +
                           "; the least is " + FormatNumber(std::ceil(least * 100) / 100) +
                           " J a slot");
    }
    if (slotLength < 1 && !budget.IsGiven() &&
        budget.GetNumber() > std::max(rotor.GetPower(0), rotor.GetPower(maxSpeed)) * slotLength)
    {
        warnings.emplace_back(
            "the default budgets are for slots of 1 s, so here no flight can reach them; scale "
            "--computeBudget and --propulsionBudget with the slot");
    }
}

void
CheckBand(double width, std::vector<std::string>& warnings)
{
    // The default of 4 MHz is within this factor of what each standard has.
    constexpr double NEAR = 1.3;
    const double wanted = GetFlag("bandwidth").GetNumber();
    if (GetFlag("radio").GetText() != "ofdma" && std::max(width / wanted, wanted / width) > NEAR)
    {
        warnings.push_back("the band of " + GetFlag("radio").GetText() +
                           " nearest to --bandwidth is " + FormatNumber(width / 1e6) +
                           " MHz, and its noise is --noise scaled by as much");
    }
}

void
CheckQueues(const Engine& engine, const QueueWatch& queues, std::vector<std::string>& warnings)
{
    // Over a few slots, one large task is no overload.
    const auto& loads = engine.GetTotals().GetLoads();
    const bool overloaded = std::any_of(loads.begin(), loads.end(), [](const UdLoad& load) {
        return load.work > std::max(10.0, load.time * (1 + 1e-9));
    });
    const bool queued = Effects::Parse(GetFlag("effects").GetText()).Has(Effect::LOCAL_QUEUE);
    if (overloaded)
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
                std::string("a UAV's ")
                    .append(kind)
                    .append(" queue keeps growing (see slots.csv), so it has not kept --")
                    .append(kind)
                    .append("Budget, and the means may depend on the number of slots"));
        }
    }
}

} // namespace

std::vector<std::string>
WarnBeforeRun(const Engine& engine, double longestDeadline)
{
    std::vector<std::string> warnings;
    CheckFlight(warnings);
    CheckBand(engine.GetSite(0).GetBand().width, warnings);

    const double slotLength = GetFlag("slotLength").GetNumber();
    const std::string scheme = GetFlag("scheme").GetText();
    if (longestDeadline > slotLength && scheme != "elc" &&
        (IsAnalytic() || !engine.GetSite(0).AllowsForBacklog(engine.IsCalibrated())))
    {
        warnings.push_back("a deadline is longer than a slot, " +
                           (IsAnalytic() ? "but the analytic fidelity assumes that every task ends "
                                           "within its slot; use --fidelity=ideal"
                                         : "but " + scheme +
                                               " plans as if no work were left from earlier slots; "
                                               "--calibrate=1 tells it of that work"));
    }

    if (engine.GetUavs() > 1 && GetFlag("sharedBand").GetText() == "1" && !engine.IsCalibrated() &&
        scheme != "elc")
    {
        warnings.push_back(
            "the UAVs share a band, but " + scheme +
            " plans as if nothing interfered; --calibrate=1 lets it measure the real rates");
    }
    if (engine.GetReporters() < GetFlag("uds").GetNumber())
    {
        warnings.push_back("half a slot on this band holds the reports of only " +
                           std::to_string(engine.GetReporters()) +
                           " UDs, so they take turns, and the others compute locally");
    }
    return warnings;
}

std::vector<std::string>
WarnAfterRun(const Engine& engine, const QueueWatch& queues)
{
    const Summary summary = engine.GetSummary();
    std::vector<std::string> warnings;
    if (IsAnalytic() && summary.overrunFraction > 0)
    {
        warnings.emplace_back(
            "this result rests on an assumption that no longer holds: tasks outlasted their slot "
            "(see overrun_fraction), yet analytic gave each new slot an idle band and CPU");
    }
    const double duration = GetFlag("slots").GetNumber() * GetFlag("slotLength").GetNumber();
    if (summary.fallbackFraction > 0.5 && summary.serviceTime < 0.99 * duration)
    {
        warnings.emplace_back(
            "most tasks fell back to their UD, since a UD still waits for a grant "
            "once the battery is empty (see service_time_s)");
    }
    else if (summary.fallbackFraction > 0.5)
    {
        warnings.emplace_back("most tasks fell back to their UD (see fallback in tasks.csv), so "
                              "this result says more of the link than of the scheme");
    }
    if (engine.TookTurns() && engine.GetReporters() >= GetFlag("uds").GetNumber())
    {
        warnings.emplace_back("half a slot did not hold the reports of all UDs of a cell, so they "
                              "took turns, and the others computed locally");
    }
    CheckQueues(engine, queues, warnings);
    return warnings;
}

} // namespace ns3::uavmec
