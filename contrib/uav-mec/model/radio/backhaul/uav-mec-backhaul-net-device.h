// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_BACKHAUL_NET_DEVICE_H
#define UAV_MEC_BACKHAUL_NET_DEVICE_H

#include "model/common/uav-mec-meter.h"
#include "model/network/uav-mec-cell-settings.h"
#include "model/network/uav-mec-network-access.h"
#include "uav-mec-link-bearer.h"

#include "ns3/error-model.h"
#include "ns3/queue.h"
#include "ns3/simple-channel.h"
#include "ns3/simple-net-device.h"
#include "ns3/uav-mec-radio.h"

#include <map>

namespace ns3::uavmec
{

/**
 * A site's end of its link to the cloud, or the cloud's end of all those links.
 *
 * It carries IPv4 in Ethernet II frames. In each direction of each link, control comes first, then
 * the tasks under the sharing rule, and other traffic gets what they leave.
 */
class BackhaulNetDevice : public SimpleNetDevice, public BackhaulPort
{
  public:
    static TypeId GetTypeId();
    BackhaulNetDevice();
    ~BackhaulNetDevice() override;

    Outages outages;

    /// Adds the direction from this device to one that has this address.
    void Connect(const Ptr<BackhaulNetDevice>& peer, Ipv4Address address, const Hop& hop);

    bool Reaches(Ipv4Address peer) const override
    {
        return m_ports.count(peer) > 0;
    }

    Ptr<Bearer> Open(Ipv4Address peer, const std::optional<Claim>& claim) override;

    uint16_t GetMtu() const override
    {
        return SimpleNetDevice::GetMtu();
    }

    bool Send(Ptr<Packet> packet, const Address& dest, uint16_t protocolNumber) override;

    bool SupportsSendFrom() const override
    {
        return false;
    }

    bool NeedsArp() const override
    {
        return false;
    }

  private:
    struct Port
    {
        BackhaulNetDevice* peer;
        SharedLink link;
        Ptr<LinkBearer> ungranted;
    };

    void DoDispose() override;
    Ptr<LinkBearer> MakeBearer(Port& port, const Claim& claim);
    void Deliver(const Port& port, const Ptr<Packet>& frame);
    void Arrive(const Ptr<Packet>& frame);

    std::map<Ipv4Address, Port> m_ports;
    std::shared_ptr<LinkBearer::Table> m_bearers{std::make_shared<LinkBearer::Table>()};
    RunningSum m_power;
    TracedCallback<double> m_powerTrace;
    TracedCallback<Ptr<const Packet>> m_txDropTrace;
    TracedCallback<Ptr<const Packet>> m_snifferTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_BACKHAUL_NET_DEVICE_H
