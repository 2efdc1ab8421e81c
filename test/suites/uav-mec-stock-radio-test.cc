// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-test-kit.h"

#include "ns3/config.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/uav-mec-scheme-parts.h"
#include "ns3/uav-mec-scheme.h"

namespace ns3::uavmec::stock_radio_suite
{

namespace
{

const std::vector<std::string> RADIOS = GetStockRadios();

bool
Has(const std::string& radio)
{
    return std::count(RADIOS.begin(), RADIOS.end(), radio) > 0;
}

/// Hovers, and gives each UD the grant that the test has set for it.
class GivenScheme : public Scheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::uavmec::GivenScheme").SetParent<Scheme>().AddConstructor<GivenScheme>();
        return tid;
    }

    Decision Decide(const SlotState& state) override
    {
        Decision decision{{}, Hover(state)};
        for (const Demand& demand : state.demands)
        {
            decision.grants.push_back(grants.at(demand.task.ud));
        }
        return decision;
    }

    static inline std::vector<Grant> grants;
};

/// One task of 1 Mb for each grant, from UDs right below the UAV, at an SNR of 16 dB on 4 MHz.
Outcome
Upload(const std::string& radio, const std::vector<Grant>& grants, const std::string& flags = "")
{
    GivenScheme::GetTypeId();
    GivenScheme::grants = grants;
    return Simulate("scheme=given slots=1 area=1 minBits=1e6 deadline=5 radio=" + radio +
                    " uds=" + std::to_string(grants.size()) + " " + flags);
}

void
MissingModules(Check& check)
{
    UavMecHelper mec;
    check.Refuses([&] { mec.SetRadio("nr"); }, "ofdma, lte, wifi or wifi6");
    if (!Has("wifi6"))
    {
        check.Refuses([&] { Simulate("radio=wifi6"); }, "ns-3.37 or 3.48 with its module wifi");
    }
    for (const std::string radio : {"lte", "wifi"})
    {
        if (!Has(radio))
        {
            check.Refuses([&] { Simulate("radio=" + radio); }, "without its module " + radio);
        }
    }
}

void
LteFollowsGrants(Check& check)
{
    // 15.5 dB on 25 blocks is CQI 10, for which TS 36.213 has blocks of 9,144 bits. Each 1,452
    // bytes take 52 more of headers. A task's first block waits about 11 ms for its grant.
    const double subframes = 1e6 * 1504 / 1452 / 9144;
    const TaskRecord alone = Upload("lte", {{true, 1, 1, 0}}).tasks.at(0);
    check.Near(alone.upload, 1e-3 * subframes + 0.011, 0.004, "one upload");
    check.Near(alone.energy,
               0.1 * 1e-3 * 13 / 14 * (subframes + 3),
               3e-4,
               "energy of 13 symbols in each subframe");

    const auto ordered = Upload("lte", {{true, 1, 1, 2}, {true, 1, 1, 0}, {true, 1, 1, 1}}).tasks;
    for (const auto& [ud, place] : {std::pair{0, 3}, {1, 1}, {2, 2}})
    {
        check.Near(ordered.at(ud).upload,
                   1e-3 * subframes * place + 0.011,
                   0.012,
                   "in the order of priority");
        check.Near(ordered.at(ud).energy / alone.energy, 1, 0.03, "waiting takes no energy");
    }

    // 20 blocks give 16.5 dB and CQI 10, with 7,224 bits. 5 give 22.5 dB and CQI 13, with 2,664.
    const auto shared = Upload("lte", {{true, 0.8, 1, 0}, {true, 0.2, 1, 0}}).tasks;
    check.Near(shared.at(0).upload,
               1e-3 * subframes * 9144 / 7224 + 0.011,
               0.006,
               "on four fifths");
    check.Near(shared.at(1).upload,
               1e-3 * subframes * 9144 / 2664 + 0.011,
               0.012,
               "on a fifth, even when the rest is idle");
}

