// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-forecast.h"

#include "uav-mec-efficiency.h"
#include "uav-mec-fluid-schedule.h"
#include "uav-mec-plan.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <functional>

namespace ns3::uavmec
{

namespace
{
/// Keeps the order of those with the same key. Returns the comparison.
template <typename GetKey>
auto
SortBy(std::vector<RemoteLeg>& offloads, GetKey getKey)
{
    const auto before = [getKey](const RemoteLeg& a, const RemoteLeg& b) {
        return getKey(a) < getKey(b);
    };
    if (!std::is_sorted(offloads.begin(), offloads.end(), before))
    {
        std::stable_sort(offloads.begin(), offloads.end(), before);
    }
    return before;
}

/// Serves the offloads that have the same key together. take gets each offload with its finished
/// job.
template <typename GetKey, typename MakeJob, typename Take>
void
ServeEach(std::vector<RemoteLeg>& offloads, GetKey getKey, MakeJob makeJob, Take take)
{
    const auto before = SortBy(offloads, getKey);
    std::vector<Job> jobs;
    jobs.reserve(offloads.size());
    for (auto first = offloads.begin(); first != offloads.end();)
    {
        jobs.clear();
        std::transform(first,
                       std::upper_bound(first, offloads.end(), *first, before),
                       std::back_inserter(jobs),
                       makeJob);
        Serve(jobs);
        for (const Job& job : jobs)
        {
            take(*first++, job);
        }
    }
}

double
GetCycles(const RemoteLeg& offload)
{
    return offload.leg->GetPart(offload.state->demands[offload.m].task).GetCycles();
}

/// Once its transfers are forecast. The CPU is busy for so many seconds after the grant.
Job
MakeCpuJob(const RemoteLeg& offload, double cpuHz, double busy)
{
    const Leg& leg = *offload.leg;
    return {{0, leg.cpu.priority, leg.cpu.share},
            std::max(leg.planned.uploaded + leg.planned.forward, busy),
            GetCycles(offload) / cpuHz};
}

/// It is computed this many seconds after the grant.
void
SetDelay(const RemoteLeg& offload, double computed)
{
    auto& planned = offload.leg->planned;
    planned.delay =
        offload.state->grantWait + computed + offload.state->offloadOverhead + planned.back;
}

/// Whether two of these offloads are of one UD. A UD's demands stand together.
bool
ShareUd(const std::vector<RemoteLeg>& offloads)
{
    return std::adjacent_find(offloads.begin(),
                              offloads.end(),
                              [](const RemoteLeg& a, const RemoteLeg& b) {
                                  return a.state->demands[a.m].task.ud ==
                                         b.state->demands[b.m].task.ud;
                              }) != offloads.end();
}

/// The rate of an upload in its UD's joint transmission, over that on its own share alone.
double
GetUploadSpeed(const RemoteLeg& offload, const Transmitter::Transmission& joint)
{
    Demand demand = offload.state->demands[offload.m];
    demand.task.txPower = offload.leg->txPower;
    const double alone = GetPlannedEfficiency(*offload.state, demand, offload.leg->band.share);
    demand.task.txPower *= joint.part;
    return GetPlannedEfficiency(*offload.state, demand, joint.fraction) / alone;
}

void
PredictUploads(std::vector<RemoteLeg>& offloads)
{
    const auto makeJob = [](const RemoteLeg& offload) {
        const Leg& leg = *offload.leg;
        return Job{{0, leg.band.priority, leg.band.share},
                   GetPlannedBacklog(*offload.state).band,
                   GetBandTime(*offload.state, offload.m, leg)};
    };
    const auto take = [](const RemoteLeg& offload, const Job& job) {
        offload.leg->planned = {0, offload.leg->txPower * job.busy, job.end};
    };
    const auto getSite = [](const RemoteLeg& offload) { return offload.leg->site; };
    if (!ShareUd(offloads))
    {
        ServeEach(offloads, getSite, makeJob, take);
        return;
    }
    SortBy(offloads, getSite);
    std::vector<Job> jobs;
    std::vector<Route> routes;
    for (const RemoteLeg& offload : offloads)
    {
        jobs.push_back(makeJob(offload));
        routes.push_back({offload.state->demands[offload.m].task.ud,
                          offload.leg->site,
                          offload.leg->site,
                          offload.state->system.bandwidth});
    }
    Serve(jobs, routes, Transmitter(), [&](size_t i, const Transmitter::Signal& signal) {
        return GetUploadSpeed(offloads[i], signal.GetTransmission());
    });
    for (size_t i = 0; i < offloads.size(); ++i)
    {
        take(offloads[i], jobs[i]);
        offloads[i].leg->planned.powerPart =
            jobs[i].onAir > 0 ? jobs[i].powered / jobs[i].onAir : 1;
    }
}

void
PredictForwards(const std::vector<RemoteLeg>& all,
                const std::function<const SlotState&(SiteId)>& findHost)
{
    std::vector<RemoteLeg> offloads;
    std::copy_if(all.begin(),
                 all.end(),
                 std::back_inserter(offloads),
                 [](const RemoteLeg& offload) { return offload.leg->forwardTo.has_value(); });
    const auto getHop = [&](const RemoteLeg& offload, double powerPart) {
        const SiteId host = offload.leg->GetHost();
        return GetHop(*offload.state, host == IN_CLOUD ? nullptr : &findHost(host), powerPart);
    };
    const auto getLink = [](const RemoteLeg& offload) {
        return uint64_t{offload.leg->site} << 32 | offload.leg->GetHost();
    };
    const auto makeJob = [&](const RemoteLeg& offload) {
        const Leg& leg = *offload.leg;
        return Job{{0, leg.band.priority, leg.band.share},
                   std::max(leg.planned.uploaded, GetPlannedBacklog(*offload.state).forward),
                   leg.bits / getHop(offload, 1).rate};
    };
    const auto take = [&](const RemoteLeg& offload, const Job& job) {
        const Hop hop = getHop(offload, 1);
        auto& planned = offload.leg->planned;
        planned.forward = job.end + hop.delay - planned.uploaded;
        planned.back = hop.delay;
        planned.forwardEnergy = hop.power * offload.leg->bits / hop.rate;
        if (offload.leg->GetHost() == IN_CLOUD)
        {
            SetDelay(offload,
                     job.end + hop.delay +
                         GetCycles(offload) / offload.state->system.backhaul.cloudCpuHz);
        }
    };
    // The crosslinks that draw power share it with the others of their site.
    const auto split =
        std::stable_partition(offloads.begin(), offloads.end(), [](const RemoteLeg& offload) {
            return offload.leg->GetHost() == IN_CLOUD ||
                   offload.state->system.backhaul.crosslinkBandwidth == 0;
        });
    const std::vector<RemoteLeg> radiated(split, offloads.end());
    offloads.erase(split, offloads.end());
    ServeEach(offloads, getLink, makeJob, take);

    std::vector<Job> jobs;
    std::vector<Route> routes;
    for (const RemoteLeg& offload : radiated)
    {
        jobs.push_back(makeJob(offload));
        routes.push_back({offload.leg->site, offload.leg->GetHost(), getLink(offload), 1});
    }
    Serve(jobs,
          routes,
          Transmitter::ForCrosslinks(),
          [&](size_t i, const Transmitter::Signal& signal) {
              return getHop(radiated[i], signal.GetDensity()).rate / getHop(radiated[i], 1).rate;
          });
    for (size_t i = 0; i < radiated.size(); ++i)
    {
        take(radiated[i], jobs[i]);
        radiated[i].leg->planned.forwardEnergy = getHop(radiated[i], 1).power * jobs[i].busy;
    }
}

/// For each demand in turn. ahead carries the work of the same UD's earlier ones, in s.
void
PredictOnUd(const SlotState& state, size_t m, Legs& legs, double& ahead)
{
    const Task& task = state.demands[m].task;
    const bool queued = state.localQueue && state.allowsForBacklog;
    ahead = queued && m > 0 && state.demands[m - 1].task.ud == task.ud ? ahead : 0;
    for (Leg& leg : legs)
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

void
Join(Forecast& task, const Leg& leg)
{
    task = {std::max(task.delay, leg.planned.delay),
            task.energy + leg.planned.energy,
            std::max(task.uploaded, leg.planned.uploaded)};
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
    double ahead = 0;
    for (size_t m = 0; m < legs.size(); ++m)
    {
        PredictOnUd(state, m, legs[m], ahead);
    }
}

std::vector<RemoteLeg>
ListRemoteLegs(const SlotState* states, std::vector<Legs>& legs)
{
    std::vector<RemoteLeg> offloads;
    offloads.reserve(legs.size());
    for (size_t m = 0; m < legs.size(); ++m)
    {
        for (Leg& leg : legs[m])
        {
            if (!leg.IsLocal())
            {
                offloads.push_back({&states[leg.number], m, &leg});
            }
        }
    }
    return offloads;
}

void
PredictOnSites(std::vector<RemoteLeg> offloads,
               const std::function<const SlotState&(SiteId)>& findHost)
{
    PredictUploads(offloads);
    PredictForwards(offloads, findHost);
    offloads.erase(
        std::remove_if(offloads.begin(),
                       offloads.end(),
                       [](const RemoteLeg& offload) { return offload.leg->GetHost() == IN_CLOUD; }),
        offloads.end());
    const auto getHost = [&](const RemoteLeg& offload) -> const SlotState& {
        return offload.leg->forwardTo ? findHost(*offload.leg->forwardTo) : *offload.state;
    };
    ServeEach(
        offloads,
        [](const RemoteLeg& offload) { return offload.leg->GetHost(); },
        [&](const RemoteLeg& offload) {
            const SlotState& host = getHost(offload);
            return MakeCpuJob(offload, host.system.cpuHz, GetPlannedBacklog(host).end);
        },
        [&](const RemoteLeg& offload, const Job& job) {
            offload.leg->planned.squaredShare =
                job.squared * getHost(offload).system.cpuHz / GetCycles(offload);
            SetDelay(offload, job.end);
        });
}

double
PredictCpuEnergy(const std::vector<RemoteLeg>& offloads,
                 SiteId host,
                 const CpuModel& cpu,
                 const Laws& laws)
{
    std::vector<Job> jobs;
    for (const RemoteLeg& offload : offloads)
    {
        if (offload.leg->GetHost() == host)
        {
            jobs.push_back(MakeCpuJob(offload, cpu.cpuHz, 0));
        }
    }
    return GetEnergy(std::move(jobs), [&](std::vector<double> clocks) {
        for (double& clock : clocks)
        {
            clock *= cpu.cpuHz;
        }
        return law::GetCpuPower(laws, cpu, clocks);
    });
}

Forecast
JoinForecasts(const SlotState& state, size_t m, const Grant& first, const Legs& legs)
{
    Forecast task{GetHeldBits(state.demands[m].task, first) > 0 ? state.system.slotLength : 0,
                  0,
                  0};
    for (const Leg& leg : legs)
    {
        Join(task, leg);
    }
    return task;
}

std::vector<Forecast>
Predict(const SlotState& state, const std::vector<Grant>& grants)
{
    // Only the legs that meet others on the site are kept, and they join their tasks last.
    std::vector<Forecast> forecasts;
    forecasts.reserve(grants.size());
    Legs remote;
    remote.reserve(std::count_if(grants.begin(), grants.end(), std::mem_fn(&Grant::offload)));
    std::vector<RemoteLeg> offloads;
    offloads.reserve(remote.capacity());
    Legs legs;
    double ahead = 0;
    for (size_t m = 0; m < grants.size(); ++m)
    {
        RemakeLegs(legs, state.demands[m].task, {state.uavIndex, grants[m]});
        PredictOnUd(state, m, legs, ahead);
        forecasts.push_back(JoinForecasts(state, m, grants[m], legs));
        const Leg* leg = FindRemote(legs);
        if (!leg)
        {
            continue;
        }
        offloads.push_back({&state, m, &remote.emplace_back(*leg)});
        if (leg->forwardTo && (leg->GetHost() != IN_CLOUD || state.system.backhaul.cloudCpuHz == 0))
        {
            Refuse("the grants in slot ",
                   state.slot,
                   ": UD ",
                   state.demands[m].task.ud,
                   " has forward_to ",
                   grants[m].forwardTo,
                   "; expected in a forecast for one site only its cloud, under --cloudCpu");
        }
    }
    PredictOnSites(offloads, nullptr);
    for (const RemoteLeg& offload : offloads)
    {
        Join(forecasts[offload.m], *offload.leg);
    }
    return forecasts;
}

} // namespace ns3::uavmec
