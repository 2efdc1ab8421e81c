// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TWO_UDS_H
#define UAV_MEC_TWO_UDS_H

#include "uav-mec-test-kit.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::uavmec
{

inline Ptr<MobilityModel>
MakeStanding(const Vector& place)
{
    const auto mobility = CreateObject<ConstantPositionMobilityModel>();
    mobility->SetPosition(place);
    return mobility;
}

/// A small run whose results can be worked out by hand. A UAV hovers 100 m above (1050, 2000), far
/// from the origin. UDs stand 50 m to its west and east, and each offloads 200 kb of 1,000 cycles a
/// bit in each slot. The first has half of the band and the CPU, and the second a quarter.
struct TwoUds
{
    static constexpr double BITS = 2e5;
    static constexpr double CYCLES = 2e8;

    static double GetShare(uint32_t ud)
    {
        return ud == 0 ? 0.5 : 0.25;
    }

    /// The mode is "analytic", "queues" for that with the effect local-queue, "ideal", or a radio.
    TwoUds(const std::string& mode, const std::string& flags, Effects effects = {})
    {
        SetFlags("slots=3 minBits=2e5 maxBits=2e5 minCyclesPerBit=1000 maxCyclesPerBit=1000 " +
                 flags);
        for (uint32_t ud = 0; ud < 2; ++ud)
        {
            uds.Get(ud)->AggregateObject(MakeStanding({1000 + 100.0 * ud, 2000, 1.5}));
        }
        mec.SetUavStart({1050, 2000});
        Script(
            [this](const SlotState& state, size_t m) {
                demands.push_back(state.demands[m]);
                const double share = GetShare(state.demands[m].task.ud);
                return Grant{true, share, share};
            },
            [this](const SlotState& state) { return route ? route(state) : state.uav; });
        mec.SetScheme("scripted");
        if (mode == "analytic" || mode == "queues")
        {
            mec.SetAnalyticEffects(mode == "queues" ? effects.Add(Effect::LOCAL_QUEUE) : effects);
        }
        else
        {
            mec.SetEffects(effects);
            mec.SetRadio(mode == "ideal" ? "ofdma" : mode);
        }
    }

    TwoUds(const TwoUds&) = delete;
    TwoUds& operator=(const TwoUds&) = delete;

    ~TwoUds()
    {
        ResetSimulation();
    }

    Outcome Run()
    {
        return Run(mec.Install(uav, uds));
    }

    Outcome Run(const Ptr<Deployment>& deployment)
    {
        deployment->AssignStreams(0);
        return Observe(deployment, [this] { mec.Run(); });
    }

    UavMecHelper mec;
    Ptr<Node> uav{CreateObject<Node>()};
    NodeContainer uds{2};
    Route route;
    std::vector<Demand> demands; ///< as the scheme saw them
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TWO_UDS_H
