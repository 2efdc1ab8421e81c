// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLOW_SHOP_H
#define UAV_MEC_FLOW_SHOP_H

#include "uav-mec-partial-schedule.h"

namespace ns3::uavmec
{

/// Offloaders in the order of service.
struct Sequence
{
    std::vector<size_t> order; ///< indices into SlotState::demands
    uint32_t lanes{1};         ///< uploads at a time, each on an equal part of the band
    double value{0};  ///< P1 / V, less its value with all local, plus the price of any overrun
    double saving{0}; ///< what its own tasks save
    uint32_t firstPriority{0};
};

/**
 * Chooses which of these demands offload, and in what order: a two-machine flow shop with
 * rejection, weighted completion times and deadlines. It is a local search, which stops after about
 * workLimit candidate evaluations. It starts from a greedy order or from the known one, whichever
 * is better. If none is known, it starts once more with nobody offloading.
 */
Sequence ScheduleFlowShop(const SlotState& state,
                          const std::vector<size_t>& tasks,
                          uint32_t lanes,
                          uint64_t workLimit,
                          const Pricing& pricing,
                          const std::vector<size_t>& known = {});

/// The same with the best number of lanes up to maxLanes, which share the work.
Sequence ScheduleInLanes(const SlotState& state,
                         const std::vector<size_t>& tasks,
                         uint32_t maxLanes,
                         uint64_t workLimit,
                         const Pricing& pricing,
                         const Sequence& known = {});

/// One grant for each demand, which makes the sharing rule play the sequence.
std::vector<Grant> ToGrants(const Sequence& sequence, size_t demands);

} // namespace ns3::uavmec

#endif // UAV_MEC_FLOW_SHOP_H
