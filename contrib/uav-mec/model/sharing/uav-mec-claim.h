// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CLAIM_H
#define UAV_MEC_CLAIM_H

#include <cstdint>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * A task's claim on the band or the CPU. Claims are served in the order of slot and then priority.
 * Those that tie are served together, and scaled down alike where too little is left.
 */
struct Claim
{
    int64_t slot;      ///< The slot of the task. Earlier slots come first.
    uint32_t priority; ///< Within a slot, lower numbers come first.
    double share;      ///< The largest fraction of the resource that the task may get, in (0, 1].
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CLAIM_H
