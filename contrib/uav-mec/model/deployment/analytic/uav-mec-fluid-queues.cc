// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fluid-queues.h"

#include "model/laws/uav-mec-law.h"

namespace ns3::uavmec
{

FluidQueues::FluidQueues(const EngineParts& parts,
                         FluidLinks& ofRun,
                         const Settings& settings,
                         std::deque<UdBuffer>& buffers,
                         SlotEnergy& energy)
    : links(ofRun),
      m_parts(parts),
      m_settings(settings),
      m_buffers(buffers),
      m_energy(energy),
      m_sites(parts.sites.size()),
      m_uds(parts.uds.GetN())
{
    const Ptr<const Laws>& laws = parts.sites.front().laws;
    if (law::HasSinr(laws))
    {
        m_uploads.emplace(laws, links.Drifts(), links.HasNoiseDensity());
    }
    for (SiteQueues& site : m_sites)
    {
        site.uplink.overlaps = law::AllowsOverlap(laws);
    }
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
        AddToSites(job);
        if (const CellSettings& cell = *m_parts.sites[leg.site].cell; m_uploads)
        {
            job.gains = links.ListSlotGains(demand.ud);
            job.upload = {demand.ud,
                          leg.site,
                          leg.band,
                          leg.txPower,
                          cell.bandwidth,
                          cell.noise,
                          [&job] { return job.gains; }};
        }
    }
    Enter(job, leg.IsLocal() ? Stage::LOCAL : Stage::UPLOAD);
}

std::optional<FluidQueues::Stage>
FluidQueues::GetNextStage(const Job& job) const
{
    const bool forwarded = job.record.leg.forwardTo.has_value();
    const bool results = m_settings.resultRatio > 0;
    for (const auto& [stage, taken] : {std::pair{Stage::FORWARD, forwarded},
                                       {Stage::WAY_THERE, forwarded},
                                       {Stage::COMPUTE, true},
                                       {Stage::RETURN, forwarded && results},
                                       {Stage::WAY_BACK, forwarded},
                                       {Stage::RESULT, results}})
    {
        if (taken && stage > job.stage)
        {
            return stage;
        }
    }
    return std::nullopt;
}

double
FluidQueues::GetWork(const Job& job) const
{
    const Leg& leg = job.record.leg;
    switch (job.stage)
    {
    case Stage::UPLOAD:
    case Stage::FORWARD:
        return leg.bits;
    case Stage::RETURN:
    case Stage::RESULT:
        return leg.bits * m_settings.resultRatio;
    case Stage::WAY_THERE:
    case Stage::WAY_BACK:
        return links.GetHop(leg.site, leg.GetHost()).delay;
    default:
        return job.part.GetCycles();
    }
}

double
FluidQueues::GetRate(Job& job, double fraction)
{
    const SiteId site = job.record.leg.site;
    const SiteId host = job.record.leg.GetHost();
    switch (job.stage)
    {
    case Stage::UPLOAD:
        job.snr = links.GetUplinkSnr(site,
                                     links.GetGain(site, job.part.ud, job.link->meanGain),
                                     job.part.txPower,
                                     job.GetTransmission()) *
                  job.upload.sinrOverSnr;
        return links.GetRate(site, job.snr, fraction);
    case Stage::RESULT:
        return links.GetDownlinkRate(site,
                                     links.GetGain(site, job.part.ud, job.link->meanGain),
                                     fraction);
    case Stage::FORWARD:
    case Stage::RETURN:
        return fraction * links.GetHop(site, host, job.GetDensity()).rate;
    case Stage::COMPUTE:
        return host == IN_CLOUD ? m_parts.sites[site].backhaul.cloudCpuHz
                                : fraction * m_parts.sites[host].cpu->cpuHz;
    case Stage::LOCAL:
        return fraction * job.part.cpuHz;
    default:
        return 1;
    }
}

double
FluidQueues::GetPower(const Job& job, double fraction) const
{
    const Leg& leg = job.record.leg;
    switch (job.stage)
    {
    case Stage::UPLOAD:
        return job.part.txPower * job.GetPart();
    case Stage::RESULT:
        return fraction * m_parts.sites[leg.site].cell->downlinkPower;
    case Stage::FORWARD:
    case Stage::RETURN:
        return fraction * links.GetHop(leg.site, leg.GetHost(), job.GetDensity()).power;
    default:
        return 0;
    }
}

