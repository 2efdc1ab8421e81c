// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLOW_TAG_H
#define UAV_MEC_FLOW_TAG_H

#include "ns3/tag.h"
#include "ns3/uav-mec-claim.h"

namespace ns3::uavmec
{

/// The slot in the claim of traffic without a grant, which puts it last.
constexpr int64_t UNGRANTED_SLOT = INT64_MAX;
constexpr Claim UNGRANTED{UNGRANTED_SLOT, 0, 1};

/// Names the flow of a datagram on its way from the socket to the device. It is not sent.
class FlowTag : public Tag
{
  public:
    static TypeId GetTypeId();

    explicit FlowTag(uint32_t flow = 0)
        : m_flow(flow)
    {
    }

    uint32_t GetFlow() const
    {
        return m_flow;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return 4;
    }

    void Serialize(TagBuffer buffer) const override
    {
        buffer.WriteU32(m_flow);
    }

    void Deserialize(TagBuffer buffer) override
    {
        m_flow = buffer.ReadU32();
    }

    void Print(std::ostream& os) const override
    {
        os << "flow=" << m_flow;
    }

  private:
    uint32_t m_flow;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_FLOW_TAG_H
