// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-forecast.h"

#include "model/system/uav-mec-shared-resource.h"
#include "uav-mec-plan.h"

#include <algorithm>
#include <set>

namespace ns3::uavmec
{

namespace
{
/// A task's pass through the band or the CPU. Times are in s.
struct Pass
{
    Claim claim;
    double release;
    double work;    ///< time that it still needs on the whole resource
    double busy{0}; ///< time with a fraction above 0
    double end{0};
};

/// Plays the sharing rule on a clock of its own.
class FluidQueue
{
  public:
    void Play(std::vector<Pass>& passes)
    {
        std::vector<Contender> waiting;
        waiting.reserve(passes.size());
        for (Pass& pass : passes)
        {
            waiting.emplace_back(this, &pass);
        }
        std::stable_sort(waiting.begin(),
                         waiting.end(),
                         [](const Contender& a, const Contender& b) {
                             return a.pass->release < b.pass->release;
                         });
        auto next = waiting.begin();
        while (next != waiting.end() || !m_running.empty())
        {
            if (next != waiting.end() &&
                (m_running.empty() || next->pass->release < m_running.begin()->first))
            {
                m_now = next->pass->release;
                m_resource.Join(*next, next->pass->claim);
                ++next;
            }
            else
            {
                m_now = m_running.begin()->first;
                m_resource.Leave(*m_running.begin()->second);
            }
        }
    }

  private:
    struct Contender : SharedResource::User
    {
        Contender(FluidQueue* owner, Pass* own)
            : stage(owner),
              pass(own)
        {
        }

        void OnFractionChange() override
        {
            stage->Update(*this);
        }

        FluidQueue* stage;
        Pass* pass;
        double rate{0};
        double since{0};
    };

    void Update(Contender& contender)
    {
        Pass& pass = *contender.pass;
        if (contender.rate > 0)
        {
            m_running.erase({pass.end, &contender});
            pass.work = std::max(0.0, pass.work - contender.rate * (m_now - contender.since));
            pass.busy += m_now - contender.since;
        }
        contender.since = m_now;
        contender.rate = contender.GetFraction();
        if (contender.rate > 0)
        {
            pass.end = m_now + pass.work / contender.rate;
            m_running.insert({pass.end, &contender});
        }
    }

    SharedResource m_resource;
    std::set<std::pair<double, Contender*>> m_running;
    double m_now{0};
};

/// Fills in each pass's end and busy time.
void
Serve(std::vector<Pass>& passes)
{
    double claimed = 0;
    for (const Pass& pass : passes)
    {
        claimed += pass.claim.share;
    }
    if (claimed > 1 + SharedResource::ROUNDING)
    {
        FluidQueue().Play(passes);
        return;
    }
    // Where all shares fit at once, nobody waits: this is the paper's formula.
    for (Pass& pass : passes)
    {
        pass.busy = pass.work / pass.claim.share;
        pass.end = pass.release + pass.busy;
    }
}
} // namespace

double
GetBandTime(const SlotState& state, size_t m, const Leg& leg)
{
    const double whole = state.GetUploadTime(m, leg.band.share, leg.txPower) * leg.band.share;
    return leg.bits == state.demands[m].task.bits ? whole
                                                  : whole * leg.bits / state.demands[m].task.bits;
}

void
PredictOnUds(const SlotState& state, std::vector<Legs>& legs)
{
    // The work of the same UD's earlier demands.
    double ahead = 0;
    for (size_t m = 0; m < legs.size(); ++m)
    {
        const Task& task = state.demands[m].task;
        const bool queued = state.localQueue && state.allowsForBacklog;
        ahead = queued && m > 0 && state.demands[m - 1].task.ud == task.ud ? ahead : 0;
        for (Leg& leg : legs[m])
        {
            if (leg.IsLocal())
            {
                const Task part = leg.GetPart(task);
                ahead += part.GetLocalDelay();
                leg.planned = {state.grantWait + state.GetLocalWait(m) + ahead,
                               part.GetLocalEnergy(),
                               0};
            }
        }
    }
}

void
PredictOnSite(const SlotState& state, std::vector<Legs>& legs)
{
    const Backlog backlog = state.allowsForBacklog ? state.backlog : Backlog();
    std::vector<std::pair<size_t, Leg*>> remote;
    std::vector<Pass> uploads;
    for (size_t m = 0; m < legs.size(); ++m)
    {
        for (Leg& leg : legs[m])
        {
            if (leg.site == state.uavIndex)
            {
                remote.emplace_back(m, &leg);
                uploads.push_back({{0, leg.band.priority, leg.band.share},
                                   backlog.band,
                                   GetBandTime(state, m, leg)});
            }
        }
    }
    Serve(uploads);
    std::vector<Pass> passes;
    for (size_t i = 0; i < remote.size(); ++i)
    {
        const auto& [m, leg] = remote[i];
        passes.push_back({{0, leg->cpu.priority, leg->cpu.share},
                          std::max(uploads[i].end, backlog.end),
                          leg->GetPart(state.demands[m].task).GetCycles() / state.system.cpuHz});
    }
    Serve(passes);
    for (size_t i = 0; i < remote.size(); ++i)
    {
        Leg& leg = *remote[i].second;
        leg.planned = {state.grantWait + passes[i].end + state.offloadOverhead,
                       leg.txPower * uploads[i].busy,
                       uploads[i].end};
    }
}

Forecast
JoinForecasts(const SlotState& state, size_t m, const Grant& first, const Legs& legs)
{
    Forecast task{GetHeldBits(state.demands[m].task, first) > 0 ? state.system.slotLength : 0,
                  0,
                  0};
    for (const Leg& leg : legs)
    {
        task = {std::max(task.delay, leg.planned.delay),
                task.energy + leg.planned.energy,
                std::max(task.uploaded, leg.planned.uploaded)};
    }
    return task;
}

std::vector<Forecast>
Predict(const SlotState& state, const std::vector<Grant>& grants)
{
    std::vector<Legs> legs;
    for (size_t m = 0; m < grants.size(); ++m)
    {
        legs.push_back(MakeLegs(state.demands[m].task, {{state.uavIndex, grants[m]}}));
    }
    PredictOnUds(state, legs);
    PredictOnSite(state, legs);
    std::vector<Forecast> forecasts;
    for (size_t m = 0; m < grants.size(); ++m)
    {
        forecasts.push_back(JoinForecasts(state, m, grants[m], legs[m]));
    }
    return forecasts;
}

} // namespace ns3::uavmec
