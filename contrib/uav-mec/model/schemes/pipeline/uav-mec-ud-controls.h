// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UD_CONTROLS_H
#define UAV_MEC_UD_CONTROLS_H

#include "uav-mec-partial-schedule.h"

#include "ns3/uav-mec-fleet-scheme.h"

namespace ns3::uavmec
{

/**
 * Makes the demands say what computing on the UD would really cost, for the schedule to weigh.
 *
 * A task waits for its UD's older tasks and holds up the younger, of which localShare is expected
 * to stay. The younger are added to its unreported bits, as tasks of its own size. It runs at its
 * best clock. One that has waited and would be late on its UD may be late on a UAV too, unless it
 * would be dropped.
 */
void WeighLocalWork(SlotState& state, double localShare);

/**
 * Completes a decision with the holds and the clocks, as far as those controls are on.
 * usualSchedules has, for each UAV, how its schedule stands after the sequence of a usual slot.
 */
void SetLocalWork(const FleetState& fleet,
                  const FleetState& weighed,
                  std::vector<PartialSchedule> usualSchedules,
                  FleetDecision& decision);

} // namespace ns3::uavmec

#endif // UAV_MEC_UD_CONTROLS_H
