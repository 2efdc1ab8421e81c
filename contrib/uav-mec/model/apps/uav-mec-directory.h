// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_DIRECTORY_H
#define UAV_MEC_DIRECTORY_H

#include "model/apps/fleet/uav-mec-barrier.h"
#include "model/common/uav-mec-time.h"
#include "model/geometry/uav-mec-groups.h"
#include "model/task/uav-mec-leg.h"
#include "uav-mec-measured-delays.h"

#include "ns3/address.h"
#include "ns3/uav-mec-backhaul.h"

#include <memory>
#include <vector>

namespace ns3::uavmec
{

/// What the nodes of a deployment are told of its sites when it is set up.
struct Directory
{
    /// How often a datagram between UAVs is sent at most.
    static constexpr uint32_t TRIES = 4;

    std::vector<Address> controllers; ///< by site
    std::vector<Address> servers;     ///< by site
    bool joint{false};                ///< whether there are several, and they decide together
    std::shared_ptr<Barrier> barrier; ///< null unless they decide apart, but at one moment
    uint32_t reporters{0};            ///< the most demands that are reported in this slot
    double linkRate{0};               ///< between UAVs, in bit/s; 0 where that takes no time
    Time linkDelay{};
    Groups groups{};
    std::optional<Address> cloud{}; ///< its server
    /// The link from a site to another or to IN_CLOUD, as it is now.
    std::function<Hop(SiteId from, SiteId to)> getHop{};
    /// How much later than by default a site may decide. This and the next are 0 where reports take
    /// no time.
    Time slowerDecision{};
    Time decisionTime{};
    std::shared_ptr<MeasuredDelays> delays{}; ///< null but on an existing network

    bool reschedules{false}; ///< whether that control is on
    bool ownSinr{false};     ///< whether the user's laws give the uploads' SINR
    /// How long a UD needs to change cells; 0 where it is in all of them at once.
    Time handover{};

    uint32_t GetSites() const
    {
        return static_cast<uint32_t>(controllers.size());
    }

    /// Whether a site that is not a UD's home sends it its results through that home.
    bool RelaysResults() const
    {
        return handover.IsZero();
    }

    bool WaitsForAll() const
    {
        return joint || barrier;
    }

    /// The time that so many bytes take to leave for another UAV.
    Time GetAirtime(double bytes) const
    {
        return linkRate > 0 ? CeilTime(8 * bytes / linkRate) : Time();
    }

    /// The wait for a receipt, which allows for a full frame in the way in each direction.
    Time GetRoundTrip() const
    {
        return (linkDelay + GetAirtime(1600)) * 2 + NanoSeconds(1);
    }

    /// The longest that a cell's report or the orders take, with all tries.
    Time GetCrossing() const
    {
        constexpr double BYTES_PER_TASK = 160;
        return joint ? GetAirtime(BYTES_PER_TASK * reporters) + GetRoundTrip() * TRIES : Time();
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_DIRECTORY_H
