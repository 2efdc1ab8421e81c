// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-envelope.h"

#include "ns3/simulator.h"

#include <array>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(Envelope);

namespace
{

/// It wraps round, which a difference does not notice.
uint32_t
ToStamp(const Time& time)
{
    return static_cast<uint32_t>(time.GetNanoSeconds() / 1000);
}

} // namespace

TypeId
Envelope::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::Envelope")
                            .SetParent<Header>()
                            .SetGroupName("UavMec")
                            .AddConstructor<Envelope>();
    return tid;
}

uint32_t
Envelope::GetSerializedSize() const
{
    return kind >= Kind::CONTROL ? CONTROL_BYTES : DATA_BYTES + (kind == Kind::ACK ? 8 : 0);
}

void
Envelope::Serialize(Buffer::Iterator start) const
{
    start.WriteU8(static_cast<uint8_t>(kind));
    start.WriteHtonU16(sender);
    start.WriteHtonU32(ToStamp(Simulator::Now()));
    if (kind < Kind::CONTROL)
    {
        start.WriteHtonU32(sequence);
    }
    if (kind == Kind::ACK)
    {
        start.WriteHtonU32(received);
        start.WriteHtonU32(ToStamp(dataDelay));
    }
}

uint32_t
Envelope::Deserialize(Buffer::Iterator start)
{
    const uint32_t size = start.GetRemainingSize();
    if (size == 0)
    {
        return 0;
    }
    kind = static_cast<Kind>(start.ReadU8());
    if (kind < Kind::DATA || kind > Kind::ECHO || size < GetSerializedSize())
    {
        return 0;
    }
    sender = start.ReadNtohU16();
    delay = MicroSeconds(ToStamp(Simulator::Now()) - start.ReadNtohU32());
    if (kind < Kind::CONTROL)
    {
        sequence = start.ReadNtohU32();
    }
    if (kind == Kind::ACK)
    {
        received = start.ReadNtohU32();
        dataDelay = MicroSeconds(start.ReadNtohU32());
    }
    return GetSerializedSize();
}

void
Envelope::Print(std::ostream& os) const
{
    constexpr std::array NAMES{"data", "ack", "control", "probe", "echo"};
    os << NAMES.at(static_cast<size_t>(kind) - static_cast<size_t>(Kind::DATA))
       << " host=" << sender;
    if (kind < Kind::CONTROL)
    {
        os << " sequence=" << sequence;
    }
}

} // namespace ns3::uavmec
