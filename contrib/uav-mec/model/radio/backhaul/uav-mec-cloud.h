// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CLOUD_H
#define UAV_MEC_CLOUD_H

#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/uav-mec-backhaul.h"

namespace ns3::uavmec
{

/// The attributes of the cloud, and of each site's link to it.
class Cloud : public Object
{
  public:
    static TypeId GetTypeId();

    void Describe(Backhaul& backhaul) const;

  private:
    double m_cpuHz{0};
    Time m_delay;
    double m_rate{0};  ///< bit/s
    double m_power{0}; ///< W
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CLOUD_H
