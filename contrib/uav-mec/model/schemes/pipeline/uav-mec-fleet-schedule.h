// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLEET_SCHEDULE_H
#define UAV_MEC_FLEET_SCHEDULE_H

#include "uav-mec-flow-shop.h"

#include "ns3/uav-mec-fleet-scheme.h"

namespace ns3::uavmec
{

/**
 * A sequence for each UAV, in which no task stands twice.
 *
 * Each UAV first schedules the tasks that it would serve best, with the best number of lanes up to
 * maxLanes. Then tasks move one by one to the UAV and the place where they save most, and each UAV
 * schedules again. workLimit and the pricings are each UAV's own, as in ScheduleFlowShop.
 */
std::vector<Sequence> ScheduleFleet(const FleetState& fleet,
                                    uint32_t maxLanes,
                                    uint64_t workLimit,
                                    const std::vector<Pricing>& pricings);

} // namespace ns3::uavmec

#endif // UAV_MEC_FLEET_SCHEDULE_H
