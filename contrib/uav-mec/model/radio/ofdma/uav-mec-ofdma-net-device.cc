// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ofdma-net-device.h"

#include "model/radio/uav-mec-framing.h"
#include "uav-mec-ofdma-radio.h"

#include "ns3/ipv4-l3-protocol.h"
#include "ns3/log.h"
#include "ns3/node.h"
#include "ns3/uav-mec-error.h"

#include <algorithm>

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecOfdmaNetDevice");
NS_OBJECT_ENSURE_REGISTERED(FlowTag);
NS_OBJECT_ENSURE_REGISTERED(OfdmaNetDevice);

namespace
{
constexpr uint16_t MIN_MTU = 576;
constexpr uint16_t IPV6 = 0x86DD;

} // namespace

TypeId
FlowTag::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::FlowTag")
                            .SetParent<Tag>()
                            .SetGroupName("UavMec")
                            .AddConstructor<FlowTag>();
    return tid;
}

TypeId
OfdmaNetDevice::GetTypeId()
{
    const char* const signature = "ns3::Packet::TracedCallback";
    static TypeId tid =
        TypeId("ns3::uavmec::OfdmaNetDevice")
            .SetParent<NetDevice>()
            .SetGroupName("UavMec")
            .AddConstructor<OfdmaNetDevice>()
            .AddAttribute("Mtu",
                          "Largest IPv4 packet, in bytes.",
                          UintegerValue(1500),
                          MakeUintegerAccessor(&OfdmaNetDevice::m_mtu),
                          MakeRangeChecker({MIN_MTU, 65535, "", true}))
            .AddAttribute("ReceiveErrorModel",
                          "Loses received frames, above the link's own retransmissions.",
                          PointerValue(),
                          MakePointerAccessor(&OfdmaNetDevice::m_errorModel),
                          MakePointerChecker<ErrorModel>())
            .AddTraceSource("MacTx",
                            "A frame was queued.",
                            MakeTraceSourceAccessor(&OfdmaNetDevice::m_txTrace),
                            signature)
            .AddTraceSource(
                "MacTxDrop",
                "A frame had no receiver, or was lost to a full queue, a closed bearer, "
                "block errors or an outage.",
                MakeTraceSourceAccessor(&OfdmaNetDevice::m_txDropTrace),
                signature)
            .AddTraceSource("PhyTxEnd",
                            "A frame has been sent.",
                            MakeTraceSourceAccessor(&OfdmaNetDevice::m_sentTrace),
                            signature)
            .AddTraceSource("MacRx",
                            "A frame was received.",
                            MakeTraceSourceAccessor(&OfdmaNetDevice::m_rxTrace),
                            signature)
            .AddTraceSource("PhyRxDrop",
                            "The error model lost a frame.",
                            MakeTraceSourceAccessor(&OfdmaNetDevice::m_rxDropTrace),
                            signature)
            .AddTraceSource("Sniffer",
                            "A frame was sent or received; for captures.",
                            MakeTraceSourceAccessor(&OfdmaNetDevice::m_snifferTrace),
                            signature);
    return tid;
}

void
OfdmaNetDevice::SetNode(Ptr<Node> node)
{
    m_node = node;
    m_nodeId = node->GetId();
}

bool
OfdmaNetDevice::SetMtu(const uint16_t mtu)
{
    m_mtu = mtu >= MIN_MTU ? mtu : m_mtu;
    return m_mtu == mtu;
}

void
OfdmaNetDevice::Attach(const Ptr<OfdmaChannel>& channel)
{
    if (m_node->GetObject<Radio>())
    {
        Refuse("node ", m_nodeId, " has a radio already; expected each node in one cell only");
    }
    m_channel = channel;
    if (Link* link = channel->Attach(this))
    {
        m_links.push_back(link);
    }
    m_radio = CreateObject<OfdmaRadio>(this);
    m_node->AggregateObject(m_radio);
    m_linkChanged();
}

void
OfdmaNetDevice::DoInitialize()
{
    if (m_channel)
    {
        m_channel->Start();
    }
    NetDevice::DoInitialize();
}

void
OfdmaNetDevice::DoDispose()
{
    if (m_channel)
    {
        m_channel->Shutdown();
    }
    m_channel = nullptr;
    m_radio = nullptr;
    m_node = nullptr;
    m_receive.Nullify();
    m_promiscReceive.Nullify();
    NetDevice::DoDispose();
}

