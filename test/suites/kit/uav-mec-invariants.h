// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_INVARIANTS_H
#define UAV_MEC_INVARIANTS_H

#include "model/common/uav-mec-compat.h"
#include "model/records/uav-mec-use-arithmetic.h"
#include "scenario/config/uav-mec-flags.h"
#include "uav-mec-test-kit.h"

#include "ns3/node.h"

#include <map>

/// What holds for the records of any run.
namespace ns3::uavmec::invariants
{

/// What the models of one type have drawn from the node's stock source.
inline double
Drawn(const Ptr<Node>& node, const std::string& type)
{
    const auto models =
        node->GetObject<stock::EnergySourceContainer>()->Get(0)->FindDeviceEnergyModels(
            "ns3::uavmec::" + type + "EnergyModel");
    double drawn = 0;
    for (auto model = models.Begin(); model != models.End(); ++model)
    {
        drawn += (*model)->GetTotalEnergyConsumption();
    }
    return drawn;
}

inline double
Spent(const Ptr<Node>& node)
{
    const auto source = node->GetObject<stock::EnergySourceContainer>()->Get(0);
    return source->GetInitialEnergy() - source->GetRemainingEnergy();
}

inline void
CheckBooks(Check& check,
           const Outcome& outcome,
           const NodeContainer& sites,
           uint32_t uavs,
           const NodeContainer& uds,
           double otherEnergy)
{
    std::vector<double> energy(uds.GetN());
    double cost = 0;
    for (const TaskRecord& record : outcome.tasks)
    {
        for (const double value : {record.plannedDelay,
                                   record.energy,
                                   record.grantWait,
                                   record.upload,
                                   record.compute,
                                   record.result})
        {
            check.Between(value, 0, 1e9, "a finite number");
        }
        check.Near(record.grantWait + record.upload + record.compute + record.result,
                   record.delay,
                   1e-9,
                   "the stages add up");
        energy[record.task.ud] += record.energy;
        cost += record.GetCost();
    }
    for (uint32_t ud = 0; ud < uds.GetN(); ++ud)
    {
        // A stock radio also sends what belongs to no task, such as soundings.
        const double drawn = Drawn(uds.Get(ud), "Compute") + Drawn(uds.Get(ud), "Radio");
        check.Between(drawn - energy[ud],
                      -1e-9 - 1e-3 * otherEnergy,
                      1e-9 + otherEnergy,
                      "a UD's models");
        check.Near(Spent(uds.Get(ud)), drawn, 1e-4, "a UD's source");
    }
    std::vector<UavUse> uses(sites.GetN());
    double booked = 0;
    for (const SlotRecord& record : outcome.slots)
    {
        uses[record.uavIndex] = uses[record.uavIndex] + record.use;
        booked += record.cost;
    }
    const double slots = static_cast<double>(outcome.slots.size()) / sites.GetN();
    check.Near(booked, cost, 1e-8, "the slots' cost");
    check.Near(outcome.summary.meanCost * slots, cost, 1e-8, "cost");
    double total = 0;
    double most = 0;
    for (uint32_t i = 0; i < sites.GetN(); ++i)
    {
        const Ptr<Node> uav = sites.Get(i);
        const UavUse& use = uses[i];
        check.Near(Drawn(uav, "Propulsion"), use.propulsion, 1e-8, "propulsion");
        check.Near(Drawn(uav, "Compute"), use.compute, 1e-8, "computing");
        check.Near(Drawn(uav, "Radio"), use.radio, 1e-8, "radio");
        if (const double capacitance = GetFlag("uavCapacitance").GetNumber();
            capacitance > 0 && i < uavs)
        {
            check.AtMost(use.compute,
                         capacitance * 20e9 * 20e9 * use.cycles + 1e-8,
                         "slower cycles");
        }
        else
        {
            check.Near(use.compute, 8.2e-9 * use.cycles, 1e-8, "cycles");
        }
        check.Near(Spent(uav), use.GetEnergy(), 1e-4, "the UAV's source");
        check.True(i < uavs || use.propulsion == 0, "a station does not fly");
        total += i < uavs ? use.GetEnergy() : 0;
        most = std::max(most, i < uavs ? use.GetEnergy() : 0);
    }
    check.Near(outcome.summary.use.GetEnergy() * slots * uavs, total, 1e-8, "mean energy");
    check.Near(outcome.summary.maxEnergy * slots, most, 1e-8, "the worst UAV's energy");
}

/// Each bit is computed or dropped once, and a task is what its legs say.
inline void
CheckLegs(Check& check, const Outcome& outcome, bool dropLate, double buffer)
{
    double offloadedCycles = 0;
    std::map<uint32_t, std::multimap<double, double>> changes; // of each UD's buffer
    for (size_t i = 0; i < outcome.tasks.size(); ++i)
    {
        const TaskRecord& record = outcome.tasks[i];
        const Task& task = record.task;
        LegRecord sum;
        for (const LegRecord& leg : outcome.legs.at(i))
        {
            const Task part = leg.leg.GetPart(task);
            sum.leg.bits += part.bits;
            sum.energy += leg.energy;
            sum.delay = std::max(sum.delay, leg.delay);
            sum.dropped = sum.dropped || leg.dropped;
            check.Near(leg.grantWait + leg.upload + leg.compute + leg.result,
                       leg.delay,
                       1e-9,
                       "a leg's stages add up");
            check.True(!(leg.dropped && leg.ranOnSite), "computed or dropped");
            if (!leg.dropped && !leg.ranOnSite)
            {
                check.AtLeast(leg.compute, part.GetLocalDelay() - 1e-9, "its time on the UD");
                check.AtLeast(leg.energy, part.GetLocalEnergy() * (1 - 1e-9), "its energy there");
            }
            offloadedCycles +=
                leg.ranOnSite && leg.hostKind != SiteKind::CLOUD ? part.GetCycles() : 0;
            check.Between(leg.forward,
                          0,
                          leg.leg.forwardTo ? leg.upload + 1e-12 : 0,
                          "its time behind its site");
            if (leg.ranOnSite && leg.hostKind == SiteKind::CLOUD)
            {
                const double delay = GetFlag("cloudDelay").GetNumber();
                check.AtLeast(leg.forward,
                              delay + part.bits / GetFlag("backhaulRate").GetNumber() - 1e-8,
                              "the way to the cloud");
                check.Near(leg.compute,
                           part.GetCycles() / GetFlag("cloudCpu").GetNumber(),
                           1e-8,
                           "a clock of its own");
                check.AtLeast(leg.result, delay - 1e-8, "the way back");
            }
            if (!record.hadNoRoom)
            {
                changes[task.ud].insert(
                    {{record.arrival, part.bits}, {record.arrival + leg.delay - 2e-7, -part.bits}});
            }
        }
        check.Near(sum.leg.bits, task.bits, 1e-6, "each bit once");
        check.Near(sum.energy, record.energy, 1e-12, "the energy of all legs");
        check.True(sum.delay == record.delay && sum.dropped == record.IsDropped(), "the last leg");
        check.True(dropLate || buffer > 0 || !sum.dropped, "nothing is dropped unasked");
        check.True(!dropLate || !record.Outlasts(task.deadline + 2e-9),
                   "nothing outlasts its deadline");
        check.AtLeast(record.delay,
                      (dropLate ? std::min(task.age, task.deadline) : task.age) - 1e-9,
                      "none escapes the wait for its slot");
        check.True(!sum.dropped || record.GetCost() >= task.GetLocalCost(), "a drop is not cheap");
    }
    for (const auto& [ud, steps] : changes)
    {
        double used = 0;
        for (const auto& [time, bits] : steps)
        {
            used += bits;
            check.True(buffer == 0 || used < buffer + 1, "the buffer's limit");
        }
    }
    for (const SlotRecord& record : outcome.slots)
    {
        offloadedCycles -= record.use.cycles;
    }
    check.AtMost(offloadedCycles, 1, "the UAVs ran what came back from them");
}

/// Between the same slot's start and waypoint of any two UAVs.
inline void
CheckSeparation(Check& check, const Outcome& outcome, double separation)
{
    for (const SlotRecord& a : outcome.slots)
    {
        for (const SlotRecord& b : outcome.slots)
        {
            if (a.slot == b.slot && a.uavIndex != b.uavIndex && a.kind == SiteKind::UAV &&
                b.kind == SiteKind::UAV)
            {
                check.AtLeast(CalculateDistance(a.waypoint, b.waypoint), separation, "waypoints");
                check.AtLeast(CalculateDistance(a.waypoint, Vector2D(b.uav.x, b.uav.y)),
                              separation,
                              "a waypoint from a start");
            }
        }
    }
}

} // namespace ns3::uavmec::invariants

#endif // UAV_MEC_INVARIANTS_H
