// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRACE_ACCOUNT_H
#define UAV_MEC_TRACE_ACCOUNT_H

#include "input/movement/uav-mec-movement.h"
#include "input/tables/uav-mec-site-table.h"
#include "input/tables/uav-mec-task-trace.h"

namespace ns3::uavmec
{

// What was read of a whole file, in two lines. The first starts with "Read ", and the second with
// blanks, by which the Python package finds them.

std::string GiveAccount(const std::string& file,
                        const Movement& movement,
                        const char* mover = "UD");
/// Slot 0 begins at the table's time start. If its UDs go by numbers, numbered is one more than the
/// highest, and else 0.
std::string GiveAccount(const std::string& file,
                        const TaskTrace& tasks,
                        double start,
                        uint32_t numbered);
std::string GiveAccount(const std::string& file, const SiteTable& sites);
/// For an activity file, which names so many UDs.
std::string GiveAccount(const std::string& file, size_t uds);

} // namespace ns3::uavmec

#endif // UAV_MEC_TRACE_ACCOUNT_H
