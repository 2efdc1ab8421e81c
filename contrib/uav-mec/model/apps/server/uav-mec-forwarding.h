// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FORWARDING_H
#define UAV_MEC_FORWARDING_H

#include "model/apps/uav-mec-transfer.h"

namespace ns3::uavmec
{

/**
 * A site's part in a leg that it passes on: it tells the host to expect the leg, sends it once the
 * upload is whole, and takes the result back.
 */
class Forwarding
{
  public:
    /// The patience is the UD's, in s from the start of the task's slot.
    Forwarding(MecApplication& owner, const Leg& leg, const Task& part, double patience);
    Forwarding(const Forwarding&) = delete;
    Forwarding& operator=(const Forwarding&) = delete;
    ~Forwarding();

    bool IsHost(const Address& from) const
    {
        return from == m_session.peer;
    }

    void Send();
    /// Takes a message of the host. Returns true once: when the result is whole.
    bool OnMessage(const MessageHeader::Body& body);
    /// Frees the link, and the host if that has not answered yet.
    void Close();
    /// The time in s that the leg still needs on the whole link.
    double GetTimeLeft() const;

  private:
    /// Again and again, until the host has answered.
    void Announce();

    Leg m_leg;
    ForwardMessage m_announcement;
    Session m_session;
    EventId m_timer;
    std::optional<TransferSender> m_out;
    TransferReceiver m_result;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_FORWARDING_H
