// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-workbench.h"
#include "model/deployment/uav-mec-engine.h"

#include "ns3/simulator.h"

namespace ns3::uavmec::queues_suite
{

/// A user's own process: the arrivals of a list, for every UD.
class ListedArrivals : public ArrivalProcess
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("test::ListedArrivals")
                                .SetParent<ArrivalProcess>()
                                .AddConstructor<ListedArrivals>();
        return tid;
    }

    static inline std::vector<double> times;

  private:
    Time GetNext() override
    {
        return m_next < times.size() ? NanoSeconds(std::llround(1e9 * times[m_next++]))
                                     : Time::Max();
    }

    size_t m_next{0};
};

NS_OBJECT_ENSURE_REGISTERED(ListedArrivals);

namespace
{
/// 1 Mb that its UD computes in 1 s for 0.1 J, at a cost of 0.55.
const Task TASK{0, 0, 1e6, 1000, 5, 1e9, 0.1, 0.5, 1e-28};
const std::string LINK = FREE_SPACE + std::string("noise=1e-13 ");
/// In bit/s, straight below the UAV.
const double RATE = 1e6 * std::log2(1 + 0.1 * 1e-9 / 1e-13);

void
ArrivalsDependOnTheRunAlone(Check& check)
{
    for (const std::string kind : {"poisson arrivalRate=2", "bernoulli arrivalRate=0.5"})
    {
        const std::string flags = "uds=4 slots=4 RngRun=3 arrivals=" + kind + " ";
        const Outcome first = Simulate(flags + "fidelity=analytic");
        check.AtLeast(first.tasks.size(), 5, "tasks");
        std::vector<std::string> others{"scheme=pipeline fidelity=realistic controls=hold,split",
                                        "uavs=2 packetLoss=0.3 udBuffer=1e6",
                                        "fidelity=analytic effects=fading scheme=elc dropLate=1"};
        for (const std::string& radio : GetStockRadios())
        {
            others.push_back("radio=" + radio);
        }
        for (const std::string& other : others)
        {
            const Outcome outcome = Simulate(flags + other);
            const auto key = [](const TaskRecord& one) {
                return std::tie(one.task.slot,
                                one.task.ud,
                                one.task.seq,
                                one.arrival,
                                one.task.bits,
                                one.task.cpuHz);
            };
            check.True(std::equal(first.tasks.begin(),
                                  first.tasks.end(),
                                  outcome.tasks.begin(),
                                  outcome.tasks.end(),
                                  [&](const TaskRecord& a, const TaskRecord& b) {
                                      return key(a) == key(b);
                                  }),
                       other);
        }
        check.True(Simulate(flags + "fidelity=analytic RngRun=4").summary.meanCost !=
                       first.summary.meanCost,
                   "another run");
    }
}

void
ArrivalsHaveTheirLaws(Check& check)
{
    for (const auto& [kind, mean, variance] : {std::tuple{"poisson arrivalRate=3", 1.5, 1.5},
                                               {"bernoulli arrivalRate=0.6", 0.3, 0.21},
                                               {"bernoulli arrivalRate=2", 1.0, 0.0},
                                               {"poisson arrivalRate=0", 0.0, 0.0}})
    {
        check.context = kind;
        std::vector<double> counts(size_t{20} * 500);
        for (const TaskRecord& one :
             Simulate("fidelity=analytic scheme=elc slots=501 slotLength=0.5 arrivals=" +
                      std::string(kind))
                 .tasks)
        {
            check.Near(one.task.slot, std::ceil(one.arrival / 0.5), 0, "its slot is the next");
            check.Near(one.delay,
                       0.5 * one.task.slot - one.arrival + one.task.GetLocalDelay(),
                       1e-9,
                       "its delay counts from its arrival");
            if (one.task.slot > 0)
            {
                check.Near(one.task.seq,
                           counts.at(20 * (one.task.slot - 1) + one.task.ud)++,
                           0,
                           "seq");
            }
        }
        double sum = 0;
        double squares = 0;
        for (const double count : counts)
        {
            sum += count / 1e4;
            squares += (count - mean) * (count - mean) / 1e4;
        }
        check.Near(sum, mean, 1e-9 + 4 * std::sqrt(variance / 1e4), "mean");
        check.Near(squares, variance, 0.07 * variance, "variance");
    }
}

void
BadArrivalsAreRefused(Check& check)
{
    const auto refuses = [&](const std::string& flags, const std::string& text) {
        check.Refuses([&] { Simulate("fidelity=analytic uds=1 " + flags); }, text);
        ResetSimulation();
    };
    refuses("arrivals=poisson arrivalRate=101",
            "expected at most 100 a slot for poisson arrivals, which is --arrivalRate=100");
    refuses("arrivals=bernoulli slotLength=2", "--arrivalRate=0.5");
    refuses("arrivals=markov",
            "unknown arrival process 'markov'; expected one of bernoulli, listed, poisson, slot");
    ListedArrivals::times = {2, 1};
    refuses("arrivals=listed",
            "a task of UD 0 arrives at 1 s; expected its arrival process to give 2 s or later");
    ListedArrivals::times.assign(10001, 0.5);
    refuses("arrivals=test::ListedArrivals",
            "too many tasks of UD 0 arrive for slot 1; expected at most 10000");
    refuses("effects=mcs", "no packets for the effect mcs");
}

/// Where the service is whole slots, waiting for a slot adds just half of one to the formula.
void
APoissonQueueHasItsMeanTime(Check& check)
{
    for (const auto& [fidelity, uds] : {std::pair{"analytic", "100"}, {"ideal", "40"}})
    {
        check.context = fidelity;
        const Outcome outcome = Simulate(
            "scheme=elc effects=local-queue arrivals=poisson slotLength=0.05 slots=8000 "
            "minBits=1e6 maxBits=1e6 "
            "minCyclesPerBit=500 maxCyclesPerBit=500 ns3::uavmec::TaskSource::MaxCpu=1e9 uds=" +
            std::string(uds) + " fidelity=" + fidelity);
        const double formula = 0.5 + 0.25 / (2 * 0.5);
        check.Near(outcome.summary.meanDelay - 0.025, formula, 0.03 * formula, "mean time");
        std::map<uint32_t, double> free;
        for (const TaskRecord& one : outcome.tasks)
        {
            double& end = free[one.task.ud];
            end = std::max(end, 0.05 * one.task.slot) + 0.5;
            check.Near(one.arrival + one.delay,
                       end,
                       fidelity[0] == 'a' ? 1e-9 : 1e-7,
                       "Lindley's recursion");
        }
    }
}

void
AFullBufferDrops(Check& check)
{
    // The first two end at 2 and at 3 s, so the third and the fourth find no room.
    ListedArrivals::times = {0.2, 0.4, 0.6, 1.9, 2.1, 2.5};
    for (const std::string fidelity : {"analytic+local-queue", "ideal+local-queue"})
    {
        for (const double dropCost : {-1.0, 7.0})
        {
            check.context = fidelity;
            Workbench bench{{{0, std::vector(6, TASK)}}, "slots=4"};
            bench.prepare = [&](UavMecHelper& mec) {
                mec.SetArrivals("listed");
                mec.SetUdBuffer(2e6);
                if (dropCost > 0)
                {
                    mec.SetDropCost(dropCost);
                }
            };
            const Outcome outcome = bench.Run(fidelity, "", Always({}));
            const std::array delays{1.8, 2.6, 0.4, 0.1, 1.9, 0.5};
            for (size_t i = 0; i < 6; ++i)
            {
                const TaskRecord& task = outcome.tasks.at(i);
                const bool dropped = i == 2 || i == 3 || i == 5;
                const double cost = dropCost > 0 ? dropCost : 0.55;
                check.True(task.IsDropped() == dropped && task.IsLate() == dropped, "dropped");
                check.Near(task.GetCost(), 0.5 * delays[i] + (dropped ? cost : 0.05), 1e-8, "cost");
            }
            check.Near(outcome.summary.droppedFraction, 0.5, 0, "fraction");
            check.Near(outcome.summary.meanDelay,
                       (1.8 + 2.6 + 1.9) / 3,
                       1e-8,
                       "drops do not shorten the mean delay");
        }
    }
}

void
WhatEndsAsATaskArrivesMakesRoom(Check& check)
{
    for (const std::string fidelity :
         {"analytic", "analytic effects=local-queue", "ideal effects=local-queue"})
    {
        check.context = fidelity;
        const std::string flags = "scheme=elc uds=1 slots=20 minBits=1e6 udBuffer=1e6 "
                                  "ns3::uavmec::TaskSource::MaxCpu=1e9 fidelity=" +
                                  fidelity;
        check.Near(
            Simulate(flags + " minCyclesPerBit=1000 maxCyclesPerBit=1000").summary.droppedFraction,
            0,
            0,
            "a load of 1");
        check.Near(
            Simulate(flags + " minCyclesPerBit=1001 maxCyclesPerBit=1001").summary.droppedFraction,
            0.5,
            0,
            "a little more");
        const Outcome late = Simulate(flags + " minCyclesPerBit=1400 dropLate=1");
        for (const TaskRecord& task : late.tasks)
        {
            check.True(task.IsDropped() && !task.hadNoRoom,
                       "each is dropped just as the next comes");
        }
        check.Near(late.summary.udLoad, 1, 1e-6, "the CPU was busy, though in vain");
    }
}

void
WhatIsLeftAtTheDeadlineIsDropped(Check& check)
{
    const auto due = [](double deadline, double bits = 1e6) {
        Task task = TASK;
        task.deadline = deadline;
        task.bits = bits;
        return task;
    };
    for (const std::string fidelity : {"analytic+local-queue", "ideal+local-queue"})
    {
        check.context = fidelity;
        const bool packets = fidelity[0] == 'i';
        Workbench bench{{{0, {due(1.5, 2e6), due(1.5)}},
                         {0, {due(1)}},
                         {0, {due(0.5)}},
                         {0, {due(1.25)}},
                         {0, {due(0.6)}}},
                        LINK + "slots=3 uavCpu=1e9"};
        bench.prepare = [](UavMecHelper& mec) { mec.SetDropLate(true); };
        const Outcome outcome =
            bench.Run(fidelity, "hold,split", [](const SlotState& state, size_t m) {
                const std::array grants{Grant(), Grant(), Offload(0.8), Hold(1), Offload(0.1, 1)};
                return grants.at(state.demands[m].task.ud);
            });
        const auto& tasks = outcome.tasks;
        check.True(tasks.at(0).IsDropped() && tasks[0].delay == 1.5, "on its UD");
        check.Near(tasks[0].GetCost(),
                   0.75 + 0.5 * 0.15 + 1.1,
                   1e-7,
                   "it pays for what ran, and for the drop");
        check.Near(tasks.at(5).delay, 1.5, 1e-6, "the next has the CPU from then on");
        check.True(!tasks[1].IsLate(), "a task that ends on its deadline");
        check.True(tasks[2].droppedBits == 8e5 && !tasks[2].ranOnUav && tasks[2].delay == 0.5,
                   "on the UAV");
        check.True(tasks[3].droppedBits == 1e6 && tasks[3].delay == 1.25 && tasks[3].energy == 0,
                   "while it is held");
        // The UAV is free for the last UD's part at 0.5 s, and that takes 0.1 s.
        const double uploaded = (packets ? Framed(8e5) : 8e5) / RATE;
        check.Near(outcome.slots.at(0).use.cycles,
                   1e9 * (0.6 - uploaded),
                   packets ? 2e3 : 1e-3,
                   "the UAV stops too");
    }
}

void
AnalyticCarriesQueues(Check& check)
{
    // The UAV's CPU needs 2 s for each, so the second waits for the first.
    const Workbench bench{{{0, {TASK, TASK}}}, LINK + "slots=2 uavCpu=5e8"};
    const double upload = 1e6 / RATE;
    std::vector<double> backlogs;
    const Rule rule = [&](const SlotState& state, size_t /* m */) {
        backlogs.push_back(state.backlog.end);
        return Offload();
    };
    const Outcome carried = bench.Run("analytic+local-queue", "", rule);
    check.Near(carried.tasks.at(1).delay, upload + 3, 1e-12, "carried");
    check.Near(carried.tasks[1].plannedDelay, upload + 3, 1e-12, "and foreseen");
    check.Near(backlogs.at(1), upload + 1, 1e-12, "backlog");
    check.Near(carried.slots.at(0).use.cycles,
               5e8 * (1 - upload),
               1e-3,
               "cycles count as they run");
    check.Near(carried.slots.at(1).use.cycles,
               2e9 - 5e8 * (1 - upload),
               1e-3,
               "the last slot pays for the rest");
    check.Near(bench.Run("analytic", "", rule).tasks.at(1).delay,
               upload + 2,
               1e-12,
               "not unless it is asked");

    // It can pay for 1 s of hovering and the first task, but not for 2 s.
    Workbench weak = bench;
    weak.prepare = [](UavMecHelper& mec) { mec.SetBattery(300); };
    const Outcome dying = weak.Run("analytic+local-queue", "", rule);
    check.True(dying.tasks.at(0).fallback == Fallback::NO_RESULT, "its backlog falls back");
    check.Near(dying.tasks[0].delay, 2, 1e-12, "from the slot that it cannot pay for");
    check.Near(dying.summary.use.GetEnergy() * 2, 300, 1e-9, "the battery");
}

void
AnalyticEffectsHaveTheirEquations(Check& check)
{
    const Workbench bench{{{0, {TASK}}}, LINK + "slots=1"};
    const Rule quarter = Always({true, 0.25, 1, 0});
    check.Near(bench.Run("analytic+noise-density", "", quarter).tasks.at(0).upload,
               4 / std::log2(1 + 4 * 1000),
               1e-12,
               "noise-density");
    const Outcome results = bench.Run("analytic+results", "", quarter);
    const double down = 0.4 / std::log2(1 + 10000);
    check.Near(results.tasks.at(0).result, down, 1e-12, "results");
    check.Near(results.slots.at(0).use.radio, 0.25 * down, 1e-12, "the UAV's radio");

    // Only the headers and the random numbers differ from those of ideal.
    for (const std::string effect : {"drift", "fading", "local-queue,results,noise-density,drift"})
    {
        check.context = effect;
        const auto getRatio = [&](const std::string& fidelity) {
            const std::string flags =
                "scheme=ocq uds=8 slots=40 maxSpeed=100 area=1000 deadline=2 fidelity=" + fidelity;
            double with = 0;
            double without = 0;
            for (int run = 1; run <= 3; ++run)
            {
                const std::string plain = flags + " RngRun=" + std::to_string(run);
                with += Simulate((plain + " effects=").append(effect)).summary.meanDelay;
                without += Simulate(plain).summary.meanDelay;
            }
            return with / without - 1;
        };
        const double ideal = getRatio("ideal");
        check.Near(getRatio("analytic"), ideal, 0.4 * std::abs(ideal), "the change in delay");
    }
}

void
AUdThatLeavesComputesWhatWaits(Check& check)
{
    ListedArrivals::times = {0.1, 0.5, 1.2, 1.7, 2.5};
    for (const std::string fidelity : {"analytic", "analytic+local-queue", "ideal+local-queue"})
    {
        check.context = fidelity;
        Workbench bench{{{0, std::vector(5, TASK)}}, "slots=5"};
        bench.prepare = [](UavMecHelper& mec) { mec.SetArrivals("listed"); };
        bench.before = [](const Ptr<Deployment>& deployment) {
            DynamicCast<Engine>(deployment)->SetPresence(0, {Seconds(0.3), Seconds(1.5)});
        };
        const Outcome outcome = bench.Run(fidelity, "hold", Always(Hold(1)));
        check.True(outcome.tasks.size() == 2 && outcome.tasks[0].arrival == 0.5,
                   "those that came while it was there");
        check.True(outcome.tasks[0].fallback == Fallback::LEFT &&
                       outcome.tasks[1].fallback == Fallback::LEFT,
                   "why");
        check.Near(outcome.tasks[0].delay, 2.5, 1e-8, "from the next slot's start");
        check.Near(outcome.tasks[1].delay,
                   fidelity == "analytic" ? 1.8 : 2.8,
                   1e-8,
                   "and the second");
    }
}

void
ManyDemandsAllGetTheirGrants(Check& check)
{
    std::vector<std::string> cases{"uds=20 arrivalRate=25",
                                   "uds=30 arrivalRate=10 uavs=3",
                                   "uds=2 arrivalRate=100"};
    for (const std::string& radio : GetStockRadios())
    {
        cases.push_back("uds=6 arrivalRate=8 radio=" + radio);
    }
    for (const std::string& flags : cases)
    {
        check.context = flags;
        double decided = 0;
        const Summary summary =
            Simulate("fidelity=realistic area=60 scheme=elc arrivals=poisson slots=4 minBits=1000 "
                     "maxBits=1000 " +
                         flags,
                     [&](const Ptr<Deployment>& deployment) {
                         Listen<const SlotState&, const Decision&>(
                             deployment,
                             "Decision",
                             {[&](const SlotState& state, const Decision& /* decision */) {
                                 decided += state.uavIndex == 0 ? state.demands.size() : 0;
                             }});
                     })
                .summary;
        check.AtMost(summary.fallbackFraction, 0.02, "with no grant");
        check.AtLeast(decided, 0.95 * summary.tasks, "in time for the decision");
    }
}

Suite g_suite("queues",
              {{"arrivals depend on the run alone", ArrivalsDependOnTheRunAlone},
               {"arrivals have their laws", ArrivalsHaveTheirLaws},
               {"bad arrivals are refused", BadArrivalsAreRefused},
               {"a full buffer drops", AFullBufferDrops},
               {"what ends as a task arrives makes room", WhatEndsAsATaskArrivesMakesRoom},
               {"what is left at the deadline is dropped", WhatIsLeftAtTheDeadlineIsDropped},
               {"analytic carries its queues when asked", AnalyticCarriesQueues},
               {"a UD that leaves computes what waits", AUdThatLeavesComputesWhatWaits},
               {"many demands all get their grants", ManyDemandsAllGetTheirGrants}},
              {{"a Poisson queue has its mean time", APoissonQueueHasItsMeanTime},
               {"analytic's effects have their equations", AnalyticEffectsHaveTheirEquations}});
} // namespace

} // namespace ns3::uavmec::queues_suite
