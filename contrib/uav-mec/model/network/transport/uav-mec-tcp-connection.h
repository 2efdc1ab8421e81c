// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TCP_CONNECTION_H
#define UAV_MEC_TCP_CONNECTION_H

#include "uav-mec-transport.h"

#include "ns3/event-id.h"
#include "ns3/tcp-header.h"
#include "ns3/tcp-socket-base.h"

namespace ns3::uavmec
{

/**
 * The sending end of a TCP connection, which carries one transfer at a time and is kept for the
 * next.
 *
 * Its segments go under the transfer's claim, and its other packets as control. One whose transfer
 * is given up is reset, so that those bytes hold up no other.
 */
class TcpConnection
{
  public:
    /// The transfer that it carries.
    class User
    {
      public:
        virtual ~User() = default;
        /// A segment is about to leave.
        virtual void OnSegment(Packet& segment, bool again) = 0;
        /// It has sent or had acknowledged more, or has ended. That never happens within a Write.
        virtual void OnProgress() = 0;
    };

    /// The peer is a real socket address. labelControl marks a packet as one of control.
    TcpConnection(const Ptr<Socket>& socket,
                  const Address& peer,
                  std::function<void(Packet&)> labelControl);
    TcpConnection(const TcpConnection&) = delete;
    TcpConnection& operator=(const TcpConnection&) = delete;
    ~TcpConnection();

    bool HasEnded() const
    {
        return m_ended;
    }

    bool IsTaken() const
    {
        return m_user;
    }

    /// Its own address, on IPv4.
    Ipv4Address GetSource() const;

    /// Whether the next transfer to this address can have it.
    bool IsFreeFor(const Address& peer) const
    {
        return !m_user && !m_ended && GetUnacknowledged() == 0 && peer == m_peer;
    }

    void Take(User& user)
    {
        m_user = &user;
    }

    /// Unless the peer has all that was written, it is reset.
    void Release(bool delivered);

    /// Lets go of its user and tells nobody, since the simulation is being destroyed.
    void Forget()
    {
        m_user = nullptr;
    }

    /// In bytes, as are the next two.
    uint32_t GetRoom() const
    {
        return m_ended ? 0 : m_socket->GetTxAvailable();
    }

    uint64_t GetUnsent() const
    {
        return m_written - m_sent;
    }

    uint32_t GetUnacknowledged() const
    {
        return m_ended ? 0 : m_buffer - m_socket->GetTxAvailable();
    }

    void Write(const Ptr<Packet>& bytes);

  private:
    void OnTx(Ptr<const Packet> packet, const TcpHeader& header, Ptr<const TcpSocketBase> socket);
    void OnSendRoom(Ptr<Socket> socket, uint32_t bytes);
    void OnEnd(Ptr<Socket> socket);
    void Reset();
    /// Tells its user in a later event, since TCP may be in the middle of its own work.
    void Notify();

    Ptr<Socket> m_socket;
    Address m_peer;
    std::function<void(Packet&)> m_labelControl;
    User* m_user{nullptr};
    uint32_t m_buffer; ///< bytes
    uint64_t m_written{0};
    uint64_t m_sent{0};
    std::optional<SequenceNumber32> m_next; ///< the first byte that has never been sent
    bool m_ended{false};
    EventId m_notice;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TCP_CONNECTION_H
