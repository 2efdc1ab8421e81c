// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLAUSIBILITY_H
#define UAV_MEC_PLAUSIBILITY_H

#include "uav-mec-movement.h"

namespace ns3::uavmec
{

/// What the reader of a table has had to assume. A column is named as --traceColumns would name it.
struct Assumptions
{
    std::string id;      ///< the column, unless the user chose it
    std::string seconds; ///< a column of times that gives no unit
    std::string x;       ///< a column that gives no unit, as is the next
    std::string y;
    bool standStill{false}; ///< since no column of times was found
    std::string groups;     ///< a column that could part the rows of such a table into ways
};

/**
 * Warns of each assumption under which a table's movement is absurd, and gives the --traceColumns
 * that settles it. The tracks are in metres, and sorted.
 */
void CheckPlausibility(Movement& movement, const Assumptions& assumed, const std::string& file);

} // namespace ns3::uavmec

#endif // UAV_MEC_PLAUSIBILITY_H
