// SPDX-License-Identifier: GPL-2.0-only

#include "model/energy/uav-mec-power-supply.h"
#include "model/system/uav-mec-nearest.h"
#include "uav-mec-engine.h"

#include "ns3/node.h"
#include "ns3/uav-mec-air-to-ground-loss-model.h"
#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <memory>

namespace ns3::uavmec
{

namespace
{
/// A node's draws on its stock energy source. Each slot's energy is drawn evenly over the slot.
struct SlotDraws
{
    explicit SlotDraws(const Ptr<Node>& node)
        : supply(node)
    {
        supply.Attach(compute);
        supply.Attach(radio);
        supply.SetDepletionCallback([this] { drained = true; });
    }

    PowerSupply supply;
    Ptr<PowerDraw> compute{CreateObject<ComputeEnergyModel>()};
    Ptr<PowerDraw> radio{CreateObject<RadioEnergyModel>()};
    bool drained{false};
};

/// Each slot stands alone, as in the paper: nothing overruns into the next.
class AnalyticEngine : public Engine
{
  public:
    explicit AnalyticEngine(EngineParts parts)
        : Engine(std::move(parts)),
          m_charges(GetUavs(), m_parts.battery > 0 ? m_parts.battery : HUGE_VAL),
          m_presence(m_parts.uds.GetN())
    {
        const NodeContainer nodes = m_parts.GetNodes();
        for (uint32_t i = 0; i < nodes.GetN(); ++i)
        {
            const auto sources = nodes.Get(i)->GetObject<stock::EnergySourceContainer>();
            m_draws.push_back(sources && sources->GetN() > 0
                                  ? std::make_unique<SlotDraws>(nodes.Get(i))
                                  : nullptr);
            if (i < GetUavs() && m_draws[i])
            {
                m_draws[i]->supply.Attach(m_sites[i].parts.platform->GetDraw());
            }
        }
    }

  private:
    struct NewTask
    {
        Task task;
        Vector position;
        SiteId decider{0};
    };

    void SetPresence(uint32_t ud, const Presence& presence) override
    {
        m_presence.at(ud) = presence;
    }

    void DoDispose() override
    {
        m_draws.clear();
        Engine::DoDispose();
    }

    void OnSlotBoundary(uint32_t slot) override
    {
        EndDraws();
        if (slot == m_parts.clock->GetSlots())
        {
            Finish();
            return;
        }
        OpenSlot(slot);
        // With no UAV left the scheme is still asked, and then overruled.
        const bool any = *std::max_element(m_charges.begin(), m_charges.end()) > 0;
        m_serving.clear();
        for (SiteId site = 0; site < GetUavs(); ++site)
        {
            if (IsInService(site) || (!any && site == 0))
            {
                m_serving.push_back(site);
            }
        }
        CreateTasks(slot);
        for (Site& site : m_sites)
        {
            if (!std::binary_search(m_serving.begin(), m_serving.end(), site.id))
            {
                m_ledger.GetTotals().EndService(site.id,
                                                slot * ToSeconds(GetClock().GetSlotLength()));
                site.CloseSlot({});
            }
        }
        for (size_t i = 0; i < (m_parts.joint ? 1 : m_serving.size()); ++i)
        {
            Site& decider = m_sites[m_serving[i]];
            Apply(decider, KeepToCharges(decider, decider.Decide(ObserveAlone(decider.id))));
        }
    }

    void EndDraws()
    {
        for (const Site& site : m_sites)
        {
            site.parts.platform->GetDraw()->SetPower(0);
        }
        for (const auto& draws : m_draws)
        {
            if (draws)
            {
                draws->compute->SetPower(0);
                draws->radio->SetPower(0);
            }
        }
        for (SiteId site = 0; site < GetUavs(); ++site)
        {
            if (const auto& draws = m_draws[site]; draws && IsInService(site))
            {
                // Less a little, since a stock source must never go below 0.
                m_charges[site] =
                    draws->drained ? 0 : std::max(0.0, draws->supply.GetUsableEnergy() - 1e-6);
            }
        }
    }

    bool IsInService(SiteId site) const override
    {
        return m_charges[site] > 0;
    }

    bool IsPresent(uint32_t ud, uint32_t slot) const override
    {
        const auto& draws = m_draws[GetUavs() + ud];
        return m_presence[ud].Covers(GetClock().GetStart(slot) - GetClock().GetStart(0)) &&
               !(draws && draws->drained);
    }

    void CreateTasks(uint32_t slot)
    {
        const auto place = [this](SiteId site) {
            return m_sites[site].parts.platform->GetPosition();
        };
        m_tasks.clear();
        for (uint32_t ud = 0; ud < m_parts.uds.GetN(); ++ud)
        {
            if (const auto task =
                    IsPresent(ud, slot) ? m_parts.sources[ud]->GetTask(slot, ud) : std::nullopt)
            {
                const Vector position =
                    m_parts.uds.Get(ud)->GetObject<MobilityModel>()->GetPosition();
                m_tasks.push_back(
                    {*task,
                     position,
                     m_parts.joint ? m_serving.front() : FindNearest(m_serving, position, place)});
                m_ledger.OpenTask(*task, position);
            }
        }
    }

