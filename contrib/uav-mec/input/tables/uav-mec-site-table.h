// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SITE_TABLE_H
#define UAV_MEC_SITE_TABLE_H

#include "input/movement/uav-mec-movement.h"
#include "model/geometry/uav-mec-obstacles.h"
#include "uav-mec-column-choices.h"

#include "ns3/uav-mec-site-settings.h"

namespace ns3::uavmec
{

/// What a table of sites says.
struct SiteTable
{
    struct Row
    {
        SiteSettings site;
        std::string where; ///< its file and line, as an error begins
        size_t line;
    };

    /// What the flags and the other files say of it.
    struct Options
    {
        ColumnChoices columns;
        /// Degrees go through it. With none, the middle of the sites is put at (0, 0).
        std::optional<Projection> projection{};
        std::optional<Extent> keep{}; ///< the stations outside it are left out
        /// A station within this distance in m of an earlier one is the same. None asks, and 0 does
        /// not.
        std::optional<double> merge{};
        bool followsUds{false}; ///< whether a movement trace has settled where the area is
    };

    /// Throws InputError with the line.
    static SiteTable Read(const TextFile& file, const Options& options);

    std::vector<Row> rows; ///< the UAVs and then the stations, each in the file's order
    std::optional<Projection> projection; ///< that its degrees went through
    std::string reading;                  ///< its columns and their units
    size_t outside{0};                    ///< rows that were left out
    size_t merged{0};                     ///< rows that joined an earlier one
    std::vector<std::string> warnings;    ///< each follows the file's name
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SITE_TABLE_H
