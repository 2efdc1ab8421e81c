// SPDX-License-Identifier: GPL-2.0-only

// The part of a forecast that plays the uploads.

#include "model/control/calibration/uav-mec-correction.h"
#include "uav-mec-efficiency.h"
#include "uav-mec-serve-each.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{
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

/// The same under a user's SINR, over the rate that GetBandTime takes.
double
GetUploadSpeed(const RemoteLeg& offload, const Transmitter::Transmission& joint, double sinrOverSnr)
{
    const SlotState& state = *offload.state;
    Demand demand = UnderRise(state, state.demands[offload.m], 1 / sinrOverSnr);
    demand.task.txPower = offload.leg->txPower * joint.part;
    return state.system.bandwidth * GetPlannedEfficiency(state, demand, joint.fraction) *
           GetBandTime(state, offload.m, *offload.leg) / offload.leg->bits;
}
} // namespace

std::vector<double>
ListGains(const SlotState* states, size_t count, size_t m)
{
    std::vector<double> gains;
    for (const SlotState* state = states; state != states + count; ++state)
    {
        gains.resize(std::max<size_t>(gains.size(), state->uavIndex + 1));
        gains[state->uavIndex] = state->demands[m].gain;
    }
    return gains;
}

std::vector<std::vector<double>>
GetLoneSinrsOverSnrs(const FleetState& fleet)
{
    std::vector<Uploads> sets;
    for (const SlotState& state : fleet.uavs)
    {
        for (size_t m = 0; m < state.demands.size(); ++m)
        {
            const Task& task = state.demands[m].task;
            sets.push_back({{task.ud,
                             state.uavIndex,
                             1,
                             task.txPower,
                             state.system.noise,
                             ListGains(fleet.uavs.data(), fleet.uavs.size(), m)}});
        }
    }
    const auto answers = law::GetSinrsOverSnrs(*fleet.uavs.front().system.laws, sets);
    std::vector<std::vector<double>> ratios(fleet.uavs.size());
    for (size_t i = 0; i < answers.size(); ++i)
    {
        ratios[i / fleet.GetTasks()].push_back(answers[i].front());
    }
    return ratios;
}

void
PredictUploads(std::vector<RemoteLeg>& offloads, const Surroundings& around)
{
    if (offloads.empty())
    {
        return;
    }
    const SystemModel& system = offloads.front().state->system;
    const bool overlaps = law::AllowsOverlap(system.laws);
    const auto makeJob = [overlaps](const RemoteLeg& offload) {
        const Leg& leg = *offload.leg;
        return Job{{0, leg.band.priority, leg.band.share},
                   std::max(overlaps ? 0 : GetPlannedBacklog(*offload.state).band,
                            offload.state->demands[offload.m].handoverTime),
                   GetBandTime(*offload.state, offload.m, leg)};
    };
    const auto take = [](const RemoteLeg& offload, const Job& job) {
        offload.leg->planned = {0, offload.leg->txPower * job.busy, job.end};
    };
    const auto getSite = [](const RemoteLeg& offload) { return offload.leg->site; };
    std::optional<UploadSet> uploads;
    if (law::HasSinr(system.laws))
    {
        const Correction* correction = Correction::Find(*offloads.front().state);
        uploads.emplace(system.laws, system.drifts, correction && correction->noiseFollowsShare);
    }
    if (!uploads && !overlaps && !ShareUd(offloads))
    {
        ServeEach(offloads, getSite, makeJob, take);
        return;
    }

    SortBy(offloads, getSite);
    std::vector<Job> jobs;
    std::vector<Route> routes;
    std::vector<UploadSet::Member> members;
    members.reserve(uploads ? offloads.size() : 0);
    for (const RemoteLeg& offload : offloads)
    {
        const uint32_t ud = offload.state->demands[offload.m].task.ud;
        const SiteId site = offload.leg->site;
        const SystemModel& own = offload.state->system;
        jobs.push_back(makeJob(offload));
        routes.push_back({ud, site, site, own.bandwidth, overlaps});
        if (uploads)
        {
            members.push_back({ud,
                               site,
                               jobs.back().claim,
                               offload.leg->txPower,
                               own.bandwidth,
                               own.noise,
                               [&around, &offload] { return around.getGains(offload); }});
            routes.back().upload = &members.back();
        }
    }
    Serve(
        jobs,
        routes,
        Transmitter(),
        [&](size_t i, const Transmitter::Signal& signal) {
            return uploads ? GetUploadSpeed(offloads[i],
                                            signal.GetTransmission(),
                                            members[i].sinrOverSnr)
                           : GetUploadSpeed(offloads[i], signal.GetTransmission());
        },
        uploads ? &*uploads : nullptr);
    for (size_t i = 0; i < offloads.size(); ++i)
    {
        const Job& job = jobs[i];
        take(offloads[i], job);
        offloads[i].leg->planned.powerPart = job.onAir > 0 ? job.powered / job.onAir : 1;
        offloads[i].leg->planned.sinrOverSnr = job.onAir > 0 ? job.disturbed / job.onAir : 1;
    }
}

} // namespace ns3::uavmec
