// SPDX-License-Identifier: GPL-2.0-only

#include "model/control/uav-mec-efficiency.h"
#include "model/control/uav-mec-plan.h"
#include "model/schemes/uav-mec-relaying.h"
#include "uav-mec-partial-schedule.h"

namespace ns3::uavmec
{

// How a schedule serves a candidate that it may split, pass on, or run at a lower clock.

double
ForwardTarget::GetEnd(double start, double work) const
{
    auto span = std::partition_point(busy.begin(), busy.end(), [start](const auto& one) {
        return one.second <= start;
    });
    for (; span != busy.end() && span->first < start + work; ++span)
    {
        work -= std::max(0.0, span->first - start);
        start = span->second;
    }
    return start + work;
}

ForwardTarget
ForwardTarget::Make(const SlotState& from, const SlotState* host)
{
    const Hop hop = GetHop(from, host);
    ForwardTarget target{CLOUD,
                         hop,
                         GetJoulePrice(from) * hop.power,
                         from.system.cpuHz /
                             (host ? host->system.cpuHz : from.system.backhaul.cloudCpuHz),
                         0,
                         2 * hop.delay};
    if (host)
    {
        target.host = static_cast<int32_t>(host->uavIndex);
        target.cpuPrice = GetJoulePrice(*host) * host->system.cycleEnergy * host->system.cpuHz;
    }
    return target;
}

std::pair<double, double>
PlainSchedule::Split(const Candidate& candidate, double lane, const Route& route)
{
    const auto getEnd = [&](double fraction) {
        return route.GetEnd(lane + fraction * candidate.upload, fraction);
    };
    // The fraction that ends at a time, which may itself come sooner as the fraction grows.
    const auto solve = [&](double time, double sooner) {
        time -= route.lag;
        return std::min(
            {(time - route.cpuFree) / (route.compute + sooner),
             (time - route.linkFree) / (route.forward + route.compute + sooner),
             (time - lane) / (candidate.upload + route.forward + route.compute + sooner)});
    };
    // The cost is linear on each side of the fraction at which both parts end together.
    const double fraction = std::min(solve(candidate.localEnd, candidate.local),
                                     solve(candidate.timeLimit, 0) * (1 - 1e-9));
    const double localEnd = candidate.localEnd - fraction * candidate.local;
    // Less is not worth a datagram's headers.
    constexpr double LEAST_FRACTION = 0.02;
    if (!(fraction >= LEAST_FRACTION && fraction < 1 && localEnd < candidate.localLimit))
    {
        return {1, 0};
    }
    const double lostGain = (1 - fraction) * (candidate.energyGain + route.bonus);
    const bool wholeIsBetter =
        getEnd(1) < candidate.timeLimit && candidate.gamma * (getEnd(1) - localEnd) < lostGain;
    return wholeIsBetter
               ? std::pair(1.0, 0.0)
               : std::pair(fraction, candidate.gamma * (localEnd - getEnd(fraction)) + lostGain);
}

PartialSchedule::Offer
PartialSchedule::Weigh(const Candidate& candidate,
                       double lane,
                       Route route,
                       const ForwardTarget* target) const
{
    const auto split = [&] {
        return candidate.local > 0 ? Split(candidate, lane, route) : std::pair(1.0, 0.0);
    };
    // What the host's own tasks add.
    const auto getWait = [&](double fraction) {
        const double start = route.GetStart(lane + fraction * candidate.upload, fraction);
        const double work = fraction * route.compute;
        return target->GetEnd(start, work) - start - work;
    };
    const bool shared = target && !target->busy.empty();
    const double guessed = shared && candidate.local > 0 ? getWait(split().first) : 0;
    route.lag += guessed;
    const auto [fraction, cost] = split();
    const double uploaded = lane + fraction * candidate.upload;
    const double end = route.GetEnd(uploaded, fraction) +
                       (shared ? std::max(0.0, getWait(fraction) - guessed) : 0);
    const double overrun = std::max({0.0,
                                     bandOverrun + fraction * candidate.bandTime,
                                     cpuOverrun + (target ? 0 : fraction * candidate.compute)});
    return {end < candidate.timeLimit ? candidate.gamma * end - candidate.gain - route.bonus +
                                            cost + GetInterferenceCost(candidate, fraction) +
                                            overrunPrice * (overrun - GetOverrun())
                                      : INFEASIBLE,
            {fraction},
            uploaded,
            route.GetStart(uploaded, fraction)};
}

PartialSchedule::Offer
PartialSchedule::WeighOwnCpu(const Candidate& candidate, double lane) const
{
    // On a share s it takes 1 / s as long, for s^p of the energy, and leaves the rest to others.
    constexpr double LEAST_SHARE = 0.01;
    double share = 1;
    const double p = clockExponent;
    if (p > 0)
    {
        // The cost is least at s^(p + 1) = gamma / (p price), and the price may rise with s^p.
        const double now = price.slope > 0 ? price.next : price.flat;
        const auto isTooFast = [&](double s) {
            return AtCpuShare(p * s, s, p) *
                       (now + AtCpuShare(price.slope * candidate.compute, s, p)) >
                   candidate.gamma;
        };
        for (const double step : {0.1, 0.32, 0.56, 0.75, 0.87, 0.93})
        {
            share *= isTooFast(share * step) ? step : 1;
        }
        share = std::max(share, LEAST_SHARE);
    }
    for (;; share = std::min(1.0, 1.5 * share))
    {
        const double saved = price.flat * candidate.compute * (1 - AtCpuShare(1, share, p));
        Offer offer =
            Weigh(candidate, lane, {candidate.compute / share, cpuFree, 0, 0, 0, saved}, nullptr);
        if (offer.cost < INFEASIBLE || share == 1)
        {
            offer.service.cpuShare = share;
            offer.cost +=
                price.slope > 0
                    ? Price(price).Spend(
                          AtCpuShare(offer.service.fraction * candidate.compute, share, p))
                    : 0;
            return offer;
        }
    }
}

// The searches spend most of their time here, and calls that pass structs would add half to it.
[[gnu::flatten]] Service
PartialSchedule::AddBest(const Candidate& candidate, uint32_t lanes)
{
    double& lane = *std::min_element(laneFree.begin(), laneFree.begin() + lanes);
    Offer best = WeighOwnCpu(candidate, lane);
    TargetQueue* taken = nullptr;
    TargetQueue after{};
    for (size_t index = 0; index < choices->targets.size(); ++index)
    {
        const ForwardTarget& target = choices->targets[index];
        const TargetQueue& targetQueue = targetQueues[index];
        const double link = candidate.bits / target.hop.rate;
        const double compute = candidate.compute * target.slowness;
        const double saved =
            price.flat * candidate.compute - target.linkPrice * link - target.cpuPrice * compute;
        // A task has the same share of the link as of the band.
        Offer offer = Weigh(
            candidate,
            lane,
            {compute, targetQueue.cpuFree, link * lanes, targetQueue.linkFree, target.lag, saved},
            &target);
        if (offer.cost >= best.cost)
        {
            continue;
        }
        const double fraction = offer.service.fraction;
        const bool queues = target.host != CLOUD;
        const TargetQueue next{std::max(targetQueue.linkFree, offer.uploaded) + fraction * link,
                               targetQueue.linkOverrun + fraction * link,
                               queues ? target.GetEnd(offer.began, fraction * compute) : 0,
                               queues ? targetQueue.cpuOverrun + fraction * compute : 0,
                               offer.began};
        offer.cost += overrunPrice * (next.GetOverrun() - targetQueue.GetOverrun());
        if (offer.cost < best.cost)
        {
            best = offer;
            best.service.forwardTo = target.host;
            taken = &targetQueues[index];
            after = next;
        }
    }
    value += best.cost;
    lane = best.uploaded;
    bandOverrun += best.service.fraction * candidate.bandTime;
    if (taken)
    {
        *taken = after;
        return best.service;
    }
    const double work = best.service.fraction * candidate.compute;
    cpuFree = best.began + work;
    cpuOverrun += work;
    price.next += AtCpuShare(price.slope * work, best.service.cpuShare, clockExponent);
    return best.service;
}

} // namespace ns3::uavmec
