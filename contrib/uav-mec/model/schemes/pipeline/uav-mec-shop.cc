// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-shop.h"

namespace ns3::uavmec
{

Candidate
Candidate::Make(const SlotState& state, size_t m, uint32_t lanes)
{
    const Task& task = state.demands[m].task;
    const double upload = state.GetUploadTime(m, 1.0 / lanes);
    // The shop plays the backlog itself, in place of this bound on it.
    const double wait = state.demands[m].wait;
    return {m,
            upload,
            upload / lanes,
            state.GetComputeTime(m),
            task.gamma,
            state.GetOffloadGain(m) + task.GetCost(wait, -task.txPower * upload),
            state.demands[m].timeLimit + wait};
}

Shop
Shop::Open(const SlotState& state, double overrunPrice)
{
    const Backlog backlog = state.allowsForBacklog ? state.backlog : Backlog();
    Shop shop;
    shop.laneFree.fill(backlog.band);
    shop.cpuFree = backlog.end;
    shop.bandOverrun = backlog.band - state.system.slotLength;
    shop.cpuOverrun = backlog.cpu - state.system.slotLength;
    shop.overrunPrice = overrunPrice;
    return shop;
}

} // namespace ns3::uavmec
