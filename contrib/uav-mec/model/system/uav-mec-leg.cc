// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-leg.h"

#include <algorithm>

namespace ns3::uavmec
{

Task
Leg::GetPart(Task whole) const
{
    whole.bits = bits;
    whole.cpuHz = cpuHz;
    whole.txPower = txPower;
    return whole;
}

Leg
Leg::ToLocal() const
{
    return {ON_UD, bits, cpuHz, txPower, {}, {cpu.slot, 0, 1}};
}

Legs
MakeLegs(const Task& task, const std::vector<SiteGrant>& grants)
{
    Legs legs;
    for (const auto& [site, grant] : grants)
    {
        if (grant.offload)
        {
            legs.push_back({site,
                            task.bits,
                            task.cpuHz,
                            task.txPower,
                            {task.slot, grant.priority, grant.bandwidthShare},
                            {task.slot, grant.priority, grant.cpuShare}});
        }
    }
    if (legs.empty())
    {
        legs.push_back({ON_UD, task.bits, task.cpuHz, task.txPower, {}, {task.slot, 0, 1}});
    }
    return legs;
}

const Leg*
FindRemote(const Legs& legs)
{
    const auto found =
        std::find_if(legs.begin(), legs.end(), [](const Leg& leg) { return !leg.IsLocal(); });
    return found == legs.end() ? nullptr : &*found;
}

TaskRecord
JoinLegs(TaskRecord record, const std::vector<LegRecord>& legs)
{
    for (const LegRecord& leg : legs)
    {
        record.ranOnUav = record.ranOnUav || leg.ranOnSite;
        record.energy += leg.energy;
        record.retransmissions += leg.retransmissions;
        record.fallback = leg.fallback == Fallback::NONE ? record.fallback : leg.fallback;
        if (leg.delay >= record.delay)
        {
            record.delay = leg.delay;
            record.grantWait = leg.grantWait;
            record.upload = leg.upload;
            record.compute = leg.compute;
            record.result = leg.result;
        }
    }
    return record;
}

} // namespace ns3::uavmec
