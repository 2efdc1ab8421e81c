// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CLEARANCE_H
#define UAV_MEC_CLEARANCE_H

#include "model/geometry/uav-mec-manoeuvre.h"

#include "ns3/uav-mec-slot-state.h"

#include <vector>

namespace ns3::uavmec
{

/// How all UAVs moved as the slot began.
struct Airspace
{
    struct Craft
    {
        Vector position;
        Vector velocity{};
        Vector stop{}; ///< where it would stand if it braked from then on
    };

    double separation;         ///< m
    std::vector<Craft> crafts; ///< by UAV
};

/**
 * The flight that ends nearest to the wanted one, of those that keep the heights and the
 * separation.
 *
 * As a slot begins, the UAVs' braking paths are at least the separation apart. Between any two
 * there is then an empty slab, and each UAV may use half of what that has to spare. Its flight and
 * the braking after it stay on its own side of all slabs, so the same holds as the next slot
 * begins. Braking at once always does, and that is what a UAV does until it has a waypoint.
 */
Manoeuvre KeepClear(const SlotState& state, const Manoeuvre& wanted, const Airspace& airspace);

} // namespace ns3::uavmec

#endif // UAV_MEC_CLEARANCE_H
