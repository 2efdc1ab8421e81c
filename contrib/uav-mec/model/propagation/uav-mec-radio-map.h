// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RADIO_MAP_H
#define UAV_MEC_RADIO_MAP_H

#include "ns3/uav-mec-city.h"
#include "ns3/uav-mec-line-of-sight.h"

namespace ns3::uavmec
{

struct PropagationSettings;

/// What a scheme may know of a site's links from any place: all of the truth but shadowing and
/// fading.
class RadioMap
{
  public:
    /// Null where it would say no more than the formula that schemes plan with.
    static std::shared_ptr<const RadioMap> Make(const PropagationSettings& truth, double clearance);
    virtual ~RadioMap() = default;

    virtual double GetMeanGain(const Vector& site, const Vector& ud) const = 0;
    virtual LineOfSight GetLineOfSight(const Vector& site, const Vector& ud) const = 0;

    Ptr<const City> city; ///< may be null
    double clearance{0};  ///< m
};

} // namespace ns3::uavmec

#endif // UAV_MEC_RADIO_MAP_H
