// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "model/apps/wire/uav-mec-fleet-messages.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/error-model.h"
#include "ns3/ethernet-header.h"
#include "ns3/ipv4-header.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/udp-echo-helper.h"
#include "ns3/udp-header.h"
#include "ns3/uinteger.h"

#include <set>

namespace ns3::uavmec::fleet_network_suite
{

namespace
{
using namespace paper;

const std::string CROWD = "uavs=3 uds=24 area=500 hotspot=200 ";

/// A frame of the module, with the numbers of the nodes at its ends: the UAVs, then the UDs.
struct Frame
{
    explicit Frame(const Packet& bytes)
    {
        Packet packet(bytes);
        EthernetHeader ethernet(false);
        Ipv4Header ip;
        UdpHeader udp;
        packet.RemoveHeader(ethernet);
        packet.RemoveHeader(ip);
        packet.RemoveHeader(udp);
        packet.RemoveHeader(header);
        from = (ip.GetSource().Get() & 0xFFFF) - 1;
        to = (ip.GetDestination().Get() & 0xFFFF) - 1;
        payload = packet.GetSize();
    }

    MessageHeader header;
    uint32_t from;
    uint32_t to;
    uint32_t payload;
};

uint32_t
FindNearest(const Outcome& outcome, uint32_t uavs, const TaskRecord& record)
{
    const SlotRecord* first = &outcome.slots.at(size_t{record.task.slot} * uavs);
    return std::min_element(first,
                            first + uavs,
                            [&](const SlotRecord& a, const SlotRecord& b) {
                                return Ground(a.uav, record.position) <
                                       Ground(b.uav, record.position);
                            })
        ->uavIndex;
}

void
PacketsTakeTheirWays(Check& check)
{
    // By slot, UD, sender and receiver.
    using Way = std::array<uint32_t, 4>;
    std::set<Way> reports;
    std::set<Way> cancels;
    std::map<Way, double> bytes;
    const Outcome outcome = Simulate(
        CROWD + "slots=6 effects=signalling,results",
        [&](const Ptr<Deployment>& deployment) {
            for (uint32_t i = 0; i < deployment->GetDevices().GetN(); ++i)
            {
                Listen<Ptr<const Packet>>(
                    deployment->GetDevices().Get(i),
                    "MacRx",
                    {[&](const Ptr<const Packet>& packet) {
                        const Frame frame(*packet);
                        const Way way{frame.header.slot, frame.header.ud, frame.from, frame.to};
                        bytes[way] += frame.payload;
                        if (std::holds_alternative<ReportMessage>(frame.header.body))
                        {
                            reports.insert(way);
                        }
                        if (std::holds_alternative<CancelMessage>(frame.header.body))
                        {
                            cancels.insert(way);
                        }
                    }});
            }
        });
    uint32_t strays = 0;
    check.True(reports.size() == outcome.tasks.size(), "a task is reported to one UAV");
    for (const TaskRecord& record : outcome.tasks)
    {
        const auto way = [&](uint32_t from, uint32_t to) {
            return Way{record.task.slot, record.task.ud, from, to};
        };
        const uint32_t ud = 3 + record.task.ud;
        const uint32_t home = FindNearest(outcome, 3, record);
        check.True(reports.count(way(ud, home)) == 1, "the report goes to the nearest UAV");
        check.True(record.ranOnUav == (record.uavIndex >= 0), "a task runs where it was told to");
        if (record.ranOnUav)
        {
            const auto server = static_cast<uint32_t>(record.uavIndex);
            const double result = std::ceil(0.1 * record.task.bits / 8);
            check.Near(bytes[way(ud, server)], std::ceil(record.task.bits / 8), 0, "upload");
            check.Near(bytes[way(server, home)], server == home ? 0 : result, 0, "between UAVs");
            check.Near(bytes[way(home, ud)], result, 0, "result");
            check.True(server == home || cancels.count(way(home, server)) == 1,
                       "the server learns that its result has arrived");
            strays += server == home ? 0 : 1;
        }
    }
    check.AtLeast(strays, 5, "tasks that went to another UAV");
}

void
IdealFollowsTheEquations(Check& check)
{
    for (const char* flags : {"", "association=nearest", "scheme=social", "channelGain=1"})
    {
        check.context = flags;
        const std::string common = "uavs=3 uds=24 area=500 slots=1 ";
        const Outcome packets = Simulate(common + flags);
        const Outcome equations =
            Simulate(common + "fidelity=analytic " + (flags[0] == 'c' ? "" : flags));
        check.AtLeast(packets.summary.offloadFraction, 0.3, "offloaded");
        for (size_t m = 0; m < packets.tasks.size(); ++m)
        {
            const TaskRecord& record = packets.tasks[m];
            check.True(record.uavIndex == equations.tasks[m].uavIndex, "the same UAV");
            // The headers add 4.3% to an upload.
            check.Between(record.delay / equations.tasks[m].delay, 1, 1.05, "delay");
        }
    }
}

void
LinksCountUnderSignalling(Check& check)
{
    // UD 0 is under the leader, and UD 1 under the other UAV.
    const auto wait = [](const std::string& flags, uint32_t ud) {
        const Outcome outcome =
            Simulate("uds=2 slots=1 scheme=elc uavStarts=0:0,1000:0 area=1000 " + flags,
                     [](const Ptr<Deployment>& deployment) {
                         for (uint32_t i = 0; i < 2; ++i)
                         {
                             deployment->GetClients()
                                 .Get(i)
                                 ->GetNode()
                                 ->GetObject<MobilityModel>()
                                 ->SetPosition({400.0 + 200 * i, 0, 0});
                         }
                     });
        return outcome.tasks.at(ud).grantWait;
    };
    const std::string slow = " ns3::uavmec::FleetNetwork::LinkDelay=6ms";
    const std::string thin = " ns3::uavmec::FleetNetwork::LinkRate=1Mbps";
    const std::string on = "effects=signalling";
    check.AtMost(wait(slow + thin, 1), 1e-8, "no time without signalling");
    check.Near(wait(on + slow, 0) - wait(on, 0), 0.005, 1e-6, "the briefing's delay");
    check.Near(wait(on + slow, 1) - wait(on, 1), 0.010, 1e-6, "and that of the orders");
    // A briefing of one report has 333 bytes, and the headers of its frame 59.
    check.Near(wait(on + thin, 0) - wait(on, 0), 8 * (333 + 59) * (1e-6 - 1e-8), 1e-6, "airtime");
}

/// Loses every frame between two of the three UAVs.
class Cut : public ErrorModel
{
    bool DoCorrupt(Ptr<Packet> packet) override
    {
        return Frame(*packet).from < 3;
    }

