// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CITY_SETUP_H
#define UAV_MEC_CITY_SETUP_H

#include "model/geometry/uav-mec-trajectory.h"
#include "model/propagation/uav-mec-environment.h"

#include "ns3/uav-mec-site-settings.h"

namespace ns3::uavmec
{

/// Where a site is known to be, before any scheme has a say.
struct SitePath
{
    Trajectory trajectory; ///< one corner, unless it was given one
    bool flies;
};

/// A site's trajectory over a run of so many seconds, or else its position now. Throws InputError
/// if the waypoints are not in order.
SitePath MakeSitePath(size_t number,
                      const SiteSettings& site,
                      const Vector& position,
                      double seconds);

/// A given city, which may be null, with buildings drawn around an extent and the sites. Any that a
/// UAV would be in or too near to is made just low enough, and one under a station is left out.
Ptr<const City> AddGeneratedBuildings(const Ptr<const City>& given,
                                      const Environment& environment,
                                      Extent extent,
                                      const std::vector<SitePath>& paths,
                                      double clearance);

/// Throws InputError if a UAV's start or trajectory does not keep the clearance in m.
void CheckClearance(const City& city, const std::vector<SitePath>& paths, double clearance);
/// The same for the separation in m. Either all UAVs must have a trajectory, or none.
void CheckSeparation(const std::vector<SitePath>& paths, double separation);

} // namespace ns3::uavmec

#endif // UAV_MEC_CITY_SETUP_H
