// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-tcp-transport.h"

#include "model/common/uav-mec-attributes.h"

#include "ns3/boolean.h"
#include "ns3/simulator.h"
#include "ns3/tcp-socket-factory.h"
#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

namespace
{

/// TCP's own, with timestamps.
constexpr uint32_t TCP_HEADER = 32;

/// What a datagram follows in the stream.
class TcpFrameHeader : public Header
{
  public:
    static constexpr uint32_t BYTES = 8;

    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::uavmec::TcpFrameHeader")
                                .SetParent<Header>()
                                .SetGroupName("UavMec")
                                .AddConstructor<TcpFrameHeader>();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return BYTES;
    }

    void Serialize(Buffer::Iterator start) const override
    {
        start.WriteHtonU16(length);
        start.WriteHtonU32(sender.Get());
        start.WriteHtonU16(port);
    }

    uint32_t Deserialize(Buffer::Iterator start) override
    {
        length = start.ReadNtohU16();
        sender.Set(start.ReadNtohU32());
        port = start.ReadNtohU16();
        return BYTES;
    }

    void Print(std::ostream& os) const override
    {
        os << length << " bytes from " << sender << ":" << port;
    }

    uint16_t length{0};
    Ipv4Address sender;
    uint16_t port{0};
};

} // namespace

NS_OBJECT_ENSURE_REGISTERED(TcpFrameHeader);

/// A transfer's bearer. If its connection ends, what that held is lost, and it makes another.
class TcpTransport::Stream : public TransportBearer, private TcpConnection::User
{
  public:
    Stream(TcpTransport& owner, const Address& peer, const Ptr<Bearer>& radio)
        : TransportBearer(radio),
          m_owner(&owner),
          m_peer(peer),
          m_frameSize(owner.m_getIpPayload() - TCP_HEADER)
    {
        owner.m_streams.insert(this);
        radio->SetProgressCallback([this] { OnProgress(); });
        Connect();
    }

    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;

    ~Stream() override
    {
        Forget();
    }

    bool HasRoom() const override
    {
        // As with Linux's small queues, TCP is given no more than a queue that it can see will
        // take.
        return m_connection && m_connection->GetRoom() >= m_frameSize &&
               (!IsScheduled() || (m_connection->GetUnsent() == 0 && GetRadio().HasRoom()));
    }

    bool IsIdle() const override
    {
        return !m_connection || m_connection->GetUnacknowledged() == 0;
    }

    void Write(const Ptr<Packet>& datagram) override
    {
        TcpFrameHeader header;
        header.length = static_cast<uint16_t>(datagram->GetSize());
        header.sender = m_owner->m_host.hosts ? Hosts::GetName(m_owner->m_host.index)
                                              : m_connection->GetSource();
        header.port = m_owner->m_port;
        datagram->AddHeader(header);
        m_connection->Write(datagram);
        Meter();
    }

    void Close() override
    {
        SetProgressCallback(nullptr);
        GetRadio().Close();
        if (m_connection)
        {
            std::exchange(m_connection, nullptr)->Release(delivered);
        }
        Forget();
    }

    /// Lets go of the transport and tells nobody.
    void Forget()
    {
        m_retry.Cancel();
        GetRadio().SetProgressCallback(nullptr);
        if (m_connection)
        {
            std::exchange(m_connection, nullptr)->Forget();
        }
        if (m_owner)
        {
            std::exchange(m_owner, nullptr)->m_streams.erase(this);
        }
    }

  private:
    void Connect()
    {
        m_connection = m_owner->Connect(m_peer);
        if (m_connection)
        {
            m_connection->Take(*this);
        }
        RetryIfEnded();
    }

    void RetryIfEnded()
    {
        if (m_connection && m_connection->HasEnded())
        {
            std::exchange(m_connection, nullptr)->Forget();
        }
        if (!m_connection && m_retry.IsExpired())
        {
            constexpr int RETRY_MS = 50;
            m_retry = Simulator::Schedule(MilliSeconds(RETRY_MS), [this] {
                Connect();
                OnProgress();
            });
        }
    }

    void OnSegment(Packet& segment, bool again) override
    {
        Label(segment);
        if (again && onResend)
        {
            onResend();
        }
    }

    void OnProgress() override
    {
        const Ptr<Bearer> alive = this;
        RetryIfEnded();
        Meter();
        NotifyProgress();
    }

    TcpTransport* m_owner; ///< null once it is closed
    Address m_peer;
    uint32_t m_frameSize; ///< bytes
    TcpConnection* m_connection{nullptr};
    EventId m_retry;
};

TcpTransport::TcpTransport(Host host,
                           bool fitsSegments,
                           std::function<uint32_t()> getIpPayload,
                           Opener openControl,
                           Receiver receiver)
    : m_host(std::move(host)),
      m_fitsSegments(fitsSegments),
      m_getIpPayload(std::move(getIpPayload)),
      m_openControl(std::move(openControl)),
      m_receiver(std::move(receiver))
{
}

TcpTransport::~TcpTransport()
{
    while (!m_streams.empty())
    {
        (*m_streams.begin())->Forget();
    }
}

uint32_t
TcpTransport::GetDatagramSize(uint32_t ipPayload) const
{
    return ipPayload - TCP_HEADER - TcpFrameHeader::BYTES;
}

