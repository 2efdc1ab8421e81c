// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TCP_TRANSPORT_H
#define UAV_MEC_TCP_TRANSPORT_H

#include "model/network/uav-mec-host.h"
#include "uav-mec-tcp-connection.h"

#include <list>
#include <map>
#include <set>

namespace ns3::uavmec
{

/**
 * Uploads and results on ns-3's TCP, with the congestion control and the attributes that the script
 * has set. With fitsSegments, the segment size follows the MTU.
 *
 * A connection carries one direction. Transfers that overlap have one each, so that each keeps its
 * claim. In the stream, a datagram follows its length (2) and its sender's address (4) and port
 * (2).
 */
class TcpTransport : public Transport
{
  public:
    using Receiver = std::function<void(const Ptr<Packet>&, const Address& from)>;
    /// Opens the radio's bearer for control messages to a peer.
    using Opener = std::function<Ptr<Bearer>(const Address& peer)>;

    TcpTransport(Host host,
                 bool fitsSegments,
                 std::function<uint32_t()> getIpPayload,
                 Opener openControl,
                 Receiver receiver);
    ~TcpTransport() override;

    bool Listen(uint16_t port) override;
    uint32_t GetDatagramSize(uint32_t ipPayload) const override;
    Ptr<TransportBearer> Open(const Address& peer,
                              const Claim& claim,
                              const Ptr<Bearer>& radio) override;
    double TakeOverhead() override;

  private:
    class Stream;

    /// A connection to the peer that no transfer has; null if that has no address.
    TcpConnection* Connect(const Address& peer);
    /// Throws InputError if the socket's attributes leave no room for a segment.
    void SetSizes(Socket& socket) const;
    void LabelControl(Packet& packet, const Address& peer);

    void OnAccept(Ptr<Socket> socket, const Address& from);
    void OnAnswer(Ptr<const Packet> packet,
                  const TcpHeader& header,
                  Ptr<const TcpSocketBase> socket);
    void OnBytes(Ptr<Socket> socket);
    void OnEnd(Ptr<Socket> socket);

    Host m_host;
    bool m_fitsSegments;
    std::function<uint32_t()> m_getIpPayload;
    Opener m_openControl;
    Receiver m_receiver;
    uint16_t m_port{0};
    std::map<Address, std::list<TcpConnection>> m_connections; ///< by peer
    std::set<Stream*> m_streams;
    std::map<Ptr<Socket>, Ptr<Packet>> m_accepted; ///< each with the start of its next datagram
    std::map<Ipv4Address, Ptr<Bearer>> m_control;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TCP_TRANSPORT_H
