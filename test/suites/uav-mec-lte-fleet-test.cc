// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

namespace ns3::uavmec::lte_fleet_suite
{

namespace
{

/// Whether a site is to get the task of a UD. It may note what the scheme sees.
using Choice = std::function<bool(const SlotState&, const Demand&)>;

/// Two sites stand 100 m above x = 100 m and x = 300 m, and UDs at these x. Each task has 1 Mb and
/// little to compute.
Outcome
Play(const std::string& flags,
     const std::vector<double>& places,
     const Choice& choose,
     const std::function<void(UavMecHelper&, std::vector<SiteSettings>&)>& prepare = nullptr)
{
    SetFlags("minBits=1e6 minCyclesPerBit=100 maxCyclesPerBit=100 deadline=2 " + flags);
    UavMecHelper mec;
    mec.SetRadio("lte");
    Script([&](const SlotState& state, size_t m) {
        return choose(state, state.demands[m])
                   ? Grant{true, 1, 1, 0, 0, state.controls.split ? 0.5 : 1}
                   : Grant{};
    });
    mec.SetScheme("scripted");
    std::vector<SiteSettings> sites{{SiteKind::UAV, {100, 200}}, {SiteKind::UAV, {300, 200}}};
    if (prepare)
    {
        prepare(mec, sites);
    }
    const NodeContainer uds(static_cast<uint32_t>(places.size()));
    for (uint32_t ud = 0; ud < uds.GetN(); ++ud)
    {
        const auto place = CreateObject<ConstantPositionMobilityModel>();
        place->SetPosition({places[ud], 200, 0});
        uds.Get(ud)->AggregateObject(place);
    }
    const auto deployment = mec.InstallSites(NodeContainer(2), sites, uds);
    deployment->AssignStreams(0);
    Outcome outcome = Observe(deployment, [&] { mec.Run(); });
    ResetSimulation();
    return outcome;
}

void
HandoverTakesItsTime(Check& check)
{
    // Two messages between the sites, the delay, and 4 ms of random access.
    for (const auto& [flags, seconds] : {std::pair{"", 0.002 + 0.041 + 0.004},
                                         {"ns3::uavmec::FleetNetwork::HandoverDelay=0.2s "
                                          "ns3::uavmec::FleetNetwork::LinkDelay=10ms",
                                          0.02 + 0.2 + 0.004}})
    {
        check.context = flags;
        // Midway, the UD has no reason of its own to change. It is sent to the sites 0, 1, 1 and 0.
        std::vector<double> told;
        const auto tasks = Play(std::string("slots=4 ") + flags,
                                {200},
                                [&](const SlotState& state, const Demand& demand) {
                                    const bool chosen =
                                        state.uavIndex == (state.slot % 3 == 0 ? 0 : 1);
                                    if (chosen)
                                    {
                                        told.push_back(demand.handoverTime);
                                    }
                                    return chosen;
                                })
                               .tasks;
        for (uint32_t slot = 0; slot < 4; ++slot)
        {
            const double expected = slot % 2 == 1 ? seconds : 0;
            check.True(tasks.at(slot).site == (slot % 3 == 0 ? 0 : 1) &&
                           tasks.at(slot).retransmissions == 0,
                       "served where it was sent");
            check.Near(told.at(slot), expected, 1e-9, "what the scheme is told");
            // The new cell has yet to measure the link, and begins with its slowest MCS.
            check.Between(tasks.at(slot).upload - tasks.at(0).upload,
                          expected - 0.002,
                          expected + 0.01,
                          "the upload");
            check.Near(tasks.at(slot).plannedDelay - tasks.at(0).plannedDelay,
                       expected,
                       1e-6,
                       "the forecast");
        }
    }
}

void
UdReturnsToItsBestCell(Check& check)
{
    std::vector<double> told;
    const auto tasks = Play("slots=2", {120}, [&](const SlotState& state, const Demand& demand) {
                           told.push_back(demand.handoverTime);
                           return state.uavIndex == 1;
                       }).tasks;
    check.True(tasks.at(0).site == 1 && tasks.at(1).site == 1, "the far site serves");
    check.True(told.at(2) == 0 && told.at(3) > 0, "the next slot finds it with the near one");
}

void
BandsAreOwnOrShared(Check& check)
{
    const auto getSinr = [](const std::string& flags) {
        return Play("slots=1 " + flags,
                    {100, 300},
                    [](const SlotState& state, const Demand& demand) {
                        return state.uavIndex == demand.task.ud;
                    })
            .tasks.at(0)
            .sinr;
    };
    // The paper's SNR is on 4 MHz, and a cell has 4.5.
    const double own = paper::Snr(0, 0) * 4 / 4.5;
    const double other = paper::Snr(200, 200) * 4 / 4.5;
    check.Near(getSinr("") / own, 1, 0.1, "a band of its own");
    check.Near(getSinr("sharedBand=1") / (own / (1 + other)),
               1,
               0.1,
               "beside the other cell's upload");
}

void
CellOutOfReachIsNamed(Check& check)
{
    double told = 0;
    const auto tasks =
        Play(
            "slots=2 deadline=0.4",
            {100},
            [&](const SlotState& state, const Demand& demand) {
                told = std::max(told, demand.handoverTime);
                return state.uavIndex == 1 - state.slot;
            },
            [](UavMecHelper&, std::vector<SiteSettings>& sites) { sites[1].referenceGain = 1e-12; })
            .tasks;
    check.Near(told, 0.8, 1e-9, "twice the deadline");
    check.True(tasks.at(0).fallback == Fallback::NO_RESULT && tasks.at(1).site == 0,
               "it gives that task up, and stays in its cell");
}

void
OneTaskGoesToBothSites(Check& check)
{
    for (const char* transport : {"udp", "tcp"})
    {
        check.context = transport;
        // The first site's result is ready only after the UD has left its cell.
        const Outcome outcome = Play(
            "slots=1",
            {200},
            [](const SlotState&, const Demand&) { return true; },
            [&](UavMecHelper& mec, std::vector<SiteSettings>& sites) {
                mec.SetControls("split");
                mec.SetTransport(transport);
                sites[0].cpuHz = 1e8;
                sites[1].bandwidth = 9e6;
            });
        const TaskRecord& task = outcome.tasks.at(0);
        check.True(task.offloadedBits == task.task.bits && task.site == 0, "both halves come back");
        check.Between(task.delay - task.upload - task.grantWait,
                      0.5,
                      0.6,
                      "half a second of computing, and the way through the other cell");
    }
}

void
UdsLeaveACellThatEnds(Check& check)
{
    // Hovering takes 168.6 W, so the first UAV ends after 1.5 s.
    std::string where;
    for (const TaskRecord& record :
         Play(
             "slots=3",
             {150},
             [](const SlotState&, const Demand& demand) { return demand.handoverTime == 0; },
             [](UavMecHelper&, std::vector<SiteSettings>& sites) { sites[0].battery = 253; })
             .tasks)
    {
        where += std::to_string(record.site);
    }
    check.True(where == "001", "the sites of the three slots: " + where);
}

void
CrowdChangesAtOnce(Check& check)
{
    // A cell has 12 preambles for handovers, so the others must ask again.
    const Outcome outcome =
        Play("slots=1 minBits=1e4 maxBits=1e4",
             std::vector<double>(14, 200),
             [](const SlotState& state, const Demand&) { return state.uavIndex == 1; });
    check.True(outcome.summary.offloadFraction == 1 && outcome.summary.fallbackFraction == 0,
               "all arrive");
}

void
DrawnUdsBeginInTheirBestCell(Check& check)
{
    // By site: each UD's gain and handover time.
    std::array<std::vector<std::pair<double, double>>, 2> links;
    Script([&](const SlotState& state, size_t m) {
        links[state.uavIndex].emplace_back(state.demands[m].gain, state.demands[m].handoverTime);
        return Grant{};
    });
    // No handover would be over before the slot.
    Simulate("radio=lte uavs=2 uds=8 slots=1 meanSpeed=0 speedSigma=0 scheme=scripted "
             "ns3::uavmec::FleetNetwork::HandoverDelay=0.5s");
    check.True(links[0].size() == 8 && links[1].size() == 8, "all report");
    for (size_t ud = 0; ud < std::min(links[0].size(), links[1].size()); ++ud)
    {
        check.True(std::max(links[0][ud], links[1][ud]).second == 0, "no handover to the best");
    }
}

void
OwnAlgorithmIsRefused(Check& check)
{
    check.Refuses(
        [] { Simulate("radio=lte uavs=2 ns3::LteHelper::FfrAlgorithm=ns3::LteFrHardAlgorithm"); },
        "no frequency reuse");
    check.Refuses(
        [] {
            Simulate(
                "radio=lte uavs=2 ns3::LteHelper::HandoverAlgorithm=ns3::A3RsrpHandoverAlgorithm");
        },
        "hands its UDs over");
}

void
TwoUavsCostLess(Check& check)
{
    for (const std::string scheme : {"ojoa calibrate=1", "pipeline"})
    {
        check.context = scheme;
        const std::string flags =
            "radio=lte fidelity=realistic uds=16 area=700 slots=5 scheme=" + scheme;
        const Outcome two = Simulate(flags + " uavs=2");
        for (const int site : {0, 1})
        {
            check.True(
                std::any_of(two.tasks.begin(),
                            two.tasks.end(),
                            [site](const TaskRecord& record) { return record.site == site; }),
                "each serves");
        }
        check.AtMost(two.summary.meanCost, Simulate(flags).summary.meanCost, "the cost");
    }
}

Suite g_suite("lte-fleet",
              {{"a handover takes the time that the scheme is told", HandoverTakesItsTime},
               {"a UD returns to the cell that it hears best", UdReturnsToItsBestCell},
               {"UDs at drawn places begin in their best cell", DrawnUdsBeginInTheirBestCell},
               {"cells interfere only on a shared band", BandsAreOwnOrShared},
               {"the scheme is told of a cell out of reach", CellOutOfReachIsNamed},
               {"one task goes to both sites", OneTaskGoesToBothSites},
               {"UDs leave a cell whose battery is empty", UdsLeaveACellThatEnds},
               {"more UDs change than a cell has preambles", CrowdChangesAtOnce},
               {"ns-3's own handover algorithms are refused", OwnAlgorithmIsRefused}},
              {{"two UAVs both serve, and cost less than one", TwoUavsCostLess}});

} // namespace

} // namespace ns3::uavmec::lte_fleet_suite
