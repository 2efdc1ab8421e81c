// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-paced-udp.h"

#include "model/common/uav-mec-time.h"
#include "uav-mec-congestion-window.h"

#include "ns3/log.h"
#include "ns3/simulator.h"

#include <deque>
#include <list>

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecPacedUdp");

/// What goes to one peer.
class PacedUdp::Sender
{
  public:
    Sender(UdpPort& port, const Address& peer)
        : m_port(port),
          m_peer(peer)
    {
    }

    Sender(const Sender&) = delete;
    Sender& operator=(const Sender&) = delete;
    ~Sender();

    void Add(Stream* stream);
    void Remove(Stream* stream);
    bool HasRoomFor(const Stream* stream);
    void Send(Stream* stream, const Ptr<Packet>& datagram);
    void OnAck(const Envelope& ack);

  private:
    struct Sent
    {
        Stream* stream; ///< null once that is closed
        uint32_t bytes;
    };

    /// The first so many are no longer on their way.
    void Settle(size_t datagrams);
    void OnTimeout();
    /// Lets the streams send, in their order.
    void Wake();

    UdpPort& m_port;
    Address m_peer;
    CongestionWindow m_window;
    std::list<Stream*> m_streams; ///< in the order in which they are served
    const Stream* m_awake{nullptr};
    std::deque<Sent> m_inFlight;
    uint32_t m_sent{0};         ///< the last sequence number
    uint32_t m_received{0};     ///< by the peer, as far as it has said
    uint32_t m_acknowledged{0}; ///< the highest number that it has named
    uint32_t m_recovery{0};     ///< the last number that was sent before the last loss was noticed
    uint32_t m_limitedAt{0};    ///< the last number after which the window was full
    uint32_t m_largest{0};      ///< bytes
    Time m_nextSend;
    EventId m_wake;
    EventId m_timeout;
};

class PacedUdp::Stream : public TransportBearer
{
  public:
    Stream(Sender& owner, const Claim& own, const Ptr<Bearer>& radio)
        : TransportBearer(radio),
          sender(&owner),
          claim(own)
    {
        sender->Add(this);
    }

    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;

    ~Stream() override
    {
        Leave();
    }

    bool HasRoom() const override
    {
        return sender && sender->HasRoomFor(this);
    }

    bool IsIdle() const override
    {
        return inFlight == 0;
    }

    void Write(const Ptr<Packet>& datagram) override
    {
        sender->Send(this, datagram);
    }

    void Close() override
    {
        SetProgressCallback(nullptr);
        Leave();
        inFlight = 0;
        GetRadio().Close();
    }

    using Bearer::NotifyProgress;
    using TransportBearer::Meter;

    Sender* sender; ///< null once it is closed
    const Claim claim;
    uint32_t inFlight{0};

  private:
    void Leave()
    {
        if (sender)
        {
            std::exchange(sender, nullptr)->Remove(this);
        }
    }
};

PacedUdp::Sender::~Sender()
{
    m_wake.Cancel();
    m_timeout.Cancel();
    for (Stream* stream : m_streams)
    {
        stream->sender = nullptr;
    }
}

void
PacedUdp::Sender::Add(Stream* stream)
{
    const auto isLater = [&](const Stream* other) {
        return std::pair(other->claim.slot, other->claim.priority) >
               std::pair(stream->claim.slot, stream->claim.priority);
    };
    m_streams.insert(std::find_if(m_streams.begin(), m_streams.end(), isLater), stream);
}

void
PacedUdp::Sender::Remove(Stream* stream)
{
    m_streams.remove(stream);
    for (Sent& sent : m_inFlight)
    {
        sent.stream = sent.stream == stream ? nullptr : sent.stream;
    }
}

bool
PacedUdp::Sender::HasRoomFor(const Stream* stream)
{
    if (static_cast<double>(m_inFlight.size() + 1) > m_window.Get())
    {
        m_limitedAt = m_sent;
        return false;
    }
    // Of several, one sends only in its turn.
    const bool room =
        m_nextSend <= Simulator::Now() && (m_streams.size() == 1 || m_awake == stream);
    if (!room && m_wake.IsExpired())
    {
        m_wake = Simulator::Schedule(std::max(Time(), m_nextSend - Simulator::Now()),
                                     &Sender::Wake,
                                     this);
    }
    // The gap follows from the window, so that is the limit here too.
    m_limitedAt = m_nextSend > Simulator::Now() &&
                          2.0 * static_cast<double>(m_inFlight.size()) >= m_window.Get()
                      ? m_sent
                      : m_limitedAt;
    return room;
}

