// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LEG_H
#define UAV_MEC_LEG_H

#include "ns3/uav-mec-claim.h"
#include "ns3/uav-mec-grant.h"
#include "ns3/uav-mec-task-record.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <vector>

namespace ns3::uavmec
{

/// The name of a task throughout a run, or that of its demand in one slot. A task that is held has
/// a demand in several slots, and messages, claims and plans go by the name of the demand.
struct TaskId
{
    uint32_t slot{0};
    uint32_t ud{0};
    uint32_t seq{0}; ///< among the tasks of one UD in one slot

    static TaskId Of(const Task& task)
    {
        return {task.slot, task.ud, task.seq};
    }

    bool operator<(const TaskId& other) const
    {
        return std::tie(slot, ud, seq) < std::tie(other.slot, other.ud, other.seq);
    }
};

/// The number of a place that computes for UDs. The UAVs come first, and then the stations.
using SiteId = uint32_t;
constexpr SiteId ON_UD = UINT32_MAX;
constexpr auto IN_CLOUD = static_cast<SiteId>(CLOUD);

/// One part of a task, which is computed in one place.
struct Leg
{
    SiteId site{ON_UD}; ///< that it is uploaded to
    double bits{0};
    double cpuHz{0};   ///< of the UD, while it computes this part
    double txPower{0}; ///< of the UD, while it uploads this part
    Claim band{};
    Claim cpu{};
    uint32_t number{0}; ///< of its grant, among those that it was made from

    /// What the plan expects of it, as in a Forecast.
    struct
    {
        double delay{0};
        double energy{0};
        double uploaded{0};
        double forward{0};       ///< s from then until its host has it
        double back{0};          ///< s that its result takes back to its site
        double forwardEnergy{0}; ///< J of its site
        double squaredShare{1};  ///< the mean over its cycles of the square of its part of the CPU
        double powerPart{1};     ///< the mean part of its UD's power that its upload has
        double sinrOverSnr{1};   ///< the mean of its upload, under a user's SINR
    } planned{};

    std::optional<SiteId> forwardTo{};
    double sinr{NAN};       ///< as in TaskRecord, once it has been played
    double forwardShare{0}; ///< as in Grant

    /// So many bits of a task on its UD, at the UD's own clock. A UD takes its tasks in turn.
    static Leg OnUd(const Task& task, double bits)
    {
        return {ON_UD, bits, task.cpuHz, task.txPower, {}, {task.slot, task.seq, 1}};
    }

    bool IsLocal() const
    {
        return site == ON_UD;
    }

    /// Its claim on the link that passes it on, and on the one that brings its result back.
    Claim GetForwardClaim() const
    {
        return {band.slot, band.priority, forwardShare > 0 ? forwardShare : band.share};
    }

    /// Where it is computed.
    SiteId GetHost() const
    {
        return forwardTo.value_or(site);
    }

    /// This part as a task of its own, so that a task's equations hold for it.
    Task GetPart(Task whole) const
    {
        whole.bits = bits;
        whole.cpuHz = cpuHz;
        whole.txPower = txPower;
        return whole;
    }
};

using Legs = std::vector<Leg>;

struct SiteGrant
{
    SiteId site;
    Grant grant;
};

/// The bits of a task that its first grant leaves for a later slot.
inline double
GetHeldBits(const Task& task, const Grant& first)
{
    const double held = task.bits * first.hold;
    if (held < 1)
    {
        return 0;
    }
    return task.bits - held < 1 ? task.bits : held;
}

/// What is to be done of a task now, by the grants of any sites. Nothing else carries one out.
/// No part has less than a bit, and a task that is held whole has no leg.
Legs MakeLegs(const Task& task, const std::vector<SiteGrant>& grants);

/// The same by one grant, in place of what these legs were. A loop over tasks then allocates once.
void RemakeLegs(Legs& legs, const Task& task, const SiteGrant& grant);

/// The first of these legs that leaves its UD, or null.
const Leg* FindRemote(const Legs& legs);

/// As in TaskRecord::Outlasts: a time may be passed by this much, in s.
constexpr double TIME_ROUNDING_S = 1e-7;

/// The deadline in s that a demand's task had when it arrived.
inline double
GetFullDeadline(const Task& task)
{
    return task.age > 0 ? std::max(task.deadline + task.age, 1e-9) : task.deadline;
}

/// What became of a leg. The fields are those of TaskRecord, and its times count from the start of
/// its demand's slot until the UD's buffer has it. From then on they count from the task's arrival.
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
    bool dropped{false};
    bool vacated{false}; ///< whether its room in the buffer is free already
    double wasted{0};    ///< s that its UD had computed it for, if it was dropped

    Grant grant{};
    int32_t uavIndex{-1};
    double plannedDelay{0};         ///< of its demand
    std::optional<TaskId> demand{}; ///< none if it was dropped while it waited for a slot
    double age{0};                  ///< of the task, as that demand's slot began
    double forward{0};              ///< the part of upload that follows its site's having it all
    SiteKind hostKind{SiteKind::UAV};

    /// Notes what its UD had computed of this part when it was dropped, and returns those cycles.
    double Waste(const Task& part, double cyclesLeft)
    {
        // With a fused multiply-add, a leg that never ran could come out just below 0.
        const double done = std::max(0.0, part.GetCycles() - cyclesLeft);
        wasted = done / part.cpuHz;
        return done;
    }
};

/// Completes a task's record. It has the stages of the leg that ended last, and the energy of all.
void JoinLegs(TaskRecord& record, const std::vector<LegRecord>& legs);

} // namespace ns3::uavmec

#endif // UAV_MEC_LEG_H
