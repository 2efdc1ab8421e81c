// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_STOCK_NET_DEVICE_H
#define UAV_MEC_STOCK_NET_DEVICE_H

#include "model/network/uav-mec-cell-settings.h"

#include "ns3/error-model.h"
#include "ns3/node.h"
#include "ns3/nstime.h"
#include "ns3/queue.h"
#include "ns3/simple-channel.h"
#include "ns3/simple-net-device.h"

#include <functional>

namespace ns3::uavmec
{

/**
 * The device on which IPv4 runs over a stock radio. It stands above the LTE or Wi-Fi device of its
 * node, hands each datagram to the node's StockRadio, and injects the faults.
 */
class StockNetDevice : public SimpleNetDevice
{
  public:
    static TypeId GetTypeId();

    void Connect(std::function<bool(const Ptr<Packet>&)> send, Outages outages);
    /// Takes a datagram that the stock device has received.
    void Deliver(const Ptr<Packet>& datagram);

    bool Send(Ptr<Packet> packet, const Address& dest, uint16_t protocolNumber) override;
    bool SendFrom(Ptr<Packet> packet,
                  const Address& source,
                  const Address& dest,
                  uint16_t protocolNumber) override;

    bool SupportsSendFrom() const override
    {
        return false;
    }

    bool IsLinkUp() const override
    {
        return true;
    }

    bool NeedsArp() const override
    {
        return false;
    }

  private:
    void DoDispose() override;
    void Sniff(const Packet& datagram, const Address& from, const Address& to) const;

    std::function<bool(const Ptr<Packet>&)> m_send;
    Outages m_outages;
    TracedCallback<Ptr<const Packet>> m_snifferTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_STOCK_NET_DEVICE_H
