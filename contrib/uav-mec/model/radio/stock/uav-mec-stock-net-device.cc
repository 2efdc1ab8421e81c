// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-stock-net-device.h"

#include "model/radio/uav-mec-framing.h"

#include "ns3/ipv4-l3-protocol.h"
#include "ns3/simulator.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(StockNetDevice);

TypeId
StockNetDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::StockNetDevice")
            .SetParent<SimpleNetDevice>()
            .SetGroupName("UavMec")
            .AddConstructor<StockNetDevice>()
            .AddTraceSource("Sniffer",
                            "A datagram was handed to the LTE or Wi-Fi radio, or came from it. "
                            "It has an Ethernet header, for captures.",
                            MakeTraceSourceAccessor(&StockNetDevice::m_snifferTrace),
                            "ns3::Packet::TracedCallback");
    return tid;
}

void
StockNetDevice::Connect(std::function<bool(const Ptr<Packet>&)> send, Outages outages)
{
    m_send = std::move(send);
    m_outages = std::move(outages);
}

void
StockNetDevice::Deliver(const Ptr<Packet>& datagram)
{
    if (m_outages.IsOn())
    {
        return;
    }
    Sniff(*datagram, Mac48Address(), GetAddress());
    Receive(datagram,
            Ipv4L3Protocol::PROT_NUMBER,
            Mac48Address::ConvertFrom(GetAddress()),
            Mac48Address());
}

bool
StockNetDevice::Send(Ptr<Packet> packet, const Address& dest, uint16_t protocolNumber)
{
    if (!m_send || protocolNumber != Ipv4L3Protocol::PROT_NUMBER || packet->GetSize() > GetMtu())
    {
        return false;
    }
    Sniff(*packet, GetAddress(), dest);
    return m_send(packet);
}

bool
StockNetDevice::SendFrom(Ptr<Packet> /* packet */,
                         const Address& /* source */,
                         const Address& /* dest */,
                         uint16_t /* protocolNumber */)
{
    return false;
}

void
StockNetDevice::DoDispose()
{
    m_send = nullptr;
    SimpleNetDevice::DoDispose();
}

void
StockNetDevice::Sniff(const Packet& datagram, const Address& from, const Address& to) const
{
    if (m_snifferTrace.IsEmpty())
    {
        return;
    }
    const Ptr<Packet> frame = datagram.Copy();
    AddEthernetHeader(*frame,
                      Mac48Address::ConvertFrom(from),
                      Mac48Address::ConvertFrom(to),
                      Ipv4L3Protocol::PROT_NUMBER);
    m_snifferTrace(frame);
}

} // namespace ns3::uavmec
