// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_LOG_H
#define UAV_MEC_TASK_LOG_H

#include "uav-mec-ledger.h"

namespace ns3::uavmec
{

// A task's life as the log component UavMecTask tells it, at every fidelity. Each line begins with
// the task's slot, UD and number, as tasks.csv has them.

void LogArrival(const TaskRecord& record);
/// What is left of the task is put before the scheme as a demand of another name.
void LogDemand(const TaskId& task, const Task& demand);
void LogDecision(const TaskId& demand, const std::vector<SiteGrant>& grants, double plannedDelay);
/// age is the time in s since the demand's slot began.
void LogService(const TaskId& demand, SiteId site, ServiceEvent event, double age);
/// Its times count from the task's arrival.
void LogLeg(const TaskId& task, const LegRecord& leg);
void LogEnd(const TaskRecord& record, const std::vector<LegRecord>& legs);

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_LOG_H
