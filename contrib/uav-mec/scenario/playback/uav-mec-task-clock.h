// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_CLOCK_H
#define UAV_MEC_TASK_CLOCK_H

#include "input/tables/uav-mec-task-trace.h"
#include "scenario/config/uav-mec-configuration.h"

namespace ns3::uavmec
{

/**
 * Puts a table's tasks into the run, whose slot 0 begins at --traceStart, which must be settled.
 *
 * Arrivals are on the clock of the other traces. But seconds that begin before those traces do
 * count from slot 0, as slots always do, and --taskColumns may give the table a start of its own.
 * It warns wherever the other reading could have been meant. Returns the time of the table at which
 * slot 0 begins too.
 */
std::pair<TaskTrace, double> PlaceTasks(Configuration& config,
                                        const TaskRows& table,
                                        bool startIsChosen);

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_CLOCK_H
