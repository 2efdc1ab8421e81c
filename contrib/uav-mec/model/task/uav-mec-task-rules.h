// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_RULES_H
#define UAV_MEC_TASK_RULES_H

#include "ns3/uav-mec-grant.h"
#include "ns3/uav-mec-task.h"

#include <optional>
#include <string>

namespace ns3::uavmec
{

/// The controls in a list such as "split,hold". Throws InputError on an unknown name.
Controls ParseControls(const std::string& names);

/// The names of all that there are.
std::string ListControls();

/// Their names in a fixed order, separated by commas.
std::string ToString(const Controls& controls);

/// Empty if a grant uses only these controls, and each within its limits. Else it says which
/// field does not, and names the flag.
std::string FindMisuse(const Grant& grant, const Task& task, const Controls& controls);

/// What holds for the tasks of all UDs of a deployment.
struct TaskRules
{
    Controls controls;
    bool localQueue{false};         ///< whether a UD computes one task at a time
    double buffer{0};               ///< the bits that a UD has room for; 0 for no limit
    bool dropLate{false};           ///< whether what is left of a task at its deadline is dropped
    std::optional<double> dropCost; ///< none for the task's local cost

    bool AllowsSeveralLegs() const
    {
        return controls.split || controls.hold;
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_RULES_H
