// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NETWORK_ACCESS_H
#define UAV_MEC_NETWORK_ACCESS_H

#include "model/network/transport/uav-mec-transport.h"
#include "uav-mec-cells.h"
#include "uav-mec-udp-port.h"

namespace ns3::uavmec
{

/// A node's end of its links between the sites and the cloud.
class BackhaulPort
{
  public:
    virtual ~BackhaulPort() = default;

    virtual bool Reaches(Ipv4Address peer) const = 0;
    /// As Radio::Open.
    virtual Ptr<Bearer> Open(Ipv4Address peer, const std::optional<Claim>& claim) = 0;
    virtual uint16_t GetMtu() const = 0;
};

/**
 * All that an application knows of the network: its socket, bearers that carry datagrams under a
 * claim and meter their energy, and what its node can measure. A peer is the address of a socket.
 *
 * The transport, and the choice of the device that reaches a peer, are made here.
 */
class NetworkAccess
{
  public:
    using Band = Radio::Band;
    using Gains = Radio::Gains;

    /// The delay is the datagram's own, where that is measured. A foreign one may have an invalid
    /// address.
    using Receiver =
        std::function<void(const Packet&, const Address& from, const std::optional<Time>& delay)>;

    /// The backhaul is null with no cloud. The cloud's own node has that and no Radio.
    NetworkAccess(Host host, BackhaulPort* backhaul, Protocol protocol);
    NetworkAccess(const NetworkAccess&) = delete;
    NetworkAccess& operator=(const NetworkAccess&) = delete;

    /// Throws InputError if the port is taken. 0 is any port.
    void Listen(uint16_t port, Receiver receiver);
    /// The most bytes that one datagram carries unfragmented.
    uint32_t GetDatagramSize() const;

    /// With no claim it is for control messages. forwards is for a leg that a site has passed on.
    Ptr<Bearer> Open(const Address& peer, const std::optional<Claim>& claim, bool forwards) const;

    /// The bearer must be one that Open gave for that peer.
    void Send(const Ptr<Packet>& datagram, Bearer& bearer, const Address& to);

    /// On an existing network: sends an empty datagram, which the peer returns, so that the way is
    /// found.
    void Probe(const Address& peer)
    {
        m_udp.Send(Create<Packet>(), peer, Envelope(Envelope::Kind::PROBE));
    }

    /// The peer has all that a bearer was given, so closing it gives nothing up.
    static void NoteDelivered(Bearer& bearer);
    /// Sets what is called for each segment that a bearer sends again by itself.
    static void SetResendCallback(Bearer& bearer, std::function<void()> callback);

    /// The energy in J that the transport has spent beside the bearers, since the last call.
    double TakeOverhead() const
    {
        return m_transport ? m_transport->TakeOverhead() : 0;
    }

    /// Whether anything divides the band by the claims.
    bool KeepsShares() const
    {
        return !m_host.hosts;
    }

    /// What a bearer has cost so far, in J. Throws InputError if that is no energy.
    static double GetEnergy(const Bearer& bearer);

    bool IsCloud() const
    {
        return !m_radio;
    }

    bool IsBehindBackhaul(const Address& peer) const
    {
        return m_backhaul && m_backhaul->Reaches(GetIpv4(peer));
    }

    // These four are as in Radio.

    void SetTxPower(double watts) const
    {
        m_radio->SetTxPower(watts);
    }

    bool IsInReach() const
    {
        return m_radio->IsInReach();
    }

    Band GetBand() const
    {
        return m_radio->GetBand();
    }

    Gains GetGains(const Address& peer) const
    {
        return m_radio->GetGains(GetIpv4(peer));
    }

    /// Only where there are several sites.
    Cells& GetCells() const
    {
        return dynamic_cast<Cells&>(*m_radio);
    }

  private:
    uint32_t GetIpPayload() const;
    Ptr<Bearer> OpenOnDevice(const Address& peer,
                             const std::optional<Claim>& claim,
                             bool forwards) const;
    void OnDatagram(const Ptr<Packet>& datagram, const Address& from, const Envelope* envelope);

    Host m_host;
    Ptr<Radio> m_radio;
    BackhaulPort* m_backhaul; ///< the node owns it
    UdpPort m_udp;
    std::unique_ptr<Transport> m_transport; ///< null for plain UDP
    Receiver m_receiver;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_NETWORK_ACCESS_H
