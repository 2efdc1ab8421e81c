// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SLOT_RECORD_H
#define UAV_MEC_SLOT_RECORD_H

#include "ns3/uav-mec-site-kind.h"
#include "ns3/vector.h"

#include <cstdint>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * What a UAV has spent over some time.
 */
struct UavUse
{
    double compute{0};    ///< The energy of its CPU, in J.
    double propulsion{0}; ///< The energy of its rotors, in J.
    double radio{0};      ///< The energy that it spent on sending, in J.
    double cycles{0};     ///< The cycles that its CPU ran.

    /// The sum of the three energies, in J.
    double GetEnergy() const
    {
        return compute + propulsion + radio;
    }
};

/**
 * \ingroup uav-mec
 * What happened to one UAV or base station in one slot: a row of slots.csv.
 *
 * In a fleet, a task's cost counts for the UAV that its decision named, or else for the nearest.
 */
struct SlotRecord
{
    uint32_t slot{0};          ///< Its number, from 0.
    Vector uav;                ///< Where the UAV was at its start, in m.
    Vector2D waypoint;         ///< Where its autopilot took the UAV by its end, in m.
    double computeQueue{0};    ///< SlotState::computeQueue at its start, in J.
    double propulsionQueue{0}; ///< SlotState::propulsionQueue at its start, in J.
    double cost{0};            ///< The cost of the tasks whose Task::slot it is.
    UavUse use;                ///< What the UAV spent during it.
    double optimalityGap{0};   ///< Decision::optimalityGap of its decision.
    uint32_t uavIndex{0};      ///< The number of the site, from 0. Base stations follow the UAVs.
    double heldBits{0};        ///< The bits that wait for a later slot, on the UDs nearest to it.
    Vector velocity{};         ///< SlotState::uavVelocity at its start, in m/s.
    double acceleration{0};    ///< The change of that velocity during it over its length, in m/s^2.
    SiteKind kind{SiteKind::UAV}; ///< Whether it is a UAV or a base station.

    /// The signature of trace sources that give a slot's record.
    using TracedCallback = void (*)(const SlotRecord&);
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SLOT_RECORD_H
