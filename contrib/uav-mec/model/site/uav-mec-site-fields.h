// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SITE_FIELDS_H
#define UAV_MEC_SITE_FIELDS_H

#include "model/common/uav-mec-attributes.h"

#include "ns3/uav-mec-site-settings.h"

#include <array>
#include <string>
#include <vector>

namespace ns3::uavmec
{

constexpr double MAST_HEIGHT_M = 25;

/// A number of SiteSettings.
struct SiteField
{
    const char* column;
    const char* attribute; ///< that it stands in for, and whose range it has; null for the battery
    std::optional<double> SiteSettings::*member;
    bool ofFlight{false};

    Range GetRange() const;
};

/// They give the checks, and the columns of the table of sites.
const std::vector<SiteField>& GetSiteFields();

/// Empty for settings within their limits. Else it says which is not, and what was expected.
std::string FindFault(const SiteSettings& site);

/// The name in the files of each SiteKind. Any but the UAV and the cloud is treated as a station,
/// unless AddSite sets it apart.
constexpr std::array SITE_KINDS{"uav", "station", "cloud"};

/// The name in the files of each LosModel.
inline constexpr std::array LOS_MODELS{"elevation", "uma"};

inline const char*
ToString(SiteKind kind)
{
    return SITE_KINDS.at(static_cast<size_t>(kind));
}

} // namespace ns3::uavmec

#endif // UAV_MEC_SITE_FIELDS_H
