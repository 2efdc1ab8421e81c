// SPDX-License-Identifier: GPL-2.0-only

#include "model/energy/uav-mec-power-supply.h"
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
          m_charges(GetUavs(), GetParts().battery > 0 ? GetParts().battery : HUGE_VAL),
          m_presence(GetParts().uds.GetN())
    {
        const NodeContainer nodes = GetParts().GetNodes();
        for (uint32_t i = 0; i < nodes.GetN(); ++i)
        {
            const auto sources = nodes.Get(i)->GetObject<stock::EnergySourceContainer>();
            m_draws.push_back(sources && sources->GetN() > 0
                                  ? std::make_unique<SlotDraws>(nodes.Get(i))
                                  : nullptr);
            if (i < GetUavs() && m_draws[i])
            {
                m_draws[i]->supply.Attach(GetParts().uavs[i].propulsion);
            }
        }
    }

  private:
    struct NewTask
    {
        Task task;
        Vector position;
        uint32_t decider{0};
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
        if (slot == GetParts().clock->GetSlots())
        {
            Finish();
            return;
        }
        OpenSlot(slot);
        CreateTasks(slot);

        // With no UAV left the scheme is still asked, and then overruled.
        const bool any = *std::max_element(m_charges.begin(), m_charges.end()) > 0;
        m_serving.clear();
        for (uint32_t uav = 0; uav < GetUavs(); ++uav)
        {
            if (m_charges[uav] > 0 || (!any && uav == 0))
            {
                m_serving.push_back(uav);
            }
            else
            {
                EndService(uav, slot * ToSeconds(GetClock().GetSlotLength()));
                CloseSlot(uav, {});
            }
        }
        Associate();
        for (size_t i = 0; i < (GetParts().joint ? 1 : m_serving.size()); ++i)
        {
            Decide(m_serving[i]);
        }
    }

    void EndDraws()
    {
        for (const UavParts& uav : GetParts().uavs)
        {
            uav.propulsion->SetPower(0);
        }
        for (const auto& draws : m_draws)
        {
            if (draws)
            {
                draws->compute->SetPower(0);
                draws->radio->SetPower(0);
            }
        }
        for (uint32_t uav = 0; uav < GetUavs(); ++uav)
        {
            if (const auto& draws = m_draws[uav]; draws && m_charges[uav] > 0)
            {
                // Less a little, since a stock source must never go below 0.
                m_charges[uav] =
                    draws->drained ? 0 : std::max(0.0, draws->supply.GetUsableEnergy() - 1e-6);
            }
        }
    }

    Radio::Band GetBand(uint32_t uav) const override
    {
        return GetParts().uavs[uav].channel->GetBand();
    }

    void CreateTasks(uint32_t slot)
    {
        const EngineParts& parts = GetParts();

        m_tasks.clear();
        for (uint32_t ud = 0; ud < parts.uds.GetN(); ++ud)
        {
            if (!IsPresent(ud, slot))
            {
                continue;
            }
            if (const auto task = parts.sources[ud]->GetTask(slot, ud))
            {
                const Vector position =
                    parts.uds.Get(ud)->GetObject<MobilityModel>()->GetPosition();
                m_tasks.push_back({*task, position});
                GetRecorder().OnTaskCreated(MakeRecord(*task, position));
            }
        }
    }

    /// Gives each task the UAV that decides on it.
    void Associate()
    {
        for (NewTask& task : m_tasks)
        {
            const auto nearer = [&](uint32_t a, uint32_t b) {
                return GetDistance(a, task) < GetDistance(b, task);
            };
            task.decider = GetParts().joint
                               ? m_serving.front()
                               : *std::min_element(m_serving.begin(), m_serving.end(), nearer);
        }
    }

    double GetDistance(uint32_t uav, const NewTask& task) const
    {
        return CalculateDistance(GetParts().uavs[uav].flight->GetPosition(), task.position);
    }

    FleetState Describe(uint32_t decider) override
    {
        FleetState fleet;
        for (const uint32_t uav : GetParts().joint ? m_serving : std::vector{decider})
        {
            SlotState& state = fleet.uavs.emplace_back(GetOwnState(uav));
            for (const NewTask& task : m_tasks)
            {
                if (task.decider == decider)
                {
                    state.Add(task.task, task.position);
                }
            }
        }
        return fleet;
    }

    FleetState DescribeAlone(uint32_t uav) override
    {
        return Describe(uav);
    }

    bool IsInService(uint32_t uav) const override
    {
        return m_charges[uav] > 0;
    }

    bool IsPresent(uint32_t ud, uint32_t slot) const override
    {
        const auto& draws = m_draws[GetUavs() + ud];
        return m_presence[ud].Covers(GetClock().GetStart(slot) - GetClock().GetStart(0)) &&
               !(draws && draws->drained);
    }

    static TaskRecord MakeRecord(const Task& task, const Vector& position)
    {
        TaskRecord record;
        record.task = task;
        record.position = position;
        return record;
    }

    UavUse GetUse(const SlotState& state, const Decision& decision) const
    {
        UavUse use;
        for (size_t m = 0; m < state.demands.size(); ++m)
        {
            use.cycles += decision.grants[m].offload ? state.demands[m].task.GetCycles() : 0;
        }
        use.compute = state.system.cycleEnergy * use.cycles;
        const Vector2D waypoint = Steer(state.uavIndex, decision.waypoint);
        use.propulsion = state.system.rotor.GetPower(CalculateDistance(waypoint, Hover(state)) /
                                                     state.flightTime) *
                         state.flightTime;
        return use;
    }

    /// The UAV serves only the slots that it can pay for in full, and hovers on the rest.
    std::optional<Decision> Overrule(const SlotState& state, const Decision& decision) override
    {
        if (GetUse(state, decision).GetEnergy() <= m_charges[state.uavIndex])
        {
            return std::nullopt;
        }
        return Decision{std::vector<Grant>(state.demands.size()), Hover(state)};
    }

    void CarryOut(uint32_t decider,
                  const FleetState& fleet,
                  const std::vector<Plan>& plans) override
    {
        for (size_t m = 0; m < fleet.GetTasks(); ++m)
        {
            const size_t k = FindServer(plans, m).value_or(0);
            EndTask(fleet.uavs[k], m, plans[k].decision.grants[m], plans[k].forecasts[m]);
        }
        for (size_t k = 0; k < plans.size(); ++k)
        {
            const Decision& decision = plans[k].decision;
            if (fleet.uavs[k].uavIndex != decider)
            {
                Fly(fleet.uavs[k].uavIndex, decision.waypoint, decision.optimalityGap);
            }
            Pay(fleet.uavs[k], GetUse(fleet.uavs[k], decision));
        }
    }

    void EndTask(const SlotState& state, size_t m, const Grant& grant, const Forecast& forecast)
    {
        TaskRecord record = MakeRecord(state.demands[m].task, state.demands[m].position);
        record.ranOnUav = grant.offload;
        record.delay = forecast.delay;
        record.energy = forecast.energy;
        record.upload = forecast.uploaded;
        record.compute = forecast.delay - forecast.uploaded;
        if (const auto& draws = m_draws[GetUavs() + record.task.ud])
        {
            (record.ranOnUav ? draws->radio : draws->compute)
                ->SetPower(record.energy / state.flightTime);
        }
        GetRecorder().OnPlan(record.task, grant, state.uavIndex, forecast.delay);
        GetRecorder().OnTaskEnded(record);
    }

    void Pay(const SlotState& state, UavUse use)
    {
        const uint32_t uav = state.uavIndex;
        double& charge = m_charges[uav];
        if (use.GetEnergy() > charge)
        {
            EndService(uav, (state.slot + charge / use.propulsion) * state.flightTime);
            use.propulsion = charge;
        }
        charge -= use.GetEnergy();
        if (m_draws[uav])
        {
            m_draws[uav]->compute->SetPower(use.compute / state.flightTime);
            GetParts().uavs[uav].propulsion->SetPower(use.propulsion / state.flightTime);
        }
        CloseSlot(uav, use);
    }

    std::vector<double> m_charges; ///< J, by UAV
    std::vector<Presence> m_presence;
    std::vector<NewTask> m_tasks;    ///< of the open slot
    std::vector<uint32_t> m_serving; ///< the UAVs that are in service in it
    /// Each UAV's and then each UD's; null for a node with no energy source.
    std::vector<std::unique_ptr<SlotDraws>> m_draws;
};
} // namespace

Ptr<Engine>
MakeAnalyticEngine(EngineParts parts)
{
    const auto formula =
        DynamicCast<AirToGroundLossModel>(parts.uavs.front().channel->GetLossModel());
    if (!formula || formula->GetNext())
    {
        Refuse("the analytic fidelity has only the paper's channel; expected other loss models "
               "at ideal or realistic");
    }
    return CreateObject<AnalyticEngine>(std::move(parts));
}

} // namespace ns3::uavmec
