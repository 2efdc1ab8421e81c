// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_POWER_WATCH_H
#define UAV_MEC_POWER_WATCH_H

#include "uav-mec-test-kit.h"

#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/uav-mec-radio.h"

#include <map>

/// A transmitter has one power, however many transmissions it has on the air.
namespace ns3::uavmec::invariants
{

/// From now on the node's radio may never radiate more than so many W for any time.
inline void
WatchPower(Check& check, const Ptr<Node>& node, double most)
{
    Listen<double>(node->GetObject<Radio>(),
                   "Power",
                   {[&check, most, since = Time(), before = 0.0](double watts) mutable {
                       if (std::exchange(since, Simulator::Now()) != Simulator::Now())
                       {
                           check.AtMost(before, most * (1 + 1e-9), "one power for a transmitter");
                       }
                       before = watts;
                   }});
}

/// The same with no packets: a UD's uploads take at most its power for the time that any runs.
inline void
CheckUploadEnergy(Check& check, const Outcome& outcome, double power, bool slotsStandAlone)
{
    using Sender = std::pair<uint32_t, uint32_t>; // a UD, and the slot where those stand alone
    std::map<Sender, std::multimap<double, double>> uploads;
    std::map<Sender, double> energy;
    for (size_t i = 0; i < outcome.tasks.size(); ++i)
    {
        const TaskRecord& record = outcome.tasks[i];
        for (const LegRecord& leg : outcome.legs.at(i))
        {
            const double start = record.arrival + leg.grantWait;
            const Sender sender{record.task.ud,
                                slotsStandAlone && leg.demand ? leg.demand->slot : 0};
            uploads[sender].emplace(start, start + leg.upload);
            energy[sender] += leg.ranOnSite ? leg.energy : 0;
        }
    }
    for (const auto& [sender, spans] : uploads)
    {
        double seconds = 0;
        double reached = 0;
        for (const auto& [start, end] : spans)
        {
            seconds += std::max(0.0, end - std::max(start, reached));
            reached = std::max(reached, end);
        }
        check.AtMost(energy[sender], power * seconds + 1e-9, "one power for a UD");
    }
}

} // namespace ns3::uavmec::invariants

#endif // UAV_MEC_POWER_WATCH_H
