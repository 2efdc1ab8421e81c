// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RANDOM_WORLDS_H
#define UAV_MEC_RANDOM_WORLDS_H

#include "model/common/uav-mec-attributes.h"
#include "model/task/uav-mec-task-rules.h"
#include "uav-mec-paper.h"
#include "uav-mec-test-kit.h"

#include <array>

/// Workloads, decisions and sites that follow from a seed, far from the defaults.
namespace ns3::uavmec::random_worlds
{

using paper::Dice;

/// Any grants that the controls allow, with the corners of each range.
inline Rule
MakeRandomRule(uint32_t seed, uint32_t fleet, bool forwards)
{
    return [dice = Dice(seed), fleet, forwards](const SlotState& state, size_t m) mutable {
        const auto part = [&] {
            return std::array{0.0, 1.0, 1e-7, dice.Real(0, 1), dice.Real(0, 1)}[dice.Below(5)];
        };
        const Task& task = state.demands[m].task;
        const Controls& on = state.controls;
        Grant grant{dice.Below(3) > 0 &&
                        (on.split || state.uavIndex == (task.ud + task.slot) % fleet),
                    dice.Real(0.05, 1),
                    dice.Real(0.05, 1),
                    static_cast<uint32_t>(dice.Below(3))};
        grant.hold = on.hold ? part() : 0;
        grant.fraction = on.split ? part() / fleet : 1;
        grant.udCpuHz = on.clock ? task.cpuHz * dice.Real(0.4, 1) : 0;
        grant.txPower = on.power ? task.txPower * std::exp(dice.Real(-6, 0)) : 0;
        if (forwards && dice.Below(3) > 0)
        {
            grant.forwardTo = state.system.backhaul.cloudCpuHz > 0 && dice.Below(2) == 0
                                  ? CLOUD
                                  : static_cast<int32_t>(dice.Below(fleet));
        }
        return grant;
    };
}

/// What a trial has beyond the paper's tasks and flight.
struct Workload
{
    std::string arrivals{"slot"};
    double buffer{0};
    bool dropLate{false};
    double maxAcceleration{0};
    bool climbs{false};
};

/// Two trials in three have controls, arrivals, buffers, drops and limits on flight.
inline Workload
DrawWorkload(UavMecHelper& mec, uint32_t seed, uint32_t fleet, double slotLength, bool forwards)
{
    Dice dice(seed + 1000000);
    const auto toss = [&](size_t sides = 2) { return dice.Below(sides) > 0; };
    if (!toss(3))
    {
        return {};
    }
    Workload workload{std::array{"slot", "bernoulli", "poisson", "poisson"}[dice.Below(4)],
                      toss(3) ? 0 : dice.Real(5e5, 4e6),
                      !toss(3),
                      toss() ? std::exp(dice.Real(-1, 3)) : 0,
                      !toss(3)};
    SetFlags("maxAcceleration=" + FormatNumber(workload.maxAcceleration) +
             " minHeight=97 maxHeight=104 ns3::uavmec::RotorcraftPlatform::Brakes=" +
             (toss(3) ? "0" : "1"));
    SetFlags(
        "arrivalRate=" +
        std::to_string(dice.Real(0.1, workload.arrivals == "poisson" ? 4 : 0.99) / slotLength));
    mec.SetArrivals(workload.arrivals);
    mec.SetUdBuffer(workload.buffer);
    mec.SetDropLate(workload.dropLate);
    mec.SetControls(ToString(Controls{toss(3), toss(3), toss(), toss(), workload.climbs}));
    if (toss(3))
    {
        Script(MakeRandomRule(seed, fleet, forwards),
               [pilot = Dice(seed)](const SlotState& state) mutable {
                   // Mostly to the middle, where the others are going too.
                   const Vector way =
                       Vector(pilot.Real(100, 300), pilot.Real(100, 300), state.uav.z) - state.uav;
                   const double part = pilot.Real(-0.3, 1) * state.GetReach() / way.GetLength();
                   return Vector(state.uav.x + part * way.x,
                                 state.uav.y + part * way.y,
                                 pilot.Real(97, 104));
               });
        mec.SetScheme(std::array{"scripted",
                                 "scripted",
                                 "scripted",
                                 "pipeline",
                                 "pipeline",
                                 "balanced"}[dice.Below(6)]);
    }
    return workload;
}

/// Some of the starts become stations. The sites differ, and may have a cloud and real crosslinks.
inline std::vector<SiteSettings>
DrawSites(uint32_t seed, const std::vector<Vector2D>& starts, bool ownBands, bool signals)
{
    Dice dice(seed + 2000000);
    const auto perhaps = [&](double low, double high) {
        const double value = std::exp(dice.Real(std::log(low), std::log(high)));
        return dice.Below(2) == 0 ? std::optional(value) : std::nullopt;
    };
    // With two chances of it, three worlds in four have a cloud.
    for (const auto& [flag, low, high] : {std::tuple{"cloudCpu=", 1e9, 2e11},
                                          {"cloudCpu=", 1e10, 1e11},
                                          {"cloudDelay=", 1e-4, 0.4},
                                          {"backhaulRate=", 2e6, 1e9},
                                          {"backhaulPower=", 0.1, 100.0},
                                          {"crosslinkBandwidth=", signals ? 1e7 : 2e5, 4e7},
                                          {"uavCapacitance=", 1e-30, 1e-28}})
    {
        if (const auto value = perhaps(low, high))
        {
            SetFlags(flag + FormatNumber(*value));
        }
    }
    SetFlags(dice.Below(4) == 0 ? "ns3::uavmec::Placement::GroupSize=2" : "");
    const size_t uavs = dice.Below(starts.size() + 1);
    std::vector<SiteSettings> sites;
    for (const Vector2D& start : starts)
    {
        SiteSettings site{sites.size() < uavs ? SiteKind::UAV : SiteKind::STATION, start};
        site.z = site.kind == SiteKind::UAV ? std::nullopt : perhaps(5, 80);
        site.cpuHz = perhaps(2e9, 20e9);
        site.bandwidth = ownBands ? perhaps(1e6, 2e7) : std::nullopt;
        site.computeBudget = perhaps(1, 100);
        site.referenceGain = perhaps(3e-6, 1e-3);
        site.noise = perhaps(1e-13, 2e-12);
        sites.push_back(site);
    }
    return sites;
}

} // namespace ns3::uavmec::random_worlds

#endif // UAV_MEC_RANDOM_WORLDS_H
