// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-mec-application.h"

#include "model/common/uav-mec-attributes.h"

#include "ns3/log.h"

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecApplication");
NS_OBJECT_ENSURE_REGISTERED(MecApplication);

TypeId
MecApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::MecApplication")
            .SetParent<Application>()
            .SetGroupName("UavMec")
            .AddAttribute(
                "PollInterval",
                "Wait for a status before asking again. It doubles, up to eight times this.",
                TimeValue(MilliSeconds(10)),
                MakeTimeAccessor(&MecApplication::m_pollInterval),
                MakeDurationChecker(1e-4, 1e3))
            .AddTraceSource("Rejected",
                            "A short or foreign datagram was thrown away.",
                            MakeTraceSourceAccessor(&MecApplication::m_rejectTrace),
                            "ns3::Packet::TracedCallback");
    return tid;
}

void
MecApplication::Configure(std::unique_ptr<NetworkAccess> network,
                          const Ptr<SlotClock>& clock,
                          const Effects& effects,
                          std::shared_ptr<const Directory> directory,
                          Ledger& ledger)
{
    m_network = std::move(network);
    m_ledger = &ledger;
    m_clock = clock;
    m_effects = effects;
    m_directory = std::move(directory);
}

void
MecApplication::StartApplication()
{
    if (m_halted)
    {
        return;
    }
    m_network->Listen(GetPort(),
                      [this](const Packet& datagram,
                             const Address& from,
                             const std::optional<Time>& delay) { Receive(datagram, from, delay); });
    m_running = true;
    OnStart();
}

void
MecApplication::Halt()
{
    m_halted = true;
    if (m_running)
    {
        m_running = false;
        OnStop();
    }
}

void
MecApplication::DoDispose()
{
    m_running = false;
    m_network.reset();
    Application::DoDispose();
}

uint32_t
MecApplication::GetSegmentSize() const
{
    return m_network->GetDatagramSize() - MessageHeader(0, 0, SegmentMessage{}).GetSerializedSize();
}

void
MecApplication::Send(const MessageHeader& header,
                     uint32_t payload,
                     Bearer& bearer,
                     const Address& to)
{
    NS_LOG_LOGIC("sends " << header);
    const auto datagram = Create<Packet>(payload);
    datagram->AddHeader(header);
    m_network->Send(datagram, bearer, to);
}

void
MecApplication::Receive(const Packet& datagram,
                        const Address& from,
                        const std::optional<Time>& delay)
{
    // The socket stays open after a stop, since a closed port would answer with ICMP.
    if (!m_running)
    {
        return;
    }
    if (const auto header = from.IsInvalid() ? std::nullopt : MessageHeader::Parse(datagram))
    {
        NS_LOG_LOGIC("receives " << *header);
        ++m_received;
        if (delay)
        {
            m_directory->delays->Note(*header,
                                      *delay,
                                      Simulator::Now() - m_clock->GetStart(header->slot));
        }
        OnMessage(*header, datagram.GetSize() - header->GetSerializedSize(), from);
    }
    else
    {
        NS_LOG_WARN("rejects a datagram of " << datagram.GetSize() << " bytes");
        m_rejectTrace(&datagram);
    }
}

} // namespace ns3::uavmec
