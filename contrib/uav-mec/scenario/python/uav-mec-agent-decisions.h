// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_AGENT_DECISIONS_H
#define UAV_MEC_AGENT_DECISIONS_H

#include "uav-mec-state-numbers.h"

#include <map>

namespace ns3::uavmec
{

/// What the outside has decided at a step, for the sites to carry out as each comes to decide.
class AgentDecisions
{
  public:
    /// The answer has a truth value for each view, and after a true one its decisions.
    AgentDecisions(const StateNumbers& layout,
                   const std::vector<FleetState>& views,
                   const Numbers& answer);

    /// A task that was in no view stays on its UD, and a site that was told nothing hovers.
    FleetDecision Decide(const FleetState& fleet) const;

  private:
    struct Answer
    {
        std::vector<std::pair<uint32_t, uint32_t>> demands; ///< each UD and seq, in order
        Decision decision;
        double reach;                       ///< m
        std::vector<QueuedLeg> rescheduled; ///< with their new shares
    };

    std::map<uint32_t, Answer> m_decisions; ///< by site
};

} // namespace ns3::uavmec

#endif // UAV_MEC_AGENT_DECISIONS_H
