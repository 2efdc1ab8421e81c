// SPDX-License-Identifier: GPL-2.0-only

// A channel and laws of one's own, at each fidelity.

#include "ns3/core-module.h"
#include "ns3/uav-mec-module.h"

#include <algorithm>
#include <cmath>
#include <iostream>

using namespace ns3;

/// Free space at 2.4 GHz, and a forest east of x = 250 m that takes 20 dB and the line of sight.
class Forest : public uavmec::PropagationModel
{
    double GetMeanGain(const Vector& a, const Vector& b) const override
    {
        const double distance = std::max(1.0, CalculateDistance(a, b));
        return (IsUnderTrees(a) || IsUnderTrees(b) ? 1e-6 : 1e-4) / (distance * distance);
    }

    uavmec::LineOfSight GetLineOfSight(const Vector& a, const Vector& b) const override
    {
        return {IsUnderTrees(a) || IsUnderTrees(b) ? 0.0 : 1.0};
    }

    static bool IsUnderTrees(const Vector& place)
    {
        return place.x > 250 && place.z < 20;
    }
};

/// A rate 3 dB from Shannon's, and a propulsion power that grows with the square of the speed.
class MyLaws : public uavmec::Laws
{
    double GetSpectralEfficiency(double sinr) const override
    {
        return std::log2(1 + sinr / 2);
    }

    double GetFlightPower(const uavmec::Rotor& /* rotor */,
                          const Vector& velocity,
                          const Vector& /* acceleration */) const override
    {
        return 120 + 0.5 * std::pow(velocity.GetLength(), 2);
    }
};

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(10));
    Config::SetDefault("ns3::uavmec::Controller::ChannelGain", BooleanValue(true));
    CommandLine(__FILE__).Parse(argc, argv);

    for (const char* fidelity : {"analytic", "ideal", "realistic"})
    {
        uavmec::UavMecHelper mec;
        mec.SetFidelity(fidelity);
        mec.SetScheme("pipeline");
        mec.GetOfdmaHelper().SetChannelAttribute("PropagationLossModel",
                                                 PointerValue(CreateObject<Forest>()));
        mec.SetLaws(CreateObject<MyLaws>());
        const auto deployment = mec.Install(CreateObject<Node>(), NodeContainer(20));
        deployment->AssignStreams(0);
        mec.Run();
        std::cout << fidelity << ": a cost of " << deployment->GetSummary().meanCost << " a slot\n";
        Simulator::Destroy();
    }
}
