// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-agent-steps.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::uavmec
{

AgentSteps::AgentSteps(Engine& engine,
                       const Episode& episode,
                       const Outside& outside,
                       std::function<std::optional<Numbers>(Numbers)> ask)
    : m_engine(engine),
      m_episode(episode),
      m_outside(outside),
      m_ask(std::move(ask)),
      m_actions(episode.GetActionSize() * engine.GetSites()),
      m_tallies(engine.GetSites()),
      m_servers(episode.uds, -1)
{
    if (outside.own != Own::NOTHING)
    {
        m_ended.emplace(outside.ids);
    }
    const NodeContainer nodes = engine.GetParts().GetNodes();
    for (uint32_t i = 0; outside.draws && i < nodes.GetN(); ++i)
    {
        m_mobilities.push_back(nodes.Get(i)->GetObject<MobilityModel>());
    }
    engine.GetSinks().end = [this](const TaskRecord& record, SiteId payer) {
        if (m_ended)
        {
            m_ended->Note(record, payer);
        }
        Tally& tally = m_tallies[payer];
        tally.cost += record.GetCost();
        ++tally.tasks;
        tally.late += record.IsLate() ? 1 : 0;
    };
    engine.DecideInStep();
    ScheduleCheck(0);
}

void
AgentSteps::ScheduleCheck(uint32_t slot)
{
    if (slot < m_episode.slots)
    {
        Simulator::Schedule(m_engine.GetClock().GetStart(slot + 1) - NanoSeconds(1) -
                                Simulator::Now(),
                            &AgentSteps::StepIfUndecided,
                            this,
                            slot);
    }
}

void
AgentSteps::StepIfUndecided(uint32_t slot)
{
    ScheduleCheck(slot + 1);
    if (m_slot != slot)
    {
        Step(slot, {});
    }
}

FleetDecision
AgentSteps::Decide(const FleetState& fleet)
{
    if (const uint32_t slot = fleet.uavs.front().slot; m_slot != slot)
    {
        Step(slot, fleet);
    }
    FleetDecision decision =
        m_decisions ? m_decisions->Decide(fleet) : Act(m_episode, fleet, m_actions);
    for (size_t k = 0; k < decision.size(); ++k)
    {
        const SlotState& state = fleet.uavs[k];
        for (size_t m = 0; m < state.demands.size(); ++m)
        {
            // The grant has not been checked yet, so it cannot be made into legs.
            if (const Grant& grant = decision[k].grants[m];
                grant.offload && grant.fraction > 0 && grant.hold < 1)
            {
                m_servers[state.demands[m].task.ud] = static_cast<int32_t>(state.uavIndex);
            }
        }
    }
    return decision;
}

void
AgentSteps::Step(uint32_t slot, const FleetState& known)
{
    std::vector<FleetState> views;
    std::vector<bool> described(m_tallies.size());
    if (!known.uavs.empty() && m_engine.IsInService(known.uavs.front().uavIndex))
    {
        views.push_back(known);
    }
    for (const SlotState& state : known.uavs)
    {
        described[state.uavIndex] = true;
    }
    for (uint32_t uav = 0; uav < described.size(); ++uav)
    {
        if (!described[uav] && m_engine.IsInService(uav))
        {
            views.push_back(m_engine.ObserveAlone(uav));
        }
    }
    auto actions = m_ask(Describe(slot, views));
    if (m_outside.own == Own::DECISIONS)
    {
        m_decisions.emplace(m_outside.layout, views, actions ? *actions : Numbers(views.size()));
    }
    else if (actions)
    {
        if (actions->size() != m_actions.size())
        {
            throw PipeClosed();
        }
        m_actions = std::move(*actions);
        KeepToWhatWasSeen(views);
    }
    m_slot = slot;
    std::fill(m_servers.begin(), m_servers.end(), -1);
}

void
AgentSteps::KeepToWhatWasSeen(const std::vector<FleetState>& views)
{
    const Numbers given = m_actions;
    const size_t size = m_episode.GetActionSize();
    for (size_t uav = 0; uav < m_tallies.size(); ++uav)
    {
        std::fill_n(&m_actions[uav * size], m_episode.uds, -1);
    }
    for (const FleetState& view : views)
    {
        for (const SlotState& state : view.uavs)
        {
            for (const Demand& demand : state.demands)
            {
                const size_t bid = state.uavIndex * size + demand.task.ud;
                m_actions[bid] = given[bid];
            }
        }
    }
}

Numbers
AgentSteps::End()
{
    return Describe(m_episode.slots, {});
}

Numbers
AgentSteps::Describe(uint32_t slot, const std::vector<FleetState>& views)
{
    NumberWriter write;
    write.numbers.reserve(m_lastSize);
    write(slot);
    for (uint32_t uav = 0; uav < m_tallies.size(); ++uav)
    {
        Tally& tally = m_tallies[uav];
        const SlotState own = m_engine.GetSite(uav).Observe();
        const double lyapunov =
            (own.computeQueue * own.computeQueue + own.propulsionQueue * own.propulsionQueue) / 2 /
            own.v;
        const double spent = m_engine.GetTotals().GetSpent(uav);
        write(tally.cost,
              lyapunov - tally.lyapunov,
              spent - tally.spent,
              own.computeQueue,
              own.propulsionQueue,
              tally.tasks,
              tally.late);
        // What ended before the first decision counts in the first step.
        if (m_slot)
        {
            tally = {0, 0, 0, spent, lyapunov};
        }
    }

    const size_t first = write.numbers.size();
    const size_t size = m_episode.GetObservationSize();
    write.numbers.resize(first + size * m_tallies.size());
    for (size_t uav = 0; uav < m_tallies.size(); ++uav)
    {
        ObserveTime(m_episode, slot, &write.numbers[first + size * uav]);
    }
    for (const FleetState& view : views)
    {
        for (size_t k = 0; k < view.uavs.size(); ++k)
        {
            Observe(m_episode, view, k, &write.numbers[first + size * view.uavs[k].uavIndex]);
        }
    }

    for (size_t i = 0; i < m_mobilities.size(); ++i)
    {
        const Vector position = m_mobilities[i]->GetPosition();
        write(position.x, position.y, i < m_tallies.size() ? -1 : m_servers[i - m_tallies.size()]);
    }
    if (m_ended)
    {
        WriteStates(write, views);
        // What ended before the first decision counts in the first step.
        m_ended->Write(write, m_slot.has_value());
    }
    m_lastSize = write.numbers.size();
    return std::move(write.numbers);
}

void
AgentSteps::WriteStates(NumberWriter& write, const std::vector<FleetState>& views) const
{
    const auto writeSized = [&](const FleetState& fleet) {
        const size_t size = write.numbers.size();
        write(0);
        m_outside.layout.WriteFleet(write, fleet);
        write.numbers[size] = static_cast<double>(write.numbers.size() - size - 1);
    };
    std::vector<bool> described(m_tallies.size());
    write(views.size());
    for (const FleetState& view : views)
    {
        writeSized(view);
        for (const SlotState& state : view.uavs)
        {
            described[state.uavIndex] = true;
        }
    }
    write(std::count(described.begin(), described.end(), false));
    for (uint32_t site = 0; site < described.size(); ++site)
    {
        if (!described[site])
        {
            FleetState alone;
            alone.uavs.push_back(m_engine.GetSite(site).Observe());
            alone.uavs[0].slot = m_slot ? *m_slot + 1 : 0;
            writeSized(alone);
        }
    }
}

} // namespace ns3::uavmec
