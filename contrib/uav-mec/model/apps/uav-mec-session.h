// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SESSION_H
#define UAV_MEC_SESSION_H

#include "uav-mec-mec-application.h"

namespace ns3::uavmec
{

/// One task's conversation with one peer.
struct Session
{
    Session(MecApplication& owner, const Address& address, const TaskId& id, uint32_t ofLeg = 0);

    Ptr<Bearer> Open(const std::optional<Claim>& claim) const;
    void SendControl(MessageHeader::Body body) const;

    MecApplication& app;
    Address peer;
    TaskId task;
    uint32_t leg; ///< the Leg::number
    /// Set where a site has passed the leg on, on both ends. The links to UDs have no delay to
    /// speak of.
    std::optional<Time> roundTrip;
    Ptr<Bearer> control;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SESSION_H
