// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLANNED_LINK_H
#define UAV_MEC_PLANNED_LINK_H

#include "model/propagation/uav-mec-radio-map.h"

#include "ns3/uav-mec-slot-state.h"

#include <cmath>

namespace ns3::uavmec
{

/**
 * The link between a state's site and a UD, as schemes expect it. What signals really meet is
 * Propagation's to say.
 *
 * It has both ends in absolute coordinates.
 */
class PlannedLink
{
  public:
    /// Where the site may go: by a step over the ground, and to a height above the UD, in m.
    struct Move
    {
        double x;
        double y;
        double height;
    };

    /// The state must outlive it.
    PlannedLink(const SlotState& state, const Vector& ud)
        : m_state(&state),
          m_map(state.system.plansOnMap ? state.system.radioMap.get() : nullptr),
          m_ud(ud)
    {
    }

    double GetMeanGain() const
    {
        return m_map ? m_map->GetMeanGain(m_state->uav, m_ud)
                     : m_state->system.channel.GetMeanGain(m_state->uav, m_ud);
    }

    LineOfSight GetLineOfSight() const
    {
        return m_map ? m_map->GetLineOfSight(m_state->uav, m_ud)
                     : m_state->system.channel.GetLineOfSight(m_state->uav, m_ud);
    }

    // The formula depends only on the way from one end to the other. It gets both from where the
    // site is now, so that a small step keeps its digits far from the origin.

    double GetMeanGain(const Move& move) const
    {
        return m_map ? m_map->GetMeanGain(GetPlace(move), m_ud)
                     : m_state->system.channel.GetMeanGain({move.x, move.y, move.height},
                                                           GetOffset());
    }

    LineOfSight GetLineOfSight(const Move& move) const
    {
        return m_map ? m_map->GetLineOfSight(GetPlace(move), m_ud)
                     : m_state->system.channel.GetLineOfSight({move.x, move.y, move.height},
                                                              GetOffset());
    }

    /// What arrives of a power in line of sight.
    double GetLosPower(double power, const Move& move) const
    {
        if (m_map)
        {
            return power * GetMeanGain(move) / GetLineOfSight(move).GetMeanBlockage();
        }
        const auto& formula = m_state->system.channel;
        return power * formula.referenceGain *
               std::pow(CalculateDistance(Vector(move.x, move.y, move.height), GetOffset()),
                        -formula.pathLossExponent);
    }

  private:
    Vector GetPlace(const Move& move) const
    {
        return {m_state->uav.x + move.x, m_state->uav.y + move.y, m_ud.z + move.height};
    }

    Vector GetOffset() const
    {
        return {m_ud.x - m_state->uav.x, m_ud.y - m_state->uav.y, 0};
    }

    const SlotState* m_state;
    const RadioMap* m_map; ///< null for the formula
    Vector m_ud;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PLANNED_LINK_H
