// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-link-bearer.h"

#include "model/radio/uav-mec-flow-tag.h"

namespace ns3::uavmec
{

LinkBearer*
LinkBearer::Table::Find(uint32_t number) const
{
    const auto found = m_bearers.find(number);
    return found == m_bearers.end() ? nullptr : found->second;
}

void
LinkBearer::Table::Abandon()
{
    std::vector<Ptr<LinkBearer>> bearers;
    bearers.reserve(m_bearers.size());
    for (const auto& [number, bearer] : m_bearers)
    {
        bearers.emplace_back(bearer);
    }
    for (const auto& bearer : bearers)
    {
        bearer->SetProgressCallback(nullptr);
        bearer->Forget();
        bearer->m_self = nullptr;
    }
}

LinkBearer::LinkBearer(std::shared_ptr<Table> table,
                       SharedLink& link,
                       const Claim& claim,
                       Sink onSent,
                       Sink onDrop)
    : Lane(link, claim),
      m_table(std::move(table)),
      m_number(++m_table->m_last),
      m_onSent(std::move(onSent)),
      m_onDrop(std::move(onDrop))
{
    m_table->m_bearers[m_number] = this;
}

LinkBearer::~LinkBearer()
{
    m_table->m_bearers.erase(m_number);
}

void
LinkBearer::Label(Packet& datagram) const
{
    datagram.AddPacketTag(FlowTag(m_number));
}

void
LinkBearer::Close()
{
    SetProgressCallback(nullptr);
    for (const auto& frame : Clear())
    {
        if (m_onDrop)
        {
            m_onDrop(frame);
        }
    }
    m_self = nullptr;
}

void
LinkBearer::Enqueue(const Ptr<Packet>& frame)
{
    m_self = this;
    Push(frame);
}

void
LinkBearer::OnSent(const Ptr<Packet>& frame)
{
    const Ptr<Bearer> alive = this;
    m_self = IsIdle() ? nullptr : alive;
    m_onSent(frame);
    NotifyProgress();
}

} // namespace ns3::uavmec
