// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NETWORK_H
#define UAV_MEC_NETWORK_H

#include "model/apps/uav-mec-signalling.h"
#include "model/network/transport/uav-mec-transport.h"
#include "model/network/uav-mec-hosts.h"
#include "uav-mec-engine.h"

#include "ns3/uav-mec-effects.h"

namespace ns3::uavmec
{

/// What carries the packets of a deployment. Every node has a Radio, and but on an existing network
/// an IPv4 address on its device.
struct Network
{
    NetDeviceContainer devices; ///< the sites' first
    Ipv4InterfaceContainer interfaces;
    Effects effects;
    Signalling signalling;
    std::function<int64_t(int64_t)> assignStreams;
    bool sharedBand{false};
    double linkRate{0}; ///< as in Directory
    Time linkDelay;
    Time handover;               ///< as in Directory
    NetDeviceContainer backhaul; ///< as Deployment::GetBackhaulDevices
    Ipv4Address cloud;
    std::shared_ptr<Hosts> hosts; ///< null but on an existing network, which has no devices here
    Protocol protocol{Protocol::UDP};
};

Ptr<Engine> MakePacketEngine(EngineParts parts, Network network);

} // namespace ns3::uavmec

#endif // UAV_MEC_NETWORK_H