    void DoReset() override
    {
    }
};

void
CutLinksLeaveEachAlone(Check& check)
{
    const Outcome cut = Simulate(CROWD + "slots=8", [](const Ptr<Deployment>& deployment) {
        for (uint32_t uav = 0; uav < 3; ++uav)
        {
            deployment->GetDevices().Get(uav)->SetAttribute("ReceiveErrorModel",
                                                            PointerValue(CreateObject<Cut>()));
        }
    });
    const Outcome nearest = Simulate(CROWD + "slots=8 association=nearest");
    check.AtLeast(cut.summary.offloadFraction, 0.1, "offloaded");
    for (size_t m = 0; m < cut.tasks.size(); ++m)
    {
        check.True(cut.tasks[m].uavIndex == nearest.tasks[m].uavIndex, "as with nearest");
        check.True(!cut.tasks[m].ranOnUav ||
                       cut.tasks[m].uavIndex ==
                           static_cast<int32_t>(FindNearest(cut, 3, cut.tasks[m])),
                   "no task leaves its cell");
    }
}

void
OthersCarryOn(Check& check)
{
    for (uint32_t trial = 0; trial < 12; ++trial)
    {
        const std::string fidelity = std::array{"analytic", "ideal", "realistic"}[trial % 3];
        const uint32_t weak = trial / 3 % 2;
        const bool joint = trial < 6;
        check.context =
            fidelity + ", UAV " + std::to_string(weak) + (joint ? ", joint" : ", nearest");
        SetFlags("slots=8 maxSpeed=0");
        const NodeContainer uavs(3);
        const NodeContainer uds(24);
        // Hovering takes 168.6 W, and the source ends at 10%. So it lasts into slot 2.
        BasicEnergySourceHelper source;
        source.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(600));
        source.Install(uavs.Get(weak));
        UavMecHelper mec;
        mec.SetFidelity(fidelity);
        mec.SetAssociation(joint ? "joint" : "nearest");
        const auto deployment = mec.InstallFleet(uavs, uds);
        deployment->AssignStreams(0);
        const Outcome outcome = Observe(deployment, [&] { mec.Run(); });
        ResetSimulation();

        check.Between(3 * outcome.summary.serviceTime - 2 * 8, 2, 3.3, "its service time");
        check.True(outcome.tasks.size() == size_t{8} * 24, "every task ends once");
        std::set<std::pair<uint32_t, int32_t>> serving;
        uint32_t adopted = 0;
        for (const TaskRecord& record : outcome.tasks)
        {
            if (record.task.slot >= 4)
            {
                check.True(record.fallback != Fallback::NO_GRANT && record.grantWait < 0.03,
                           "a prompt grant");
                check.True(record.uavIndex != static_cast<int32_t>(weak), "none for the empty UAV");
                if (record.ranOnUav)
                {
                    serving.insert({record.task.slot, record.uavIndex});
                }
                adopted += record.ranOnUav && FindNearest(outcome, 3, record) == weak ? 1 : 0;
            }
        }
        check.Near(static_cast<double>(serving.size()), 2 * 4, 0, "both others serve in each slot");
        check.AtLeast(adopted, 1, "tasks from under the empty UAV");
    }
}

/// Flies at the fleet's centre at top speed, and offloads each task whole.
class RamScheme : public Scheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("RamScheme").SetParent<Scheme>().AddConstructor<RamScheme>();
        return tid;
    }

    Decision Decide(const SlotState& state) override
    {
        const double part = std::min(1.0, state.GetReach() / Ground(state.uav, {200, 200, 0}));
        return {
            std::vector<Grant>(state.demands.size(), {true, share, 1, 0}),
            {state.uav.x + part * (200 - state.uav.x), state.uav.y + part * (200 - state.uav.y)}};
    }

    static inline double share = 1; ///< of the band
};

