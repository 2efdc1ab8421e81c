// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RELAYS_H
#define UAV_MEC_RELAYS_H

#include "uav-mec-flow-shop.h"

#include "ns3/uav-mec-fleet-scheme.h"

namespace ns3::uavmec
{

/**
 * Lets busy sites pass tasks on to the CPU time that other sites have left.
 *
 * The site whose CPU has the highest price goes first. It gets the cheapest other site as a
 * forwarding target in its pricing, and schedules its own tasks and the local ones that it hears
 * best once more. Its tasks then come behind the host's own. No site both passes tasks on and takes
 * them in.
 */
void AddRelays(const FleetState& fleet,
               uint64_t workLimit,
               std::vector<Pricing>& pricings,
               std::vector<Sequence>& sequences);

} // namespace ns3::uavmec

#endif // UAV_MEC_RELAYS_H
