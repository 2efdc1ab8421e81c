// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LEG_H
#define UAV_MEC_LEG_H

#include "ns3/uav-mec-claim.h"
#include "ns3/uav-mec-grant.h"
#include "ns3/uav-mec-task-record.h"

#include <tuple>
#include <vector>

namespace ns3::uavmec
{

/// The name of a task throughout a run.
struct TaskId
{
    uint32_t slot{0};
    uint32_t ud{0};
    uint32_t seq{0}; ///< among the tasks of one UD in one slot

    static TaskId Of(const Task& task)
    {
        return {task.slot, task.ud};
    }

    bool operator<(const TaskId& other) const
    {
        return std::tie(slot, ud, seq) < std::tie(other.slot, other.ud, other.seq);
    }
};

/// The number of a place that computes for UDs, which for a UAV is its number in the fleet.
using SiteId = uint32_t;
constexpr SiteId ON_UD = UINT32_MAX;

/// One part of a task, which is computed in one place.
struct Leg
{
    SiteId site{ON_UD};
    double bits{0};
    double cpuHz{0};   ///< of the UD, while it computes this part
    double txPower{0}; ///< of the UD, while it uploads this part
    Claim band{};
    Claim cpu{};

    bool IsLocal() const
    {
        return site == ON_UD;
    }

    /// This part as a task of its own, so that a task's equations hold for it.
    Task GetPart(Task whole) const;
    /// The same part on its UD, where it ends if the site fails it.
    Leg ToLocal() const;
};

using Legs = std::vector<Leg>;

struct SiteGrant
{
    SiteId site;
    Grant grant;
};

/// What is to be done of a task, by the grants of any sites. Nothing else interprets a grant.
Legs MakeLegs(const Task& task, const std::vector<SiteGrant>& grants);

/// The first of these legs that leaves its UD, or null.
const Leg* FindRemote(const Legs& legs);

/// What became of a leg. The fields are those of TaskRecord, and times count from the task's start.
struct LegRecord
{
    Leg leg; ///< as it was planned
    bool ranOnSite{false};
    double delay{0};
    double energy{0};
    double grantWait{0};
    double upload{0};
    double compute{0};
    double result{0};
    uint32_t retransmissions{0};
    Fallback fallback{Fallback::NONE};
};

/// Completes a task's record. It has the stages of the leg that ended last, and the energy of all.
TaskRecord JoinLegs(TaskRecord record, const std::vector<LegRecord>& legs);

} // namespace ns3::uavmec

#endif // UAV_MEC_LEG_H
