// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MAP_FILE_H
#define UAV_MEC_MAP_FILE_H

#include "input/movement/uav-mec-movement.h"
#include "model/geometry/uav-mec-obstacles.h"
#include "uav-mec-footprints.h"

namespace ns3::uavmec
{

/// What a map says of buildings or of no-fly zones, in metres.
struct MapFile
{
    /// Degrees go through the projection. With none, their middle is put at centre.
    struct Placing
    {
        std::optional<Projection> projection;
        Vector2D centre;
    };

    /// The height in m is for those that give none. Both throw InputError that starts with name if
    /// no polygon is left.
    static MapFile OfBuildings(const std::string& name,
                               Footprints read,
                               const Placing& placing,
                               double usualHeight);
    static MapFile OfZones(const std::string& name, Footprints read, const Placing& placing);

    std::vector<Prism> prisms;
    Extent extent;
    std::optional<Projection> projection; ///< of a file in degrees
    size_t assumed{0};                    ///< buildings and parts that got the usual height
    std::string account;                  ///< two whole lines
    std::vector<std::string> warnings;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_MAP_FILE_H
