// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UDP_PORT_H
#define UAV_MEC_UDP_PORT_H

#include "uav-mec-envelope.h"
#include "uav-mec-host.h"

namespace ns3::uavmec
{

/// An application's UDP port. On an existing network it puts each datagram into an Envelope.
class UdpPort
{
  public:
    /// The envelope is null where there is none. A foreign datagram comes from an invalid address.
    using Receiver = std::function<void(const Ptr<Packet>&, const Address& from, const Envelope*)>;

    UdpPort(Host host, Receiver receiver)
        : m_host(std::move(host)),
          m_receiver(std::move(receiver))
    {
    }

    UdpPort(const UdpPort&) = delete;
    UdpPort& operator=(const UdpPort&) = delete;

    /// Returns false if the port is taken.
    bool Open(uint16_t port);
    void Close();

    void Send(const Ptr<Packet>& datagram, const Address& to);
    /// Only on an existing network.
    void Send(const Ptr<Packet>& datagram, const Address& to, Envelope envelope);

  private:
    void Receive(Ptr<Socket> socket);

    Host m_host;
    Receiver m_receiver;
    std::vector<Ptr<Socket>> m_sockets; ///< IPv4's first
};

} // namespace ns3::uavmec

#endif // UAV_MEC_UDP_PORT_H
