// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_OFDMA_NET_DEVICE_H
#define UAV_MEC_OFDMA_NET_DEVICE_H

#include "model/radio/ofdma/band/uav-mec-flow.h"
#include "model/radio/uav-mec-flow-tag.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-ofdma-channel.h"

#include "ns3/error-model.h"
#include "ns3/mac48-address.h"

#include <unordered_map>

namespace ns3::uavmec
{

/**
 * The device of the UAV or of a UD on an OfdmaChannel. It carries Ethernet II frames, but no IPv6.
 *
 * As in a cellular network there is no ARP: a UD sends everything to the UAV, and the UAV picks the
 * link of the IPv4 next hop. A broadcast from the UAV is sent once on each link, and one from a UD
 * reaches the UAV alone. In a fleet a UD has a link to every UAV, and sends what is for no UAV
 * to the one that it hears best.
 */
class OfdmaNetDevice : public NetDevice
{
  public:
    static TypeId GetTypeId();

    /// Joins a channel, and gives the node its Radio. Call it after Node::AddDevice.
    void Attach(const Ptr<OfdmaChannel>& channel);

    /// Gives a UD a link in the next cell of its fleet.
    void AddCell(const Ptr<OfdmaChannel>& channel)
    {
        m_links.push_back(channel->Attach(this));
    }

    /// As Cells::Listen.
    std::vector<double> Listen() const;
    /// A UD's link to the UAV that it hears best.
    Link& GetBestLink() const;

    /// On a UD of a fleet, that of the first UAV.
    const Ptr<OfdmaChannel>& GetOfdmaChannel() const
    {
        return m_channel;
    }

    Ptr<Flow> Open(Ipv4Address peer, const std::optional<Claim>& claim);
    /// The link to a peer. Throws InputError if it is not in this cell.
    Link& GetLink(Ipv4Address peer);

    void SetTxPower(double watts)
    {
        m_txPower = watts;
    }

    // For the channel and the flows.
    uint32_t GetNodeId() const
    {
        return m_nodeId;
    }

    uint32_t Register(Flow* flow);

    void Unregister(uint32_t id)
    {
        m_flows.erase(id);
    }

    /// What a UD's flows share. A site's downlink has one band, and so needs none.
    Transmitter& GetTransmitter()
    {
        return m_transmitter;
    }

    /// Whether it is a UD that has frames for a cell other than this one.
    bool SendsBeyond(const OfdmaChannel& cell) const;

    void AbandonFlows();
    void ChangePower(double before, double after);
    void Receive(const Ptr<Packet>& frame);
    void TraceSent(const Ptr<Packet>& frame);

    void TraceDrop(const Ptr<Packet>& frame)
    {
        m_txDropTrace(frame);
    }

    void SetIfIndex(const uint32_t index) override
    {
        m_ifIndex = index;
    }

    uint32_t GetIfIndex() const override
    {
        return m_ifIndex;
    }

    Ptr<Channel> GetChannel() const override
    {
        return m_channel;
    }

    void SetAddress(Address address) override
    {
        m_address = Mac48Address::ConvertFrom(address);
    }

    Address GetAddress() const override
    {
        return m_address;
    }

    bool SetMtu(const uint16_t mtu) override;

    uint16_t GetMtu() const override
    {
        return m_mtu;
    }

    bool IsLinkUp() const override
    {
        return static_cast<bool>(m_channel);
    }

    void AddLinkChangeCallback(Callback<void> callback) override
    {
        m_linkChanged.ConnectWithoutContext(callback);
    }

    bool IsBroadcast() const override
    {
        return true;
    }

    Address GetBroadcast() const override
    {
        return m_broadcast;
    }

    bool IsMulticast() const override
    {
        return true;
    }

    Address GetMulticast(Ipv4Address group) const override
    {
        return Mac48Address::GetMulticast(group);
    }

    Address GetMulticast(Ipv6Address group) const override
    {
        return Mac48Address::GetMulticast(group);
    }

    bool IsBridge() const override
    {
        return false;
    }

    bool IsPointToPoint() const override
    {
        return false;
    }

    bool Send(Ptr<Packet> packet, const Address& dest, uint16_t protocolNumber) override;
    bool SendFrom(Ptr<Packet> packet,
                  const Address& source,
                  const Address& dest,
                  uint16_t protocolNumber) override;

    Ptr<Node> GetNode() const override
    {
        return m_node;
    }

    void SetNode(Ptr<Node> node) override;

    bool NeedsArp() const override
    {
        return false;
    }

    void SetReceiveCallback(ReceiveCallback callback) override
    {
        m_receive = callback;
    }

    void SetPromiscReceiveCallback(PromiscReceiveCallback callback) override
    {
        m_promiscReceive = callback;
    }

    bool SupportsSendFrom() const override
    {
        return false;
    }

  private:
    void DoInitialize() override;
    void DoDispose() override;
    /// In a fleet, the cell of the UAV that has this address.
    std::optional<size_t> FindCell(Ipv4Address address) const;
    std::optional<size_t> FindCell(Mac48Address address) const;

    /// The address of an IPv4 packet's next hop, if that is in this cell.
    std::optional<Mac48Address> Resolve(const Packet& packet);
    Ptr<Packet> Frame(const Ptr<Packet>& packet, Mac48Address to, uint16_t protocol) const;
    bool SendUngranted(const Ptr<Packet>& frame, Mac48Address to);
    Flow& GetUngrantedFlow(Link& link);
    Flow& GetUngrantedFlow(size_t otherUav);
    bool Enqueue(Flow& flow, const Ptr<Packet>& frame);
    /// Returns false.
    bool Drop(const Ptr<Packet>& packet, const char* reason);

    Ptr<Node> m_node;
    uint32_t m_nodeId{0};
    Ptr<OfdmaChannel> m_channel;
    Ptr<Radio> m_radio;
    std::vector<Link*> m_links; ///< a UD's, one in each cell; none on a UAV
    Mac48Address m_address;
    Address m_broadcast{Mac48Address::GetBroadcast()};
    uint32_t m_ifIndex{0};
    uint16_t m_mtu{0};
    double m_txPower{DEFAULT_TX_POWER_W};
    RunningSum m_power;
    Transmitter m_transmitter;
    Ptr<ErrorModel> m_errorModel;
    std::unordered_map<uint32_t, Flow*> m_flows;
    std::unordered_map<Link*, Ptr<Flow>> m_ungranted;
    std::unordered_map<size_t, Ptr<Flow>> m_ungrantedToUavs;
    uint32_t m_lastFlow{0};
    ReceiveCallback m_receive;
    PromiscReceiveCallback m_promiscReceive;

    TracedCallback<> m_linkChanged;
    TracedCallback<Ptr<const Packet>> m_txTrace;
    TracedCallback<Ptr<const Packet>> m_txDropTrace;
    TracedCallback<Ptr<const Packet>> m_sentTrace;
    TracedCallback<Ptr<const Packet>> m_rxTrace;
    TracedCallback<Ptr<const Packet>> m_rxDropTrace;
    TracedCallback<Ptr<const Packet>> m_snifferTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_OFDMA_NET_DEVICE_H
