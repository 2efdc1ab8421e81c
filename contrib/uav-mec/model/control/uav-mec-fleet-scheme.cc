// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-fleet-scheme.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(FleetScheme);

TypeId
FleetScheme::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::FleetScheme").SetParent<Scheme>().SetGroupName("UavMec");
    return tid;
}

Decision
FleetScheme::Decide(const SlotState& state)
{
    FleetState fleet;
    fleet.uavs.push_back(state);
    return std::move(DecideFleet(fleet).at(0));
}

} // namespace ns3::uavmec
