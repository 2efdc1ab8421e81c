// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SITE_SETTINGS_H
#define UAV_MEC_SITE_SETTINGS_H

#include "ns3/antenna-model.h"
#include "ns3/uav-mec-air-to-ground.h"
#include "ns3/uav-mec-site-kind.h"
#include "ns3/vector.h"
#include "ns3/waypoint.h"

#include <optional>
#include <vector>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * What sets one site apart: a row of the table of sites. What is left out comes from the attributes
 * and the helper, but a base station has no budget and no battery unless it is given one here.
 */
struct SiteSettings
{
    SiteKind kind{SiteKind::STATION}; ///< A UAV or a base station.
    /// Where it starts or stands, in m. A node that has a mobility model keeps that model's place.
    Vector2D position{};
    /// Its height in m. A base station's default is 25 m.
    std::optional<double> z{};
    std::optional<double> cpuHz{};            ///< The clock rate of its CPU in Hz.
    std::optional<double> bandwidth{};        ///< The width of its band in Hz.
    std::optional<double> computeBudget{};    ///< In J per slot, for computing and sending.
    std::optional<double> propulsionBudget{}; ///< In J per slot; only for a UAV.
    std::optional<double> battery{};          ///< In J; 0 for no limit.
    std::optional<double> maxSpeed{};         ///< In m/s; only for a UAV.
    std::optional<double> referenceGain{};    ///< The gain at 1 m of its links to the UDs.
    std::optional<double> pathLossExponent{}; ///< As in their formula, like the next ones.
    std::optional<double> losA{};             ///< Likewise.
    std::optional<double> losB{};             ///< Likewise.
    std::optional<double> nlosGain{};         ///< Likewise.
    std::optional<double> noise{};            ///< The noise power in its band, in W.
    LosModel losModel{LosModel::ELEVATION};   ///< A UAV can have no other.
    /// Its antenna towards the UDs, in place of the helper's for a UAV or an isotropic one.
    Ptr<AntennaModel> antenna{};
    /// If it has any, a UAV flies through these and ignores its scheme's. Times count from slot 0.
    std::vector<Waypoint> trajectory{};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SITE_SETTINGS_H
