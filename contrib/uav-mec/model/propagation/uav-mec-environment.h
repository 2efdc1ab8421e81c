// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ENVIRONMENT_H
#define UAV_MEC_ENVIRONMENT_H

#include "model/geometry/uav-mec-obstacles.h"

#include <string>

namespace ns3::uavmec
{

/// A kind of city. The numbers are from Al-Hourani, Kandeepan and Lardner, "Optimal LAP Altitude
/// for Maximum Coverage", 2014, and from the statistics of ITU-R P.1410 to which those were fitted.
struct Environment
{
    const char* name;
    double losA;
    double losB;
    double losExcessDb;
    double nlosExcessDb;
    double builtPart;   ///< of the land (alpha)
    double perSquareKm; ///< buildings (beta)
    double heightScale; ///< of their Rayleigh distribution, in m (gamma)

    /**
     * Equal square buildings on a square grid over an extent. The run number gives their heights
     * and shifts the grid, and a larger extent leaves those within a smaller one as they are.
     * Throws InputError beyond MAX_BUILDINGS.
     */
    std::vector<Prism> DrawBuildings(const Extent& extent) const;
};

/// Throws InputError that lists the names.
const Environment& FindEnvironment(const std::string& name);

} // namespace ns3::uavmec

#endif // UAV_MEC_ENVIRONMENT_H
