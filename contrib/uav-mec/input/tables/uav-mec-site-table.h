// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SITE_TABLE_H
#define UAV_MEC_SITE_TABLE_H

#include "input/movement/uav-mec-movement.h"
#include "input/text/uav-mec-text-file.h"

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

    /**
     * Degrees go through the projection. With none, the middle of the sites is put at (0, 0).
     * Throws InputError with the line.
     */
    static SiteTable Read(const TextFile& file, const std::optional<Projection>& projection);

    std::vector<Row> rows; ///< the UAVs and then the stations, each in the file's order
    bool inDegrees{false};
    std::optional<Projection> projection; ///< that its degrees went through
    std::vector<std::string> warnings;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SITE_TABLE_H
