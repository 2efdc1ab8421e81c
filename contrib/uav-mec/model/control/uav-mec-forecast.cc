// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-forecast.h"

#include "uav-mec-efficiency.h"
#include "uav-mec-passes.h"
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
SortBy(std::vector<Trip>& trips, GetKey getKey)
{
    const auto before = [getKey](const Trip& a, const Trip& b) { return getKey(a) < getKey(b); };
    if (!std::is_sorted(trips.begin(), trips.end(), before))
    {
        std::stable_sort(trips.begin(), trips.end(), before);
    }
    return before;
}

/// Serves the trips that have the same key together. take gets each trip with its finished pass.
template <typename GetKey, typename MakePass, typename Take>
void
ServeEach(std::vector<Trip>& trips, GetKey getKey, MakePass makePass, Take take)
{
    const auto before = SortBy(trips, getKey);
    std::vector<Pass> passes;
    passes.reserve(trips.size());
    for (auto first = trips.begin(); first != trips.end();)
    {
        passes.clear();
        std::transform(first,
                       std::upper_bound(first, trips.end(), *first, before),
                       std::back_inserter(passes),
                       makePass);
        Serve(passes);
        for (const Pass& pass : passes)
        {
            take(*first++, pass);
        }
    }
}

double
GetCycles(const Trip& trip)
{
    return trip.leg->GetPart(trip.state->demands[trip.m].task).GetCycles();
}

/// It is computed this many seconds after the grant.
void
SetDelay(const Trip& trip, double computed)
{
    auto& planned = trip.leg->planned;
    planned.delay = trip.state->grantWait + computed + trip.state->offloadOverhead + planned.back;
}

/// Whether two of these trips are of one UD. A UD's demands stand together.
bool
ShareUd(const std::vector<Trip>& trips)
{
    return std::adjacent_find(trips.begin(), trips.end(), [](const Trip& a, const Trip& b) {
               return a.state->demands[a.m].task.ud == b.state->demands[b.m].task.ud;
           }) != trips.end();
}

/// The rate of an upload in its UD's joint transmission, over that on its own share alone.
double
GetUploadSpeed(const Trip& trip, const Transmitter::Transmission& joint)
{
    Demand demand = trip.state->demands[trip.m];
    demand.task.txPower = trip.leg->txPower;
    const double alone = GetPlannedEfficiency(*trip.state, demand, trip.leg->band.share);
    demand.task.txPower *= joint.part;
    return GetPlannedEfficiency(*trip.state, demand, joint.fraction) / alone;
}

void
PredictUploads(std::vector<Trip>& trips)
{
    const auto makePass = [](const Trip& trip) {
        const Leg& leg = *trip.leg;
        return Pass{{0, leg.band.priority, leg.band.share},
                    GetPlannedBacklog(*trip.state).band,
                    GetBandTime(*trip.state, trip.m, leg)};
    };
    const auto take = [](const Trip& trip, const Pass& pass) {
        trip.leg->planned = {0, trip.leg->txPower * pass.busy, pass.end};
    };
    const auto getSite = [](const Trip& trip) { return trip.leg->site; };
    if (!ShareUd(trips))
    {
        ServeEach(trips, getSite, makePass, take);
        return;
    }
    SortBy(trips, getSite);
    std::vector<Pass> passes;
    std::vector<Route> routes;
    for (const Trip& trip : trips)
    {
        passes.push_back(makePass(trip));
        routes.push_back({trip.state->demands[trip.m].task.ud,
                          trip.leg->site,
                          trip.leg->site,
                          trip.state->system.bandwidth});
    }
    Serve(passes, routes, Transmitter(), [&](size_t i, const Transmitter::Signal& signal) {
        return GetUploadSpeed(trips[i], signal.GetTransmission());
    });
    for (size_t i = 0; i < trips.size(); ++i)
    {
        take(trips[i], passes[i]);
    }
}