void
WifiFollowsWhatItCan(Check& check)
{
    // At 15 dB ns-3's table allows 16QAM at rate 3/4, which is 9 Mb/s on 5 MHz. Each of the 87
    // frames has 1,538 bytes, a preamble of 80 us and an RTS of 204 us.
    const TaskRecord alone = Upload("wifi", {{true, 1, 1, 0}}).tasks.at(0);
    const double airtime = 1e6 / 8 / 1452 * (8 * 1538 / 9e6 + 284e-6);
    check.Between(alone.energy, 0.1 * airtime, 0.1 * (airtime + 0.006), "energy");
    check.Between(alone.upload,
                  airtime + 87 * 500e-6,
                  airtime + 87 * 900e-6,
                  "with CTS, ACK and back-off");

    const auto ordered = Upload("wifi", {{true, 1, 1, 2}, {true, 1, 1, 0}, {true, 1, 1, 1}}).tasks;
    check.AtMost(ordered.at(1).upload,
                 1.6 * alone.upload,
                 "the first, which equal contention would triple");
    check.AtMost(ordered.at(2).upload,
                 0.9 * ordered.at(0).upload,
                 "the second ends before the third");

    const auto shared =
        Upload("wifi", {{true, 0.1, 1, 0}, {true, 0.5, 1, 0}, {true, 0.1, 1, 0}}).tasks;
    check.AtMost(shared.at(1).upload,
                 0.85 * std::min(shared.at(0).upload, shared.at(2).upload),
                 "the larger share ends sooner");
}

/// The SNR suits the highest MCS on any band, and a task has 3,360 segments, or 80 full aggregates.
const std::string LONG_AND_CLEAR =
    " noise=1e-16 minBits=39029760 maxBits=39029760 maxCyclesPerBit=1 minCyclesPerBit=1";
constexpr double SEGMENTS = 3360;

/// By IEEE 802.11ax-2021: the seconds in which a resource unit with so many data tones
/// carries frames of 1,544 bytes at MCS 11, with ns-3's guard interval of 3.2 us and a preamble of
/// 48 us.
double
GetAirtime(double frames, double tones)
{
    return 48e-6 + 16e-6 * std::ceil((frames * 1544 * 8 + 22) / (tones * 10 * 5 / 6));
}

/// AIFS and the mean back-off of best effort, the trigger at 6 Mb/s, two SIFS and the Block Ack.
constexpr double EXCHANGE_S = (43 + 7.5 * 9 + 72 + 2 * 16 + 32) * 1e-6;

void
Wifi6HasTheStandardsGoodput(Check& check)
{
    for (const auto& [megahertz, tones] : {std::pair{20, 234}, {40, 468}, {80, 980}, {160, 1960}})
    {
        check.context = std::to_string(megahertz) + " MHz";
        const TaskRecord alone =
            Upload("wifi6",
                   {{true, 1, 1, 0}},
                   "bandwidth=" + std::to_string(megahertz) + "e6" + LONG_AND_CLEAR)
                .tasks.at(0);
        const double airtime = GetAirtime(42, tones);
        check.Near(alone.upload / (SEGMENTS / 42 * (airtime + EXCHANGE_S)), 1, 0.03, "the upload");
        check.Near(alone.energy / (0.1 * SEGMENTS / 42 * airtime), 1, 0.02, "its energy");
    }
}

