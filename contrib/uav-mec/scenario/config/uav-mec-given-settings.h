// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_GIVEN_SETTINGS_H
#define UAV_MEC_GIVEN_SETTINGS_H

#include "model/common/uav-mec-attributes.h"

#include <functional>
#include <vector>

namespace ns3::uavmec
{

/// An attribute whose default the user has set, by a flag or in a file.
struct Setting
{
    std::string path;  ///< the attribute's full name
    std::string name;  ///< that of its flag, if it has one, and else the same
    std::string text;  ///< its value, which reads back exactly
    std::string group; ///< of its type, in lower case
    bool changed;      ///< whether that is another value than the default
    /// Whether an object has been made with it, or with what the program put in its place. It is
    /// true where that cannot be told.
    std::function<bool()> wasTaken;

    /// By its flag, or by the start of its attribute's name, such as "Fading::".
    bool IsNamedBy(const std::string& start) const;
};

/// The defaults that are set now. Each counts as taken.
std::vector<Setting> ListGivenSettings();
/// The same. Call it before any preset. From then on it watches which of the defaults ns-3 hands to
/// objects.
std::vector<Setting> WatchGivenSettings();

} // namespace ns3::uavmec

#endif // UAV_MEC_GIVEN_SETTINGS_H