SharedResource*
FluidQueues::GetResource(const Job& job)
{
    const SiteId site = job.record.leg.site;
    const SiteId host = job.record.leg.GetHost();
    switch (job.stage)
    {
    case Stage::UPLOAD:
        return &m_sites[site].uplink;
    case Stage::RESULT:
        return &m_sites[site].downlink;
    case Stage::FORWARD:
        return &m_hops[{site, host}];
    case Stage::RETURN:
        return &m_hops[{host, site}];
    case Stage::COMPUTE:
        return host == IN_CLOUD ? nullptr : &m_sites[host].cpu;
    case Stage::LOCAL:
        return m_parts.rules.localQueue ? &m_uds[job.part.ud].cpu : nullptr;
    default:
        return nullptr;
    }
}

void
FluidQueues::Enter(Job& job, Stage stage)
{
    const Leg& leg = job.record.leg;
    job.stage = stage;
    job.entered = m_now;
    job.left = GetWork(job);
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
        const bool forwards = stage == Stage::FORWARD || stage == Stage::RETURN;
        const Claim onLink = forwards ? leg.GetForwardClaim() : leg.band;
        resource->Join(job, stage == Stage::COMPUTE ? leg.cpu : onLink);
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
    if (m_uploads && job.stage == Stage::UPLOAD)
    {
        m_uploads->Remove(job.upload);
    }
    LegRecord& record = job.record;
    double& onLink = job.stage < Stage::COMPUTE ? record.upload : record.result;
    (job.stage == Stage::COMPUTE || job.stage == Stage::LOCAL ? record.compute : onLink) +=
        m_now - job.entered;
    record.forward +=
        job.stage == Stage::FORWARD || job.stage == Stage::WAY_THERE ? m_now - job.entered : 0;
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
    const SiteId host = job.record.leg.GetHost();
    if (job.stage == Stage::COMPUTE && host != IN_CLOUD)
    {
        m_energy.sites[host].cycles += done;
        const Site::Parts& own = m_parts.sites[host];
        m_energy.sites[host].compute += own.laws ? 0 : done * own.cpu->GetCycleEnergy(job.fraction);
    }
    else if (job.stage == Stage::FORWARD || (job.stage == Stage::RETURN && host != IN_CLOUD))
    {
        m_energy.sites[job.stage == Stage::FORWARD ? site : host].radio += job.power * seconds;
    }
    else if (job.stage == Stage::RESULT)
    {
        m_energy.sites[site].radio += job.power * seconds;
    }
    else if (job.stage == Stage::UPLOAD || job.stage == Stage::LOCAL)
    {
        const bool local = job.stage == Stage::LOCAL;
        const double energy = local ? done * job.part.GetLocalCycleEnergy() : job.power * seconds;
        UavUse& spent = m_energy.uds[job.part.ud];
        (local ? spent.compute : spent.radio) += energy;
        job.record.energy += energy;
        job.meanSnr.Add(job.snr, local ? 0 : seconds);
    }
}

void
FluidQueues::SettleCpu(SiteId site)
{
    const Site::Parts& own = m_parts.sites[site];
    if (!own.laws)
    {
        return;
    }
    SiteQueues& queues = m_sites[site];
    // The laws are not asked about the states that an instant passes through.
    if (const double seconds = m_now - std::exchange(queues.cpuSettled, m_now); seconds > 0)
    {
        m_energy.sites[site].compute +=
            law::GetCpuPower(*own.laws, *own.cpu, queues.clocks) * seconds;
    }
    queues.clocks.clear();
    for (const auto& [id, job] : m_running)
    {
        if (job->stage == Stage::COMPUTE && job->record.leg.GetHost() == site)
        {
            queues.clocks.push_back(job->rate);
        }
    }
}

void
FluidQueues::OnFractionChange(Job& job)
{
    const SiteId site = job.record.leg.site;
    const SiteId host = job.record.leg.GetHost();
    if (job.stage == Stage::UPLOAD)
    {
        if (m_uploads)
        {
            m_uploads->Send(job.upload, job.GetFraction() > 0);
        }
        m_uds[job.part.ud].transmitter.Set(job,
                                           job.GetFraction(),
                                           site,
                                           m_parts.sites[site].cell->bandwidth);
    }
    else if ((job.stage == Stage::FORWARD || job.stage == Stage::RETURN) && host != IN_CLOUD &&
             m_parts.sites[site].backhaul.crosslinkBandwidth > 0)
    {
        m_sites[job.stage == Stage::FORWARD ? site : host].crosslinks.Set(job,
                                                                          job.GetFraction(),
                                                                          0,
                                                                          1);
    }
    else
    {
        SetRate(job, job.GetFraction());
    }
}

