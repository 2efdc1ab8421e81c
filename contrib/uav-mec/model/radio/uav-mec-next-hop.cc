// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-next-hop.h"

#include "ns3/ipv4-header.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/ipv4.h"
#include "ns3/node.h"

namespace ns3::uavmec
{

Ipv4Address
FindNextHop(const Ptr<NetDevice>& device, const Packet& packet)
{
    const auto ipv4 = device->GetNode()->GetObject<Ipv4>();
    const int32_t interface = ipv4 ? ipv4->GetInterfaceForDevice(device) : -1;
    Ipv4Header header;
    if (interface < 0 || packet.GetSize() < header.GetSerializedSize())
    {
        return Ipv4Address::GetBroadcast();
    }
    packet.PeekHeader(header);
    const Ipv4Address destination = header.GetDestination();
    if (destination.IsMulticast() || destination.IsBroadcast())
    {
        return destination;
    }
    for (uint32_t i = 0; i < ipv4->GetNAddresses(interface); ++i)
    {
        if (destination == ipv4->GetAddress(interface, i).GetBroadcast())
        {
            return Ipv4Address::GetBroadcast();
        }
    }
    Socket::SocketErrno error{};
    const auto route = ipv4->GetRoutingProtocol()->RouteOutput(nullptr, header, device, error);
    return route && !route->GetGateway().IsAny() ? route->GetGateway() : destination;
}

std::optional<size_t>
AddressTable::Find(Ipv4Address address)
{
    if (m_known.count(address.Get()) == 0)
    {
        bool complete = true;
        for (size_t device = 0; device < m_devices.size(); ++device)
        {
            const auto ipv4 = m_devices[device]->GetNode()->GetObject<Ipv4>();
            const int32_t index = ipv4 ? ipv4->GetInterfaceForDevice(m_devices[device]) : -1;
            complete = complete && index >= 0 && ipv4->GetNAddresses(index) > 0;
            for (uint32_t i = 0; index >= 0 && i < ipv4->GetNAddresses(index); ++i)
            {
                m_known[ipv4->GetAddress(index, i).GetLocal().Get()] = device;
            }
        }
        if (complete)
        {
            m_known.try_emplace(address.Get());
        }
    }
    const auto found = m_known.find(address.Get());
    return found == m_known.end() ? std::nullopt : found->second;
}

} // namespace ns3::uavmec
