// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-shop.h"

#include "model/control/uav-mec-plan.h"
#include "model/schemes/uav-mec-relaying.h"

#include <cmath>

namespace ns3::uavmec
{

Candidate
Candidate::Make(const SlotState& state, size_t m, uint32_t lanes, double txPower)
{
    const Task& task = state.demands[m].task;
    const double power = txPower > 0 ? txPower : task.txPower;
    const double upload = state.GetUploadTime(m, 1.0 / lanes, power);
    // The shop plays the backlog itself, in place of this bound on it.
    const double wait = state.demands[m].wait;
    Candidate candidate{m,
                        upload,
                        upload / lanes,
                        state.GetComputeTime(m),
                        task.gamma,
                        state.GetOffloadGain(m) + task.GetCost(wait, -power * upload),
                        state.demands[m].timeLimit + wait,
                        task.bits};
    const double localEnd = state.GetLocalWait(m) + task.GetLocalDelay();
    if (state.localQueue)
    {
        // The tasks behind it on its UD no longer wait for it.
        candidate.gain +=
            task.gamma * task.GetLocalDelay() * state.demands[m].unreportedBits / task.bits;
    }
    if (state.controls.split)
    {
        candidate.local = task.GetLocalDelay();
        candidate.localEnd = localEnd - state.offloadOverhead;
        candidate.localLimit = task.deadline - state.grantWait - state.offloadOverhead;
        candidate.energyGain = candidate.gain - task.gamma * candidate.localEnd;
    }
    // On its UD it would be dropped, and so cost its wait for the deadline and about its local
    // cost.
    if (state.dropsLate && state.grantWait + localEnd > task.deadline)
    {
        candidate.gain += task.GetCost(task.deadline - state.GetLocalWait(m), 0);
    }
    return candidate;
}

std::pair<double, double>
Shop::Split(const Candidate& candidate, double lane, const Route& route)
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

Service
Shop::AddBest(const Candidate& candidate, uint32_t lanes)
{
    double& lane = *std::min_element(laneFree.begin(), laneFree.begin() + lanes);
    const Shop before = *this;
    const double start = lane;
    const auto place = &lane - laneFree.data();
    value = INFEASIBLE;
    Service best;
    // occupy changes a copy of the shop for a fraction, and returns what that costs besides.
    const auto offer = [&](const Route& route, Service service, const auto& occupy) {
        const auto [fraction, cost] =
            candidate.local > 0 ? Split(candidate, start, route) : std::pair(1.0, 0.0);
        const double uploaded = start + fraction * candidate.upload;
        const double end = route.GetEnd(uploaded, fraction);
        if (!(end < candidate.timeLimit))
        {
            return false;
        }
        Shop after = before;
        after.laneFree[place] = uploaded;
        after.bandOverrun += fraction * candidate.bandTime;
        after.value += occupy(after, uploaded, fraction);
        after.value += candidate.gamma * end - candidate.gain - route.bonus + cost +
                       before.overrunPrice * (after.GetOverrun() - before.GetOverrun());
        if (after.value < value)
        {
            *this = after;
            best = {fraction, service.cpuShare, service.forwardTo};
        }
        return true;
    };

    // On a share s it takes 1 / s as long, for s^2 of the energy, and leaves the rest to others.
    const double ownPrice =
        before.price.slope > 0 ? std::max(0.0, before.price.next) : before.price.flat;
    constexpr double LEAST_SHARE = 0.05;
    double share = slowsDown && ownPrice > 0
                       ? std::clamp(std::cbrt(candidate.gamma / (2 * ownPrice)), LEAST_SHARE, 1.0)
                       : 1;
    const auto occupyCpu = [&](Shop& shop, double uploaded, double fraction) {
        const double work = fraction * candidate.compute;
        shop.cpuFree = std::max(shop.cpuFree, uploaded) + work;
        shop.cpuOverrun += work;
        return shop.price.slope > 0 ? shop.price.Spend(work * share * share) : 0;
    };
    while (!offer({candidate.compute / share,
                   before.cpuFree,
                   0,
                   0,
                   0,
                   before.price.flat * candidate.compute * (1 - share * share)},
                  {1, share},
                  occupyCpu) &&
           share < 1)
    {
        share = std::min(1.0, 1.5 * share);
    }

    for (size_t index = 0; index < before.choices->outlets.size(); ++index)
    {
        const Outlet& outlet = before.choices->outlets[index];
        const double link = candidate.bits / outlet.hop.rate;
        const double compute = candidate.compute * outlet.slowness;
        // A task has the same share of the link as of the band.
        const Route route{compute,
                          before.exits[index].cpuFree,
                          link * lanes,
                          before.exits[index].linkFree,
                          outlet.lag,
                          before.price.flat * candidate.compute - outlet.linkPrice * link -
                              outlet.cpuPrice * compute};
        offer(route, {1, 1, outlet.host}, [&](Shop& shop, double uploaded, double fraction) {
            Exit& exit = shop.exits[index];
            const double overrun = std::max({0.0, exit.linkOverrun, exit.cpuOverrun});
            exit.linkFree = std::max(exit.linkFree, uploaded) + fraction * link;
            exit.linkOverrun += fraction * link;
            if (outlet.host != CLOUD)
            {
                exit.cpuFree = route.GetEnd(uploaded, fraction) - route.lag;
                exit.cpuOverrun += fraction * compute;
            }
            return shop.overrunPrice *
                   (std::max({0.0, exit.linkOverrun, exit.cpuOverrun}) - overrun);
        });
    }
    return best;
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
        const Backlog backlog = host->allowsForBacklog ? host->backlog : Backlog();
        outlet.host = static_cast<int32_t>(host->uavIndex);
        outlet.cpuPrice = GetJoulePrice(*host) * host->system.cycleEnergy * host->system.cpuHz;
        outlet.cpuFree = backlog.end - hop.delay;
        outlet.cpuOverrun = backlog.cpu - host->system.slotLength;
    }
    return outlet;
}

Shop
Shop::Open(const SlotState& state, const Tariff& tariff)
{
    const Backlog backlog = state.allowsForBacklog ? state.backlog : Backlog();
    Shop shop;
    shop.laneFree.fill(backlog.band);
    shop.cpuFree = backlog.end;
    shop.bandOverrun = backlog.band - state.system.slotLength;
    shop.cpuOverrun = backlog.cpu - state.system.slotLength;
    shop.overrunPrice = tariff.overrun;
    const double watts = state.system.cycleEnergy * state.system.cpuHz;
    const double perJoule = watts / state.v;
    const double allowance = tariff.steadiness > 0 ? tariff.steadiness * state.computeBudget : 0;
    shop.price = {perJoule * state.computeQueue,
                  perJoule * (state.computeQueue - allowance),
                  perJoule * tariff.steadiness * watts};
    shop.slowsDown = state.system.capacitance > 0;
    shop.choices = shop.slowsDown || !tariff.outlets.empty() ? &tariff : nullptr;
    for (size_t index = 0; index < tariff.outlets.size(); ++index)
    {
        const Outlet& outlet = tariff.outlets[index];
        shop.exits.at(index) = {backlog.forward,
                                backlog.forward - state.system.slotLength,
                                outlet.cpuFree,
                                outlet.cpuOverrun};
    }
    return shop;
}

} // namespace ns3::uavmec
