// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_COMPAT_H
#define UAV_MEC_COMPAT_H

// Every difference between the supported ns-3 releases is bridged here, but for those of 802.11ax.

#include "ns3/address.h"
#include "ns3/basic-energy-source.h"
#include "ns3/device-energy-model.h"
#include "ns3/energy-source-container.h"
#include "ns3/ipv4-address.h"
#include "ns3/mobility-model.h"

namespace ns3::uavmec
{

#if UAV_MEC_NS3_MINOR >= 42
namespace stock = ns3::energy;
#else
namespace stock = ns3;
#endif

/// Base of a mobility model. It supplies MobilityModel::Copy where ns-3 demands one.
template <typename Model>
class CopyableMobilityModel : public MobilityModel
{
  public:
    // NOLINTNEXTLINE(modernize-use-override): virtual only in the newer releases
    Ptr<MobilityModel> Copy() const
    {
        return CopyObject<Model>(Ptr<const Model>(static_cast<const Model*>(this)));
    }
};

/// For the tests: ns-3's ping application, its attribute for the peer, and the mark of a long case.
#if UAV_MEC_NS3_MINOR >= 38
#define UAV_MEC_PING Ping
constexpr const char* PING_PEER = "Destination";
using PingPeerValue = AddressValue;
#else
#define UAV_MEC_PING V4Ping
constexpr const char* PING_PEER = "Remote";
using PingPeerValue = Ipv4AddressValue;
#endif

#if UAV_MEC_NS3_MINOR >= 42
#define UAV_MEC_EXTENSIVE_TEST TestCase::Duration::EXTENSIVE
#else
#define UAV_MEC_EXTENSIVE_TEST TestCase::EXTENSIVE
#endif

} // namespace ns3::uavmec

#endif // UAV_MEC_COMPAT_H
