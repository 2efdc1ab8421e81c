// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PACED_UDP_H
#define UAV_MEC_PACED_UDP_H

#include "model/network/uav-mec-udp-port.h"
#include "uav-mec-transport.h"

#include "ns3/event-id.h"

#include <map>

namespace ns3::uavmec
{

/**
 * UDP on a network whose queues cannot be seen. The receiver acknowledges, and the sender keeps to
 * a CongestionWindow for each peer. What is lost is left to the transfer above.
 *
 * The bearers to one peer take the window in the order of their claims.
 */
class PacedUdp : public Transport
{
  public:
    /// The port must outlive it.
    explicit PacedUdp(UdpPort& port);
    ~PacedUdp() override;

    uint32_t GetDatagramSize(uint32_t ipPayload) const override
    {
        return ipPayload - 8 - Envelope::DATA_BYTES;
    }

    Ptr<TransportBearer> Open(const Address& peer,
                              const Claim& claim,
                              const Ptr<Bearer>& radio) override;
    void OnEnvelope(const Envelope& envelope, const Address& from) override;
    /// A status must not overtake the acknowledgement of what it speaks of.
    void BeforeControl(const Address& peer) override;

  private:
    /// Each second datagram is acknowledged at once, and one that is alone after this long.
    static constexpr int ACK_DELAY_MS = 5;

    class Sender;
    class Stream;

    /// What has come from a peer.
    struct Arrivals
    {
        Envelope ack{Envelope::Kind::ACK};
        uint32_t unacknowledged{0};
        EventId timer;
    };

    void Acknowledge(const Address& peer);

    UdpPort& m_port;
    std::map<Address, std::unique_ptr<Sender>> m_senders;
    std::map<Address, Arrivals> m_arrivals;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PACED_UDP_H
