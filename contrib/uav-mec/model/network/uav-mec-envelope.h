// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ENVELOPE_H
#define UAV_MEC_ENVELOPE_H

#include "ns3/header.h"
#include "ns3/nstime.h"

namespace ns3::uavmec
{

/**
 * What comes before each UDP datagram of the module on an existing network.
 *
 * It has the kind in one byte, the sender's index among the Hosts (2), and the time of sending in
 * microseconds (4). Data adds its sequence number (4). An acknowledgement adds the highest number
 * received, the count of datagrams received, and the last one's delay in microseconds (4 each).
 */
class Envelope : public Header
{
  public:
    enum class Kind : uint8_t
    {
        DATA = 0x56,
        ACK,
        CONTROL,
        PROBE, ///< it has no datagram, and is answered by the next
        ECHO
    };

    static constexpr uint32_t CONTROL_BYTES = 7;
    static constexpr uint32_t DATA_BYTES = 11;

    static TypeId GetTypeId();

    explicit Envelope(Kind ownKind = Kind::CONTROL)
        : kind(ownKind)
    {
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override;
    /// It stamps the present time.
    void Serialize(Buffer::Iterator start) const override;
    /// Returns 0 if the bytes are no envelope.
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

    Kind kind;
    uint16_t sender{0};
    Time
        delay; ///< since it was sent, once it has been read; the nodes share a clock, as slots need
    uint32_t sequence{0};
    uint32_t received{0};
    Time dataDelay;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_ENVELOPE_H