void
Wifi6FollowsGrants(Check& check)
{
    const std::string flags = "ns3::uavmec::EdgeServer::ResultRatio=1e-4 bandwidth=20e6 "
                              "noise=1e-16 minBits=8e6 maxBits=8e6 "
                              "maxCyclesPerBit=1 minCyclesPerBit=1";
    const auto getSeconds = [](double tones) {
        return 8e6 * 1544 / 1452 / (tones * 10 * 5 / 6 / 16e-6);
    };
    // Headers and whole frames take up to a seventh of an exchange.
    const auto shared =
        Upload("wifi6", {{true, 0.5, 1, 0}, {true, 0.25, 1, 0}, {true, 0.25, 1, 0}}, flags).tasks;
    for (const auto& [ud, tones] : {std::pair{0, 102}, {1, 48}, {2, 48}})
    {
        check.Between(shared.at(ud).upload / getSeconds(tones),
                      1,
                      1.15,
                      "on its unit, even when the rest is idle");
    }

    const auto ordered =
        Upload("wifi6", {{true, 1, 1, 2}, {true, 1, 1, 0}, {true, 1, 1, 1}}, flags).tasks;
    for (const auto& [ud, place] : {std::pair{0, 3}, {1, 1}, {2, 2}})
    {
        check.Between(ordered.at(ud).upload / getSeconds(234) / place,
                      1,
                      1.15,
                      "in the order of priority");
        check.Near(ordered.at(ud).energy / ordered.at(1).energy,
                   1,
                   0.05,
                   "waiting takes no energy");
    }

    const TaskRecord loaded =
        Upload("wifi6", {{true, 1, 1, 0}}, flags + " background=2e8").tasks.at(0);
    check.Between(loaded.upload / getSeconds(234), 1, 1.25, "before its UD's background traffic");

    const auto beside = Upload("wifi6",
                               {{true, 1, 1, 0}, {}},
                               flags + " background=2e8 ns3::uavmec::BackgroundTraffic::Share=0.5")
                            .tasks;
    // Another UD's takes a quarter. The rest is the whole band and half of it in turns.
    check.Between(beside.at(0).upload / getSeconds((234 + 102) / 2.0),
                  1,
                  1.2,
                  "a share between two sizes of unit");

    const TaskRecord tiny = Upload("wifi6", {{true, 1e-12, 1, 0}}, flags).tasks.at(0);
    check.Between(tiny.upload / getSeconds(24), 1, 1.15, "the least share has one unit");

    // Twelve UDs take turns on eight units of 24 data tones.
    const auto many = Upload("wifi6",
                             std::vector<Grant>(12, {true, 1.0 / 12, 1.0 / 12, 0}),
                             flags + " minBits=1e6 maxBits=1e6")
                          .tasks;
    for (const TaskRecord& record : many)
    {
        check.Between(record.upload / (getSeconds(24) / 8 * 12 / 8), 0.95, 1.15, "in turns");
    }
}

void
SameWorld(Check& check)
{
    const std::string flags = "slots=2 uds=6 area=200 RngRun=3 scheme=pipeline ";
    const Outcome own = Simulate(flags);
    for (const std::string& radio : RADIOS)
    {
        check.context = radio;
        double bandwidth = 0;
        double noise = 0;
        const Outcome stock = Simulate(std::string(flags).append("radio=").append(radio),
                                       [&](const auto& deployment) {
                                           Listen<const SlotState&, const Decision&>(
                                               deployment,
                                               "Decision",
                                               {[&](const SlotState& state, const auto&) {
                                                   check.True(state.demands.size() == 6,
                                                              "all have attached before slot 0");
                                                   bandwidth = state.system.bandwidth;
                                                   noise = state.system.noise;
                                               }});
                                       });
        check.Near(
            bandwidth,
            std::map<std::string, double>{{"lte", 4.5e6}, {"wifi", 5e6}, {"wifi6", 20e6}}.at(radio),
            0,
            "the band that the planner is told of");
        check.Near(noise / bandwidth, 1e-12 / 4e6, 1e-30, "noise density");
        check.True(stock.tasks.size() == 12 && stock.summary.offloadFraction > 0.3 &&
                       stock.summary.fallbackFraction == 0,
                   "tasks are served");
        for (size_t i = 0; i < stock.tasks.size(); ++i)
        {
            check.True(CalculateDistance(own.tasks[i].position, stock.tasks[i].position) == 0 &&
                           own.tasks[i].task.GetLocalDelay() == stock.tasks[i].task.GetLocalDelay(),
                       "the same positions and tasks");
        }
        check.Between(stock.slots[0].use.propulsion, 126, 356, "the flight begins with slot 0");
    }
}

void
OutOfReach(Check& check)
{
    for (const std::string& radio : RADIOS)
    {
        check.context = radio;
        SetFlags("slots=8 minBits=1e6");
        UavMecHelper mec;
        mec.SetRadio(radio);
        mec.SetScheme("flp");
        const NodeContainer uds(1);
        const auto place = CreateObject<ConstantVelocityMobilityModel>();
        uds.Get(0)->AggregateObject(place);
        // Far away, then below the UAV, then away again in the middle of an upload, and back.
        for (const auto& [seconds, x] : {std::pair{0.0, 2e4}, {1.2, 200}, {4.06, 2e4}, {6.2, 200}})
        {
            Simulator::Schedule(seconds == 0 ? Time() : mec.GetSetupTime(1) + Seconds(seconds),
                                [place, x = x] {
                                    place->SetPosition({x, 200, 0});
                                });
        }
        const auto deployment = mec.Install(CreateObject<Node>(), uds);
        deployment->AssignStreams(0);
        Simulator::Stop(Seconds(100));
        std::string where;
        for (const TaskRecord& record : Observe(deployment, [&] { mec.Run(); }).tasks)
        {
            where += record.ranOnUav ? 'A' : (record.fallback == Fallback::NO_RESULT ? 'r' : 'g');
            check.True(record.fallback != Fallback::NO_GRANT || record.grantWait == 0,
                       "out of reach it does not wait");
        }
        check.True(where == "ggAArggA", "where the tasks ran: " + where);
        ResetSimulation();
    }
}

