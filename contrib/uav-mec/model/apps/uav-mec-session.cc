// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-session.h"

namespace ns3::uavmec
{

Session::Session(MecApplication& owner, const Address& address, const TaskId& id, uint32_t ofLeg)
    : app(owner),
      peer(address),
      task(id),
      leg(ofLeg),
      control(Open(std::nullopt))
{
}

Ptr<Bearer>
Session::Open(const std::optional<Claim>& claim) const
{
    return app.GetNetwork().Open(peer, claim, roundTrip.has_value());
}

void
Session::SendControl(MessageHeader::Body body) const
{
    app.Send({task, leg, std::move(body)}, 0, *control, peer);
}

} // namespace ns3::uavmec
