// SPDX-License-Identifier: GPL-2.0-only

#include "model/control/uav-mec-plan.h"
#include "model/schemes/uav-mec-relaying.h"
#include "uav-mec-shop.h"

namespace ns3::uavmec
{

// How a shop serves a candidate where it has more ways than the whole of its own CPU.

double
Outlet::GetEnd(double start, double work) const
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

Outlet
Outlet::Make(const SlotState& from, const SlotState* host)
{
    const Hop hop = GetHop(from, host);
    Outlet outlet{CLOUD,
                  hop,
                  GetJoulePrice(from) * hop.power,
                  from.system.cpuHz / (host ? host->system.cpuHz : from.system.backhaul.cloudCpuHz),
                  0,
                  2 * hop.delay};
    if (host)
    {
        outlet.host = static_cast<int32_t>(host->uavIndex);
        outlet.cpuPrice = GetJoulePrice(*host) * host->system.cycleEnergy * host->system.cpuHz;
    }
    return outlet;
}

Shop::Offer
Shop::Weigh(const Candidate& candidate, double lane, Route route, const Outlet* outlet) const
{
    const auto split = [&] {
        return candidate.local > 0 ? Split(candidate, lane, route) : std::pair(1.0, 0.0);
    };
    // What the host's own tasks add.
    const auto getWait = [&](double fraction) {
        const double start = route.GetStart(lane + fraction * candidate.upload, fraction);
        const double work = fraction * route.compute;
        return outlet->GetEnd(start, work) - start - work;
    };
    const bool shared = outlet && !outlet->busy.empty();
    const double guessed = shared && candidate.local > 0 ? getWait(split().first) : 0;
    route.lag += guessed;
    const auto [fraction, cost] = split();
    const double uploaded = lane + fraction * candidate.upload;
    const double end = route.GetEnd(uploaded, fraction) +
                       (shared ? std::max(0.0, getWait(fraction) - guessed) : 0);
    const double overrun = std::max({0.0,
                                     bandOverrun + fraction * candidate.bandTime,
                                     cpuOverrun + (outlet ? 0 : fraction * candidate.compute)});
    return {end < candidate.timeLimit
                ? candidate.gamma * end - candidate.gain - route.bonus + cost +
                      GetToll(candidate, fraction) + overrunPrice * (overrun - GetOverrun())
                : INFEASIBLE,
            {fraction},
            uploaded,
            route.GetStart(uploaded, fraction)};
}

Shop::Offer
Shop::WeighOwnCpu(const Candidate& candidate, double lane) const
{
    // On a share s it takes 1 / s as long, for s^2 of the energy, and leaves the rest to others.
    constexpr double LEAST_SHARE = 0.01;
    double share = 1;
    if (slowsDown)
    {
        // The cost is least at s^3 = gamma / (2 price), and the price may rise with s^2.
        const double now = price.slope > 0 ? price.next : price.flat;
        const auto isTooFast = [&](double s) {
            return 2 * s * s * s * (now + price.slope * candidate.compute * s * s) >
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
        const double saved = price.flat * candidate.compute * (1 - share * share);
        Offer offer =
            Weigh(candidate, lane, {candidate.compute / share, cpuFree, 0, 0, 0, saved}, nullptr);
        if (offer.cost < INFEASIBLE || share == 1)
        {
            offer.service.cpuShare = share;
            offer.cost +=
                price.slope > 0
                    ? Price(price).Spend(offer.service.fraction * candidate.compute * share * share)
                    : 0;
            return offer;
        }
    }
}

Service
Shop::AddBest(const Candidate& candidate, uint32_t lanes)
{
    double& lane = *std::min_element(laneFree.begin(), laneFree.begin() + lanes);
    Offer best = WeighOwnCpu(candidate, lane);
    Exit* taken = nullptr;
    Exit after{};
    for (size_t index = 0; index < choices->outlets.size(); ++index)
    {
        const Outlet& outlet = choices->outlets[index];
        const Exit& exit = exits[index];
        const double link = candidate.bits / outlet.hop.rate;
        const double compute = candidate.compute * outlet.slowness;
        const double saved =
            price.flat * candidate.compute - outlet.linkPrice * link - outlet.cpuPrice * compute;
        // A task has the same share of the link as of the band.
        Offer offer = Weigh(candidate,
                            lane,
                            {compute, exit.cpuFree, link * lanes, exit.linkFree, outlet.lag, saved},
                            &outlet);
        if (offer.cost >= best.cost)
        {
            continue;
        }
        const double fraction = offer.service.fraction;
        const bool queues = outlet.host != CLOUD;
        const Exit next{std::max(exit.linkFree, offer.uploaded) + fraction * link,
                        exit.linkOverrun + fraction * link,
                        queues ? outlet.GetEnd(offer.began, fraction * compute) : 0,
                        queues ? exit.cpuOverrun + fraction * compute : 0,
                        offer.began};
        offer.cost += overrunPrice * (next.GetOverrun() - exit.GetOverrun());
        if (offer.cost < best.cost)
        {
            best = offer;
            best.service.forwardTo = outlet.host;
            taken = &exits[index];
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
    price.next += price.slope * work * best.service.cpuShare * best.service.cpuShare;
    return best.service;
}

} // namespace ns3::uavmec
