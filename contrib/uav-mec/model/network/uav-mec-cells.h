// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CELLS_H
#define UAV_MEC_CELLS_H

#include "ns3/nstime.h"
#include "ns3/uav-mec-radio.h"

#include <algorithm>
#include <vector>

namespace ns3::uavmec
{

/// The first of the cells with the highest of these gains.
inline size_t
FindLargest(const std::vector<double>& gains)
{
    return std::max_element(gains.begin(), gains.end()) - gains.begin();
}

/// What the applications of a fleet need to know of its cells. The Radio of each of its nodes
/// implements the part of this that is for its kind of node.
class Cells
{
  public:
    virtual ~Cells() = default;

    /// On a UD: the mean gain of each UAV at the slot's start; 0 for one that is off the air, or
    /// not in the group that it listens to.
    virtual std::vector<double> Listen() const
    {
        return {};
    }

    /// On a UD: the UAV that it reports to, which is the first of those that it hears best unless
    /// it must change cells for that.
    virtual size_t FindHome() const
    {
        return 0;
    }

    /// On a site: a bearer to another, for a task that is passed on or for its result.
    virtual Ptr<Bearer> OpenForward(Ipv4Address /* site */, const Claim& /* claim */)
    {
        return nullptr;
    }

    /// On a site: the power in W from the UDs of other cells, as it last measured it.
    virtual double GetInterference() const
    {
        return 0;
    }

    /// On a site, under a user's SINR: the SNR of a UD's latest upload, over its SINR.
    virtual double GetRise(Ipv4Address /* ud */) const
    {
        return 1;
    }

    /// On a UAV: whether UDs can find it.
    virtual void SetOnAir(bool /* onAir */)
    {
    }

    /// On a UAV: whether any UD has asked for airtime for control messages since then.
    virtual bool WasAskedSince(const Time& /* time */) const
    {
        return false;
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CELLS_H