void
FluidQueues::SetRate(Job& job, double fraction)
{
    Settle(job);
    job.fraction = fraction;
    job.rate = fraction > 0 ? GetRate(job, fraction) : 0;
    job.power = GetPower(job, fraction);
    if (fraction > 0)
    {
        m_running[job.id] = &job;
    }
    else
    {
        m_running.erase(job.id);
    }
    if (const SiteId host = job.record.leg.GetHost();
        job.stage == Stage::COMPUTE && host != IN_CLOUD)
    {
        SettleCpu(host);
    }
    job.end = job.rate > 0 ? m_now + job.left / job.rate : HUGE_VAL;
    m_events.erase({job.next, job.id});
    job.next = std::min({job.end, job.givesUp, job.due});
    m_events.insert({job.next, job.id});
}

void
FluidQueues::Sample(bool slotBegins)
{
    if (slotBegins)
    {
        for (auto& [ends, link] : m_links)
        {
            link = {link.legs, links.GetMeanGain(ends.first, ends.second)};
        }
    }
    if (slotBegins && m_uploads)
    {
        m_uploads->BeginSlot();
        for (auto& [id, job] : m_jobs)
        {
            job.gains = job.stage == Stage::UPLOAD ? links.ListSlotGains(job.part.ud)
                                                   : std::vector<double>();
        }
    }
    // A user's rate between sites holds for a slot.
    if (slotBegins || (links.Drifts() && !law::HasCrosslink(m_parts.sites.front().laws)))
    {
        links.HoldSites();
    }
    for (const auto& [id, job] : m_running)
    {
        if (job->link && job->stage != Stage::COMPUTE)
        {
            SetRate(*job, job->fraction);
        }
    }
}

void
FluidQueues::FollowUploads()
{
    if (!m_uploads || (!m_events.empty() && m_events.begin()->first <= m_now) ||
        !m_uploads->Update())
    {
        return;
    }
    for (const auto& [id, job] : m_running)
    {
        if (job->stage == Stage::UPLOAD)
        {
            SetRate(*job, job->fraction);
        }
    }
}

double
FluidQueues::Play(double until)
{
    for (FollowUploads(); !m_events.empty() && m_events.begin()->first <= until; FollowUploads())
    {
        m_now = std::max(m_now, m_events.begin()->first);
        OnEvent(m_jobs.at(m_events.begin()->second));
    }
    m_now = std::isinf(until) ? m_now : until;
    for (const auto& [id, job] : m_running)
    {
        Settle(*job);
    }
    for (SiteId site = 0; site < m_sites.size(); ++site)
    {
        SettleCpu(site);
    }
    return m_now;
}

void
FluidQueues::OnEvent(Job& job)
{
    const std::optional<Stage> next = GetNextStage(job);
    if (job.end <= m_now)
    {
        Leave(job);
        if (next)
        {
            Enter(job, *next);
        }
        else
        {
            job.record.ranOnSite = job.stage != Stage::LOCAL;
            End(job);
        }
    }
    else if (job.due > m_now)
    {
        FallBack(job, job.leaves ? Fallback::LEFT : Fallback::NO_RESULT);
    }
    else if (!next && job.end <= job.due + TIME_ROUNDING_S)
    {
        job.due = HUGE_VAL;
        SetRate(job, job.fraction);
    }
    else
    {
        Leave(job);
        if (job.stage == Stage::LOCAL)
        {
            m_uds[job.part.ud].busyUntil -=
                m_parts.rules.localQueue ? job.left / job.part.cpuHz : 0;
            job.record.Waste(job.part, job.left);
        }
        job.record.dropped = true;
        End(job);
    }
}

void
FluidQueues::FallBack(Job& job, Fallback reason)
{
    Leave(job);
    RemoveFromSites(job);
    job.givesUp = HUGE_VAL;
    job.record.fallback = reason;
    Enter(job, Stage::LOCAL);
}

void
FluidQueues::End(Job& job)
{
    m_events.erase({job.next, job.id});
    RemoveFromSites(job);
    const auto node = m_jobs.extract(job.id);
    job.record.delay = m_now - job.start;
    job.record.leg.sinr = job.meanSnr.Get();
    m_buffers[job.part.ud].EndLeg(TaskId::Of(job.part), job.record);
}

void
FluidQueues::Evict(SiteId site)
{
    const std::deque<Job*>& inTurn = m_sites[site].inTurn;
    std::vector<Job*> jobs(inTurn.begin(), inTurn.end());
    std::sort(jobs.begin(), jobs.end(), [](const Job* a, const Job* b) { return a->id < b->id; });
    for (Job* job : jobs)
    {
        if (const Leg& leg = job->record.leg;
            leg.site == site || (leg.GetHost() == site && job->stage < Stage::WAY_BACK))
        {
            FallBack(*job, Fallback::NO_RESULT);
        }
    }
}

} // namespace ns3::uavmec
