// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CLEARANCE_H
#define UAV_MEC_CLEARANCE_H

#include "model/geometry/uav-mec-manoeuvre.h"

#include "ns3/uav-mec-city.h"
#include "ns3/uav-mec-slot-state.h"

#include <vector>

namespace ns3::uavmec
{

/// What a UAV must keep away from: the city, and all UAVs as they moved when the slot began.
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
    Ptr<const City> city{};    ///< may be null
    double clearance{0};       ///< m, from its buildings and no-fly zones
};

/**
 * The flight that ends nearest to the wanted one, of those that keep the heights, the
 * separation and the clearance.
 *
 * As a slot begins, the UAVs' braking paths are at least the separation apart. Between any two
 * there is then an empty slab, and each UAV may use half of what that has to spare. Its flight and
 * the braking after it stay on its own side of all slabs, so the same holds as the next slot
 * begins. Braking at once always does, and that is what a UAV does until it has a waypoint. For the
 * same reason, the braking after a flight must keep the clearance too.
 */
Manoeuvre KeepClear(const SlotState& state, const Manoeuvre& wanted, const Airspace& airspace);

/// The same for the paper's flight, whose wanted end is within what KeepApart allows.
Manoeuvre KeepOutside(const SlotState& state,
                      const Manoeuvre& wanted,
                      const Airspace& airspace,
                      const std::function<bool(const Vector& end)>& isApart);

} // namespace ns3::uavmec

#endif // UAV_MEC_CLEARANCE_H
