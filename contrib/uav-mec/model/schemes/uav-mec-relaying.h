// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RELAYING_H
#define UAV_MEC_RELAYING_H

#include "ns3/uav-mec-slot-state.h"

namespace ns3::uavmec
{

/// Whether the module's schemes weigh passing tasks on from one site to another. Between two UAVs
/// they do so only where crosslinks are modelled, since a fixed rate at no cost would flatter it.
inline bool
MayRelay(const SlotState& from, const SlotState& to)
{
    return from.uavIndex != to.uavIndex &&
           (from.system.kind == SiteKind::STATION || to.system.kind == SiteKind::STATION ||
            from.system.backhaul.crosslinkBandwidth > 0);
}

/// The price of a joule that a site spends on computing or sending, in units of cost.
inline double
GetJoulePrice(const SlotState& state)
{
    return state.computeQueue / state.v;
}

} // namespace ns3::uavmec

#endif // UAV_MEC_RELAYING_H
