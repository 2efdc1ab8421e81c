// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRACE_ACCOUNT_H
#define UAV_MEC_TRACE_ACCOUNT_H

#include "input/movement/uav-mec-movement.h"
#include "input/tables/uav-mec-task-trace.h"

namespace ns3::uavmec
{

// What was read of a whole file, in two lines. The first starts with "Read ", and the second with
// blanks, by which the Python package finds them.

std::string GiveAccount(const std::string& file,
                        const Movement& movement,
                        const char* mover = "UD");
std::string GiveAccount(const std::string& file, const TaskTrace& tasks);
/// For an activity file, which names so many UDs.
std::string GiveAccount(const std::string& file, size_t uds);

} // namespace ns3::uavmec

#endif // UAV_MEC_TRACE_ACCOUNT_H