NS_OBJECT_ENSURE_REGISTERED(RamScheme);

void
SeparationHolds(Check& check)
{
    for (const std::string flags :
         {"scheme=ram association=nearest fidelity=analytic",
          "scheme=ram association=nearest effects=signalling battery=2500",
          "scheme=ocq hotspot=1 area=150 packetLoss=0.3 effects=signalling "
          "ns3::uavmec::FleetNetwork::LinkDelay=20ms"})
    {
        check.context = flags;
        double least = HUGE_VAL;
        Simulate("uavs=5 uds=5 slots=12 separation=25 " + flags,
                 [&](const Ptr<Deployment>& /* deployment */) {
                     for (int step = 0; step < 2400; ++step)
                     {
                         Simulator::Schedule(MilliSeconds(5) * step, [&] {
                             for (uint32_t pair = 0; pair < 25; ++pair)
                             {
                                 const auto at = [](uint32_t uav) {
                                     return NodeList::GetNode(uav)
                                         ->GetObject<MobilityModel>()
                                         ->GetPosition();
                                 };
                                 least =
                                     pair % 5 < pair / 5
                                         ? std::min(least,
                                                    CalculateDistance(at(pair % 5), at(pair / 5)))
                                         : least;
                             }
                         });
                     }
                 });
        check.Between(least, 25, 26, "least distance");
    }
    check.Refuses([] { Simulate("uavs=2 scheme=ram"); }, "expected the association nearest");
}

