// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-test-kit.h"
#include "model/task/uav-mec-task-rules.h"

namespace ns3::uavmec::control_schemes_suite
{

namespace
{
void
ThePapersSchemesUseNone(Check& check)
{
    for (const std::string scheme : {"ojoa", "elc", "era", "flp", "ocq", "social", "serial"})
    {
        const std::string flags = "slots=4 arrivals=poisson fidelity=realistic scheme=" + scheme;
        check.Near(Simulate(flags + " controls=split,hold,clock,power").summary.meanCost,
                   Simulate(flags).summary.meanCost,
                   0,
                   scheme);
    }
}

void
BalancedPartsEndTogether(Check& check)
{
    const Outcome outcome = Simulate("scheme=balanced controls=split fidelity=analytic slots=1");
    const Outcome ojoa = Simulate("fidelity=analytic slots=1");
    size_t split = 0;
    for (size_t i = 0; i < outcome.tasks.size(); ++i)
    {
        check.True(outcome.tasks[i].grant.offload == ojoa.tasks[i].grant.offload,
                   "OJOA's offloaders");
        if (outcome.tasks[i].grant.offload)
        {
            check.Near(outcome.legs[i].at(0).delay,
                       outcome.legs[i].at(1).delay,
                       1e-12,
                       "both parts");
            ++split;
        }
    }
    check.AtLeast(split, 3, "split tasks");
}

void
AFleetPlansNoSplitTaskLate(Check& check)
{
    for (const char* flags :
         {"fidelity=realistic RngRun=404 slots=5", "fidelity=analytic deadline=0.4 slots=60"})
    {
        check.context = flags;
        for (const TaskRecord& task :
             Simulate("scheme=pipeline controls=split uavs=3 uds=60 area=700 " + std::string(flags))
                 .tasks)
        {
            check.True(!task.grant.offload || task.plannedDelay <= task.task.deadline,
                       "planned in time");
        }
    }
}

/// In percent of the cost with no control: the mean over runs, and the half of its 95% interval.
std::pair<double, double>
CompareControls(Check& check, const std::string& world, const std::string& controls)
{
    check.context = world + " with " + controls;
    constexpr int RUNS = 5;
    double sum = 0;
    double squares = 0;
    for (int run = 301; run < 301 + RUNS; ++run)
    {
        const std::string flags = "scheme=pipeline RngRun=" + std::to_string(run) + " " + world;
        // Each set of controls is compared with the same runs.
        static std::map<std::string, Summary> plain;
        const Summary& none =
            plain.count(flags) > 0 ? plain[flags] : plain[flags] = Simulate(flags).summary;
        const Summary some = Simulate((flags + " controls=").append(controls)).summary;
        check.AtMost(some.maxEnergy, 210, "the budget");
        check.AtMost(some.use.compute,
                     1.02 * std::max(40.0, none.use.compute),
                     "the budget for computing");
        const double change = 100 * (some.meanCost / none.meanCost - 1);
        sum += change;
        squares += change * change;
    }
    const double mean = sum / RUNS;
    return {mean, 2.776 * std::sqrt(std::max(0.0, squares / RUNS - mean * mean) / (RUNS - 1))};
}

void
PipelineUsesEachControl(Check& check)
{
    const std::string analytic = "fidelity=analytic ";
    for (const auto& [world, controls, gain] :
         {std::tuple{std::string("fidelity=ideal"), "split", 10},
          {analytic, "split", 10},
          {analytic + "gamma=0.1", "clock", 5},
          {analytic + "gamma=0.2 txPower=2", "power", 3},
          {analytic + "effects=local-queue arrivals=poisson arrivalRate=2 dropLate=1", "hold", 3}})
    {
        check.AtMost(CompareControls(check, world, controls).first, -gain, "percent");
    }
}

void
NoSetOfControlsDoesHarm(Check& check)
{
    for (const char* world :
         {"fidelity=analytic",
          "fidelity=analytic V=50 gamma=0.2",
          "fidelity=analytic effects=local-queue arrivals=poisson deadline=2 uds=12"})
    {
        for (int set = 1; set < 16; ++set)
        {
            const Controls controls{(set & 1) != 0, (set & 2) != 0, (set & 4) != 0, (set & 8) != 0};
            const auto [mean, interval] = CompareControls(check, world, ToString(controls));
            check.AtMost(mean - interval, 1e-9, "percent");
        }
    }
}

Suite g_suite("control-schemes",
              {{"the parts of balanced end together", BalancedPartsEndTogether}},
              {{"a fleet plans no split task late", AFleetPlansNoSplitTaskLate},
               {"the paper's schemes use no control", ThePapersSchemesUseNone},
               {"pipeline uses each control", PipelineUsesEachControl},
               {"no set of controls does harm", NoSetOfControlsDoesHarm}});
} // namespace

} // namespace ns3::uavmec::control_schemes_suite
