// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLAN_H
#define UAV_MEC_PLAN_H

#include "model/system/uav-mec-leg.h"

#include "ns3/uav-mec-fleet-scheme.h"
#include "ns3/uav-mec-forecast.h"

namespace ns3::uavmec
{

/// A decision that can be carried out, with what it was made on and what follows from it.
struct Plan
{
    FleetState fleet;
    FleetDecision decision;                       ///< by state
    std::vector<std::vector<Forecast>> forecasts; ///< by state and task
    std::vector<Legs> legs;                       ///< by task

    /// The index of the state of a site.
    size_t Find(SiteId site) const
    {
        size_t k = 0;
        while (fleet.uavs.at(k).uavIndex != site)
        {
            ++k;
        }
        return k;
    }

    /// The index of the state whose grant and forecast hold for a task that this site had the
    /// report of.
    size_t FindServer(size_t m, SiteId home) const
    {
        const Leg* remote = FindRemote(legs[m]);
        return Find(remote ? remote->site : home);
    }
};

/// The time in s that a leg of a state's task needs on the whole band, at the rate of its share.
double GetBandTime(const SlotState& state, size_t m, const Leg& leg);

} // namespace ns3::uavmec

#endif // UAV_MEC_PLAN_H