/// One task of 400 kb for UD 0, and one of 1 Mb for UD 1.
class TwoTasks : public TaskSource
{
    bool Fill(Task& task) override
    {
        task.bits = task.ud == 0 ? 4e5 : 1e6;
        task.cyclesPerBit = 1;
        task.deadline = 5;
        return true;
    }
};

/// UAVs at x = 0 and 200 m, over UDs at 30 and 160 m.
Outcome
RunTwoCells(const std::string& flags, const std::string& effects)
{
    SetFlags("slots=1 slotLength=5 maxSpeed=0 " + flags);
    const NodeContainer uds(2);
    for (uint32_t ud = 0; ud < 2; ++ud)
    {
        uds.Get(ud)->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
        uds.Get(ud)->GetObject<MobilityModel>()->SetPosition({ud == 0 ? 30.0 : 160.0, 0, 0});
    }
    UavMecHelper mec;
    mec.SetScheme("ram");
    mec.SetAssociation("nearest");
    mec.SetEffects(Effects::Parse(effects));
    mec.SetUavStarts({{0, 0}, {200, 0}});
    mec.SetTaskSource([](uint32_t /* ud */) { return CreateObject<TwoTasks>(); });
    const auto deployment = mec.InstallFleet(NodeContainer(2), uds);
    Outcome outcome = Observe(deployment, [&] { mec.Run(); });
    ResetSimulation();
    return outcome;
}

void
TwoCellsByHand(Check& check)
{
    const auto snr = [](double ground) { return Snr(ground, ground); };
    const auto rate = [](double sinr) { return 4e6 * std::log2(1 + sinr); };
    // Both send until the smaller task is through, and then the other has the band to itself.
    const double first = Framed(4e5) / rate(snr(30) / (1 + snr(160)));
    const double second =
        first + (Framed(1e6) - first * rate(snr(40) / (1 + snr(170)))) / rate(snr(40));

    const Outcome shared = RunTwoCells("sharedBand=1", "");
    check.Near(shared.tasks[0].upload, first, 1e-6, "the upload that is never alone");
    check.Near(shared.tasks[1].upload, second, 1e-6, "the upload that outlasts it");
    check.Near(RunTwoCells("", "").tasks[0].upload, Framed(4e5) / rate(snr(30)), 1e-6, "own bands");

    // On half the band, an upload meets half of the other's power.
    RamScheme::share = 0.5;
    check.Near(RunTwoCells("sharedBand=1", "").tasks[0].upload,
               2 * Framed(4e5) / rate(snr(30) / (1 + snr(160) / 2)),
               1e-6,
               "half the band");
    RamScheme::share = 1;

    // 20 blocks fill this band, and each upload waits for the first interval and fills its last.
    const Outcome grid =
        RunTwoCells("sharedBand=1 ns3::uavmec::OfdmaChannel::BlockWidth=2e5", "grid");
    check.Between(grid.tasks[0].upload - first, 0.001, 0.002, "the first, in intervals");
    check.Between(grid.tasks[1].upload - second, 0.001, 0.003, "the second, in intervals");

    // The UAVs have ten times the UDs' power. The first result has the downlink to itself until the
    // second task is computed, and ends before the second result does.
    const Outcome down =
        RunTwoCells("sharedBand=1 ns3::uavmec::EdgeServer::ResultRatio=4", "results");
    const double alone = second + 1e6 / 20e9 - first - 4e5 / 20e9;
    const double rest =
        (Framed(16e5) - alone * rate(10 * snr(30))) / rate(10 * snr(30) / (1 + 10 * snr(170)));
    check.Near(down.tasks[0].result, alone + rest, 1e-5, "a result under the other UAV's");
}