std::vector<double>
OfdmaNetDevice::Listen() const
{
    std::vector<double> gains(m_links.size());
    for (const uint32_t cell :
         m_channel->GetFleet()->GetAudible(m_node->GetObject<MobilityModel>()->GetPosition()))
    {
        Link& link = *m_links[cell];
        gains[cell] = link.channel->IsOnAir() ? link.channel->GetMeanGain(link) : 0;
    }
    return gains;
}

Link&
OfdmaNetDevice::GetBestLink() const
{
    if (m_links.size() == 1)
    {
        return *m_links.front();
    }
    return *m_links[FindLargest(Listen())];
}

std::optional<size_t>
OfdmaNetDevice::FindCell(Ipv4Address address) const
{
    FleetNetwork* fleet = m_channel->GetFleet();
    return fleet ? fleet->FindCell(address) : std::nullopt;
}

std::optional<size_t>
OfdmaNetDevice::FindCell(Mac48Address address) const
{
    const FleetNetwork* fleet = m_channel->GetFleet();
    for (size_t cell = 0; fleet && cell < fleet->GetCells().size(); ++cell)
    {
        if (fleet->GetCells()[cell]->GetUav()->m_address == address)
        {
            return cell;
        }
    }
    return std::nullopt;
}

Link&
OfdmaNetDevice::GetLink(Ipv4Address peer)
{
    if (!m_links.empty())
    {
        const auto cell = FindCell(peer);
        return cell ? *m_links[*cell] : GetBestLink();
    }
    Link* link = m_channel->FindLink(peer);
    if (!link)
    {
        Refuse("no OFDMA device has the address ", peer, "; expected a UD of this UAV's channel");
    }
    return *link;
}

Ptr<Flow>
OfdmaNetDevice::Open(Ipv4Address peer, const std::optional<Claim>& claim)
{
    if (const auto cell = m_links.empty() ? FindCell(peer) : std::nullopt)
    {
        return m_channel->GetFleet()->MakeFlow(m_channel->GetCell(), *cell, claim);
    }
    Link& link = GetLink(peer);
    return link.channel->MakeFlow(this, link, claim, m_txPower);
}

uint32_t
OfdmaNetDevice::Register(Flow* flow)
{
    m_flows[++m_lastFlow] = flow;
    return m_lastFlow;
}

bool
OfdmaNetDevice::SendsBeyond(const OfdmaChannel& cell) const
{
    return m_links.size() > 1 &&
           std::any_of(m_flows.begin(), m_flows.end(), [&](const auto& entry) {
               const Flow& flow = *entry.second;
               return PeekPointer(flow.GetSetup().channel) != &cell && !flow.IsIdle();
           });
}

void
OfdmaNetDevice::AbandonFlows()
{
    std::vector<Ptr<Flow>> flows;
    for (const auto& [id, flow] : m_flows)
    {
        flows.emplace_back(flow);
    }
    for (const auto& flow : flows)
    {
        flow->Abandon();
    }
    m_ungranted.clear();
    m_ungrantedToUavs.clear();
}

void
OfdmaNetDevice::ChangePower(double before, double after)
{
    m_power.Replace(before, after);
    m_radio->NotifyPower(m_power.Get());
}

bool
OfdmaNetDevice::Send(Ptr<Packet> packet, const Address& dest, uint16_t protocolNumber)
{
    // IPv6 would need neighbour discovery, or else flood the cell.
    if (!m_channel || packet->GetSize() > m_mtu || protocolNumber == IPV6 ||
        !Mac48Address::IsMatchingType(dest))
    {
        return Drop(packet, "cannot be carried");
    }
    if (FlowTag tag; packet->RemovePacketTag(tag))
    {
        const auto found = m_flows.find(tag.GetFlow());
        if (found == m_flows.end())
        {
            return Drop(packet, "has lost its bearer");
        }
        Flow& flow = *found->second;
        return Enqueue(flow, Frame(packet, flow.GetSetup().receiver->m_address, protocolNumber));
    }
    std::optional<Mac48Address> to = Mac48Address::ConvertFrom(dest);
    if (protocolNumber == Ipv4L3Protocol::PROT_NUMBER && to->IsBroadcast())
    {
        to = Resolve(*packet);
    }
    return to ? SendUngranted(Frame(packet, *to, protocolNumber), *to)
              : Drop(packet, "has no next hop in this cell");
}

bool
OfdmaNetDevice::SendFrom(Ptr<Packet> /* packet */,
                         const Address& /* source */,
                         const Address& /* dest */,
                         uint16_t /* protocolNumber */)
{
    return false;
}

