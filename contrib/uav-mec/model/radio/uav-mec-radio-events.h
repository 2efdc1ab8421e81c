// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RADIO_EVENTS_H
#define UAV_MEC_RADIO_EVENTS_H

#include "ns3/uav-mec-claim.h"

namespace ns3::uavmec
{

/**
 * A bearer's part of the band. With the effect grid or mcs it holds for one interval.
 * Otherwise it holds until the next Allocation of the same UD, direction and claim.
 */
struct Allocation
{
    uint32_t node; ///< id of the UD's node
    bool uplink;
    Claim claim; ///< its slot is -1 for control, and INT64_MAX for traffic without a grant
    double fraction;
    uint32_t firstBlock; ///< with the effect grid
    uint32_t blocks;

    using TracedCallback = void (*)(const Allocation&);
};

/// One transmission of a transport block, with the effect mcs.
struct BlockOutcome
{
    uint32_t node; ///< id of the UD's node
    bool uplink;
    uint32_t cqi;
    uint32_t transmission; ///< 1 for the first
    bool decoded;

    using TracedCallback = void (*)(const BlockOutcome&);
};

} // namespace ns3::uavmec

#endif // UAV_MEC_RADIO_EVENTS_H
