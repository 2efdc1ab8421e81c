// SPDX-License-Identifier: GPL-2.0-only

// How often a link's power falls through its own median, with the effect fading and with ns-3's
// ThreeGppChannelModel for urban macro cells at 2 GHz. Prints CSV.
//
// Each figure is the median of many links with one receive antenna, under a UAV at 100 m, at ground
// distances from 50 to 250 m and with random headings.

#include "model/propagation/uav-mec-fading.h"

#include "ns3/channel-condition-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/core-module.h"
#include "ns3/node.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/three-gpp-channel-model.h"
#include "ns3/three-gpp-spectrum-propagation-loss-model.h"
#include "ns3/uniform-planar-array.h"

#include <algorithm>
#include <iomanip>
#include <iostream>

using namespace ns3;
using namespace ns3::uavmec;

namespace
{
constexpr int LINKS = 300;
constexpr int SAMPLES = 1000;
constexpr int STEP_MS = 1;

double
GetMedian(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

double
GetCrossingRate(const std::vector<double>& powers)
{
    const double level = GetMedian(powers);
    int crossings = 0;
    for (size_t i = 1; i < powers.size(); ++i)
    {
        crossings += (powers[i] < level) != (powers[i - 1] < level) ? 1 : 0;
    }
    return crossings / 2.0 / (1e-3 * STEP_MS * SAMPLES);
}

Ptr<MobilityModel>
MakeEnd(const Vector& position, double speed, double heading)
{
    const auto end = CreateObject<ConstantVelocityMobilityModel>();
    end->SetPosition(position);
    end->SetVelocity({speed * std::cos(heading), speed * std::sin(heading), 0});
    CreateObject<Node>()->AggregateObject(end);
    return end;
}

/// The rates of one link: ours, and then ns-3's.
std::pair<double, double>
Measure(bool los, double uavSpeed, double udSpeed, int64_t stream)
{
    const auto dice = CreateObject<UniformRandomVariable>();
    dice->SetStream(stream);
    const double ground = dice->GetValue(50, 250);
    const auto uav = MakeEnd({0, 0, 100}, uavSpeed, dice->GetValue(0, 2 * M_PI));
    const auto ud = MakeEnd({ground, 0, 1.5}, udSpeed, dice->GetValue(0, 2 * M_PI));

    const auto fading = CreateObjectWithAttributes<Fading>("Branches", UintegerValue(1));
    const auto getSight = [los] { return LineOfSight{los ? 1.0 : 0.0}; };
    fading->AssignStreams(stream + 1);
    FadingPath path;

    const auto channel = CreateObject<ThreeGppChannelModel>();
    channel->SetAttribute("Frequency", DoubleValue(2e9));
    channel->SetAttribute("Scenario", StringValue("UMa"));
    channel->SetChannelConditionModel(
        los ? Ptr<ChannelConditionModel>(CreateObject<AlwaysLosChannelConditionModel>())
            : Ptr<ChannelConditionModel>(CreateObject<NeverLosChannelConditionModel>()));
    channel->AssignStreams(stream + 3);
    const auto stock = CreateObject<ThreeGppSpectrumPropagationLossModel>();
    stock->SetChannelModel(channel);
    std::array<Ptr<UniformPlanarArray>, 2> antennas;
    for (auto& antenna : antennas)
    {
        antenna = CreateObjectWithAttributes<UniformPlanarArray>("NumRows",
                                                                 UintegerValue(1),
                                                                 "NumColumns",
                                                                 UintegerValue(1));
        antenna->SetBeamformingVector(antenna->GetBeamformingVector(Angles(0, M_PI / 2)));
    }
    const auto signal = Create<SpectrumSignalParameters>();
    signal->psd = Create<SpectrumValue>(Create<SpectrumModel>(Bands{{2e9 - 9e4, 2e9, 2e9 + 9e4}}));
    *signal->psd = 1;

    std::vector<double> ours;
    std::vector<double> theirs;
    for (int i = 0; i < SAMPLES; ++i)
    {
        Simulator::Schedule(MilliSeconds(int64_t{i} * STEP_MS), [&] {
            ours.push_back(fading->Sample(path, uav->GetPosition(), ud->GetPosition(), getSight));
            theirs.push_back(
                Sum(*stock->CalcRxPowerSpectralDensity(signal, uav, ud, antennas[0], antennas[1])));
        });
    }
    Simulator::Run();
    Simulator::Destroy();
    return {GetCrossingRate(ours), GetCrossingRate(theirs)};
}
} // namespace

int
main()
{
    std::cout << "Line of sight,UAV (m/s),UD (m/s),Ours (1/s),TR 38.901 in ns-3 (1/s),Ratio\n";
    int64_t stream = 0;
    for (const bool los : {true, false})
    {
        for (const auto& [uavSpeed, udSpeed] : {std::pair{10, 0}, {0, 3}, {10, 3}})
        {
            std::vector<double> ours;
            std::vector<double> theirs;
            for (int link = 0; link < LINKS; ++link, stream += 10)
            {
                const auto rates = Measure(los, uavSpeed, udSpeed, stream);
                ours.push_back(rates.first);
                theirs.push_back(rates.second);
            }
            std::cout << (los ? "yes," : "no,") << uavSpeed << "," << udSpeed << "," << std::fixed
                      << std::setprecision(1) << GetMedian(ours) << "," << GetMedian(theirs) << ","
                      << std::setprecision(2) << GetMedian(ours) / GetMedian(theirs) << "\n";
        }
    }
    return 0;
}
