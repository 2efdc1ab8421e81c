// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-processor.h"

#include "ns3/log.h"

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecProcessor");
NS_OBJECT_ENSURE_REGISTERED(Processor);

TypeId
Processor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::Processor")
                            .SetParent<Object>()
                            .SetGroupName("UavMec")
                            .AddConstructor<Processor>()
                            .AddTraceSource("Rate",
                                            "The cycles per second in use have changed.",
                                            MakeTraceSourceAccessor(&Processor::m_rateTrace),
                                            "ns3::uavmec::LevelCallback")
                            .AddTraceSource("Power",
                                            "The power in W has changed.",
                                            MakeTraceSourceAccessor(&Processor::m_powerTrace),
                                            "ns3::uavmec::LevelCallback");
    return tid;
}

Processor::Job&
Processor::Add(const Work& work, Done done)
{
    Job& job = m_jobs[++m_lastId];
    job.processor = this;
    job.id = m_lastId;
    job.work = work;
    job.done = std::move(done);
    NS_LOG_DEBUG("job " << job.id << ": " << work.cycles << " cycles, share " << work.claim.share);
    return job;
}

Processor::JobId
Processor::Submit(const Work& work, Done done)
{
    Job& job = Add(work, std::move(done));
    m_sharing.Join(job, work.claim);
    return job.id;
}

void
Processor::RunUnshared(const Work& work, Done done)
{
    SetRate(Add(work, std::move(done)), work.cpuHz);
}

void
Processor::Cancel(JobId id)
{
    const auto found = m_jobs.find(id);
    if (found == m_jobs.end())
    {
        return;
    }
    if (found->second.HasJoined())
    {
        m_sharing.Leave(found->second);
    }
    else
    {
        SetRate(found->second, 0);
    }
    m_jobs.erase(found);
}

void
Processor::SetRate(Job& job, double rate)
{
    m_rate.Replace(job.cycles.GetRate(), rate);
    m_power.Replace(job.cycles.GetRate() * job.work.cycleEnergy, rate * job.work.cycleEnergy);
    m_cycles.SetRate(m_rate.Get());
    job.cycles.SetRate(rate);
    job.end.Cancel();
    const double left = std::fmax(0, job.work.cycles - job.cycles.GetTotal());
    if (left < rate * NEVER_S)
    {
        job.end = Simulator::Schedule(CeilTime(left / rate), &Processor::Finish, this, &job);
    }
    m_rateTrace(m_rate.Get());
    m_powerTrace(m_power.Get());
}

void
Processor::Finish(Job* job)
{
    const Done done = std::move(job->done);
    const double energy = job->cycles.GetTotal() * job->work.cycleEnergy;
    Cancel(job->id);
    done(energy);
}

void
Processor::DoDispose()
{
    for (auto& [id, job] : m_jobs)
    {
        job.end.Cancel();
    }
    m_sharing = {};
    m_jobs.clear();
    Object::DoDispose();
}

} // namespace ns3::uavmec
