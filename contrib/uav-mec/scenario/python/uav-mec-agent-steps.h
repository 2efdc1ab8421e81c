// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_AGENT_STEPS_H
#define UAV_MEC_AGENT_STEPS_H

#include "model/deployment/uav-mec-engine.h"
#include "uav-mec-agent-decisions.h"
#include "uav-mec-agent-view.h"
#include "uav-mec-ended-tasks.h"

#include <functional>
#include <optional>

namespace ns3::uavmec
{

/**
 * Turns an episode into steps for learning agents, one for each UAV.
 *
 * Each slot is one step, at its first decision, and UAVs that each decide for themselves wait for
 * each other. A slot with no decision is a step too. One that gets no orders from its leader
 * decides later, by the same actions, which hold only for the tasks that were observed.
 */
class AgentSteps
{
  public:
    /// How much of the learning problem is the outside's own.
    enum class Own
    {
        NOTHING,
        VIEW,     ///< each step also has the states and the tasks that ended
        DECISIONS ///< and it is answered by decisions, in place of actions
    };

    /// What a problem of the outside's own needs. They must outlive the steps.
    struct Outside
    {
        Own own;
        const StateNumbers& layout;
        const UdIds& ids;
        bool draws; ///< whether each step has the scene
    };

    /// ask sends a step and returns the actions, or nothing if the episode was abandoned.
    AgentSteps(Engine& engine,
               const Episode& episode,
               const Outside& outside,
               std::function<std::optional<Numbers>(Numbers)> ask);

    FleetDecision Decide(const FleetState& fleet);

    /// The last step, once every task has ended.
    Numbers End();

  private:
    /// What one UAV has added up since the last step.
    struct Tally
    {
        double cost{0};
        uint32_t tasks{0};
        uint32_t late{0};
        double spent{0};    ///< J, at the last step
        double lyapunov{0}; ///< the paper's L over V, at the last step
    };

    void Step(uint32_t slot, const FleetState& known);
    /// Takes back each bid for a UD whose task the agent did not observe.
    void KeepToWhatWasSeen(const std::vector<FleetState>& views);
    void StepIfUndecided(uint32_t slot);
    void ScheduleCheck(uint32_t slot);
    /// The tallies, the observations and the scene.
    Numbers Describe(uint32_t slot, const std::vector<FleetState>& views);
    /// The views, and then by itself and with no task each site that is in none.
    void WriteStates(NumberWriter& write, const std::vector<FleetState>& views) const;

    Engine& m_engine;
    Episode m_episode;
    Outside m_outside;
    std::optional<EndedTasks> m_ended;
    std::optional<AgentDecisions> m_decisions;
    std::function<std::optional<Numbers>(Numbers)> m_ask;
    std::optional<uint32_t> m_slot;               ///< of the last step
    std::vector<Ptr<MobilityModel>> m_mobilities; ///< of the sites, and then of the UDs, if drawn
    size_t m_lastSize{0};                         ///< of a step in numbers
    Numbers m_actions;

    std::vector<Tally> m_tallies;   ///< by UAV
    std::vector<int32_t> m_servers; ///< by UD: the UAV that the last slot's decision named, or -1
};

} // namespace ns3::uavmec

#endif // UAV_MEC_AGENT_STEPS_H