    FleetState ObserveAlone(SiteId decider) override
    {
        FleetState fleet;
        for (const SiteId site : m_parts.joint ? m_serving : std::vector{decider})
        {
            SlotState& state = fleet.uavs.emplace_back(m_sites[site].Observe());
            for (const NewTask& task : m_tasks)
            {
                if (task.decider == decider)
                {
                    state.Add(task.task, task.position);
                }
            }
        }
        return m_sites[decider].Complete(std::move(fleet), false);
    }

    /// What the site of a plan's k-th state would spend on it.
    UavUse GetUse(const Plan& plan, size_t k) const
    {
        const SlotState& state = plan.fleet.uavs[k];
        UavUse use;
        for (size_t m = 0; m < plan.legs.size(); ++m)
        {
            for (const Leg& leg : plan.legs[m])
            {
                use.cycles +=
                    leg.site == state.uavIndex ? leg.GetPart(state.demands[m].task).GetCycles() : 0;
            }
        }
        use.compute = state.system.cycleEnergy * use.cycles;
        use.propulsion = m_sites[state.uavIndex].GetMoveEnergy(plan.decision[k].waypoint);
        return use;
    }

    /// A site serves only the slots that it can pay for in full, and stays where it is in the rest.
    Plan KeepToCharges(const Site& decider, Plan plan) const
    {
        for (size_t k = 0; k < plan.decision.size(); ++k)
        {
            const SlotState& state = plan.fleet.uavs[k];
            const double charge = m_charges[state.uavIndex];
            if (charge < HUGE_VAL && GetUse(plan, k).GetEnergy() > charge)
            {
                plan.decision[k] = {std::vector<Grant>(state.demands.size()), Hover(state)};
                plan = decider.parts.planner->MakePlan(std::move(plan.fleet),
                                                       std::move(plan.decision));
            }
        }
        return plan;
    }

    void Apply(Site& decider, const Plan& plan)
    {
        decider.Apply(plan);
        for (size_t m = 0; m < plan.legs.size(); ++m)
        {
            EndTask(plan, m, plan.FindServer(m, decider.id));
        }
        for (size_t k = 0; k < plan.decision.size(); ++k)
        {
            const SlotState& state = plan.fleet.uavs[k];
            if (state.uavIndex != decider.id)
            {
                m_sites[state.uavIndex].Move(plan.decision[k].waypoint,
                                             plan.decision[k].optimalityGap);
            }
            Pay(state, GetUse(plan, k));
        }
    }

    /// A task has one leg, which goes as it was forecast.
    void EndTask(const Plan& plan, size_t m, size_t k)
    {
        const SlotState& state = plan.fleet.uavs[k];
        const TaskId task = TaskId::Of(state.demands[m].task);
        const Forecast& forecast = plan.forecasts[k][m];
        const Leg& leg = plan.legs[m].front();
        if (const auto& draws = m_draws[GetUavs() + task.ud])
        {
            (leg.IsLocal() ? draws->compute : draws->radio)
                ->SetPower(forecast.energy / state.flightTime);
        }
        m_ledger.PlanTask(task, plan.decision[k].grants[m], plan.legs[m], forecast.delay);
        m_ledger.EndTask(task,
                         {{leg,
                           !leg.IsLocal(),
                           forecast.delay,
                           forecast.energy,
                           0,
                           forecast.uploaded,
                           forecast.delay - forecast.uploaded}});
    }

    void Pay(const SlotState& state, UavUse use)
    {
        Site& site = m_sites[state.uavIndex];
        double& charge = m_charges[site.id];
        if (use.GetEnergy() > charge)
        {
            m_ledger.GetTotals().EndService(site.id,
                                            (state.slot + charge / use.propulsion) *
                                                state.flightTime);
            use.propulsion = charge;
        }
        charge -= use.GetEnergy();
        if (const auto& draws = m_draws[site.id])
        {
            draws->compute->SetPower(use.compute / state.flightTime);
            site.parts.platform->GetDraw()->SetPower(use.propulsion / state.flightTime);
        }
        site.CloseSlot(use);
    }

    std::vector<double> m_charges; ///< J, by UAV
    std::vector<Presence> m_presence;
    std::vector<NewTask> m_tasks;  ///< of the open slot
    std::vector<SiteId> m_serving; ///< the UAVs that are in service in it
    /// Each UAV's and then each UD's; null for a node with no energy source.
    std::vector<std::unique_ptr<SlotDraws>> m_draws;
};
} // namespace

Ptr<Engine>
MakeAnalyticEngine(EngineParts parts)
{
    const auto formula = DynamicCast<AirToGroundLossModel>(parts.sites.front().cell->loss);
    if (!formula || formula->GetNext())
    {
        Refuse("the analytic fidelity has only the paper's channel; expected other loss models "
               "at ideal or realistic");
    }
    return CreateObject<AnalyticEngine>(std::move(parts));
}

} // namespace ns3::uavmec
