// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_HOST_H
#define UAV_MEC_HOST_H

#include "uav-mec-hosts.h"

#include "ns3/inet-socket-address.h"
#include "ns3/socket.h"

#include <functional>
#include <memory>

namespace ns3::uavmec
{

inline Ipv4Address
GetIpv4(const Address& address)
{
    return InetSocketAddress::ConvertFrom(address).GetIpv4();
}

/// A node, and how it finds its peers. A peer is an IPv4 address, or a name of Hosts, with a port.
struct Host
{
    Ptr<Node> node;
    std::shared_ptr<Hosts> hosts{}; ///< null but on an existing network
    uint32_t index{0};              ///< among those

    /// The peer's real socket address; none if it has none.
    std::optional<Address> Resolve(const Address& peer) const
    {
        return hosts ? hosts->Resolve(index,
                                      Hosts::GetIndex(GetIpv4(peer)),
                                      InetSocketAddress::ConvertFrom(peer).GetPort())
                     : peer;
    }

    /// A socket of the factory for each IP version in use, bound to a port. None if that is taken.
    std::vector<Ptr<Socket>> Bind(const TypeId& factory, uint16_t port) const;
};

/// That of a socket address of either IP version.
uint16_t GetPortOf(const Address& address);

} // namespace ns3::uavmec

#endif // UAV_MEC_HOST_H
