// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NETWORK_ACCESS_H
#define UAV_MEC_NETWORK_ACCESS_H

#include "uav-mec-cells.h"

#include "ns3/inet-socket-address.h"
#include "ns3/socket.h"

namespace ns3::uavmec
{

inline Ipv4Address
GetIpv4(const Address& address)
{
    return InetSocketAddress::ConvertFrom(address).GetIpv4();
}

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

    NetworkAccess() = default;
    /// The backhaul is null with no cloud. The cloud's own node has that and no Radio.
    NetworkAccess(const Ptr<Node>& node, BackhaulPort* backhaul);

    /// Throws InputError if the port is taken. 0 is any port.
    Ptr<Socket> OpenSocket(uint16_t port) const;
    /// The most bytes that one datagram carries unfragmented.
    uint32_t GetDatagramSize() const;

    /// With no claim it is for control messages. forwards is for a leg that a site has passed on.
    Ptr<Bearer> Open(const Address& peer, const std::optional<Claim>& claim, bool forwards) const;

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
    Ptr<Node> m_node;
    Ptr<Radio> m_radio;
    BackhaulPort* m_backhaul{nullptr}; ///< the node owns it
};

} // namespace ns3::uavmec

#endif // UAV_MEC_NETWORK_ACCESS_H
