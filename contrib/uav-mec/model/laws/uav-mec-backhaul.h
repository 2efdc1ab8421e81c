// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_BACKHAUL_H
#define UAV_MEC_BACKHAUL_H

#include "ns3/uav-mec-laws.h"
#include "ns3/vector.h"

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * One direction of a link from a site to another, or to the cloud.
 */
struct Hop
{
    double rate{0};  ///< In bit/s, for all tasks on it together.
    double delay{0}; ///< One way, in s.
    double power{0}; ///< What the sender draws while it uses the whole link, in W.
};

/**
 * \ingroup uav-mec
 * What lies behind a site: the cloud, and the crosslinks to the other sites.
 */
struct Backhaul
{
    /// The clock rate in Hz that each task gets in the cloud; 0 for none.
    double cloudCpuHz{0};
    Hop toCloud{};                ///< The site's own link to the cloud.
    Hop crosslink{};              ///< A crosslink. Its rate counts only without a bandwidth.
    double crosslinkBandwidth{0}; ///< In Hz. If above 0, a crosslink's rate follows its length.
    double crosslinkSnr{0};       ///< The signal-to-noise ratio of a crosslink of 1 m.
    double crosslinkExponent{0};  ///< The power of the length by which that falls.
    /// They give the rate at that ratio, or by the two places. Null stands for Shannon's formula.
    Ptr<const Laws> laws{};

    /**
     * The crosslink between two places. A site's crosslinks share one power, so while it sends on
     * more than one link's band in all, each has only a part of the power that it has alone.
     */
    Hop GetCrosslink(const Vector& from, const Vector& to, double powerPart = 1) const;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_BACKHAUL_H
