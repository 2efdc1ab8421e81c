// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "model/schemes/pipeline/uav-mec-flow-shop.h"

#include "ns3/channel.h"
#include "ns3/pointer.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/simulator.h"
#include "ns3/uav-mec-scheme.h"

#include <map>

namespace ns3::uavmec::planning_suite
{

namespace
{

using namespace paper;

/// The offloaded tasks of the slots from first up to end.
double
CountOffloads(const Outcome& outcome, uint32_t first, uint32_t end)
{
    return static_cast<double>(
        std::count_if(outcome.tasks.begin(), outcome.tasks.end(), [&](const TaskRecord& record) {
            return record.ranOnUav && record.task.slot >= first && record.task.slot < end;
        }));
}

void
BacklogIsWhatIsLeft(Check& check)
{
    // One task of 8 Mb uploads for a few slots, and is then computed for 0.4 s.
    std::vector<Backlog> backlogs;
    const Outcome outcome =
        Simulate("uds=1 slots=8 slotLength=0.2 area=1 minBits=8e6 maxBits=8e6 minCyclesPerBit=1000 "
                 "maxCyclesPerBit=1000 deadline=20 computeBudget=1e6 scheme=flp",
                 [&](const Ptr<Deployment>& deployment) {
                     Listen<const SlotState&, const Decision&>(
                         deployment,
                         "Decision",
                         {[&](const SlotState& state, const auto&) {
                             backlogs.push_back(state.backlog);
                             check.True(!state.allowsForBacklog && state.demands[0].wait == 0,
                                        "the paper's schemes ignore it");
                         }});
                 });
    const double upload = 8e6 / (4e6 * std::log2(1 + Snr(0, 0))) * 1514 / 1452;
    check.Near(backlogs[0].end, 0, 0, "nothing before the first slot");
    check.Near(backlogs[1].band, upload - 0.2, 2e-3, "the rest of the upload");
    check.Near(backlogs[1].cpu, 0.4, 1e-9, "all of the computing");
    check.Near(backlogs[1].end, upload + 0.2, 2e-3, "one after the other");
    check.Near(backlogs[2].cpu, 0.8 - (0.4 - upload), 2e-3, "two tasks, less what has run");
    check.Near(backlogs[2].end,
               outcome.tasks[1].delay - 0.2,
               0.02,
               "it foretells the second's end");
}

void
PlansAllowForBacklog(Check& check)
{
    SlotState state = WorkedSlot();
    state.backlog = {0.3, 0.2, 0.5};
    const std::vector<Grant> first = {{true, 1, 1, 0}, {}, {}, {}, {}};
    const double upload = 8e5 / (4e6 * 5.231511);
    check.Near(Predict(state, first)[0].delay, upload + 0.056, 1e-6, "as printed");
    const double gain = state.GetOffloadGain(0);
    state.demands[0].localBacklog = 2;
    state.AllowForBacklog();
    state.AllowForBacklog();
    check.Near(Predict(state, first)[0].delay, 0.5 + 0.056, 1e-9, "behind the backlog");
    check.Near(state.demands[0].timeLimit, 0.5 + upload, 1e-6, "time limit");
    check.Near(state.GetOffloadGain(0), gain + 0.5 * (2 - 0.5 + upload), 1e-6, "gain");
    check.Near(Predict(state, std::vector<Grant>(5))[0].delay, 2 + 1.12, 1e-9, "behind its UD's");
    check.Refuses([&] { Predict(state, std::vector<Grant>(6)); }, "it has 6 grants");

    // At a high price, nothing is left for the next slot.
    state = RandomSlot(2, 40);
    state.system.slotLength = 0.05;
    const auto work = [&](double price) {
        double cpu = 0;
        for (const size_t m : ScheduleFlowShop(state, AllTasks(state), 1, 100000, {price}).order)
        {
            cpu += Compute(state.demands[m].task);
        }
        return cpu;
    };
    check.AtLeast(work(0), 0.1, "work when overruns are free");
    check.Between(work(1e6), 0.01, 0.05, "work when they are dear");
}

void
UdsReportTheirQueues(Check& check)
{
    const Outcome outcome =
        Simulate("scheme=elc calibrate=1 effects=local-queue slots=10 slotLength=0.2");
    for (const TaskRecord& record : outcome.tasks)
    {
        check.Near(record.plannedDelay, record.delay, 1e-6, "a local task's delay");
    }
    check.AtLeast(outcome.summary.meanDelay, 1, "they do queue");
}

void
ShortSlots(Check& check)
{
    const std::string flags = "slotLength=0.25 slots=40 ";
    const double local = Simulate(flags + "scheme=elc").summary.meanCost;
    for (const char* scheme :
         {"pipeline", "pipeline calibrate=0", "serial", "social", "ojoa calibrate=1"})
    {
        check.context = scheme;
        check.AtMost(Simulate(flags + "scheme=" + scheme).summary.meanCost, 0.95 * local, "cost");
    }
}

void
SerialReordersOjoa(Check& check)
{
    for (uint32_t seed = 0; seed < 20; ++seed)
    {
        const SlotState state = RandomSlot(seed, 20);
        const auto decide = [&](const char* name) {
            return ObjectFactory(FindScheme(name).GetName()).Create<Scheme>()->Decide(state);
        };
        const Decision ojoa = decide("ojoa");
        const Decision serial = decide("serial");
        check.Near(CalculateDistance(ojoa.waypoint, serial.waypoint), 0, 0, "the same flight");
        const Game game(state);
        std::map<uint32_t, double> lengths;
        for (size_t m = 0; m < 20; ++m)
        {
            const Grant& grant = serial.grants[m];
            check.True(grant.offload == ojoa.grants[m].offload, "the same offloaders");
            check.True(
                !grant.offload ||
                    (grant.bandwidthShare * grant.cpuShare == 1 &&
                     lengths
                         .emplace(grant.priority, game.upload[m] + Compute(state.demands[m].task))
                         .second),
                "one at a time");
        }
        check.True(std::is_sorted(lengths.begin(),
                                  lengths.end(),
                                  [](const auto& a, const auto& b) { return a.second < b.second; }),
                   "shortest first");
    }
}

void
CalibrationFindsItsWayOut(Check& check)
{
    const std::string thin = "scheme=pipeline minBits=8e5 bandwidth=1e6 ";
    const Outcome blind = Simulate(thin + "calibrate=0 slots=40");
    const double usual = CountOffloads(blind, 30, 40);
    check.AtLeast(CountOffloads(Simulate(thin + "slots=40"), 30, 40),
                  0.8 * usual,
                  "from the start");
    check.AtLeast(CountOffloads(Simulate(thin + "slots=50 outage=3.1:9"), 40, 50),
                  0.7 * usual,
                  "after an outage");

    // For ten slots something that the planner cannot see takes 19 dB, and then it is gone.
    const Outcome walled =
        Simulate(thin + "slots=70 effects=drift", [](const Ptr<Deployment>& deployment) {
            PointerValue loss;
            GetChannel(deployment)->GetAttribute("PropagationLossModel", loss);
            const auto wall = CreateObject<MatrixPropagationLossModel>();
            wall->SetDefaultLoss(19);
            loss.Get<PropagationLossModel>()->SetNext(wall);
            Simulator::Schedule(Seconds(10), [wall] { wall->SetDefaultLoss(0); });
        });
    check.AtMost(CountOffloads(walled, 0, 10), 0.2 * usual, "behind the wall");
    check.AtLeast(CountOffloads(walled, 60, 70), 0.7 * usual, "when the link has got better");
}

void
Crowds(Check& check)
{
    const Outcome crowd = Simulate("fidelity=realistic uds=500 slots=6 scheme=pipeline");
    std::array<double, 2> waits{};
    for (const TaskRecord& record : crowd.tasks)
    {
        waits[record.task.ud / 250] += record.grantWait;
    }
    check.AtMost(crowd.summary.fallbackFraction, 0.1, "tasks without a grant");
    check.AtLeast(CountOffloads(crowd, 0, 6), 12, "offloads");
    check.Near(waits[1] / waits[0], 1, 0.03, "the wait of the later UDs over that of the earlier");

    // Half a slot holds 44 reports here, so in 25 slots each of 100 UDs has 11 turns.
    std::vector<int> turns(100);
    for (const TaskRecord& record :
         Simulate(
             "effects=signalling uds=100 slots=25 slotLength=0.1 bandwidth=1e6 area=200 scheme=elc")
             .tasks)
    {
        turns[record.task.ud] += record.fallback == Fallback::NONE ? 1 : 0;
        check.True(record.fallback == Fallback::NONE || record.grantWait == 0,
                   "the others do not wait");
    }
    check.True(turns == std::vector<int>(100, 11), "equal turns");

    const Outcome shifts = Simulate(
        "effects=signalling uds=100 slots=4 slotLength=0.1 bandwidth=1e6 area=200 scheme=elc",
        [](const Ptr<Deployment>& deployment) {
            for (uint32_t ud = 0; ud < 100; ++ud)
            {
                deployment->GetClients().Get(ud)->SetStartTime(
                    MilliSeconds(int64_t{100} * (ud / 25)));
                deployment->GetClients().Get(ud)->SetStopTime(
                    MilliSeconds(int64_t{100} * (ud / 25 + 1)));
            }
        });
    check.True(shifts.tasks.size() == 100 && shifts.summary.fallbackFraction == 0,
               "UDs that are away take no turns");
}

class HiddenScheme : public Scheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("mine::HiddenScheme")
                                .SetParent<Scheme>()
                                .AddConstructor<HiddenScheme>()
                                .HideFromDocumentation();
        return tid;
    }

    Decision Decide(const SlotState& state) override
    {
        return {std::vector<Grant>(state.demands.size()), {state.uav.x, state.uav.y}};
    }
};

void
SchemesAreFoundByName(Check& check)
{
    const TypeId hidden = HiddenScheme::GetTypeId();
    for (const char* name : {"hidden", "Hidden", "mine::HiddenScheme"})
    {
        check.True(FindScheme(name) == hidden, name);
    }
    check.Refuses([] { FindScheme("ns3::Node"); }, "unknown scheme");
}

Suite g_suite("planning",
              {{"the backlog is what is left", BacklogIsWhatIsLeft},
               {"plans allow for the backlog", PlansAllowForBacklog},
               {"UDs report their queues", UdsReportTheirQueues},
               {"serial reorders OJOA", SerialReordersOjoa},
               {"schemes are found by name", SchemesAreFoundByName},
               {"crowds get their grants", Crowds}},
              {{"short slots beat computing locally", ShortSlots},
               {"calibration finds its way out", CalibrationFindsItsWayOut}});

} // namespace

} // namespace ns3::uavmec::planning_suite
