// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-network-access.h"

#include "model/network/transport/uav-mec-paced-udp.h"
#include "model/network/transport/uav-mec-tcp-transport.h"

#include "ns3/uav-mec-error.h"

#include <cmath>

namespace ns3::uavmec
{

NetworkAccess::NetworkAccess(Host host, BackhaulPort* backhaul, Protocol protocol)
    : m_host(std::move(host)),
      m_radio(m_host.node->GetObject<Radio>()),
      m_backhaul(backhaul),
      m_udp(m_host,
            [this](const Ptr<Packet>& datagram, const Address& from, const Envelope* envelope) {
                OnDatagram(datagram, from, envelope);
            })
{
    if (protocol != Protocol::UDP)
    {
        m_transport = std::make_unique<TcpTransport>(
            m_host,
            protocol == Protocol::TCP,
            [this] { return GetIpPayload(); },
            [this](const Address& peer) { return OpenOnDevice(peer, std::nullopt, false); },
            [this](const Ptr<Packet>& datagram, const Address& from) {
                OnDatagram(datagram, from, nullptr);
            });
    }
    else if (m_host.hosts)
    {
        m_transport = std::make_unique<PacedUdp>(m_udp);
    }
}

void
NetworkAccess::Listen(uint16_t port, Receiver receiver)
{
    m_receiver = std::move(receiver);
    // A transport needs one number that is free for both protocols and both IP versions.
    constexpr uint32_t FIRST_FOR_UDS = 50200;
    const bool searches = port == 0 && m_transport;
    for (uint32_t number = searches ? FIRST_FOR_UDS : port;
         number <= (searches ? UINT16_MAX : port);
         ++number)
    {
        if (m_udp.Open(number) && (!m_transport || m_transport->Listen(number)))
        {
            return;
        }
        m_udp.Close();
    }
    Refuse(m_transport ? "port " : "UDP port ",
           port,
           " of node ",
           m_host.node->GetId(),
           " is taken; expected a free one");
}

void
NetworkAccess::OnDatagram(const Ptr<Packet>& datagram,
                          const Address& from,
                          const Envelope* envelope)
{
    if (!envelope)
    {
        m_receiver(*datagram, from, std::nullopt);
        return;
    }
    m_transport->OnEnvelope(*envelope, from);
    if (envelope->kind == Envelope::Kind::PROBE)
    {
        m_udp.Send(Create<Packet>(), from, Envelope(Envelope::Kind::ECHO));
    }
    else if (envelope->kind == Envelope::Kind::DATA || envelope->kind == Envelope::Kind::CONTROL)
    {
        m_receiver(*datagram, from, envelope->delay);
    }
}

void
NetworkAccess::Send(const Ptr<Packet>& datagram, Bearer& bearer, const Address& to)
{
    if (m_host.hosts)
    {
        m_host.hosts->NoteAsked(m_host.index, Hosts::GetIndex(GetIpv4(to)));
    }
    if (m_transport)
    {
        if (auto* stream = dynamic_cast<TransportBearer*>(&bearer))
        {
            stream->Write(datagram);
            return;
        }
        m_transport->BeforeControl(to);
    }
    bearer.Label(*datagram);
    m_udp.Send(datagram, to);
}

void
NetworkAccess::NoteDelivered(Bearer& bearer)
{
    if (auto* stream = dynamic_cast<TransportBearer*>(&bearer))
    {
        stream->delivered = true;
    }
}

void
NetworkAccess::SetResendCallback(Bearer& bearer, std::function<void()> callback)
{
    if (auto* stream = dynamic_cast<TransportBearer*>(&bearer))
    {
        stream->onResend = std::move(callback);
    }
}

uint32_t
NetworkAccess::GetIpPayload() const
{
    if (m_host.hosts)
    {
        return m_host.hosts->GetIpPayload();
    }
    return (m_radio ? m_radio->GetDevice()->GetMtu() : m_backhaul->GetMtu()) - 20;
}

uint32_t
NetworkAccess::GetDatagramSize() const
{
    return m_transport ? m_transport->GetDatagramSize(GetIpPayload()) : GetIpPayload() - 8;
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
    const Ptr<Bearer> bearer = OpenOnDevice(peer, claim, forwards);
    return m_transport && claim ? Ptr<Bearer>(m_transport->Open(peer, *claim, bearer)) : bearer;
}

Ptr<Bearer>
NetworkAccess::OpenOnDevice(const Address& peer,
                            const std::optional<Claim>& claim,
                            bool forwards) const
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
               m_host.node->GetId(),
               " opened no bearer; expected one for any peer");
    }
    return bearer;
}

} // namespace ns3::uavmec
