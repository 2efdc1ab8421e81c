// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLEET_SCHEME_H
#define UAV_MEC_FLEET_SCHEME_H

#include "ns3/uav-mec-scheme.h"

#include <vector>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * The input of a fleet's scheme: all that the leading UAV knows when it decides a slot.
 *
 * Each state has the same tasks in the same order, so uavs[k].demands[m] is task m as UAV k would
 * serve it. A UAV that is out of service or was not heard is left out; SlotState::uavIndex tells
 * the others apart from slot to slot. With more sites than Placement::GroupSize, it has one
 * group of neighbours.
 */
struct FleetState
{
    std::vector<SlotState> uavs; ///< One for each UAV and then each base station, and at least one.

    /// The least distance between two UAVs in m. They keep it whatever their waypoints are.
    double separation{0};

    /// The number of tasks.
    size_t GetTasks() const
    {
        return uavs.front().demands.size();
    }
};

/**
 * \ingroup uav-mec
 * The output of a fleet's scheme: a decision for each state. At most one of them offloads a task,
 * unless the control split is on.
 */
using FleetDecision = std::vector<Decision>;

/**
 * \ingroup uav-mec
 * A scheme that decides for several UAVs together, and so can choose which of them serves a task.
 *
 * Derive from it and register the TypeId, as for Scheme. Each UAV has its own instance, and that of
 * the leader decides. So an instance may see its first slot in the middle of a run.
 */
class FleetScheme : public Scheme
{
  public:
    /// The TypeId, which lists the attributes and trace sources.
    static TypeId GetTypeId();

    /// Decides one slot. The run stops with an InputError if that cannot be carried out.
    virtual FleetDecision DecideFleet(const FleetState& fleet) = 0;

    /// Decides for a fleet of one.
    Decision Decide(const SlotState& state) final;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_FLEET_SCHEME_H
