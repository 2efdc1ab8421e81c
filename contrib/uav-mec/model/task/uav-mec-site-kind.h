// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SITE_KIND_H
#define UAV_MEC_SITE_KIND_H

#include <cstdint>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * What kind of place computes for UDs.
 */
enum class SiteKind : uint8_t
{
    UAV,     ///< It has a cell, and flies.
    STATION, ///< A base station: it has a cell, and stands on the ground.
    CLOUD,   ///< It has no cell, and gives each task a CPU of its own.
};

/**
 * \ingroup uav-mec
 * Stands for the cloud wherever the number of a site may.
 */
constexpr int32_t CLOUD = -2;

} // namespace ns3::uavmec

#endif // UAV_MEC_SITE_KIND_H
