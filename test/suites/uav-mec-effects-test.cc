// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-load-watch.h"
#include "kit/uav-mec-paper.h"
#include "model/propagation/uav-mec-fading.h"
#include "model/radio/ofdma/uav-mec-link-adaptation.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/node.h"
#include "ns3/uinteger.h"

#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/special_functions/bessel.hpp>

namespace ns3::uavmec::effects_suite
{

namespace
{
using namespace paper;

const Vector UAV{0, 0, 100};

/// Fading that takes its line of sight from a formula.
struct FormulaFading : Fading
{
    double Sample(FadingPath& path, const Vector& uav, const Vector& ud)
    {
        return Fading::Sample(path, uav, ud, [&] { return formula.GetLineOfSight(uav, ud); });
    }

    AirToGround formula{};
};

Ptr<FormulaFading>
MakeFading(const AirToGround& channel)
{
    auto fading = CreateObject<FormulaFading>();
    fading->formula = channel;
    fading->AssignStreams(5);
    return fading;
}

void
LosState(Check& check)
{
    const auto fading = MakeFading(EmptySlot().system.channel);
    constexpr int LINKS = 10000;
    for (const double ground : {100.0, 200.0, 400.0})
    {
        double los = 0;
        double factor = 0;
        for (int i = 0; i < LINKS; ++i)
        {
            // After some movement, so that the update keeps the law too.
            FadingPath path;
            fading->Sample(path, UAV, {ground - 20, 0, 0});
            factor += fading->Sample(path, UAV, {ground, 0, 0}) / LINKS;
            los += path.los ? 1.0 / LINKS : 0;
        }
        check.Near(los, LosProbability(ground), 0.016, "LoS fraction");
        check.Near(factor, 1, 0.045, "mean of the factor");
    }
    // Where a mean is one of decibels, the gains of the two states average to more than it.
    const auto inDb = MakeFading({1e-5, 2.2, 1, 0, 0.04, true});
    double factor = 0;
    for (int i = 0; i < LINKS; ++i)
    {
        FadingPath path;
        factor += inDb->Sample(path, UAV, {0, 0, 0}) / LINKS;
    }
    check.Near(factor, (1 + 0.04) / 2 / std::sqrt(0.04), 0.1, "the factor over a mean in dB");

    // Two normals of correlation r have the same sign with probability 1/2 + asin(r) / pi.
    const auto even = MakeFading({1e-5, 2.2, 1, 0, 0.2});
    double same = 0;
    for (int i = 0; i < LINKS; ++i)
    {
        FadingPath path;
        even->Sample(path, UAV, {0, 0, 0});
        const bool first = path.los;
        for (int step = 1; step <= 5; ++step)
        {
            even->Sample(path, UAV, {5.0 * step, 0, 0});
        }
        same += path.los == first ? 1.0 / LINKS : 0;
    }
    check.Near(same, 0.5 + std::asin(std::exp(-25.0 / 50)) / M_PI, 0.016, "persistence over 25 m");
}

void
FadingLaw(Check& check)
{
    // Always in LoS, or never: the power is a scaled chi-squared, with two degrees of freedom for
    // each branch.
    for (const auto& [losA, k, branches] :
         {std::tuple{0.0, 8.0, 1}, {0.0, 8.0, 2}, {1e12, 0.0, 1}, {1e12, 0.0, 2}, {1e12, 3.0, 4}})
    {
        const auto fading = MakeFading({1e-5, 2.2, losA, 0, 0.2});
        fading->SetAttribute("Branches", UintegerValue(branches));
        fading->SetAttribute("NlosRiceFactor", DoubleValue(losA > 0 ? k : 100));
        constexpr size_t SAMPLES = 20000;
        std::vector<double> powers;
        FadingPath path;
        for (size_t i = 0; i < SAMPLES; ++i)
        {
            path = i % 100 == 0 ? FadingPath() : path;
            powers.push_back(
                fading->Sample(path, UAV, {100, 0.37 * static_cast<double>(i % 100), 0}));
        }
        std::sort(powers.begin(), powers.end());
        const boost::math::non_central_chi_squared law(2 * branches, 2 * branches * k);
        for (size_t i = 100; i < SAMPLES; i += 200)
        {
            check.Near(cdf(law, 2 * branches * (k + 1) * powers[i]),
                       static_cast<double>(i) / SAMPLES,
                       0.02,
                       "distribution");
        }
    }
}

void
BlockFading(Check& check)
{
    // Half of the blocks are Rician with K = 3, and the others Rayleigh and a tenth as strong.
    const auto fading = MakeFading({1e-5, 2.2, 1, 0, 0.1});
    fading->SetAttribute("BlockLength", TimeValue(Seconds(2)));
    fading->SetAttribute("Branches", UintegerValue(1));
    fading->SetAttribute("RiceFactor", DoubleValue(3));
    constexpr size_t BLOCKS = 10000;
    std::vector<double> gains; // over that in LoS
    FadingPath path;
    double product = 0;
    for (size_t block = 0; block < BLOCKS; ++block)
    {
        Simulator::Schedule(Seconds(2) * block, [&] {
            const double last = gains.empty() ? 0 : gains.back();
            gains.push_back(0.55 * fading->Sample(path, UAV, {9, 0, 0}));
            product += last * gains.back() / BLOCKS;
        });
        Simulator::Schedule(Seconds(2) * (block + 1) - NanoSeconds(1), [&] {
            check.Near(0.55 * fading->Sample(path, UAV, {300, 0, 0}), gains.back(), 0, "it holds");
        });
    }
    Simulator::Run();
    check.Near(product, 0.55 * 0.55, 0.02, "blocks are independent");
    std::sort(gains.begin(), gains.end());
    const boost::math::non_central_chi_squared rice(2, 6);
    for (size_t i = 100; i < BLOCKS; i += 200)
    {
        check.Near((cdf(rice, 8 * gains[i]) + 1 - std::exp(-10 * gains[i])) / 2,
                   static_cast<double>(i) / BLOCKS,
                   0.02,
                   "distribution");
    }
}

/// The correlation of Rayleigh power, whose variance is 1, before and after the two ends move.
double
Correlate(FormulaFading& fading, const Vector& uavStep, const Vector& udStep)
{
    constexpr int SAMPLES = 10000;
    const Vector ud{1e4, 0, 0};
    double squaredChange = 0;
    for (int i = 0; i < SAMPLES; ++i)
    {
        FadingPath path;
        const double first = fading.Sample(path, UAV, ud);
        squaredChange +=
            std::pow(fading.Sample(path, UAV + uavStep, ud + udStep) - first, 2) / SAMPLES;
    }
    return 1 - squaredChange / 2;
}

void
FadingCorrelation(Check& check)
{
    constexpr double WAVENUMBER = 2 * M_PI / 0.1499;
    const auto fading = MakeFading({1e-5, 2.2, 1e12, 0, 0.2});
    fading->SetAttribute("Branches", UintegerValue(1));
    fading->SetAttribute("UdAzimuthSpreadNlos", DoubleValue(360));
    fading->SetAttribute("UdZenithSpreadNlos", DoubleValue(0));
    fading->SetAttribute("UavAzimuthSpreadNlos", DoubleValue(2));
    for (const double step : {0.0075, 0.03, 0.057, 0.09})
    {
        check.Near(Correlate(*fading, {}, {0, step, 0}),
                   std::pow(boost::math::cyl_bessel_j(0, WAVENUMBER * step), 2),
                   0.09,
                   "rays from all around give Clarke's J0 squared");
        // 1.8 m also crosses a step at which the rays are aimed anew.
        check.Near(Correlate(*fading, {0, 20 * step, 0}, {}),
                   std::exp(-std::pow(WAVENUMBER * 20 * step * 2 * M_PI / 180, 2)),
                   0.09,
                   "a narrow Gaussian cone gives a Gaussian");
    }
    check.AtLeast(Correlate(*fading, {0.9, 0, 0}, {}),
                  0.97,
                  "flight along the cone changes little");
}

void
BlockErrors(Check& check)
{
    check.Near(CreateObject<LinkAdaptation>()->GetEfficiency(15),
               6 * 948.0 / 1024 * 0.8,
               1e-4,
               "64QAM at rate 948/1024");
    const auto adaptation = CreateObject<LinkAdaptation>();
    for (int db = 0; db < 20; ++db)
    {
        check.True(adaptation->Choose({}, std::pow(10, db / 10.0 + 0.301), true) ==
                       adaptation->Choose({}, std::pow(10, db / 10.0 + 0.001), false),
                   "control backs off by 3 dB");
    }
    for (const auto& [effects, target] :
         {std::pair{"grid,mcs", 0.1}, {"mcs,fading,drift", 0.1}, {"grid,mcs", 0.02}})
    {
        std::array<double, 2> sent{};
        std::array<double, 2> failed{};
        Simulate(std::string("slots=10 uds=5 area=250 effects=") + effects +
                     " ns3::uavmec::LinkAdaptation::TargetErrorRate=" + std::to_string(target),
                 [&](const auto& deployment) {
                     Listen<const BlockOutcome&>(GetChannel(deployment),
                                                 "Block",
                                                 {[&](const BlockOutcome& block) {
                                                     const size_t copy =
                                                         block.transmission == 1 ? 0 : 1;
                                                     ++sent[copy];
                                                     failed[copy] += block.decoded ? 0 : 1;
                                                 }});
                 });
        check.context = effects;
        check.Near(failed[0] / sent[0], target, 0.1 * target, "block error rate");
        check.Between(sent[1], failed[0] * 0.98, failed[0] * 1.6, "failed blocks are sent again");
    }
}

void
BlockShares(Check& check)
{
    // With 60 UDs and free energy, many shares are below one block.
    for (const char* flags :
         {"slots=3 effects=grid",
          "slots=1 effects=grid uds=60 deadline=20 uavCpu=1e12 scheme=ocq "
          "ns3::uavmec::TaskSource::MinCpu=1e8 ns3::uavmec::TaskSource::MaxCpu=1e8"})
    {
        struct Use
        {
            double last{0};
            double blocks{0};
            double share{0};
        };

        std::map<std::pair<uint32_t, int64_t>, Use> uses;
        LoadWatch watch(check, true);
        Simulate(flags, [&](const auto& deployment) {
            if (std::string(flags).find("uavCpu") == std::string::npos)
            {
                watch.Connect(deployment);
            }
            Listen<const Allocation&>(GetChannel(deployment),
                                      "Allocation",
                                      {[&](const Allocation& allocation) {
                                          Use& use = uses[{allocation.node, allocation.claim.slot}];
                                          use.last = static_cast<double>(
                                              Simulator::Now().GetMilliSeconds() -
                                              1000 * allocation.claim.slot);
                                          use.blocks += allocation.blocks;
                                          use.share = allocation.claim.share;
                                      }});
        });
        check.AtLeast(static_cast<double>(uses.size()), 12, "uploads");
        for (const auto& [key, use] : uses)
        {
            check.Near(use.blocks, use.share * 22 * use.last, 2, "blocks against the share");
        }
    }
}

/// One task of one UD under a UAV that stays where it is.
TaskRecord
OneTask(const std::string& effects, double speed, Outcome* whole = nullptr)
{
    SetFlags("slots=1 minBits=4e6 maxBits=4e6 deadline=10");
    NodeContainer uds(1);
    const auto walk = CreateObject<ConstantVelocityMobilityModel>();
    walk->SetPosition({300, 200, 0});
    walk->SetVelocity({speed, 0, 0});
    uds.Get(0)->AggregateObject(walk);
    UavMecHelper mec;
    mec.SetScheme("flp");
    mec.SetEffects(Effects::Parse(effects));
    const auto deployment = mec.Install(CreateObject<Node>(), uds);
    deployment->AssignStreams(0);
    const Outcome outcome = Observe(deployment, [&] { mec.Run(); });
    ResetSimulation();
    if (whole)
    {
        *whole = outcome;
    }
    return outcome.tasks.at(0);
}

void
Drift(Check& check)
{
    check.Near(OneTask("", 400).upload,
               Framed(4e6) / (4e6 * std::log2(1 + Snr(100, 100))),
               2e-6,
               "held gain");
    double time = 0;
    for (double sent = 0; sent < Framed(4e6); time += 1e-5)
    {
        sent += 1e-5 * 4e6 * std::log2(1 + Snr(100 + 400 * time, 100 + 400 * time));
    }
    check.Near(OneTask("drift", 400).upload, time, 1e-3, "the integral of the rate");
}

void
NoiseDensity(Check& check)
{
    const Outcome outcome = Simulate("slots=3 effects=noise-density");
    for (const TaskRecord& record : outcome.tasks)
    {
        if (record.ranOnUav)
        {
            const double ground = Ground(outcome.slots[record.task.slot].uav, record.position);
            const double share = record.grant.bandwidthShare;
            check.Near(record.upload,
                       Framed(record.task.bits) /
                           (share * 4e6 * std::log2(1 + Snr(ground, ground) / share)),
                       2e-6,
                       "upload time");
        }
    }
    check.AtLeast(outcome.summary.offloadFraction, 0.1, "offloaded");
}

void
SignallingAndResults(Check& check)
{
    const double up = 4e6 * std::log2(1 + Snr(100, 100));
    const double down = 4e6 * std::log2(1 + 10 * Snr(100, 100));
    const TaskRecord plain = OneTask("", 0);
    check.AtMost(plain.grantWait + plain.result, 1e-8, "control and results are free");

    // Frames of 141, 76 and 54 bytes, each on a tenth of the band, with 3 ms of gap and 2 ms of
    // decision.
    const TaskRecord signalled = OneTask("signalling", 0);
    check.Near(signalled.grantWait,
               8 * 141 / (0.1 * up) + 5e-3 + 8 * 76 / (0.1 * down),
               2e-6,
               "wait for the grant");
    check.Near(signalled.energy - plain.energy,
               0.1 * 8 * (141 + 54) / (0.1 * up),
               1e-7,
               "energy of the report and the acknowledgement");

    Outcome outcome;
    check.Near(OneTask("results", 0, &outcome).result, Framed(4e5) / down, 2e-6, "result time");
    check.Near(outcome.summary.use.radio, Framed(4e5) / down, 1e-6, "the UAV's radio at 1 W");
}

void
LocalQueue(Check& check)
{
    const Outcome outcome = Simulate("scheme=elc effects=local-queue slots=30 minBits=6e5");
    std::vector<double> backlog(20);
    double longest = 0;
    for (const TaskRecord& record : outcome.tasks)
    {
        // Lindley's recursion.
        const double wait = std::max(0.0, backlog[record.task.ud] - 1);
        backlog[record.task.ud] =
            wait + record.task.bits * record.task.cyclesPerBit / record.task.cpuHz;
        check.Near(record.delay, backlog[record.task.ud], 1e-6, "delay");
        longest = std::max(longest, wait);
    }
    check.AtLeast(longest, 0.1, "some task waited");
}

Suite g_suite("effects",
              {{"the LoS state", LosState},
               {"the law of the fading", FadingLaw},
               {"block fading", BlockFading},
               {"the correlation of the fading", FadingCorrelation},
               {"block errors meet the target", BlockErrors},
               {"blocks follow the shares", BlockShares},
               {"drift", Drift},
               {"noise density", NoiseDensity},
               {"signalling and results", SignallingAndResults},
               {"the local queue", LocalQueue}});
} // namespace

} // namespace ns3::uavmec::effects_suite
