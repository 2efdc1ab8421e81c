// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MAP_FLIGHT_H
#define UAV_MEC_MAP_FLIGHT_H

#include "model/propagation/uav-mec-radio-map.h"
#include "model/schemes/flight/uav-mec-flight-problem.h"

#include <array>
#include <deque>
#include <map>

namespace ns3::uavmec
{

/**
 * The trajectory of one UAV on the radio map of a city, where a step can lose a line of sight and
 * the best place may lie behind worse ones.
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

    /// A line of sight can end within a metre, so each UD counts at several places that it may
    /// reach.
    static constexpr size_t GUESSES = 3;
    using Guesses = std::array<Vector, GUESSES>;

    struct Ud
    {
        Demand latest;
        Vector step{};   ///< that it is expected to take in a slot
        double miss{0};  ///< the usual error of that, in m
        Guesses next{};  ///< as the next slot begins
        Guesses later{}; ///< by the time that a goal is reached
    };

    /// Follows a UD to its demand of this slot.
    static void Track(Ud& ud, const Demand& demand, const City& city);

    void Remember(const SlotState& state, const std::vector<bool>& own);
    /// The mean cost of a slot's samples with the UAV at a place, less a constant.
    double GetCost(const SlotState& state, const Vector& place, Guesses Ud::*when) const;
    /// Returns the corners of the way to the goal, from where the UAV is.
    std::vector<Vector> MoveGoal(const SlotState& state);

    std::deque<std::vector<Sample>> m_slots; ///< the latest last
    std::vector<Ud> m_uds;
    std::map<uint32_t, size_t> m_places; ///< of each UD's number in m_uds
    std::optional<Vector> m_goal;
    double m_regret{0};   ///< the cost that being at the goal would have saved
    double m_meanDebt{0}; ///< J; the propulsion queue of recent slots
    uint32_t m_tries{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_MAP_FLIGHT_H