void
PacedUdp::Sender::Send(Stream* stream, const Ptr<Packet>& datagram)
{
    m_largest = std::max(m_largest, datagram->GetSize());
    m_inFlight.push_back({stream, datagram->GetSize()});
    ++stream->inFlight;
    stream->Meter();
    m_nextSend = Simulator::Now() + ToTime(m_window.GetGap());
    if (m_timeout.IsExpired())
    {
        m_timeout = Simulator::Schedule(CeilTime(m_window.GetTimeout()), &Sender::OnTimeout, this);
    }
    Envelope envelope(Envelope::Kind::DATA);
    envelope.sequence = ++m_sent;
    m_port.Send(datagram, m_peer, envelope);
}

void
PacedUdp::Sender::Settle(size_t datagrams)
{
    for (; datagrams > 0; --datagrams, m_inFlight.pop_front())
    {
        if (Stream* stream = m_inFlight.front().stream)
        {
            --stream->inFlight;
            stream->Meter();
        }
    }
    m_timeout.Cancel();
    if (!m_inFlight.empty())
    {
        m_timeout = Simulator::Schedule(CeilTime(m_window.GetTimeout()), &Sender::OnTimeout, this);
    }
    Wake();
}

void
PacedUdp::Sender::OnAck(const Envelope& ack)
{
    if (ack.sequence <= m_acknowledged || ack.sequence > m_sent || ack.received < m_received)
    {
        return;
    }
    const uint32_t arrived = ack.received - std::exchange(m_received, ack.received);
    const uint32_t before = std::exchange(m_acknowledged, ack.sequence);
    const bool lost = arrived < ack.sequence - before && before >= m_recovery;
    m_recovery = lost ? m_sent : m_recovery;
    // A timeout may have given up on some of them.
    const size_t settled =
        m_inFlight.size() - std::min<size_t>(m_inFlight.size(), m_sent - ack.sequence);
    m_window.OnAck({ToSeconds(Simulator::Now()),
                    ToSeconds(ack.dataDelay),
                    ToSeconds(ack.delay),
                    arrived,
                    lost,
                    settled > 0 && m_inFlight[settled - 1].bytes == m_largest,
                    m_limitedAt > before});
    NS_LOG_LOGIC("datagram " << ack.sequence << " took " << ToSeconds(ack.dataDelay) << " s"
                             << (lost ? " after a loss" : "") << "; the window is "
                             << m_window.Get());
    Settle(settled);
}

void
PacedUdp::Sender::OnTimeout()
{
    NS_LOG_INFO(m_inFlight.size() << " datagrams have not been acknowledged in time");
    m_window.OnTimeout();
    m_recovery = m_sent;
    Settle(m_inFlight.size());
}

void
PacedUdp::Sender::Wake()
{
    // The callbacks may close any of them.
    const std::vector<Ptr<Stream>> streams(m_streams.begin(), m_streams.end());
    for (const auto& stream : streams)
    {
        m_awake = PeekPointer(stream);
        stream->NotifyProgress();
    }
    m_awake = nullptr;
}

PacedUdp::PacedUdp(UdpPort& port)
    : m_port(port)
{
}

PacedUdp::~PacedUdp()
{
    for (auto& [peer, arrivals] : m_arrivals)
    {
        arrivals.timer.Cancel();
    }
}

Ptr<TransportBearer>
PacedUdp::Open(const Address& peer, const Claim& claim, const Ptr<Bearer>& radio)
{
    auto& sender = m_senders[peer];
    if (!sender)
    {
        sender = std::make_unique<Sender>(m_port, peer);
    }
    return Create<Stream>(*sender, claim, radio);
}

void
PacedUdp::OnEnvelope(const Envelope& envelope, const Address& from)
{
    if (envelope.kind == Envelope::Kind::ACK && m_senders.count(from) > 0)
    {
        m_senders[from]->OnAck(envelope);
    }
    if (envelope.kind != Envelope::Kind::DATA)
    {
        return;
    }
    Arrivals& arrivals = m_arrivals[from];
    ++arrivals.ack.received;
    arrivals.ack.sequence = std::max(arrivals.ack.sequence, envelope.sequence);
    arrivals.ack.dataDelay = envelope.delay;
    if (++arrivals.unacknowledged == 2)
    {
        Acknowledge(from);
    }
    else
    {
        arrivals.timer =
            Simulator::Schedule(MilliSeconds(ACK_DELAY_MS), &PacedUdp::Acknowledge, this, from);
    }
}

void
PacedUdp::BeforeControl(const Address& peer)
{
    if (const auto found = m_arrivals.find(peer);
        found != m_arrivals.end() && found->second.unacknowledged > 0)
    {
        Acknowledge(peer);
    }
}

void
PacedUdp::Acknowledge(const Address& peer)
{
    Arrivals& arrivals = m_arrivals[peer];
    arrivals.timer.Cancel();
    arrivals.unacknowledged = 0;
    m_port.Send(Create<Packet>(), peer, arrivals.ack);
}

} // namespace ns3::uavmec
