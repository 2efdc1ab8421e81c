// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-tcp-connection.h"

#include "ns3/inet-socket-address.h"
#include "ns3/log.h"
#include "ns3/simulator.h"

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecTcp");

namespace
{

/// ns-3's sockets have no call like SO_LINGER's abort, and keep the one that does it protected.
struct TcpAbort : TcpSocketBase
{
    static void Reset(TcpSocketBase& socket)
    {
        // ns-3 crashes some seconds after a listener has had a reset before any SYN.
        const bool connected = socket.*&TcpAbort::m_connected;
        (socket.*(connected ? &TcpAbort::SendRST : &TcpAbort::CloseAndNotify))();
    }
};

} // namespace

TcpConnection::TcpConnection(const Ptr<Socket>& socket,
                             const Address& peer,
                             std::function<void(Packet&)> labelControl)
    : m_socket(socket),
      m_peer(peer),
      m_labelControl(std::move(labelControl)),
      m_buffer(socket->GetTxAvailable())
{
    const auto end = MakeCallback(&TcpConnection::OnEnd, this);
    socket->TraceConnectWithoutContext("Tx", MakeCallback(&TcpConnection::OnTx, this));
    socket->SetConnectCallback(MakeNullCallback<void, Ptr<Socket>>(), end);
    socket->SetCloseCallbacks(end, end);
    socket->SetSendCallback(MakeCallback(&TcpConnection::OnSendRoom, this));
    NS_LOG_INFO("opens a connection");
    if (socket->Connect(peer) != 0)
    {
        Reset();
    }
}

TcpConnection::~TcpConnection()
{
    m_notice.Cancel();
    const auto none = MakeNullCallback<void, Ptr<Socket>>();
    m_socket->TraceDisconnectWithoutContext("Tx", MakeCallback(&TcpConnection::OnTx, this));
    m_socket->SetConnectCallback(none, none);
    m_socket->SetCloseCallbacks(none, none);
    m_socket->SetSendCallback(MakeNullCallback<void, Ptr<Socket>, uint32_t>());
}

Ipv4Address
TcpConnection::GetSource() const
{
    Address own;
    m_socket->GetSockName(own);
    return InetSocketAddress::ConvertFrom(own).GetIpv4();
}

void
TcpConnection::Write(const Ptr<Packet>& bytes)
{
    m_written += bytes->GetSize();
    m_socket->Send(bytes);
}

void
TcpConnection::Release(bool delivered)
{
    m_user = nullptr;
    if (GetUnsent() > 0 || (!delivered && GetUnacknowledged() > 0))
    {
        Reset();
    }
}

void
TcpConnection::Reset()
{
    if (!m_ended)
    {
        NS_LOG_INFO("resets a connection with " << GetUnacknowledged() << " bytes unacknowledged");
        TcpAbort::Reset(*StaticCast<TcpSocketBase>(m_socket));
        OnEnd(m_socket);
    }
}

// NOLINTBEGIN(performance-unnecessary-value-param): the signatures of a socket's callbacks
void
TcpConnection::OnTx(Ptr<const Packet> packet,
                    const TcpHeader& header,
                    Ptr<const TcpSocketBase> /* socket */)
{
    auto& segment = const_cast<Packet&>(*packet);
    const SequenceNumber32 next = m_next.value_or(header.GetSequenceNumber());
    const int32_t fresh =
        header.GetSequenceNumber() + static_cast<int32_t>(packet->GetSize()) - next;
    if (packet->GetSize() > 0 && fresh > 0)
    {
        m_next = next + fresh;
        m_sent += fresh;
        Notify();
    }
    if (packet->GetSize() > 0 && m_user)
    {
        m_user->OnSegment(segment, fresh <= 0);
        return;
    }
    m_labelControl(segment);
}

void
TcpConnection::OnSendRoom(Ptr<Socket> /* socket */, uint32_t /* bytes */)
{
    Notify();
}

void
TcpConnection::OnEnd(Ptr<Socket> socket)
{
    if (!std::exchange(m_ended, true))
    {
        // The socket has events at this instant that do not keep it alive.
        Simulator::Schedule(TimeStep(1), [socket] {});
        Notify();
    }
}

// NOLINTEND(performance-unnecessary-value-param)

void
TcpConnection::Notify()
{
    if (m_user && m_notice.IsExpired())
    {
        m_notice = Simulator::ScheduleNow([this] {
            if (m_user)
            {
                m_user->OnProgress();
            }
        });
    }
}

} // namespace ns3::uavmec
