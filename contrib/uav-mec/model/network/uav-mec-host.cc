// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-host.h"

#include "ns3/inet6-socket-address.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6.h"

namespace ns3::uavmec
{

std::vector<Ptr<Socket>>
Host::Bind(const TypeId& factory, uint16_t port) const
{
    std::vector<Address> addresses;
    if (node->GetObject<Ipv4>())
    {
        addresses.emplace_back(InetSocketAddress(Ipv4Address::GetAny(), port));
    }
    if (hosts && node->GetObject<Ipv6>())
    {
        addresses.emplace_back(Inet6SocketAddress(Ipv6Address::GetAny(), port));
    }
    std::vector<Ptr<Socket>> sockets;
    for (const Address& address : addresses)
    {
        if (sockets.emplace_back(Socket::CreateSocket(node, factory))->Bind(address) != 0)
        {
            for (const auto& socket : sockets)
            {
                socket->Close();
            }
            return {};
        }
    }
    return sockets;
}

uint16_t
GetPortOf(const Address& address)
{
    return InetSocketAddress::IsMatchingType(address)
               ? InetSocketAddress::ConvertFrom(address).GetPort()
               : Inet6SocketAddress::ConvertFrom(address).GetPort();
}

} // namespace ns3::uavmec
