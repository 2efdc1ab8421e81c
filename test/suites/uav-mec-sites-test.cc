// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "model/geometry/uav-mec-groups.h"
#include "scenario/config/uav-mec-flags.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/ipv4-flow-classifier.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

#include <numeric>
#include <set>

namespace ns3::uavmec::sites_suite
{

namespace
{

using Sites = std::vector<SiteSettings>;

/// Tasks of 1 Mbit and 1 Gcycle.
const std::string ONE_SIZE =
    "minBits=1e6 maxBits=1e6 minCyclesPerBit=1000 maxCyclesPerBit=1000 deadline=5 ";

/// A UAV at (0, 0), and a station with 50 GHz and 8 MHz at (300, 0).
Sites
MakeUavAndStation()
{
    Sites sites{{SiteKind::UAV, {0, 0}}, {SiteKind::STATION, {300, 0}}};
    sites[1].cpuHz = 50e9;
    sites[1].bandwidth = 8e6;
    return sites;
}

/// The UDs stand on the x axis. The flags fidelity, scheme, controls and association count too.
Outcome
RunSites(const std::string& flags,
         const Sites& sites,
         const std::vector<double>& xs,
         const std::function<void(UavMecHelper&, const Ptr<Deployment>&)>& run = nullptr)
{
    SetFlags(flags);
    const NodeContainer uds(static_cast<uint32_t>(xs.size()));
    for (uint32_t ud = 0; ud < uds.GetN(); ++ud)
    {
        const auto place = CreateObject<ConstantPositionMobilityModel>();
        place->SetPosition({xs[ud], 0, 0});
        uds.Get(ud)->AggregateObject(place);
    }
    UavMecHelper mec;
    mec.SetFidelity(GetFlag("fidelity").GetText());
    mec.SetScheme(GetFlag("scheme").GetText());
    mec.SetControls(GetFlag("controls").GetText());
    mec.SetAssociation(GetFlag("association").GetText());
    const auto deployment =
        mec.InstallSites(NodeContainer(static_cast<uint32_t>(sites.size())), sites, uds);
    deployment->AssignStreams(0);
    Simulator::Stop(Seconds(1e3));
    Outcome outcome = Observe(deployment, [&] { run ? run(mec, deployment) : mec.Run(); });
    ResetSimulation();
    return outcome;
}

/// Every task is uploaded to one site in the order of the UDs, and passed on as told.
void
SendAll(uint32_t site, int32_t forwardTo, double cpuShare = 1)
{
    Script([=](const SlotState& state, size_t m) {
        Grant grant{state.uavIndex == site, 1, cpuShare, static_cast<uint32_t>(m)};
        grant.forwardTo = forwardTo;
        return grant;
    });
}

/// The time of 1 Mbit by the paper's channel, to a receiver at a height and a ground distance.
double
GetUpload(double height, double ground, double bandwidth, double gain = 1e-5, double exponent = 2.2)
{
    const double los =
        1 / (1 + 9.61 * std::exp(-0.16 * (std::atan2(height, ground) * 180 / M_PI - 9.61)));
    const double snr = 0.1 * gain * (los + (1 - los) * 0.2) / 1e-12 /
                       std::pow(std::hypot(height, ground), exponent);
    return 1e6 / (bandwidth * std::log2(1 + snr));
}

/// What one task should meet. Times are in s, and the energy of sending it on is in J.
struct ClosedForm
{
    std::string flags;
    uint32_t site;
    int32_t forwardTo;
    double upload;
    double forward;
    double compute;
    double back;
    double forwardEnergy;
};

void
MeetsClosedForms(Check& check)
{
    const double toUav = GetUpload(100, 240, 4e6);
    const double toStation = GetUpload(25, 60, 8e6, 1e-4, 2.7);
    // A crosslink is in line of sight, at the downlink's 1 W.
    const double crosslink =
        1e6 / (2e6 * std::log2(1 + 1e-5 / 1e-12 / std::pow(std::hypot(300, 75), 2.2)));
    const std::string cloud = "cloudCpu=40e9 backhaulRate=20e6 backhaulPower=3 ";
    Sites sites = MakeUavAndStation();
    sites[1].referenceGain = 1e-4;
    sites[1].pathLossExponent = 2.7;
    for (const ClosedForm& form :
         {ClosedForm{"", 1, -1, toStation, 0, 0.02, 0, 0},
          {"", 0, 1, toUav, 0.01 + 0.001, 0.02, 0.001, 0},
          {"crosslinkBandwidth=2e6", 0, 1, toUav, crosslink + 0.001, 0.02, 0.001, crosslink},
          {"crosslinkBandwidth=2e6", 1, 0, toStation, crosslink + 0.001, 0.05, 0.001, crosslink},
          {cloud + "cloudDelay=0.03", 1, CLOUD, toStation, 0.05 + 0.03, 0.025, 0.03, 0.15},
          {cloud + "cloudDelay=0.6", 0, CLOUD, toUav, 0.05 + 0.6, 0.025, 0.6, 0.15}})
    {
        for (const auto& [fidelity, slack] : {std::pair{"analytic", 1e-9}, {"ideal", 0.06}})
        {
            check.context = form.flags + " at " + fidelity;
            SendAll(form.site, form.forwardTo);
            const Outcome outcome =
                RunSites(ONE_SIZE + form.flags +
                             " slots=1 slotLength=4 scheme=scripted fidelity=" + fidelity,
                         sites,
                         {240});
            const TaskRecord& task = outcome.tasks.at(0);
            const auto near = [&, slack = slack](double value, double expected, const char* what) {
                check.Near(value, expected, slack * (expected + 1e-3), what);
            };
            const double delay = form.upload + form.forward + form.compute + form.back;
            near(task.delay, delay, "the delay");
            check.Near(task.plannedDelay, delay, 1e-9, "the plan");
            near(task.upload - task.forward, form.upload, "the upload");
            near(task.forward, form.forward, "the way on");
            near(task.compute, form.compute, "computing");
            near(task.result, form.back, "the way back");
            near(task.energy, 0.1 * form.upload, "the UD's energy");
            near(outcome.slots.at(form.site).use.radio,
                 form.forwardEnergy,
                 "the energy of sending it on");
            const int32_t host =
                form.forwardTo == -1 ? static_cast<int32_t>(form.site) : form.forwardTo;
            check.True(task.site == host && task.uavIndex == static_cast<int32_t>(form.site) &&
                           task.retransmissions == 0,
                       "its sites");
            for (const SlotRecord& slot : outcome.slots)
            {
                check.Near(slot.use.cycles,
                           static_cast<int32_t>(slot.uavIndex) == host ? 1e9 : 0,
                           100,
                           "who computed it");
            }
            check.True(outcome.summary.cloudFraction == (host == CLOUD ? 1 : 0) &&
                           outcome.summary.stationFraction == (host == 1 ? 1 : 0),
                       "the fractions");
        }
    }
}

void
SharesTheBackhaul(Check& check)
{
    for (const auto& [fidelity, slack] : {std::pair{"analytic", 1e-9}, {"ideal", 0.06}})
    {
        // The link takes half a second for each, and so is the bottleneck. The cloud never is.
        SendAll(1, CLOUD);
        const Outcome outcome = RunSites(ONE_SIZE +
                                             "slots=1 slotLength=5 scheme=scripted cloudCpu=1e9 "
                                             "backhaulRate=2e6 cloudDelay=0.01 fidelity=" +
                                             fidelity,
                                         MakeUavAndStation(),
                                         {280, 280, 280});
        for (size_t m = 0; m < 3; ++m)
        {
            const double delay =
                GetUpload(25, 20, 8e6) + 0.5 * static_cast<double>(m + 1) + 1 + 0.02;
            check.Near(outcome.tasks.at(m).delay, delay, slack * delay, fidelity);
        }
    }
}

void
SplitsOverEveryKindOfPlace(Check& check)
{
    Sites sites = MakeUavAndStation();
    sites.push_back({SiteKind::STATION, {150, 40}});
    Script([](const SlotState& state, size_t /* m */) {
        Grant grant{true, 1, 1, 0, 0, 0.1 * (state.uavIndex + 1)};
        grant.forwardTo = state.uavIndex == 2 ? CLOUD : -1;
        return grant;
    });
    for (const char* fidelity : {"analytic", "realistic"})
    {
        const Outcome outcome = RunSites(
            ONE_SIZE +
                "slots=1 slotLength=5 scheme=scripted controls=split cloudCpu=1e8 fidelity=" +
                fidelity,
            sites,
            {150});
        std::map<int, double> bits;
        for (const LegRecord& leg : outcome.legs.at(0))
        {
            bits[leg.ranOnSite ? static_cast<int>(leg.hostKind) : 3] += leg.leg.bits;
        }
        for (int kind = 0; kind < 4; ++kind)
        {
            check.Near(bits[kind],
                       1e5 * (kind + 1),
                       1e-6,
                       "the bits of the UAV, the station, the cloud and the UD");
        }
        check.True(outcome.tasks.at(0).site == CLOUD, "the slow cloud ends last");
    }
}

void
ChargesTheSquareOfTheClock(Check& check)
{
    for (const char* fidelity : {"analytic", "ideal"})
    {
        for (const auto& [site, energy] : {std::pair{0U, 1e-28 * 5e9 * 5e9 * 1e9}, {1U, 8.2}})
        {
            SendAll(site, -1, 0.25);
            const Outcome outcome = RunSites(
                ONE_SIZE + "slots=1 slotLength=5 scheme=scripted uavCapacitance=1e-28 fidelity=" +
                    fidelity,
                MakeUavAndStation(),
                {150});
            check.Near(outcome.slots.at(site).use.compute, energy, 1e-6, "on a UAV alone");
        }
    }
}

void
LosesNoTaskWithASite(Check& check)
{
    for (const char* fidelity : {"analytic", "ideal", "realistic"})
    {
        check.context = fidelity;
        // The station has the energy of two and a half tasks.
        Sites sites = MakeUavAndStation();
        sites[1].battery = 2.5 * 8.2;
        SendAll(0, 1);
        const Outcome relayed =
            RunSites(ONE_SIZE + "slots=6 scheme=scripted fidelity=" + fidelity, sites, {20});
        check.True(relayed.finished && relayed.tasks.size() == 6, "every task ends");
        for (const TaskRecord& task : relayed.tasks)
        {
            // With no packets and no effect, a slot that has begun is served whole.
            check.True(task.task.slot < 2 ? task.site == 1 : task.task.slot == 2 || task.site == -1,
                       "on the station while it lasts");
            check.True(task.site == 1 || task.compute >= task.task.GetLocalDelay() - 1e-9,
                       "and else on its UD");
        }

        // The UAV leads, and hovers for two and a half slots.
        sites = MakeUavAndStation();
        sites[0].battery = 2.5 * paper::Power(0);
        SendAll(1, CLOUD);
        const Outcome led =
            RunSites(ONE_SIZE + "slots=8 scheme=scripted cloudCpu=1e10 fidelity=" + fidelity,
                     sites,
                     {140, 280});
        check.True(led.finished && led.tasks.size() == 16, "every task ends");
        for (const TaskRecord& task : led.tasks)
        {
            check.True(task.site == CLOUD || (task.task.slot >= 2 && task.task.slot < 5),
                       "the station takes over");
        }
    }
}

void
KeepsEachUavsOwnBudgets(Check& check)
{
    Sites sites{{SiteKind::UAV, {100, 0}},
                {SiteKind::UAV, {300, 0}},
                {SiteKind::STATION, {200, 0}}};
    sites[0].computeBudget = 8;
    sites[0].propulsionBudget = 140;
    sites[0].maxSpeed = 12;
    sites[1].computeBudget = 20;
    sites[2].computeBudget = 5;
    std::vector<double> xs(40);
    std::generate(xs.begin(), xs.end(), [x = 0]() mutable { return x += 10; });
    for (const char* scheme : {"ojoa", "pipeline"})
    {
        check.context = scheme;
        const Outcome outcome = RunSites(
            std::string("slots=400 fidelity=analytic V=100 crosslinkBandwidth=4e6 scheme=") +
                scheme,
            sites,
            xs);
        std::array<UavUse, 3> means{};
        for (const SlotRecord& slot : outcome.slots)
        {
            means.at(slot.uavIndex).compute += (slot.use.compute + slot.use.radio) / 400;
            means.at(slot.uavIndex).propulsion += slot.use.propulsion / 400;
            check.True(slot.uavIndex > 0 ||
                           CalculateDistance(slot.waypoint, {slot.uav.x, slot.uav.y}) < 12 + 1e-6,
                       "its own top speed");
        }
        for (size_t site = 0; site < 3; ++site)
        {
            check.Between(means.at(site).compute / sites[site].computeBudget.value_or(0),
                          0.7,
                          1.05,
                          "a budget that binds");
        }
        check.AtMost(means[0].propulsion, 141, "its own budget for flight");
    }
}

void
ShowsTheBackhaulToFlowMonitor(Check& check)
{
    SendAll(1, CLOUD);
    RunSites(ONE_SIZE + "slots=2 scheme=scripted cloudCpu=1e10",
             MakeUavAndStation(),
             {280},
             [&](UavMecHelper& mec, const Ptr<Deployment>& deployment) {
                 FlowMonitorHelper flows;
                 const auto monitor = flows.InstallAll();
                 mec.Run();
                 const Ptr<NetDevice> hub = deployment->GetBackhaulDevices().Get(2);
                 double bytes = 0;
                 for (const auto& [id, flow] : monitor->GetFlowStats())
                 {
                     const Ipv4Address to = DynamicCast<Ipv4FlowClassifier>(flows.GetClassifier())
                                                ->FindFlow(id)
                                                .destinationAddress;
                     if (hub->GetNode()->GetObject<Ipv4>()->GetInterfaceForAddress(to) >= 0)
                     {
                         bytes += static_cast<double>(flow.rxBytes);
                         check.AtLeast(flow.delaySum.GetSeconds() / flow.rxPackets,
                                       0.05,
                                       "the link's delay");
                     }
                 }
                 check.Between(bytes, 2 * 125000, 2 * 125000 * 1.06, "the bytes of two tasks");
             });
}

void
RefusesWhatCannotBe(Check& check)
{
    const auto refuses = [&](const std::string& flags, const Sites& sites, const char* cause) {
        check.Refuses([&] { RunSites("slots=1 " + flags, sites, {0, 50}); }, cause);
        ResetSimulation();
    };
    const Sites both = MakeUavAndStation();
    for (const char* flags :
         {"scheme=scripted fidelity=analytic", "scheme=scripted association=nearest"})
    {
        SendAll(0, 2);
        refuses(flags, both, "UD 0 is forwarded to site 2, which does not exist");
        SendAll(0, CLOUD);
        refuses(flags, both, "UD 0 is forwarded to the cloud, but there is none");
    }
    refuses("", {both[1], both[0]}, "site 1 is a UAV that follows a base station");
    refuses("", {{SiteKind::CLOUD}}, "site 0 has the kind cloud");
    refuses("", Sites(257), "expected from 1 to 256");
    refuses("sharedBand=1", both, "share a band, but not its width");
    Sites odd = both;
    odd[1].maxSpeed = 5;
    refuses("", odd, "site 1 has max_speed_mps 5; expected none for a base station");
    odd[0].cpuHz = -1;
    refuses("", odd, "site 0 has cpu_hz -1");
}

void
GroupsNeighbours(Check& check)
{
    // Four towns of five sites each, in a shuffled order.
    std::vector<Vector> places;
    places.reserve(20);
    for (int site = 0; site < 20; ++site)
    {
        places.emplace_back(1000 * (site % 2) + site, site % 4 < 2 ? -site : 900 - site, 25);
    }
    const Groups groups = Groups::Make(places, 6);
    check.True(groups.members.size() == 4 && Groups::Make(places, 20).members.size() == 1,
               "as few as will do");
    for (uint32_t site = 0; site < 20; ++site)
    {
        const uint32_t first = site % 4;
        check.True(groups.Of(site) ==
                       std::vector{first, first + 4, first + 8, first + 12, first + 16},
                   "its town");
    }
}

Suite g_suite("sites",
              {{"a task to a station, through a relay and to the cloud", MeetsClosedForms},
               {"tasks queue on the backhaul", SharesTheBackhaul},
               {"one task on its UD, a UAV, a station and the cloud", SplitsOverEveryKindOfPlace},
               {"a UAV's cycles at a lower clock", ChargesTheSquareOfTheClock},
               {"a host or a leader that leaves service", LosesNoTaskWithASite},
               {"the backhaul in FlowMonitor", ShowsTheBackhaulToFlowMonitor},
               {"bad sites and forwards", RefusesWhatCannotBe},
               {"groups of neighbours", GroupsNeighbours}},
              {{"each site's own budgets", KeepsEachUavsOwnBudgets}});

} // namespace

} // namespace ns3::uavmec::sites_suite
