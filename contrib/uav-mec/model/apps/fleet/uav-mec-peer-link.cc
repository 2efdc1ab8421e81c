// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-peer-link.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::uavmec
{

PeerLink::PeerLink(MecApplication& owner, uint32_t uav, Receiver receiver)
    : m_owner(owner),
      m_directory(owner.GetDirectory()),
      m_uav(uav),
      m_receiver(std::move(receiver)),
      m_group(m_directory.groups.Of(uav)),
      m_peers(m_directory.GetSites())
{
}

PeerLink::~PeerLink()
{
    Stop();
}

void
PeerLink::Stop()
{
    for (const uint32_t uav : m_group)
    {
        Peer& peer = m_peers[uav];
        peer.timer.Cancel();
        peer.open.clear();
        peer.received.clear();
    }
}

Session&
PeerLink::GetSession(uint32_t uav)
{
    auto& slot = m_peers[uav].session;
    Session& session =
        slot ? *slot : slot.emplace(m_owner, m_directory.controllers[uav], TaskId{0, m_uav});
    session.task.slot = m_slot;
    return session;
}

void
PeerLink::BeginSlot(uint32_t slot)
{
    Stop();
    m_slot = slot;
    for (const uint32_t uav : m_group)
    {
        if (m_owner.IsRunning() && uav != m_uav)
        {
            // Else a link that is too slow would fall further behind in each slot.
            GetSession(uav).control->Close();
            GetSession(uav).SendControl(HelloMessage{});
        }
    }
}

bool
PeerLink::IsInService(uint32_t uav) const
{
    return uav == m_uav || m_peers[uav].heard + 1 >= m_slot;
}

uint32_t
PeerLink::GetLeader() const
{
    return *std::find_if(m_group.begin(), m_group.end(), [this](uint32_t uav) {
        return IsInService(uav);
    });
}

void
PeerLink::Send(uint32_t to, const FleetMessage& message)
{
    const std::vector<uint8_t> bytes = Encode(message);
    // A part's header is no longer than a segment's.
    const size_t size = m_owner.GetSegmentSize();
    const auto count = static_cast<uint16_t>((bytes.size() + size - 1) / size);
    Peer& peer = m_peers[to];
    for (uint16_t index = 0; index < count; ++index)
    {
        const uint8_t* begin = bytes.data() + index * size;
        peer.open[index] = {index,
                            count,
                            {begin, begin + std::min(size, bytes.size() - index * size)}};
    }
    peer.tries = 0;
    SendOpenParts(to);
}

void
PeerLink::SendOpenParts(uint32_t to)
{
    Peer& peer = m_peers[to];
    double bytes = 0;
    for (const auto& [index, part] : peer.open)
    {
        constexpr double HEADERS = 64;
        bytes += static_cast<double>(part.bytes.size()) + HEADERS;
        GetSession(to).SendControl(part);
    }
    if (!peer.open.empty() && ++peer.tries < Directory::TRIES)
    {
        peer.timer = Simulator::Schedule(m_directory.GetAirtime(bytes) + m_directory.GetRoundTrip(),
                                         &PeerLink::SendOpenParts,
                                         this,
                                         to);
    }
}

bool
PeerLink::OnMessage(const MessageHeader& header, const Address& from)
{
    const auto* part = std::get_if<PartMessage>(&header.body);
    const auto* receipt = std::get_if<ReceiptMessage>(&header.body);
    if (!part && !receipt && !std::holds_alternative<HelloMessage>(header.body))
    {
        return false;
    }
    const uint32_t uav = header.ud;
    if (uav >= m_peers.size() || from != m_directory.controllers[uav] || header.slot != m_slot)
    {
        return true;
    }
    m_peers[uav].heard = m_slot;
    if (receipt)
    {
        m_peers[uav].open.erase(receipt->index);
    }
    else if (part)
    {
        OnPart(uav, *part);
    }
    return true;
}

void
PeerLink::OnPart(uint32_t from, const PartMessage& part)
{
    GetSession(from).SendControl(ReceiptMessage{part.index});
    auto& received = m_peers[from].received;
    if (!received.try_emplace(part.index, part.bytes).second || received.size() != part.count)
    {
        return;
    }
    std::vector<uint8_t> bytes;
    for (const auto& [index, piece] : received)
    {
        bytes.insert(bytes.end(), piece.begin(), piece.end());
    }
    if (auto message = Decode(bytes, m_slot, m_directory.GetSites()))
    {
        m_receiver(from, std::move(*message));
    }
}

} // namespace ns3::uavmec
