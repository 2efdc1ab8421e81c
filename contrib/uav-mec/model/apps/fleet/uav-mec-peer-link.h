// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PEER_LINK_H
#define UAV_MEC_PEER_LINK_H

#include "model/apps/uav-mec-directory.h"
#include "model/apps/uav-mec-session.h"
#include "model/apps/wire/uav-mec-fleet-messages.h"

#include <functional>
#include <map>

namespace ns3::uavmec
{

/**
 * A controller's dealings with the other UAVs: who is in service, who leads, and the messages.
 *
 * Each site greets the others of its group at a slot's start. One that was heard in this slot or
 * the last counts as in service, and the one of those with the lowest number leads. A message goes
 * in parts, each of which is sent again until its receipt comes, up to Directory::TRIES times.
 */
class PeerLink
{
  public:
    using Receiver = std::function<void(uint32_t from, FleetMessage message)>;

    PeerLink(MecApplication& owner, uint32_t uav, Receiver receiver);
    PeerLink(const PeerLink&) = delete;
    PeerLink& operator=(const PeerLink&) = delete;
    ~PeerLink();

    /// Drops what is left of the last slot, and greets the others.
    void BeginSlot(uint32_t slot);

    bool IsInService(uint32_t uav) const;
    uint32_t GetLeader() const;

    /// At most one message goes to each UAV in a slot.
    void Send(uint32_t to, const FleetMessage& message);

    /// Takes a hello, a part or a receipt. Returns false for any other message.
    bool OnMessage(const MessageHeader& header, const Address& from);

    /// Sends nothing more of this slot.
    void Stop();

  private:
    struct Peer
    {
        std::optional<Session> session;
        int64_t heard{-1};                    ///< the last slot in which it was
        std::map<uint16_t, PartMessage> open; ///< sent parts with no receipt
        uint32_t tries{0};
        EventId timer;
        std::map<uint16_t, std::vector<uint8_t>> received;
    };

    Session& GetSession(uint32_t uav);
    void SendOpenParts(uint32_t to);
    void OnPart(uint32_t from, const PartMessage& part);

    MecApplication& m_owner;
    const Directory& m_directory;
    uint32_t m_uav;
    Receiver m_receiver;
    std::vector<uint32_t> m_group;
    uint32_t m_slot{0};
    std::vector<Peer> m_peers; ///< by UAV
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PEER_LINK_H
