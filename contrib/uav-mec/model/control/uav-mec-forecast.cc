// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-forecast.h"

#include "uav-mec-efficiency.h"
#include "uav-mec-fluid-schedule.h"
#include "uav-mec-plan.h"
#include "uav-mec-queued.h"
#include "uav-mec-serve-each.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <functional>

namespace ns3::uavmec
{

namespace
{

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

/// Whether a forecast plays the legs that a host holds from earlier slots one by one. Else they are
/// its backlog.
bool
PlaysQueued(const SlotState& host, const Surroundings& around)
{
    return around.queuedCpuShares.count(host.uavIndex) > 0 ||
           std::any_of(host.queued.begin(), host.queued.end(), [](const QueuedLeg& leg) {
               return leg.cpuShare == 0;
           });
}

void
AddQueuedJobs(const SlotState& host, const Surroundings& around, std::vector<Job>& jobs)
{
    const auto shares = around.queuedCpuShares.find(host.uavIndex);
    for (size_t i = 0; i < host.queued.size(); ++i)
    {
        const QueuedLeg& leg = host.queued[i];
        const double share =
            shares != around.queuedCpuShares.end() ? shares->second[i] : leg.cpuShare;
        if (share > 0)
        {
            jobs.push_back({{int64_t{leg.slot} - host.slot, leg.priority, share},
                            leg.bits > 0 ? host.backlog.band : 0,
                            leg.cycles / host.system.cpuHz});
        }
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
        return Job{{0, leg.band.priority, leg.GetForwardClaim().share},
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
Surroundings::AddShares(const Plan& plan)
{
    for (size_t k = 0; k < plan.decision.size(); ++k)
    {
        if (!plan.decision[k].queuedCpuShares.empty())
        {
            queuedCpuShares[plan.fleet.uavs[k].uavIndex] = plan.decision[k].queuedCpuShares;
        }
    }
}

void
PredictOnSites(std::vector<RemoteLeg> offloads, const Surroundings& around)
{
    const auto& findHost = around.findHost;
    PredictUploads(offloads, around);
    PredictForwards(offloads, findHost);
    const auto takesNoCpu = [](const RemoteLeg& offload) {
        return offload.leg->GetHost() == IN_CLOUD || offload.leg->cpu.share == 0;
    };
    for (const RemoteLeg& offload : offloads)
    {
        // A leg that is paused waits for a later slot, as bits that are held do.
        if (auto& planned = offload.leg->planned;
            takesNoCpu(offload) && offload.leg->GetHost() != IN_CLOUD)
        {
            planned.delay = std::max(offload.state->system.slotLength,
                                     offload.state->grantWait + planned.uploaded + planned.forward);
        }
    }
    offloads.erase(std::remove_if(offloads.begin(), offloads.end(), takesNoCpu), offloads.end());
    const auto getHost = [&](const RemoteLeg& offload) -> const SlotState& {
        return offload.leg->forwardTo ? findHost(*offload.leg->forwardTo) : *offload.state;
    };
    ServeEach(
        offloads,
        [](const RemoteLeg& offload) { return offload.leg->GetHost(); },
        [&](const RemoteLeg& offload) {
            const SlotState& host = getHost(offload);
            return MakeCpuJob(offload,
                              host.system.cpuHz,
                              PlaysQueued(host, around) ? 0 : GetPlannedBacklog(host).end);
        },
        [&](const RemoteLeg& offload, const Job& job) {
            offload.leg->planned.squaredShare =
                job.squared * getHost(offload).system.cpuHz / GetCycles(offload);
            SetDelay(offload, job.end);
        },
        [&](const RemoteLeg& offload, std::vector<Job>& jobs) {
            if (const SlotState& host = getHost(offload); PlaysQueued(host, around))
            {
                AddQueuedJobs(host, around, jobs);
            }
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
        if (offload.leg->GetHost() == host && offload.leg->cpu.share > 0)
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
    return Predict(state, grants, {});
}

std::vector<Forecast>
Predict(const SlotState& state,
        const std::vector<Grant>& grants,
        const std::vector<double>& queuedCpuShares)
{
    if (grants.size() > state.demands.size())
    {
        Refuse("the forecast in slot ",
               state.slot,
               ": it has ",
               grants.size(),
               " grants; expected one for each of ",
               state.demands.size(),
               " demands");
    }
    if (const std::string fault = FindMisuse(queuedCpuShares, state); !fault.empty())
    {
        Refuse("the forecast in slot ", state.slot, ": ", fault);
    }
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
    Surroundings around{nullptr, GetGainsFrom(&state, 1)};
    if (!queuedCpuShares.empty())
    {
        around.queuedCpuShares[state.uavIndex] = queuedCpuShares;
    }
    PredictOnSites(offloads, around);
    for (const RemoteLeg& offload : offloads)
    {
        Join(forecasts[offload.m], *offload.leg);
    }
    return forecasts;
}

} // namespace ns3::uavmec
