// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-udp-port.h"

#include "ns3/udp-socket-factory.h"

namespace ns3::uavmec
{

bool
UdpPort::Open(uint16_t port)
{
    m_sockets = m_host.Bind(UdpSocketFactory::GetTypeId(), port);
    for (const auto& socket : m_sockets)
    {
        socket->SetRecvCallback(MakeCallback(&UdpPort::Receive, this));
    }
    return !m_sockets.empty();
}

void
UdpPort::Close()
{
    for (const auto& socket : std::exchange(m_sockets, {}))
    {
        socket->Close();
    }
}

void
UdpPort::Send(const Ptr<Packet>& datagram, const Address& to)
{
    if (m_host.hosts)
    {
        Send(datagram, to, Envelope());
    }
    else
    {
        m_sockets.front()->SendTo(datagram, 0, to);
    }
}

void
UdpPort::Send(const Ptr<Packet>& datagram, const Address& to, Envelope envelope)
{
    if (const auto address = m_host.Resolve(to))
    {
        envelope.sender = static_cast<uint16_t>(m_host.index);
        datagram->AddHeader(envelope);
        (InetSocketAddress::IsMatchingType(*address) ? m_sockets.front() : m_sockets.back())
            ->SendTo(datagram, 0, *address);
    }
}

void
// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature of a socket's callback
UdpPort::Receive(Ptr<Socket> socket)
{
    Address from;
    const Ptr<Packet> datagram = socket->RecvFrom(from);
    if (!m_host.hosts)
    {
        m_receiver(datagram, from, nullptr);
        return;
    }
    Envelope envelope;
    if (datagram->PeekHeader(envelope) == 0 || envelope.sender >= m_host.hosts->GetNodes().GetN())
    {
        m_receiver(datagram, Address(), nullptr);
        return;
    }
    datagram->RemoveHeader(envelope);
    m_host.hosts->NoteHeard(m_host.index, envelope.sender, from);
    m_receiver(datagram,
               InetSocketAddress(Hosts::GetName(envelope.sender), GetPortOf(from)),
               &envelope);
}

} // namespace ns3::uavmec
