// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_BUILDING_TAGS_H
#define UAV_MEC_BUILDING_TAGS_H

#include <optional>
#include <string>
#include <string_view>

namespace ns3::uavmec
{

/// What the tags or properties of a map's object say of it as a building. The names are those of
/// OpenStreetMap and of Overture, in any case.
struct BuildingTags
{
    static constexpr double LEVEL_M = 3;

    void Add(std::string_view key, std::string_view value);

    /// In m: its height, or else that of its levels.
    std::optional<double> GetHeight() const;
    /// The same for its underside, which is on the ground unless it says otherwise.
    double GetBase() const;

    bool isBuilding{false};
    bool isPart{false};        ///< of a building, whose outline is an object of its own
    bool hasParts{false};      ///< as Overture says of an outline
    bool namesBuilding{false}; ///< as its parts do, and the buildings of some other sources
    bool isOther{false};       ///< such as a park, unless it is a building or a part too
    bool isUnderground{false};
    std::optional<double> height;
    std::optional<double> levels;
    std::optional<double> roofLevels;
    std::optional<double> base;
    std::optional<double> baseLevels;
    std::string unreadable; ///< a height or a number of levels that made no sense
};

} // namespace ns3::uavmec

#endif // UAV_MEC_BUILDING_TAGS_H