void
TcpTransport::SetSizes(Socket& socket) const
{
    // ns-3's default of 536 bytes is what a host assumes that is told nothing.
    const uint32_t fitting = m_getIpPayload() - TCP_HEADER;
    if (m_fitsSegments)
    {
        socket.SetAttribute("SegmentSize", UintegerValue(fitting));
    }
    const auto get = [&](const char* name) {
        UintegerValue value;
        socket.GetAttribute(name, value);
        return value.Get();
    };
    const uint64_t segment = get("SegmentSize");
    if (segment == 0 || (segment > fitting && !m_host.hosts))
    {
        Refuse("ns3::TcpSocket::SegmentSize is ",
               segment,
               "; expected from 1 to the ",
               fitting,
               " bytes that the MTU leaves");
    }
    const uint64_t least = 2 * std::max<uint64_t>(segment, fitting);
    for (const char* buffer : {"SndBufSize", "RcvBufSize", "MaxWindowSize"})
    {
        if (get(buffer) < least)
        {
            Refuse("TCP's ",
                   buffer,
                   " is ",
                   get(buffer),
                   "; expected at least ",
                   least,
                   " bytes, for two segments");
        }
    }
    // ns-3.37 crashes if more data waits while the peer's window is exactly full. So the buffer
    // holds no more than that window, which is all that could be sent of it anyway.
    BooleanValue scales;
    socket.GetAttribute("WindowScaling", scales);
    uint64_t window = get("RcvBufSize");
    int shift = 0;
    for (; scales && shift < 14 && window > get("MaxWindowSize"); ++shift)
    {
        window /= 2;
    }
    window = std::min(window, get("MaxWindowSize")) << shift;
    socket.SetAttribute("SndBufSize", UintegerValue(std::min(window, get("SndBufSize"))));
}

bool
TcpTransport::Listen(uint16_t port)
{
    m_port = port;
    const auto sockets = m_host.Bind(TcpSocketFactory::GetTypeId(), port);
    for (const auto& socket : sockets)
    {
        SetSizes(*socket);
        socket->Listen();
        // The sockets that it accepts have this sink too.
        socket->TraceConnectWithoutContext("Tx", MakeCallback(&TcpTransport::OnAnswer, this));
        socket->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                  MakeCallback(&TcpTransport::OnAccept, this));
    }
    return !sockets.empty();
}

Ptr<TransportBearer>
TcpTransport::Open(const Address& peer, const Claim& /* claim */, const Ptr<Bearer>& radio)
{
    return Create<Stream>(*this, peer, radio);
}

TcpConnection*
TcpTransport::Connect(const Address& peer)
{
    const auto address = m_host.Resolve(peer);
    if (!address)
    {
        return nullptr;
    }
    auto& connections = m_connections[peer];
    connections.remove_if(
        [](const TcpConnection& one) { return one.HasEnded() && !one.IsTaken(); });
    for (TcpConnection& connection : connections)
    {
        if (connection.IsFreeFor(*address))
        {
            return &connection;
        }
    }
    const auto socket = Socket::CreateSocket(m_host.node, TcpSocketFactory::GetTypeId());
    SetSizes(*socket);
    return &connections.emplace_back(socket, *address, [this, peer](Packet& packet) {
        LabelControl(packet, peer);
    });
}

void
TcpTransport::LabelControl(Packet& packet, const Address& peer)
{
    if (!m_host.hosts)
    {
        Ptr<Bearer>& bearer = m_control[GetIpv4(peer)];
        bearer = bearer ? bearer : m_openControl(peer);
        bearer->Label(packet);
    }
}

double
TcpTransport::TakeOverhead()
{
    // One that is opened anew has the transmit power of that time.
    double joules = 0;
    for (auto entry = m_control.begin(); entry != m_control.end();)
    {
        const bool idle = entry->second->IsIdle();
        joules += idle ? entry->second->GetEnergy() : 0;
        entry = idle ? m_control.erase(entry) : std::next(entry);
    }
    return joules;
}

// NOLINTBEGIN(performance-unnecessary-value-param): the signatures of a socket's callbacks
void
TcpTransport::OnAccept(Ptr<Socket> socket, const Address& /* from */)
{
    m_accepted[socket] = nullptr;
    socket->SetRecvCallback(MakeCallback(&TcpTransport::OnBytes, this));
    socket->SetCloseCallbacks(MakeCallback(&TcpTransport::OnEnd, this),
                              MakeCallback(&TcpTransport::OnEnd, this));
}

void
TcpTransport::OnAnswer(Ptr<const Packet> packet,
                       const TcpHeader& /* header */,
                       Ptr<const TcpSocketBase> socket)
{
    if (Address peer; socket->GetPeerName(peer) == 0)
    {
        LabelControl(const_cast<Packet&>(*packet), peer);
    }
}

void
TcpTransport::OnBytes(Ptr<Socket> socket)
{
    Ptr<Packet> bytes = socket->Recv();
    Ptr<Packet>& rest = m_accepted[socket];
    if (!bytes)
    {
        return;
    }
    if (rest)
    {
        rest->AddAtEnd(bytes);
        bytes = rest;
    }
    for (TcpFrameHeader header; bytes->GetSize() >= TcpFrameHeader::BYTES;)
    {
        bytes->PeekHeader(header);
        if (bytes->GetSize() < TcpFrameHeader::BYTES + header.length)
        {
            break;
        }
        const Ptr<Packet> datagram = bytes->CreateFragment(TcpFrameHeader::BYTES, header.length);
        bytes->RemoveAtStart(TcpFrameHeader::BYTES + header.length);
        m_receiver(datagram, InetSocketAddress(header.sender, header.port));
    }
    rest = bytes->GetSize() > 0 ? bytes : nullptr;
}

void
TcpTransport::OnEnd(Ptr<Socket> socket)
{
    // The socket is in the middle of its own work.
    Simulator::Schedule(TimeStep(1), [this, socket] { m_accepted.erase(socket); });
}

// NOLINTEND(performance-unnecessary-value-param)

} // namespace ns3::uavmec