std::optional<Mac48Address>
OfdmaNetDevice::Resolve(const Packet& packet)
{
    const Ipv4Address hop = FindNextHop(this, packet);
    if (hop.IsMulticast() || hop.IsBroadcast())
    {
        return hop.IsBroadcast() ? Mac48Address::GetBroadcast() : Mac48Address::GetMulticast(hop);
    }
    if (const auto cell = FindCell(hop))
    {
        return m_channel->GetFleet()->GetCells()[*cell]->GetUav()->m_address;
    }
    if (!m_links.empty())
    {
        return GetBestLink().channel->GetUav()->m_address;
    }
    const Link* link = m_channel->FindLink(hop);
    return link ? std::optional(link->ud->m_address) : std::nullopt;
}

Ptr<Packet>
OfdmaNetDevice::Frame(const Ptr<Packet>& packet, Mac48Address to, uint16_t protocol) const
{
    AddEthernetHeader(*packet, m_address, to, protocol);
    return packet;
}

bool
OfdmaNetDevice::SendUngranted(const Ptr<Packet>& frame, Mac48Address to)
{
    const auto cell = FindCell(to);
    if (!m_links.empty())
    {
        return Enqueue(GetUngrantedFlow(cell ? *m_links[*cell] : GetBestLink()), frame);
    }
    if (cell)
    {
        return Enqueue(GetUngrantedFlow(*cell), frame);
    }
    bool queued = false;
    for (Link& link : m_channel->GetLinks())
    {
        if (to == link.ud->m_address)
        {
            return Enqueue(GetUngrantedFlow(link), frame);
        }
        queued = (to.IsGroup() && Enqueue(GetUngrantedFlow(link), frame->Copy())) || queued;
    }
    return to.IsGroup() ? queued : Drop(frame, "is for no device of this cell");
}

Flow&
OfdmaNetDevice::GetUngrantedFlow(Link& link)
{
    Ptr<Flow>& flow = m_ungranted[&link];
    // A flow keeps the power with which it was opened, so an idle one is opened anew.
    if (!flow || flow->IsIdle())
    {
        flow = link.channel->MakeFlow(this, link, UNGRANTED, m_txPower);
    }
    return *flow;
}

Flow&
OfdmaNetDevice::GetUngrantedFlow(size_t otherUav)
{
    Ptr<Flow>& flow = m_ungrantedToUavs[otherUav];
    if (!flow)
    {
        flow = m_channel->GetFleet()->MakeFlow(m_channel->GetCell(), otherUav, UNGRANTED);
    }
    return *flow;
}

bool
OfdmaNetDevice::Enqueue(Flow& flow, const Ptr<Packet>& frame)
{
    // A task's sender waits for room, but TCP does not when it sends a segment again.
    const int64_t slot = flow.GetSetup().claim.slot;
    if (flow.IsFull() && (flow.GetSetup().control || slot == UNGRANTED_SLOT))
    {
        return Drop(frame, "finds its queue full");
    }
    m_txTrace(frame);
    flow.Enqueue(frame);
    return true;
}

bool
OfdmaNetDevice::Drop(const Ptr<Packet>& packet, [[maybe_unused]] const char* reason)
{
    NS_LOG_LOGIC("packet " << packet->GetUid() << " " << reason);
    m_txDropTrace(packet);
    return false;
}

void
OfdmaNetDevice::TraceSent(const Ptr<Packet>& frame)
{
    m_sentTrace(frame);
    m_snifferTrace(frame);
}

void
OfdmaNetDevice::Receive(const Ptr<Packet>& frame)
{
    if (m_errorModel && m_errorModel->IsCorrupt(frame))
    {
        m_rxDropTrace(frame);
        return;
    }
    m_snifferTrace(frame);
    m_rxTrace(frame);
    // A trace sink may have kept the frame, and must not see it change.
    const Ptr<Packet> packet = frame->GetReferenceCount() > 1 ? frame->Copy() : frame;
    EthernetHeader header(false);
    packet->RemoveHeader(header);
    const Mac48Address to = header.GetDestination();
    PacketType type = to == m_address ? PACKET_HOST : PACKET_OTHERHOST;
    if (to.IsGroup())
    {
        type = to.IsBroadcast() ? PACKET_BROADCAST : PACKET_MULTICAST;
    }
    if (!m_promiscReceive.IsNull())
    {
        m_promiscReceive(this, packet, header.GetLengthType(), header.GetSource(), to, type);
    }
    if (type != PACKET_OTHERHOST)
    {
        m_receive(this, packet, header.GetLengthType(), header.GetSource());
    }
    else if (m_links.empty())
    {
        // The UAV passes a frame from one UD on to another, as an access point does.
        const Ptr<Packet> onward = packet->Copy();
        onward->AddHeader(header);
        SendUngranted(onward, to);
    }
}

} // namespace ns3::uavmec