void
OtherTrafficCrosses(Check& check)
{
    // From a UAV to a UAV, from a UD to a far UAV, and from a UD to a UD.
    for (const auto& ends : {std::pair{0U, 2U}, {3U, 0U}, {3U, 4U}})
    {
        uint32_t echoes = 0;
        Simulate(CROWD + "slots=2 effects=signalling", [&](const Ptr<Deployment>& deployment) {
            UdpEchoServerHelper(9).Install(deployment->GetDevices().Get(ends.second)->GetNode());
            UdpEchoClientHelper client(deployment->GetInterfaces().GetAddress(ends.second), 9);
            client.SetAttribute("MaxPackets", UintegerValue(1));
            Listen<Ptr<const Packet>>(
                client.Install(deployment->GetDevices().Get(ends.first)->GetNode()).Get(0),
                "Rx",
                {[&](const Ptr<const Packet>& /* packet */) { ++echoes; }});
        });
        check.Near(echoes, 1, 0, "echoes to node " + std::to_string(ends.first));
    }
}

void
DamagedMessagesAreRefused(Check& check)
{
    const Demand demand = WorkedSlot().demands.back();
    const ReportMessage report{demand.task, demand.position, 2, 0, {{1, 1e-9}}};
    const Assignment assignment{1, 2, {true, 0.5, 1, 3}, {0.4, 0, 0.2}, demand, {7, 8}, 2, 0.1};
    for (const FleetMessage& message :
         {FleetMessage(CellReport{EmptySlot(), Correction(), {{report, {7, 8}, 1e-9, 2e-9}}}),
          FleetMessage(Orders{{5, 6}, 0, true, {assignment, {}}})})
    {
        std::vector<uint8_t> bytes = Encode(message);
        const auto again = Decode(bytes, 0, 3);
        check.True(again && Encode(*again) == bytes, "it reads back");
        check.True(!Decode(bytes, 0, message.index() == 0 ? 0 : 2), "a UAV beyond the fleet");
        for (bytes.pop_back(); !bytes.empty(); bytes.pop_back())
        {
            check.True(!Decode(bytes, 0, 3), "a short message");
        }
    }
}

void
JointPaysUnderAHotspot(Check& check)
{
    const auto cost = [&](const std::string& flags) {
        double sum = 0;
        for (int run = 1; run <= 10; ++run)
        {
            const Summary summary =
                Simulate("uavs=4 uds=80 area=800 hotspot=300 fidelity=analytic RngRun=" +
                         std::to_string(run) + " " + flags)
                    .summary;
            check.AtMost(summary.maxEnergy, 210, "the worst UAV's energy");
            sum += summary.meanCost;
        }
        return sum;
    };
    const double joint = cost("");
    check.Between(joint / cost("association=nearest"), 0.88, 0.92, "a separate model gives 0.90");
    check.AtMost(cost("scheme=pipeline") / joint, 0.8, "pipeline against OJOA");
}

void
PipelineSpreads(Check& check)
{
    // UAV 1 starts too far away to serve anybody.
    const Outcome outcome =
        Simulate("scheme=pipeline fidelity=analytic uds=40 slots=150 uavStarts=200:200,2200:200");
    check.AtMost(Ground(outcome.slots.back().uav, {200, 200, 0}), 300, "it has come to the UDs");
    check.AtMost(outcome.summary.maxEnergy, 210, "within its budget");
}

Suite g_suite("fleet-network",
              {{"reports, uploads and results take their ways", PacketsTakeTheirWays},
               {"ideal follows the equations", IdealFollowsTheEquations},
               {"the links between UAVs count under signalling", LinksCountUnderSignalling},
               {"cut links leave each UAV alone", CutLinksLeaveEachAlone},
               {"the others carry on when a battery is empty", OthersCarryOn},
               {"the separation holds in flight", SeparationHolds},
               {"two cells on one band, by hand", TwoCellsByHand},
               {"other traffic crosses the fleet", OtherTrafficCrosses},
               {"damaged messages are refused", DamagedMessagesAreRefused}},
              {{"joint pays under a hotspot", JointPaysUnderAHotspot},
               {"pipeline brings an idle UAV to the demand", PipelineSpreads}});
} // namespace

} // namespace ns3::uavmec::fleet_network_suite
