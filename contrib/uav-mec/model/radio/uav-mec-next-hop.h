// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NEXT_HOP_H
#define UAV_MEC_NEXT_HOP_H

#include "ns3/ipv4-address.h"
#include "ns3/net-device.h"
#include "ns3/packet.h"

#include <optional>
#include <unordered_map>
#include <vector>

namespace ns3::uavmec
{

/**
 * Whom an IPv4 packet that leaves by a device without ARP is for: a neighbour's address, a
 * multicast group, or the broadcast address. IPv4 hands such a device every packet as a broadcast.
 */
Ipv4Address FindNextHop(const Ptr<NetDevice>& device, const Packet& packet);

/// Finds which of some devices has an IPv4 address. The addresses may be assigned later.
class AddressTable
{
  public:
    /// Its index is the number of those before it.
    void Add(const Ptr<NetDevice>& device)
    {
        m_devices.push_back(PeekPointer(device));
    }

    std::optional<size_t> Find(Ipv4Address address);

  private:
    std::vector<NetDevice*> m_devices;
    std::unordered_map<uint32_t, std::optional<size_t>>
        m_known; ///< none for an address of none of them
};

} // namespace ns3::uavmec

#endif // UAV_MEC_NEXT_HOP_H
