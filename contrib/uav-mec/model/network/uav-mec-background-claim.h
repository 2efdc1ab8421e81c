// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_BACKGROUND_CLAIM_H
#define UAV_MEC_BACKGROUND_CLAIM_H

#include "ns3/uav-mec-claim.h"

namespace ns3::uavmec
{

/// That of background traffic: after control, and before every task.
constexpr Claim
MakeBackgroundClaim(double share)
{
    return {-1, 1, share};
}

constexpr bool
IsBackground(const Claim& claim)
{
    return claim.slot == -1 && claim.priority == 1;
}

} // namespace ns3::uavmec

#endif // UAV_MEC_BACKGROUND_CLAIM_H
