// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-forecast.h"

#include "model/system/uav-mec-shared-resource.h"
#include "uav-mec-plan.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <functional>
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
    double squared{0}; ///< the work that is done, each part times the square of its fraction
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
            pass.squared +=
                contender.rate * contender.rate * contender.rate * (m_now - contender.since);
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
        pass.squared = pass.work * pass.claim.share * pass.claim.share;
    }
}

/// Serves the trips that have the same key together. take gets each trip with its finished pass.
template <typename GetKey, typename MakePass, typename Take>
void
ServeEach(std::vector<Trip>& trips, GetKey getKey, MakePass makePass, Take take)
{
    const auto before = [&](const Trip& a, const Trip& b) { return getKey(a) < getKey(b); };
    if (!std::is_sorted(trips.begin(), trips.end(), before))
    {
        std::stable_sort(trips.begin(), trips.end(), before);
    }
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

void
PredictForwards(const std::vector<Trip>& all,
                const std::function<const SlotState&(SiteId)>& findHost)
{
    std::vector<Trip> trips;
    std::copy_if(all.begin(), all.end(), std::back_inserter(trips), [](const Trip& trip) {
        return trip.leg->forwardTo.has_value();
    });
    const auto getHop = [&](const Trip& trip) {
        const SiteId host = trip.leg->GetHost();
        return GetHop(*trip.state, host == IN_CLOUD ? nullptr : &findHost(host));
    };
    ServeEach(
        trips,
        [](const Trip& trip) { return std::pair(trip.leg->site, trip.leg->GetHost()); },
        [&](const Trip& trip) {
            const Leg& leg = *trip.leg;
            return Pass{{0, leg.band.priority, leg.band.share},
                        std::max(leg.planned.uploaded, GetPlannedBacklog(*trip.state).forward),
                        leg.bits / getHop(trip).rate};
        },
        [&](const Trip& trip, const Pass& pass) {
            const Hop hop = getHop(trip);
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
        });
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
    ServeEach(
        trips,
        [](const Trip& trip) { return trip.leg->site; },
        [](const Trip& trip) {
            const Leg& leg = *trip.leg;
            return Pass{{0, leg.band.priority, leg.band.share},
                        GetPlannedBacklog(*trip.state).band,
                        GetBandTime(*trip.state, trip.m, leg)};
        },
        [](const Trip& trip, const Pass& pass) {
            trip.leg->planned = {0, trip.leg->txPower * pass.busy, pass.end};
        });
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
