// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-forecast.h"

#include "model/system/uav-mec-shared-resource.h"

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

std::vector<Forecast>
Predict(const SlotState& state, const std::vector<Grant>& grants)
{
    std::vector<Forecast> forecasts(grants.size());
    std::vector<size_t> offloaders;
    for (size_t m = 0; m < grants.size(); ++m)
    {
        const Task& task = state.demands[m].task;
        forecasts[m] = {state.grantWait + state.GetLocalWait(m) + task.GetLocalDelay(),
                        task.GetLocalEnergy(),
                        0};
        if (grants[m].offload)
        {
            offloaders.push_back(m);
        }
    }

    const Backlog backlog = state.allowsForBacklog ? state.backlog : Backlog();
    std::vector<Pass> uploads;
    for (const size_t m : offloaders)
    {
        const double share = grants[m].bandwidthShare;
        uploads.push_back(
            {{0, grants[m].priority, share}, backlog.band, state.GetUploadTime(m, share) * share});
    }
    Serve(uploads);
    std::vector<Pass> passes;
    for (size_t i = 0; i < offloaders.size(); ++i)
    {
        const Grant& grant = grants[offloaders[i]];
        passes.push_back({{0, grant.priority, grant.cpuShare},
                          std::max(uploads[i].end, backlog.end),
                          state.GetComputeTime(offloaders[i])});
    }
    Serve(passes);

    for (size_t i = 0; i < offloaders.size(); ++i)
    {
        forecasts[offloaders[i]] = {state.grantWait + passes[i].end + state.offloadOverhead,
                                    state.demands[offloaders[i]].task.txPower * uploads[i].busy,
                                    uploads[i].end};
    }
    return forecasts;
}

} // namespace ns3::uavmec
