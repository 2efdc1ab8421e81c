// SPDX-License-Identifier: GPL-2.0-only

// The part of FluidQueues that keeps track of the work which is left on each site.

#include "model/control/uav-mec-queued.h"
#include "model/laws/uav-mec-law.h"
#include "uav-mec-fluid-queues.h"

#include <algorithm>
#include <tuple>

namespace ns3::uavmec
{

bool
FluidQueues::IsServedBefore(const Job* a, const Job* b)
{
    const Claim& first = a->record.leg.cpu;
    const Claim& second = b->record.leg.cpu;
    return std::tie(first.slot, first.priority, a->id) <
           std::tie(second.slot, second.priority, b->id);
}

void
FluidQueues::AddToSites(Job& job)
{
    const Leg& leg = job.record.leg;
    job.link = &m_links[{leg.site, job.part.ud}];
    *job.link = {job.link->legs + 1, links.GetMeanGain(leg.site, job.part.ud)};
    for (const SiteId site : {leg.site, leg.forwardTo.value_or(IN_CLOUD)})
    {
        if (site != IN_CLOUD)
        {
            std::deque<Job*>& inTurn = m_sites[site].inTurn;
            inTurn.insert(std::upper_bound(inTurn.begin(), inTurn.end(), &job, IsServedBefore),
                          &job);
        }
    }
}

void
FluidQueues::RemoveFromSites(Job& job)
{
    Link* link = std::exchange(job.link, nullptr);
    if (!link)
    {
        return;
    }
    const Leg& leg = job.record.leg;
    if (--link->legs == 0)
    {
        m_links.erase({leg.site, job.part.ud});
    }
    for (const SiteId site : {leg.site, leg.forwardTo.value_or(IN_CLOUD)})
    {
        if (site != IN_CLOUD)
        {
            std::deque<Job*>& inTurn = m_sites[site].inTurn;
            inTurn.erase(std::lower_bound(inTurn.begin(), inTurn.end(), &job, IsServedBefore));
        }
    }
}

double
FluidQueues::GetBandTime(const Job& job) const
{
    const Link& link = *job.link;
    if (link.ratePower != job.part.txPower)
    {
        link.ratePower = job.part.txPower;
        link.rate = links.GetRate(
            job.record.leg.site,
            links.GetUplinkSnr(job.record.leg.site, link.meanGain, link.ratePower, {1, 1}),
            1);
    }
    // Its UD gives up in the end, however bad the link.
    return std::min(job.left / link.rate, job.givesUp - m_now);
}

Backlog
FluidQueues::GetBacklog(SiteId site) const
{
    const double cpuHz = m_parts.sites[site].cpu->cpuHz;
    Backlog backlog;
    std::map<SiteId, double> onLinks;
    for (const Job* job : m_sites[site].inTurn)
    {
        if (job->stage > Stage::COMPUTE)
        {
            continue;
        }
        const Leg& leg = job->record.leg;
        const bool uploads = job->stage == Stage::UPLOAD && leg.site == site;
        backlog.band += uploads ? GetBandTime(*job) : 0;
        if (leg.GetHost() == site)
        {
            const double compute =
                (job->stage < Stage::COMPUTE ? job->part.GetCycles() : job->left) / cpuHz;
            backlog.cpu += compute;
            backlog.end = std::max(backlog.end, uploads ? backlog.band : 0) + compute;
        }
        else if (job->stage <= Stage::FORWARD)
        {
            double& onLink = onLinks[leg.GetHost()];
            onLink += (uploads ? leg.bits : job->left) / links.GetHop(site, leg.GetHost()).rate;
            backlog.forward = std::max(backlog.forward, onLink);
        }
    }
    return backlog;
}

QueuedLeg
FluidQueues::Describe(const Job& job) const
{
    const Leg& leg = job.record.leg;
    // The last stretch of the way there carries no bits, but they have not arrived.
    const bool onLastLink = job.stage == (leg.forwardTo ? Stage::FORWARD : Stage::UPLOAD);
    const bool arrived = job.stage == Stage::COMPUTE;
    const bool arrives = job.stage == Stage::UPLOAD && job.end <= m_now + TIME_ROUNDING_S;
    const double missing = !onLastLink ? leg.bits : arrives ? 0 : job.left;
    return MakeQueued(job.part,
                      leg,
                      arrived ? 0 : missing,
                      arrived ? job.left : job.part.GetCycles(),
                      m_now - job.start);
}

std::vector<QueuedLeg>
FluidQueues::ListQueued(SiteId site) const
{
    std::vector<QueuedLeg> legs;
    for (const Job* job : m_sites[site].inTurn)
    {
        // One that only rounding keeps running ends before it could be given a share.
        if (job->stage <= Stage::COMPUTE && job->record.leg.GetHost() == site &&
            !(job->stage == Stage::COMPUTE && job->end <= m_now + TIME_ROUNDING_S))
        {
            legs.push_back(Describe(*job));
        }
    }
    std::sort(legs.begin(), legs.end(), IsQueuedBefore);
    return legs;
}

void
FluidQueues::SetCpuShare(Job& job, double share)
{
    Claim& claim = job.record.leg.cpu;
    claim.share = share;
    if (job.stage == Stage::COMPUTE)
    {
        GetResource(job)->Leave(job);
        GetResource(job)->Join(job, claim);
    }
}

void
FluidQueues::Reschedule(SiteId site, const std::vector<QueuedLeg>& legs)
{
    for (auto job = m_sites[site].inTurn.begin();
         !legs.empty() && job != m_sites[site].inTurn.end();
         ++job)
    {
        if (const QueuedLeg* leg = FindQueued(legs, Describe(**job));
            leg && (*job)->record.leg.GetHost() == site)
        {
            SetCpuShare(**job, leg->cpuShare);
        }
    }
}

void
FluidQueues::Resume()
{
    for (auto& [id, job] : m_jobs)
    {
        if (job.link && job.record.leg.cpu.share == 0 && job.record.leg.GetHost() != IN_CLOUD)
        {
            SetCpuShare(job, 1);
        }
    }
}

double
FluidQueues::GetOwed(SiteId site) const
{
    const Site::Parts& own = m_parts.sites[site];
    const double sending = m_settings.resultRatio > 0
                               ? own.cell->downlinkPower * ToSeconds(m_parts.clock->GetSlotLength())
                               : 0;
    const Backlog backlog = GetBacklog(site);
    return backlog.cpu * own.cpu->cpuHz * law::GetCycleEnergy(own.laws, *own.cpu) + sending +
           backlog.forward * std::max(own.backhaul.toCloud.power, own.backhaul.crosslink.power);
}

} // namespace ns3::uavmec