void
Faults(Check& check)
{
    for (const std::string& radio : RADIOS)
    {
        check.context = radio;
        const std::string flags = "uds=3 area=100 minBits=6e5 radio=" + radio;
        std::string served;
        for (const TaskRecord& record : Simulate(flags + " slots=3 outage=0.95:1.9").tasks)
        {
            served += record.ranOnUav && (served.empty() ||
                                          served.back() != '0' + static_cast<int>(record.task.slot))
                          ? std::to_string(record.task.slot)
                          : "";
        }
        check.True(served == "02", "the slots served around an outage: " + served);

        double resent = 0;
        double segments = 0;
        for (const TaskRecord& record : Simulate(flags + " slots=3 packetLoss=0.1").tasks)
        {
            resent += record.retransmissions;
            segments += record.ranOnUav ? 1.1 * record.task.bits / 8 / 1452 : 0;
        }
        check.Near(resent / segments, 1 / 0.9 - 1, 0.05, "datagrams sent again");

        const Outcome hovering = Simulate(flags + " slots=3 battery=300 scheme=elc");
        check.Near(hovering.summary.serviceTime,
                   (300 - 3 * hovering.summary.use.radio) / 168.6292,
                   1e-5,
                   "the battery");
        check.True(hovering.tasks.size() == 9 && hovering.summary.use.radio > 0,
                   "the UDs carry on");
    }
}

void
LteHasTheNoise(Check& check)
{
    Simulate("radio=lte uds=1 slots=1 scheme=elc", [&](const auto& /* deployment */) {
        DoubleValue figure;
        Config::LookupMatches("/NodeList/1/DeviceList/*/ComponentCarrierMapUe/*/LteUePhy")
            .Get(0)
            ->GetAttribute("NoiseFigure", figure);
        check.Near(figure.Get(), 10 * std::log10(1e-9 / 4e6) + 174, 0.05, "over -174 dBm/Hz");
    });
}

void
AttachingIsFree(Check& check)
{
    for (const std::string& radio : RADIOS)
    {
        check.context = radio;
        const Outcome idle = Simulate("uds=1 slots=2 scheme=elc radio=" + radio);
        check.Near(idle.slots[0].use.radio / idle.slots[1].use.radio,
                   1,
                   0.15,
                   "the first slot's radio energy is like the next's");
    }
}

void
SecondCell(Check& check)
{
    UavMecHelper mec;
    mec.SetRadio("lte");
    mec.Install(CreateObject<Node>(), NodeContainer(1));
    check.Refuses([&] { mec.Install(CreateObject<Node>(), NodeContainer(1)); },
                  "the only LTE network");
}

Suite::Cases
GetCases()
{
    Suite::Cases cases = {{"an unknown or missing radio is named", MissingModules}};
    if (Has("lte"))
    {
        cases.emplace_back("LTE follows shares and priorities", LteFollowsGrants);
        cases.emplace_back("a second LTE cell is refused", SecondCell);
        cases.emplace_back("a UE has the cell's noise", LteHasTheNoise);
    }
    if (Has("wifi"))
    {
        cases.emplace_back("Wi-Fi follows what it can", WifiFollowsWhatItCan);
    }

    if (!RADIOS.empty())
    {
        cases.insert(cases.end(),
                     {{"the same world", SameWorld},
                      {"out of reach and back", OutOfReach},
                      {"attaching costs no slot anything", AttachingIsFree},
                      {"faults and the battery", Faults}});
    }
    return cases;
}

Suite::Cases
GetLongCases()
{
    if (!Has("wifi6"))
    {
        return {};
    }
    return {{"Wi-Fi 6 has the standard's goodput", Wifi6HasTheStandardsGoodput},
            {"Wi-Fi 6 follows shares and priorities", Wifi6FollowsGrants}};
}

Suite g_suite("stock-radio", GetCases(), GetLongCases());

} // namespace

} // namespace ns3::uavmec::stock_radio_suite
