// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RADIO_EVENTS_H
#define UAV_MEC_RADIO_EVENTS_H

#include "ns3/uav-mec-claim.h"

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * The part of the band that the OFDMA radio gave to a bearer.
 *
 * With the effect grid or mcs it holds for one interval. Otherwise it holds until the next
 * Allocation of the same UD, direction and claim.
 */
struct Allocation
{
    uint32_t node; ///< The id of the UD's node.
    bool uplink;   ///< Whether the UD is the sender.
    /// Its slot is -1 for control (priority 0) and background traffic (priority 1), and INT64_MAX
    /// for traffic without a grant.
    Claim claim;
    double fraction;     ///< The fraction of the band, from 0 to 1.
    uint32_t firstBlock; ///< The first of its resource blocks, with the effect grid.
    uint32_t blocks;     ///< The number of its resource blocks, with the effect grid.

    /// The signature of the channel's trace source Allocation.
    using TracedCallback = void (*)(const Allocation&);
};

/**
 * \ingroup uav-mec
 * One transmission of a transport block on the OFDMA radio, with the effect mcs.
 */
struct BlockOutcome
{
    uint32_t node;         ///< The id of the UD's node.
    bool uplink;           ///< Whether the UD is the sender.
    uint32_t cqi;          ///< The CQI of its MCS, from 1, the most robust, to 15.
    uint32_t transmission; ///< 1 for the block's first transmission, 2 for the next, and so on.
    bool decoded;          ///< Whether the receiver could decode it.

    /// The signature of the channel's trace source Block.
    using TracedCallback = void (*)(const BlockOutcome&);
};

} // namespace ns3::uavmec

#endif // UAV_MEC_RADIO_EVENTS_H
