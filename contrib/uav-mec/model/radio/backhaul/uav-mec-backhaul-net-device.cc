// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-backhaul-net-device.h"

#include "model/radio/uav-mec-flow-tag.h"
#include "model/radio/uav-mec-framing.h"
#include "model/radio/uav-mec-next-hop.h"

#include "ns3/ipv4-l3-protocol.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(BackhaulNetDevice);

TypeId
BackhaulNetDevice::GetTypeId()
{
    using Own = BackhaulNetDevice;
    static TypeId tid = TypeId("ns3::uavmec::BackhaulNetDevice")
                            .SetParent<SimpleNetDevice>()
                            .SetGroupName("UavMec")
                            .AddConstructor<Own>()
                            .AddTraceSource("MacTxDrop",
                                            "A frame had no receiver, or was lost to a full queue, "
                                            "a closed bearer or an outage.",
                                            MakeTraceSourceAccessor(&Own::m_txDropTrace),
                                            "ns3::Packet::TracedCallback")
                            .AddTraceSource("Sniffer",
                                            "A frame was sent or has arrived; for captures.",
                                            MakeTraceSourceAccessor(&Own::m_snifferTrace),
                                            "ns3::Packet::TracedCallback")
                            .AddTraceSource("Power",
                                            "The power in W has changed.",
                                            MakeTraceSourceAccessor(&Own::m_powerTrace),
                                            "ns3::uavmec::LevelCallback");
    return tid;
}

BackhaulNetDevice::BackhaulNetDevice() = default;
BackhaulNetDevice::~BackhaulNetDevice() = default;

void
BackhaulNetDevice::Connect(const Ptr<BackhaulNetDevice>& peer, Ipv4Address address, const Hop& hop)
{
    const auto changePower = [this](double before, double after) {
        m_power.Replace(before, after);
        m_powerTrace(m_power.Get());
    };
    m_ports.emplace(address,
                    Port{PeekPointer(peer), {[hop](double) { return hop; }, changePower}, nullptr});
}

Ptr<Bearer>
BackhaulNetDevice::Open(Ipv4Address peer, const std::optional<Claim>& claim)
{
    return MakeBearer(m_ports.at(peer), claim.value_or(SharedLink::CONTROL));
}

Ptr<LinkBearer>
BackhaulNetDevice::MakeBearer(Port& port, const Claim& claim)
{
    return Create<LinkBearer>(
        m_bearers,
        port.link,
        claim,
        [this, &port](const Ptr<Packet>& frame) { Deliver(port, frame); },
        [device = Ptr<BackhaulNetDevice>(this)](const Ptr<Packet>& frame) {
            device->m_txDropTrace(frame);
        });
}

bool
BackhaulNetDevice::Send(Ptr<Packet> packet, const Address& /* dest */, uint16_t protocolNumber)
{
    const auto found = protocolNumber == Ipv4L3Protocol::PROT_NUMBER
                           ? m_ports.find(FindNextHop(this, *packet))
                           : m_ports.end();
    LinkBearer* bearer = nullptr;
    if (FlowTag tag; packet->RemovePacketTag(tag))
    {
        bearer = m_bearers->Find(tag.GetFlow());
    }
    else if (found != m_ports.end())
    {
        Port& port = found->second;
        port.ungranted = port.ungranted ? port.ungranted : MakeBearer(port, UNGRANTED);
        bearer = PeekPointer(port.ungranted);
    }
    if (!bearer || found == m_ports.end() || bearer->IsFull() || packet->GetSize() > GetMtu())
    {
        m_txDropTrace(packet);
        return false;
    }
    AddEthernetHeader(*packet,
                      Mac48Address::ConvertFrom(GetAddress()),
                      Mac48Address::ConvertFrom(found->second.peer->GetAddress()),
                      protocolNumber);
    bearer->Enqueue(packet);
    return true;
}

void
BackhaulNetDevice::Deliver(const Port& port, const Ptr<Packet>& frame)
{
    m_snifferTrace(frame);
    if (outages.IsOn())
    {
        m_txDropTrace(frame);
        return;
    }
    Simulator::ScheduleWithContext(port.peer->GetNode()->GetId(),
                                   CeilTime(port.link.GetDelay()),
                                   &BackhaulNetDevice::Arrive,
                                   port.peer,
                                   frame);
}

void
BackhaulNetDevice::Arrive(const Ptr<Packet>& frame)
{
    m_snifferTrace(frame);
    // A trace sink may have kept the frame, and must not see it change.
    const Ptr<Packet> packet = frame->Copy();
    EthernetHeader header(false);
    packet->RemoveHeader(header);
    Receive(packet, header.GetLengthType(), header.GetDestination(), header.GetSource());
}

void
BackhaulNetDevice::DoDispose()
{
    m_bearers->Abandon();
    m_ports.clear();
    SimpleNetDevice::DoDispose();
}

} // namespace ns3::uavmec
