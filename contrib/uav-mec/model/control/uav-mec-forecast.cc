// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-shared-resource.h"

#include "ns3/uav-mec-scheme-parts.h"

#include <algorithm>
#include <set>

namespace ns3::uavmec
{

namespace
{
/// A resource on which jobs run at their fraction of it, with a clock of its own.
class FluidStage
{
  public:
    struct Job : SharedResource::User
    {
        FluidStage* stage{nullptr};
        Claim claim{};
        double release{0};
        double work{0}; ///< seconds left, on the whole resource
        double rate{0};
        double since{0};
        double busy{0}; ///< seconds with a fraction above 0
        double end{0};

        void OnFractionChange() override
        {
            stage->Update(*this);
        }
    };

    /// Fills in each job's end and busy time.
    void Run(std::vector<Job>& jobs)
    {
        std::vector<Job*> waiting;
        for (Job& job : jobs)
        {
            job.stage = this;
            waiting.push_back(&job);
        }
        std::stable_sort(waiting.begin(), waiting.end(), [](const Job* a, const Job* b) {
            return a->release < b->release;
        });
        auto next = waiting.begin();
        while (next != waiting.end() || !m_running.empty())
        {
            if (next != waiting.end() &&
                (m_running.empty() || (*next)->release < m_running.begin()->first))
            {
                Job& job = **next++;
                m_now = job.release;
                m_resource.Join(job, job.claim);
            }
            else
            {
                m_now = m_running.begin()->first;
                m_resource.Leave(*m_running.begin()->second);
            }
        }
    }

  private:
    void Update(Job& job)
    {
        if (job.rate > 0)
        {
            m_running.erase({job.end, &job});
            job.work = std::max(0.0, job.work - job.rate * (m_now - job.since));
            job.busy += m_now - job.since;
        }
        job.since = m_now;
        job.rate = job.GetFraction();
        if (job.rate > 0)
        {
            job.end = m_now + job.work / job.rate;
            m_running.insert({job.end, &job});
        }
    }

    SharedResource m_resource;
    std::set<std::pair<double, Job*>> m_running;
    double m_now{0};
};
} // namespace

std::vector<Forecast>
Predict(const SlotState& state, const std::vector<Grant>& grants)
{
    std::vector<Forecast> forecasts(grants.size());
    std::vector<size_t> offloaders;
    for (size_t m = 0; m < grants.size(); ++m)
    {
        const Task& task = state.demands[m].task;
        forecasts[m] = {state.grantWait + task.GetLocalDelay(), task.GetLocalEnergy(), 0};
        if (grants[m].offload)
        {
            offloaders.push_back(m);
        }
    }

    std::vector<FluidStage::Job> uploads(offloaders.size());
    std::vector<FluidStage::Job> runs(offloaders.size());
    for (size_t i = 0; i < offloaders.size(); ++i)
    {
        const Grant& grant = grants[offloaders[i]];
        uploads[i].claim = {0, grant.priority, grant.bandwidthShare};
        uploads[i].work =
            state.GetUploadTime(offloaders[i], grant.bandwidthShare) * grant.bandwidthShare;
        runs[i].claim = {0, grant.priority, grant.cpuShare};
        runs[i].work = state.GetComputeTime(offloaders[i]);
    }
    FluidStage().Run(uploads);
    for (size_t i = 0; i < offloaders.size(); ++i)
    {
        runs[i].release = uploads[i].end;
    }
    FluidStage().Run(runs);

    for (size_t i = 0; i < offloaders.size(); ++i)
    {
        forecasts[offloaders[i]] = {state.grantWait + runs[i].end + state.offloadOverhead,
                                    state.demands[offloaders[i]].task.txPower * uploads[i].busy,
                                    uploads[i].end};
    }
    return forecasts;
}

} // namespace ns3::uavmec
