// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-backhaul-net-device.h"

#include "model/radio/uav-mec-flow-tag.h"
#include "model/radio/uav-mec-framing.h"
#include "model/radio/uav-mec-next-hop.h"

#include "ns3/ipv4-l3-protocol.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(BackhaulNetDevice);

class BackhaulFlow : public Bearer, public SharedLink::Lane
{
  public:
    BackhaulFlow(const Ptr<BackhaulNetDevice>& device,
                 BackhaulNetDevice::Port& own,
                 const Claim& claim)
        : Lane(own.link, claim),
          port(own),
          m_device(device),
          m_id(++device->m_lastFlow)
    {
        device->m_flows[m_id] = this;
    }

    BackhaulFlow(const BackhaulFlow&) = delete;
    BackhaulFlow& operator=(const BackhaulFlow&) = delete;

    ~BackhaulFlow() override
    {
        m_device->m_flows.erase(m_id);
    }

    const BackhaulNetDevice::Port& port;

    void Label(Packet& datagram) const override
    {
        datagram.AddPacketTag(FlowTag(m_id));
    }

    bool HasRoom() const override
    {
        return GetFrames() < WINDOW;
    }

    bool IsIdle() const override
    {
        return GetFrames() == 0;
    }

    /// No task pays for it. Its site does, through the device's Power.
    double GetEnergy() const override
    {
        return 0;
    }

    void Close() override
    {
        SetProgressCallback(nullptr);
        for (const auto& frame : Clear())
        {
            m_device->m_txDropTrace(frame);
        }
        m_self = nullptr;
    }

    void Enqueue(const Ptr<Packet>& frame)
    {
        m_self = this;
        Push(frame);
    }

    void Abandon()
    {
        SetProgressCallback(nullptr);
        Forget();
        m_self = nullptr;
    }

  private:
    void OnSent(const Ptr<Packet>& frame) override
    {
        const Ptr<Bearer> alive = this;
        m_self = IsIdle() ? nullptr : alive;
        m_device->Deliver(port, frame);
        NotifyProgress();
    }

    Ptr<BackhaulNetDevice> m_device;
    uint32_t m_id;
    Ptr<Bearer> m_self; ///< keeps the flow alive while it has frames
};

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
    return Create<BackhaulFlow>(this, m_ports.at(peer), claim.value_or(SharedLink::CONTROL));
}

bool
BackhaulNetDevice::Send(Ptr<Packet> packet, const Address& /* dest */, uint16_t protocolNumber)
{
    BackhaulFlow* flow = nullptr;
    if (FlowTag tag; packet->RemovePacketTag(tag))
    {
        const auto found = m_flows.find(tag.GetFlow());
        flow = found == m_flows.end() ? nullptr : found->second;
    }
    else if (const auto found = protocolNumber == Ipv4L3Protocol::PROT_NUMBER
                                    ? m_ports.find(FindNextHop(this, *packet))
                                    : m_ports.end();
             found != m_ports.end())
    {
        Port& port = found->second;
        if (!port.ungranted)
        {
            port.ungranted = Create<BackhaulFlow>(this, port, UNGRANTED);
        }
        flow = PeekPointer(port.ungranted);
    }
    // As ns-3's own drop-tail queue.
    constexpr size_t MOST_FRAMES = 100;
    if (!flow || flow->GetFrames() >= MOST_FRAMES || packet->GetSize() > GetMtu())
    {
        m_txDropTrace(packet);
        return false;
    }
    AddEthernetHeader(*packet,
                      Mac48Address::ConvertFrom(GetAddress()),
                      Mac48Address::ConvertFrom(flow->port.peer->GetAddress()),
                      protocolNumber);
    flow->Enqueue(packet);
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
    std::vector<Ptr<BackhaulFlow>> flows;
    flows.reserve(m_flows.size());
    for (const auto& [id, flow] : m_flows)
    {
        flows.emplace_back(flow);
    }
    for (const auto& flow : flows)
    {
        flow->Abandon();
    }
    m_ports.clear();
    SimpleNetDevice::DoDispose();
}

} // namespace ns3::uavmec
