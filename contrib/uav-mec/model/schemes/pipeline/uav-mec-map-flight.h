// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MAP_FLIGHT_H
#define UAV_MEC_MAP_FLIGHT_H

#include "model/propagation/uav-mec-radio-map.h"
#include "model/schemes/flight/uav-mec-flight-problem.h"

#include <deque>
#include <map>

namespace ns3::uavmec
{

/**
 * The trajectory of one UAV on a radio map, where a step can lose a line of sight and the best
 * place may lie behind worse ones.
 *
 * A place is judged by what the tasks of recent slots would have saved with the UAV there, those
 * that stayed on their UDs included. Each slot tries a few places anywhere over the UDs, and keeps
 * the best so far as the goal. The pull towards that grows with what the UAV has lost by not being
 * there, so that it crosses bad ground only for a gain that lasts.
 */
class MapFlight
{
  public:
    /// Takes a slot's state, with the tasks that are this UAV's to serve, and its grants. Then it
    /// sets the decision's waypoint.
    void Fly(const SlotState& state, const std::vector<bool>& own, Decision& decision);

  private:
    /// A task that could gain by being offloaded.
    struct Sample
    {
        size_t ud; ///< index into m_uds
        double bits;
        double gain; ///< SlotState::GetOffloadGain
        double gamma;
        double energyRate; ///< the cost of a second of uploading, beside its delay
        double compute;    ///< s
        double limit;      ///< s
    };

    struct Ud
    {
        Demand latest;
        Vector expected; ///< where it will be as the next slot begins
        uint32_t slot;   ///< of that demand
    };

    void Remember(const SlotState& state, const std::vector<bool>& own);
    /// The mean cost of a slot's samples with the UAV at a place, over their cost on a perfect
    /// link.
    double GetCost(const SlotState& state, const Vector& place) const;
    /// Returns the corners of the way to the goal, from where the UAV is.
    std::vector<Vector> MoveGoal(const SlotState& state);

    std::deque<std::vector<Sample>> m_slots; ///< the latest last
    std::vector<Ud> m_uds;
    std::map<uint32_t, size_t> m_places; ///< of each UD's number in m_uds
    std::optional<Vector> m_goal;
    double m_regret{0}; ///< the cost that being at the goal would have saved
    uint32_t m_tries{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_MAP_FLIGHT_H
