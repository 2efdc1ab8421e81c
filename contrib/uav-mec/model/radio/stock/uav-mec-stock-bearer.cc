// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-stock-bearer.h"

#include "uav-mec-stock-radio.h"

#include "ns3/simulator.h"

namespace ns3::uavmec
{

StockBearer::StockBearer(StockRadio& owner, uint32_t peerUd, const std::optional<Claim>& ownClaim)
    : ud(peerUd),
      claim(ownClaim),
      opened(Simulator::Now()),
      power(owner.GetOwnPower()),
      m_radio(&owner),
      m_id(owner.Register(this))
{
}

StockBearer::~StockBearer()
{
    if (m_radio)
    {
        m_expiry.Cancel();
        m_radio->Unregister(m_id);
    }
}

void
StockBearer::Label(Packet& datagram) const
{
    datagram.AddPacketTag(FlowTag(m_id));
}

bool
StockBearer::HasRoom() const
{
    return waiting.size() < 64;
}

void
StockBearer::Close()
{
    SetProgressCallback(nullptr);
    m_expiry.Cancel();
    waiting.clear();
    m_handedDown = 0;
    if (m_radio)
    {
        m_radio->FitPower();
        m_radio->OnEnd(m_id);
    }
}

bool
StockBearer::Enqueue(const Ptr<Packet>& datagram)
{
    // A task's sender waits for room, but TCP does not when it sends a segment again.
    if (!m_radio || (!HasRoom() && !IsForTask()))
    {
        return false;
    }
    if (!claim && IsIdle())
    {
        m_expiry.Cancel();
        m_expiry = Simulator::Schedule(m_radio->GetControlLifetime(), &StockBearer::Expire, this);
    }
    waiting.push_back(datagram);
    return true;
}

Ptr<Packet>
StockBearer::HandDown()
{
    Ptr<Packet> datagram = waiting.front();
    waiting.pop_front();
    ++m_handedDown;
    return datagram;
}

void
StockBearer::OnGone()
{
    m_handedDown -= m_handedDown > 0 ? 1 : 0;
    if (IsIdle())
    {
        m_expiry.Cancel();
    }
    if (m_radio)
    {
        m_radio->FitPower();
    }
    NotifyProgress();
}

void
StockBearer::Abandon()
{
    m_radio = nullptr;
    Close();
}

void
StockBearer::Expire()
{
    // What the stock device already has cannot be taken back, but nobody waits for it any more.
    const Ptr<StockBearer> alive = this;
    waiting.clear();
    m_handedDown = 0;
    NotifyProgress();
}

} // namespace ns3::uavmec
