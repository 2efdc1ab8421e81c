// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fluid-queues.h"

namespace ns3::uavmec
{

FluidQueues::FluidQueues(const EngineParts& parts,
                         const Effects& effects,
                         const Settings& settings,
                         std::deque<UdBuffer>& buffers,
                         SlotEnergy& energy)
    : links(parts, effects),
      m_parts(parts),
      m_settings(settings),
      m_buffers(buffers),
      m_energy(energy),
      m_sites(parts.sites.size()),
      m_uds(parts.uds.GetN())
{
}

void
FluidQueues::Add(const Task& demand, const Leg& leg, Fallback reason, double leaves)
{
    Job& job = m_jobs[++m_lastId];
    job.owner = this;
    job.id = m_lastId;
    job.part = leg.GetPart(demand);
    job.record.leg = leg;
    job.record.fallback = reason;
    job.start = m_now;
    job.due = m_parts.rules.dropLate ? m_now + demand.deadline : HUGE_VAL;
    if (!leg.IsLocal())
    {
        const double patience = m_now + m_settings.patience * GetFullDeadline(demand);
        job.givesUp = std::min(leaves, patience);
        job.leaves = leaves < patience;
        job.meanGain = links.GetMeanGain(leg.site, demand.ud);
        m_remote[job.id] = &job;
    }
    Enter(job, leg.IsLocal() ? Stage::LOCAL : Stage::UPLOAD);
}

SharedResource*
FluidQueues::GetResource(const Job& job)
{
    if (job.stage == Stage::LOCAL)
    {
        return m_parts.rules.localQueue ? &m_uds[job.part.ud].cpu : nullptr;
    }
    SiteQueues& site = m_sites[job.record.leg.site];
    if (job.stage == Stage::COMPUTE)
    {
        return &site.cpu;
    }
    return job.stage == Stage::UPLOAD ? &site.uplink : &site.downlink;
}

void
FluidQueues::Enter(Job& job, Stage stage)
{
    const Leg& leg = job.record.leg;
    const bool link = stage == Stage::UPLOAD || stage == Stage::RESULT;
    job.stage = stage;
    job.entered = m_now;
    job.left = link ? leg.bits * (stage == Stage::RESULT ? m_settings.resultRatio : 1)
                    : job.part.GetCycles();
    SharedResource* resource = GetResource(job);
    SetRate(job, resource ? 0 : 1);
    if (resource && stage == Stage::LOCAL)
    {
        double& busyUntil = m_uds[job.part.ud].busyUntil;
        busyUntil = std::max(busyUntil, m_now) + job.part.GetLocalDelay();
        resource->Join(job, Leg::OnUd(job.part, leg.bits).cpu);
    }
    else if (resource)
    {
        resource->Join(job, link ? leg.band : leg.cpu);
    }
}

void
FluidQueues::Leave(Job& job)
{
    if (SharedResource* resource = GetResource(job))
    {
        resource->Leave(job);
    }
    else
    {
        SetRate(job, 0);
    }
    LegRecord& record = job.record;
    double& onLink = job.stage == Stage::UPLOAD ? record.upload : record.result;
    (job.stage == Stage::COMPUTE || job.stage == Stage::LOCAL ? record.compute : onLink) +=
        m_now - job.entered;
}

void
FluidQueues::Settle(Job& job)
{
    const double seconds = m_now - std::exchange(job.settled, m_now);
    if (job.fraction == 0)
    {
        return;
    }
    const double done = m_now >= job.end ? job.left : std::min(job.left, job.rate * seconds);
    job.left -= done;
    const SiteId site = job.record.leg.site;
    if (job.stage == Stage::COMPUTE)
    {
        m_energy.sites[site].cycles += done;
        m_energy.sites[site].compute += done * m_parts.sites[site].cpu->cycleEnergy;
    }
    else if (job.stage == Stage::RESULT)
    {
        m_energy.sites[site].radio +=
            job.fraction * m_parts.sites[site].cell->downlinkPower * seconds;
    }
    else
    {
        const bool local = job.stage == Stage::LOCAL;
        const double energy =
            local ? done * job.part.GetLocalCycleEnergy() : job.part.txPower * seconds;
        UavUse& spent = m_energy.uds[job.part.ud];
        (local ? spent.compute : spent.radio) += energy;
        job.record.energy += energy;
    }
}

void
FluidQueues::SetRate(Job& job, double fraction)
{
    Settle(job);
    const SiteId site = job.record.leg.site;
    job.fraction = fraction;
    if (fraction == 0 || job.stage == Stage::LOCAL || job.stage == Stage::COMPUTE)
    {
        job.rate = fraction *
                   (job.stage == Stage::COMPUTE ? m_parts.sites[site].cpu->cpuHz : job.part.cpuHz);
    }
    else
    {
        const double gain = links.GetGain(site, job.part.ud, job.meanGain);
        job.rate = job.stage == Stage::UPLOAD
                       ? links.GetUplinkRate(site, gain, job.part.txPower, fraction)
                       : links.GetDownlinkRate(site, gain, fraction);
    }
    if (fraction > 0)
    {
        m_running[job.id] = &job;
    }
    else
    {
        m_running.erase(job.id);
    }
    job.end = job.rate > 0 ? m_now + job.left / job.rate : HUGE_VAL;
    m_events.erase({job.next, job.id});
    job.next = std::min({job.end, job.givesUp, job.due});
    m_events.insert({job.next, job.id});
}

void
FluidQueues::Sample(bool slotBegins)
{
    for (const auto& [id, job] : m_remote)
    {
        if (slotBegins)
        {
            job->meanGain = links.GetMeanGain(job->record.leg.site, job->part.ud);
        }
        if (job->stage != Stage::COMPUTE && job->fraction > 0)
        {
            SetRate(*job, job->fraction);
        }
    }
}

double
FluidQueues::Play(double until)
{
    while (!m_events.empty() && m_events.begin()->first <= until)
    {
        m_now = std::max(m_now, m_events.begin()->first);
        OnEvent(m_jobs.at(m_events.begin()->second));
    }
    m_now = std::isinf(until) ? m_now : until;
    for (const auto& [id, job] : m_running)
    {
        Settle(*job);
    }
    return m_now;
}

void
FluidQueues::OnEvent(Job& job)
{
    const bool sendsResult = job.stage == Stage::COMPUTE && m_settings.resultRatio > 0;
    const bool last = job.stage != Stage::UPLOAD && !sendsResult;
    if (job.end <= m_now)
    {
        Leave(job);
        if (last)
        {
            job.record.ranOnSite = job.stage != Stage::LOCAL;
            End(job);
        }
        else
        {
            Enter(job, sendsResult ? Stage::RESULT : Stage::COMPUTE);
        }
    }
    else if (job.due > m_now)
    {
        FallBack(job, job.leaves ? Fallback::LEFT : Fallback::NO_RESULT);
    }
    else if (last && job.end <= job.due + TIME_ROUNDING_S)
    {
        job.due = HUGE_VAL;
        SetRate(job, job.fraction);
    }
    else
    {
        Leave(job);
        if (job.stage == Stage::LOCAL && m_parts.rules.localQueue)
        {
            m_uds[job.part.ud].busyUntil -= job.left / job.part.cpuHz;
        }
        job.record.wasted =
            job.stage == Stage::LOCAL ? (job.part.GetCycles() - job.left) / job.part.cpuHz : 0;
        job.record.dropped = true;
        End(job);
    }
}

void
FluidQueues::FallBack(Job& job, Fallback reason)
{
    Leave(job);
    m_remote.erase(job.id);
    job.givesUp = HUGE_VAL;
    job.record.fallback = reason;
    Enter(job, Stage::LOCAL);
}

void
FluidQueues::End(Job& job)
{
    m_events.erase({job.next, job.id});
    m_remote.erase(job.id);
    const auto node = m_jobs.extract(job.id);
    job.record.delay = m_now - job.start;
    m_buffers[job.part.ud].EndLeg(TaskId::Of(job.part), job.record);
}

void
FluidQueues::Evict(SiteId site)
{
    for (const auto& [id, job] : std::map(m_remote))
    {
        if (job->record.leg.site == site)
        {
            FallBack(*job, Fallback::NO_RESULT);
        }
    }
}

Backlog
FluidQueues::GetBacklog(SiteId site) const
{
    std::map<std::tuple<int64_t, uint32_t, uint64_t>, const Job*> inTurn;
    for (const auto& [id, job] : m_remote)
    {
        if (const Leg& leg = job->record.leg; leg.site == site && job->stage != Stage::RESULT)
        {
            inTurn[{leg.cpu.slot, leg.cpu.priority, id}] = job;
        }
    }
    Backlog backlog;
    for (const auto& [turn, job] : inTurn)
    {
        const bool uploads = job->stage == Stage::UPLOAD;
        const double compute =
            (uploads ? job->part.GetCycles() : job->left) / m_parts.sites[site].cpu->cpuHz;
        if (uploads)
        {
            // Its UD gives up in the end, however bad the link.
            backlog.band +=
                std::min(job->left / links.GetUplinkRate(site, job->meanGain, job->part.txPower, 1),
                         job->givesUp - m_now);
        }
        backlog.cpu += compute;
        backlog.end = std::max(backlog.end, uploads ? backlog.band : 0) + compute;
    }
    return backlog;
}

double
FluidQueues::GetOwed(SiteId site) const
{
    const Site::Parts& own = m_parts.sites[site];
    const double sending = m_settings.resultRatio > 0
                               ? own.cell->downlinkPower * ToSeconds(m_parts.clock->GetSlotLength())
                               : 0;
    return GetBacklog(site).cpu * own.cpu->cpuHz * own.cpu->cycleEnergy + sending;
}

} // namespace ns3::uavmec
