// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SOCIAL_SEARCH_H
#define UAV_MEC_SOCIAL_SEARCH_H

#include "model/schemes/paper/uav-mec-player.h"

namespace ns3::uavmec
{

struct SocialOptimum
{
    Profile profile;
    double gap; ///< no feasible profile has a P1 / V lower by more than this
};

/// Minimises P1 under Theorem 2's shares and the deadlines, by branch and bound.
SocialOptimum FindSocialOptimum(const std::vector<Player>& players, uint32_t nodeLimit);

} // namespace ns3::uavmec

#endif // UAV_MEC_SOCIAL_SEARCH_H
