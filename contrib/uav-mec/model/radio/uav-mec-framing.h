// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FRAMING_H
#define UAV_MEC_FRAMING_H

#include "ns3/ethernet-header.h"
#include "ns3/packet.h"

namespace ns3::uavmec
{

/// The module's devices carry Ethernet II frames, so that any tool decodes their captures.
inline void
AddEthernetHeader(Packet& packet, Mac48Address from, Mac48Address to, uint16_t protocol)
{
    EthernetHeader header(false);
    header.SetSource(from);
    header.SetDestination(to);
    header.SetLengthType(protocol);
    packet.AddHeader(header);
}

} // namespace ns3::uavmec

#endif // UAV_MEC_FRAMING_H
