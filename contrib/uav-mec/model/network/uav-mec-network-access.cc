// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-network-access.h"

#include "ns3/uav-mec-error.h"
#include "ns3/udp-socket-factory.h"

#include <cmath>

namespace ns3::uavmec
{

NetworkAccess::NetworkAccess(const Ptr<Node>& node, BackhaulPort* backhaul)
    : m_node(node),
      m_radio(node->GetObject<Radio>()),
      m_backhaul(backhaul)
{
}

Ptr<Socket>
NetworkAccess::OpenSocket(uint16_t port) const
{
    Ptr<Socket> socket = Socket::CreateSocket(m_node, UdpSocketFactory::GetTypeId());
    if (socket->Bind(InetSocketAddress(Ipv4Address::GetAny(), port)) != 0)
    {
        Refuse("UDP port ", port, " of node ", m_node->GetId(), " is taken; expected a free one");
    }
    return socket;
}

uint32_t
NetworkAccess::GetDatagramSize() const
{
    constexpr uint32_t IPV4_AND_UDP = 28;
    return (m_radio ? m_radio->GetDevice()->GetMtu() : m_backhaul->GetMtu()) - IPV4_AND_UDP;
}

double
NetworkAccess::GetEnergy(const Bearer& bearer)
{
    const double joules = bearer.GetEnergy();
    if (!(joules >= 0 && joules < HUGE_VAL))
    {
        Refuse("a Bearer has cost ", joules, " J; expected a finite energy from 0");
    }
    return joules;
}

Ptr<Bearer>
NetworkAccess::Open(const Address& peer, const std::optional<Claim>& claim, bool forwards) const
{
    const Ipv4Address host = GetIpv4(peer);
    if (m_backhaul && m_backhaul->Reaches(host))
    {
        return m_backhaul->Open(host, claim);
    }
    Ptr<Bearer> bearer =
        forwards && claim ? GetCells().OpenForward(host, *claim) : m_radio->Open(host, claim);
    if (!bearer)
    {
        Refuse("the Radio of node ",
               m_node->GetId(),
               " opened no bearer; expected one for any peer");
    }
    return bearer;
}

} // namespace ns3::uavmec
