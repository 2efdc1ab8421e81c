// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_RECORD_H
#define UAV_MEC_TASK_RECORD_H

#include "ns3/uav-mec-grant.h"
#include "ns3/uav-mec-task.h"
#include "ns3/vector.h"

#include <cmath>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * Why a UD computed a task without having been told to.
 */
enum class Fallback
{
    NONE,      ///< It did as it was told.
    NO_GRANT,  ///< No grant came in time.
    NO_RESULT, ///< It offloaded the task, and no result came in time.
    LEFT,      ///< Its application stopped while it was waiting.
};

/**
 * \ingroup uav-mec
 * What became of one task: a row of tasks.csv. The four stages add up to the latency. Of a task in
 * several legs they are those of the leg that ended last, and the grant is the first that offloaded
 * any of it.
 */
struct TaskRecord
{
    Task task;              ///< The task itself.
    Vector position;        ///< Where the UD was at the slot's start, in m.
    Grant grant;            ///< The decision, whether or not it reached the UD.
    double plannedDelay{0}; ///< The latency in s that the planner expected.
    bool ranOnUav{false};   ///< Whether any of its result came from a site; see siteKind.
    double delay{0};        ///< Its latency in s, from its arrival to its result or its drop.
    double energy{0};       ///< What the UD spent on it in J, wasted energy included.
    double grantWait{0};    ///< The first stage, in s: until the UD began with it.
    double upload{0};  ///< The second stage, in s: until all of the input was where it is computed.
    double compute{0}; ///< The third stage, in s: waiting for a CPU and computing.
    double result{0};  ///< The last stage, in s: until the UD had the result.
    uint32_t retransmissions{0};       ///< Datagrams of input or result that were sent again.
    Fallback fallback{Fallback::NONE}; ///< Whether the UD gave up on the UAV, and why.
    int32_t uavIndex{-1};    ///< The site that it was to be uploaded to; -1 for a local task.
    double arrival{0};       ///< When it arrived, in s from the start of slot 0.
    double offloadedBits{0}; ///< Its bits whose result came from a site.
    double droppedBits{0};   ///< Its bits that were dropped.
    double dropCost{0};      ///< What its drop adds to its cost; 0 if it was not dropped.
    bool hadNoRoom{false};   ///< Whether it was dropped as it arrived, and not at its deadline.
    /// The site that computed it, or CLOUD; -1 for neither. Of several, the one that was last.
    int32_t site{-1};
    SiteKind siteKind{SiteKind::UAV}; ///< The kind of that site, if there is one.
    double forward{0};                ///< The part of upload in s that it took to be passed on.
    /// As its slot began, 1 if its link was in line of sight and 0 if not. Where that is a matter
    /// of chance, it is the probability. The link is that to the site uavIndex, or else the best.
    double los{NAN};
    /// The true mean power gain of that link. Both are NaN where it cannot be known without
    /// changing the run, as under a random loss model or a Radio of your own.
    double gain{NAN};
    /// The mean SINR that its upload met while it was on the air, as a ratio. Of several uploads it
    /// is the mean by their bits. It is NaN with no upload, and on a network that does not tell.
    double sinr{NAN};

    /// Whether any of it was dropped, for lack of room or at its deadline.
    bool IsDropped() const
    {
        return droppedBits > 0;
    }

    /// The cost of the measured latency and energy, and of its drop.
    double GetCost() const
    {
        return task.GetCost(delay, energy) + dropCost;
    }

    /// Whether its latency is above a time in s by over 0.1 microseconds. Less than that is
    /// rounding, since ns-3's clock rounds each stage up to a nanosecond.
    bool Outlasts(double time) const
    {
        return delay > time + 1e-7;
    }

    /// Whether it ended after its deadline, or was dropped.
    bool IsLate() const
    {
        return IsDropped() || Outlasts(task.deadline);
    }

    /// The signature of trace sources that give a task's record.
    using TracedCallback = void (*)(const TaskRecord&);
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_RECORD_H
