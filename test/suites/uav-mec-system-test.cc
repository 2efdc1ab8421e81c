// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-load-watch.h"
#include "kit/uav-mec-paper.h"

namespace ns3::uavmec::system_suite
{

namespace
{
using namespace paper;

double
UploadOf(const TaskRecord& record, const Outcome& outcome)
{
    return record.task.bits / (record.grant.bandwidthShare * 4e6 *
                               Efficiency(outcome.slots[record.task.slot].uav, record.position));
}

void
IdealFollowsTheFormula(Check& check)
{
    for (const char* flags : {"slots=40", "slots=10 scheme=era", "slots=10 scheme=ocq hotspot=120"})
    {
        check.context = flags;
        LoadWatch watch(check, false);
        const Outcome outcome =
            Simulate(flags, [&](const auto& deployment) { watch.Connect(deployment); });
        check.Near(watch.peakBand, 1, 1e-9, "UDs send at the same time");
        check.Near(static_cast<double>(outcome.tasks.size()),
                   20.0 * static_cast<double>(outcome.slots.size()),
                   0,
                   "tasks");
        std::vector<bool> inherits(outcome.slots.size() + 1);
        double compared = 0;
        double bits = 0;
        for (size_t i = 0; i < outcome.tasks.size(); ++i)
        {
            const TaskRecord& record = outcome.tasks[i];
            const Task& task = record.task;
            check.True(task.slot == i / 20 && task.ud == i % 20 &&
                           record.ranOnUav == record.grant.offload,
                       "each task once, as decided");
            if (!record.ranOnUav)
            {
                check.Near(record.GetCost(), LocalUtility(task), 1e-8, "local cost");
                continue;
            }
            bits += task.bits;
            inherits[task.slot + 1] = inherits[task.slot + 1] || record.delay > 1;
            if (inherits[task.slot])
            {
                continue;
            }
            const double upload = UploadOf(record, outcome);
            const double formula = upload + Compute(task) / record.grant.cpuShare;
            check.Near(record.plannedDelay, formula, 1e-9, "planned delay");
            // Headers take 4%, so a delay copied from the plan would fail the lower end.
            check.Between(record.delay,
                          formula + 0.04 * upload,
                          formula + 0.06 * upload + 2e-3,
                          "delay");
            check.Between(record.energy, 0.1 * 1.04 * upload, 0.1 * 1.06 * upload, "energy");
            ++compared;
        }
        check.AtLeast(compared, 30, "tasks compared");
        check.AtLeast(static_cast<double>(outcome.summary.packets), bits / 8 / 1472, "datagrams");
    }
}

void
AnalyticIsTheFormula(Check& check)
{
    const Outcome outcome = Simulate("fidelity=analytic");
    std::vector<double> cycles(80);
    for (const TaskRecord& record : outcome.tasks)
    {
        if (record.ranOnUav)
        {
            check.Near(record.delay,
                       UploadOf(record, outcome) + Compute(record.task) / record.grant.cpuShare,
                       1e-12,
                       "delay");
            cycles[record.task.slot] += record.task.bits * record.task.cyclesPerBit;
        }
    }
    double computeQueue = 0;
    double propulsionQueue = 0;
    for (const SlotRecord& slot : outcome.slots)
    {
        const double propulsion = Power(Ground(slot.uav, {slot.waypoint.x, slot.waypoint.y, 0}));
        check.Near(slot.use.GetEnergy(), 8.2e-9 * cycles[slot.slot] + propulsion, 1e-8, "energy");
        check.Near(slot.computeQueue, computeQueue, 1e-8, "compute queue");
        check.Near(slot.propulsionQueue, propulsionQueue, 1e-8, "propulsion queue");
        computeQueue = std::max(0.0, computeQueue + 8.2e-9 * cycles[slot.slot] - 40);
        propulsionQueue = std::max(0.0, propulsionQueue + propulsion - 170);
    }
    check.True(outcome.slots.size() == 80 && outcome.summary.packets == 0,
               "80 slots and no packet");
}

void
SameWorldEverywhere(Check& check)
{
    const Outcome base = Simulate("slots=4 RngRun=3 fidelity=analytic");
    for (const char* flags : {"scheme=elc",
                              "scheme=social fidelity=analytic",
                              "scheme=pipeline fidelity=realistic calibrate=1",
                              "effects=fading packetLoss=0.2"})
    {
        const Outcome other = Simulate(std::string("slots=4 RngRun=3 ") + flags);
        check.True(other.tasks.size() == 80, flags);
        for (size_t i = 0; i < other.tasks.size(); ++i)
        {
            const TaskRecord& a = base.tasks[i];
            const TaskRecord& b = other.tasks[i];
            check.True(CalculateDistance(a.position, b.position) == 0 &&
                           a.task.GetCycles() == b.task.GetCycles() && a.task.cpuHz == b.task.cpuHz,
                       flags);
        }
    }
    check.True(Simulate("slots=4 RngRun=4 fidelity=analytic").tasks[0].task.bits !=
                   base.tasks[0].task.bits,
               "another run differs");
}

void
LargeTaskOverruns(Check& check)
{
    // 40 Mb is 3,400 datagrams against a bounded queue, and takes several slots.
    int drops = 0;
    LoadWatch watch(check, false);
    const Outcome outcome =
        Simulate("uds=1 slots=3 minBits=4e7 maxBits=4e7 deadline=60 computeBudget=1e6 scheme=flp",
                 [&](const auto& deployment) {
                     watch.Connect(deployment);
                     Listen<Ptr<const Packet>>(deployment->GetDevices().Get(1),
                                               "MacTxDrop",
                                               {[&](const auto& /* frame */) { ++drops; }});
                 });
    check.Near(drops, 0, 0, "frames dropped at the sender");
    double cycles = 0;
    double lastUpload = 0;
    for (const TaskRecord& record : outcome.tasks)
    {
        check.True(record.ranOnUav && record.retransmissions == 0, "it ran on the UAV");
        check.AtLeast(record.task.slot + record.upload,
                      lastUpload + 1.5,
                      "it waits for the earlier slot");
        lastUpload = record.task.slot + record.upload;
        cycles += record.task.GetCycles();
    }
    check.Near(outcome.slots[0].use.cycles, 0, 0, "no cycle ran in slot 0");
    check.Near(3 * outcome.summary.use.cycles / cycles, 1, 1e-8, "the drain is booked");
}

void
Budget(Check& check, const std::string& flags)
{
    for (const int propulsion : {170, 140})
    {
        const Outcome outcome =
            Simulate("slots=2000 " + flags + " propulsionBudget=" + std::to_string(propulsion));
        check.AtMost(outcome.summary.use.GetEnergy(), 1.01 * (40 + propulsion), "UAV energy");
        check.AtMost(outcome.summary.use.propulsion, 1.01 * propulsion, "propulsion energy");
    }
}

void
Ranking(Check& check)
{
    std::map<std::string, std::pair<double, double>> mean;
    for (const std::string scheme : {"elc", "era", "ocq", "flp", "ojoa", "social", "pipeline"})
    {
        mean[scheme] = Average("scheme=" + scheme);
    }
    const auto cost = [&](const char* scheme) { return mean[scheme].first / mean["ojoa"].first; };
    check.True(cost("elc") > cost("era") && cost("era") > cost("ocq") && cost("ocq") > 1,
               "ELC > ERA > OCQ > OJOA");
    check.AtLeast(cost("flp"), 1, "FLP");
    check.AtLeast(mean["ocq"].second, 210, "OCQ breaks the budget");
    check.AtMost(cost("social"), 0.96, "social");
    check.AtMost(cost("pipeline"), 0.85, "pipeline");
    for (const char* scheme : {"ojoa", "social", "pipeline"})
    {
        check.AtMost(mean[scheme].second, 210, scheme);
    }
}

void
AnalyticRatios(Check& check)
{
    // A separate numerical model gave these, on other random numbers.
    const double ojoa = Average("fidelity=analytic").first;
    check.Near(ojoa, 4.4, 0.2, "OJOA's cost");
    for (const auto& [scheme, ratio, energy] : {std::tuple{"elc", 1.187, 169},
                                                {"era", 1.064, 198},
                                                {"ocq", 1.032, 360},
                                                {"flp", 1.003, 207},
                                                {"social", 0.953, 195}})
    {
        const auto mean = Average(std::string("fidelity=analytic scheme=") + scheme);
        check.Near(mean.first / ojoa, ratio, 0.02, scheme);
        check.Near(mean.second / energy, 1, 0.04, scheme);
    }
}

Suite g_suite("system",
              {{"ideal follows the formula", IdealFollowsTheFormula},
               {"analytic is the formula", AnalyticIsTheFormula},
               {"one run, one world", SameWorldEverywhere},
               {"a large task overruns", LargeTaskOverruns}},
              {{"the budget over 2000 slots",
                [](Check& check) {
                    for (const std::string scheme : {"ojoa", "social", "pipeline"})
                    {
                        Budget(check, "fidelity=analytic scheme=" + scheme);
                    }
                    Budget(check, "fidelity=ideal");
                }},
               {"the ranking at packet level", Ranking},
               {"the analytic ratios", AnalyticRatios}});
} // namespace

} // namespace ns3::uavmec::system_suite