void
PredictForwards(const std::vector<Trip>& all,
                const std::function<const SlotState&(SiteId)>& findHost)
{
    std::vector<Trip> trips;
    std::copy_if(all.begin(), all.end(), std::back_inserter(trips), [](const Trip& trip) {
        return trip.leg->forwardTo.has_value();
    });
    const auto getHop = [&](const Trip& trip, double powerPart) {
        const SiteId host = trip.leg->GetHost();
        return GetHop(*trip.state, host == IN_CLOUD ? nullptr : &findHost(host), powerPart);
    };
    const auto getLink = [](const Trip& trip) {
        return uint64_t{trip.leg->site} << 32 | trip.leg->GetHost();
    };
    const auto makePass = [&](const Trip& trip) {
        const Leg& leg = *trip.leg;
        return Pass{{0, leg.band.priority, leg.band.share},
                    std::max(leg.planned.uploaded, GetPlannedBacklog(*trip.state).forward),
                    leg.bits / getHop(trip, 1).rate};
    };
    const auto take = [&](const Trip& trip, const Pass& pass) {
        const Hop hop = getHop(trip, 1);
        auto& planned = trip.leg->planned;
        planned.forward = pass.end + hop.delay - planned.uploaded;
        planned.back = hop.delay;
        planned.forwardEnergy = hop.power * trip.leg->bits / hop.rate;
        if (trip.leg->GetHost() == IN_CLOUD)
        {
            SetDelay(trip,
                     pass.end + hop.delay +
                         GetCycles(trip) / trip.state->system.backhaul.cloudCpuHz);
        }
    };
    // The crosslinks that draw power share it with the others of their site.
    const auto split = std::stable_partition(trips.begin(), trips.end(), [](const Trip& trip) {
        return trip.leg->GetHost() == IN_CLOUD ||
               trip.state->system.backhaul.crosslinkBandwidth == 0;
    });
    const std::vector<Trip> radiated(split, trips.end());
    trips.erase(split, trips.end());
    ServeEach(trips, getLink, makePass, take);

    std::vector<Pass> passes;
    std::vector<Route> routes;
    for (const Trip& trip : radiated)
    {
        passes.push_back(makePass(trip));
        routes.push_back({trip.leg->site, trip.leg->GetHost(), getLink(trip), 1});
    }
    Serve(passes,
          routes,
          Transmitter::ForCrosslinks(),
          [&](size_t i, const Transmitter::Signal& signal) {
              return getHop(radiated[i], signal.GetDensity()).rate / getHop(radiated[i], 1).rate;
          });
    for (size_t i = 0; i < radiated.size(); ++i)
    {
        take(radiated[i], passes[i]);
        radiated[i].leg->planned.forwardEnergy = getHop(radiated[i], 1).power * passes[i].busy;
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

std::vector<Trip>
ListTrips(const SlotState* states, std::vector<Legs>& legs)
{
    std::vector<Trip> trips;
    trips.reserve(legs.size());
    for (size_t m = 0; m < legs.size(); ++m)
    {
        for (Leg& leg : legs[m])
        {
            if (!leg.IsLocal())
            {
                trips.push_back({&states[leg.number], m, &leg});
            }
        }
    }
    return trips;
}

void
PredictOnSites(std::vector<Trip> trips, const std::function<const SlotState&(SiteId)>& findHost)
{
    PredictUploads(trips);
    PredictForwards(trips, findHost);
    trips.erase(std::remove_if(trips.begin(),
                               trips.end(),
                               [](const Trip& trip) { return trip.leg->GetHost() == IN_CLOUD; }),
                trips.end());
    const auto getHost = [&](const Trip& trip) -> const SlotState& {
        return trip.leg->forwardTo ? findHost(*trip.leg->forwardTo) : *trip.state;
    };
    ServeEach(
        trips,
        [](const Trip& trip) { return trip.leg->GetHost(); },
        [&](const Trip& trip) {
            const Leg& leg = *trip.leg;
            const SlotState& host = getHost(trip);
            return Pass{
                {0, leg.cpu.priority, leg.cpu.share},
                std::max(leg.planned.uploaded + leg.planned.forward, GetPlannedBacklog(host).end),
                GetCycles(trip) / host.system.cpuHz};
        },
        [&](const Trip& trip, const Pass& pass) {
            trip.leg->planned.squaredShare =
                pass.squared * getHost(trip).system.cpuHz / GetCycles(trip);
            SetDelay(trip, pass.end);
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
    std::vector<Trip> trips;
    trips.reserve(remote.capacity());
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
        trips.push_back({&state, m, &remote.emplace_back(*leg)});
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
    PredictOnSites(trips, nullptr);
    for (const Trip& trip : trips)
    {
        Join(forecasts[trip.m], *trip.leg);
    }
    return forecasts;
}

} // namespace ns3::uavmec
