// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_GRANT_H
#define UAV_MEC_GRANT_H

#include "ns3/uav-mec-site-kind.h"

#include <cstdint>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * What a scheme may decide beyond the paper. A decision that uses any other control is refused.
 */
struct Controls
{
    bool split{false};  ///< Whether Grant::fraction may be used.
    bool hold{false};   ///< Whether Grant::hold may be used.
    bool clock{false};  ///< Whether Grant::udCpuHz may be used.
    bool power{false};  ///< Whether Grant::txPower may be used.
    bool height{false}; ///< Whether Decision::height may be used.
    /// Whether Decision::queuedCpuShares may be used, and a Grant::cpuShare of 0.
    bool reschedule{false};
};

/**
 * \ingroup uav-mec
 * A scheme's answer to one task: where it is computed, and what it may use of the UAV.
 *
 * The four fields from hold on each need one of the Controls. In a fleet, hold and udCpuHz are read
 * from the first decision, and the fractions of all UAVs may add up to at most 1.
 */
struct Grant
{
    bool offload{false};      ///< Whether it goes to the UAV. If not, only hold and udCpuHz count.
    double bandwidthShare{0}; ///< The largest fraction of the band that it may use, in (0, 1].
    double cpuShare{0};   ///< The same for the UAV's CPU. With Controls::reschedule it may be 0.
    uint32_t priority{0}; ///< Within its slot, lower numbers are served first.
    double hold{0}; ///< The part of its bits that waits on the UD, and is reported again next slot.
    double fraction{1}; ///< The part of the rest that is offloaded. The UD computes what is left.
    double udCpuHz{0};  ///< The UD's clock rate for its part in Hz, up to its own; 0 is that rate.
    double txPower{0};  ///< The power of the upload in W, up to the UD's own; 0 is that power.
    /// Once the site has the whole upload, it passes it on to the site with this number, or to
    /// CLOUD. Then cpuShare is of that site's CPU. -1 is neither.
    int32_t forwardTo{-1};
    /// The largest fraction that it may use of the link that passes it on. 0 is its bandwidthShare.
    double forwardShare{0};

    /// Whether the shares of an offloaded task are in range, without the control reschedule.
    bool IsValid() const
    {
        return !offload ||
               (bandwidthShare > 0 && bandwidthShare <= 1 && cpuShare > 0 && cpuShare <= 1);
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_GRANT_H
