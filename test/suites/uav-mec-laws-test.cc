// SPDX-License-Identifier: GPL-2.0-only

// Laws of a user's own, which know only the published headers.

#include "kit/uav-mec-two-uds.h"

#include <numeric>

namespace ns3::uavmec::laws_suite
{

namespace
{
/// None has the paper's form. Flying east costs less than flying west, and a CPU's power is no sum
/// over its tasks.
class OwnLaws : public Laws
{
  public:
    double GetSpectralEfficiency(double sinr) const override
    {
        return sinr > 0 ? efficiency : 0;
    }

    double GetFlightPower(const Rotor& /* rotor */,
                          const Vector& velocity,
                          const Vector& acceleration) const override
    {
        return hover + std::pow(velocity.x - 4, 2) + velocity.y * velocity.y +
               7 * acceleration.GetLength();
    }

    double GetCpuPower(const CpuModel& /* cpu */, const std::vector<double>& clocks) const override
    {
        return perSquare * std::pow(std::accumulate(clocks.begin(), clocks.end(), 0.0) / 1e9, 2);
    }

    double efficiency{2};
    double hover{50};
    double perSquare{3};
};

constexpr std::array MODES{"analytic", "queues", "ideal"};

void
RateAndCpu(Check& check)
{
    for (const std::string mode : MODES)
    {
        check.context = mode;
        TwoUds run(mode, "uavCpu=2e9");
        run.mec.SetLaws(CreateObject<OwnLaws>());
        const Outcome outcome = run.Run();
        const bool packets = mode == "ideal";
        const double first = (packets ? Framed(TwoUds::BITS) : TwoUds::BITS) / (0.5 * 4e6 * 2);
        check.True(outcome.tasks.size() == 6 && outcome.slots.size() == 3, "all of it ran");
        for (const TaskRecord& record : outcome.tasks)
        {
            const double slower = record.task.ud + 1;
            check.Near(record.upload, slower * first, packets ? 2e-6 : 1e-12, "the upload");
            check.Near(record.plannedDelay, slower * (0.05 + 0.2), 1e-12, "the forecast");
        }
        // One task runs at 1 GHz for 0.2 s. The other joins it later, at 0.5 GHz for 0.4 s.
        const double together = 0.2 - first;
        const double energy = 3 * (first + 2.25 * together + 0.25 * (0.4 - together));
        for (const SlotRecord& slot : outcome.slots)
        {
            check.Near(slot.use.compute, energy, packets ? 2e-5 : 1e-9, "the CPU's energy");
        }
    }
}

void
Flight(Check& check)
{
    for (const std::string mode : MODES)
    {
        for (const bool limited : {false, true})
        {
            check.context = mode + (limited ? ", with a limit" : "");
            TwoUds run(mode, limited ? "maxAcceleration=2" : "");
            run.mec.SetLaws(CreateObject<OwnLaws>());
            run.route = [](const SlotState& state) { return state.uav + Vector(-10, 0, 0); };
            // It goes west at 10 m/s, or speeds up from rest: the integral of (2 t + 4)^2 is 76
            // / 3.
            check.Near(run.Run().slots.at(0).use.propulsion,
                       limited ? 50 + 76.0 / 3 + 14 : 50 + 196,
                       1e-6,
                       "the flight's energy");
        }
    }
}

void
SchemesPlanByThem(Check& check)
{
    // With no budget for flight, pipeline seeks the least power: 4 m/s to the east.
    const Outcome outcome =
        RunWith("slots=12 propulsionBudget=0 V=1", [](UavMecHelper& mec, const NodeContainer&) {
            mec.SetFidelity("analytic");
            mec.SetScheme("pipeline");
            mec.SetLaws(CreateObject<OwnLaws>());
        });
    const SlotRecord& last = outcome.slots.back();
    check.Near(last.waypoint.x - last.uav.x, 4, 0.1, "the step to the east");
    check.Near(last.waypoint.y - last.uav.y, 0, 0.1, "and aside");

    TwoUds run("analytic", "uavCpu=2e9");
    run.mec.SetLaws(CreateObject<OwnLaws>());
    double cycleEnergy = 0;
    double crosslink = 0;
    run.route = [&](const SlotState& state) {
        cycleEnergy = state.system.cycleEnergy;
        crosslink = state.system.backhaul.GetCrosslink({0, 0, 0}, {100, 0, 0}).rate;
        return state.uav;
    };
    SetFlags("crosslinkBandwidth=3e6");
    run.Run();
    check.Near(cycleEnergy, 3 * 4 / 2e9, 1e-20, "the price of a cycle");
    check.Near(crosslink, 6e6, 0, "the rate between sites");
}

void
Fleet(Check& check)
{
    for (const std::string fidelity : {"analytic", "ideal"})
    {
        check.context = fidelity;
        SetFlags("slots=2");
        int remote = 0;
        Script([&](const SlotState& state, size_t m) {
            check.Near(state.demands[m].efficiency, 2, 0, "the efficiency to each UAV");
            remote += state.uavIndex > 0 ? 1 : 0;
            return Grant();
        });
        UavMecHelper mec;
        mec.SetFidelity(fidelity);
        mec.SetScheme("scripted");
        mec.SetLaws(CreateObject<OwnLaws>());
        mec.InstallFleet(NodeContainer(3), NodeContainer(4));
        mec.Run();
        check.Near(remote, 2 * 2 * 4, 0, "the demands of the other UAVs");
        ResetSimulation();
    }
}

void
Calibrated(Check& check)
{
    TwoUds run("ideal", "slots=30 calibrate=1");
    run.mec.SetLaws(CreateObject<OwnLaws>());
    run.Run();
    check.Near(run.demands.front().efficiency, 1, 1e-9, "it starts from half of the law's");
    check.Near(run.demands.back().efficiency, 2 * 1452.0 / 1514, 0.03, "and learns the goodput");
}

void
NothingOverridden(Check& check)
{
    for (const std::string fidelity : {"analytic", "ideal", "realistic"})
    {
        for (const std::string flags : {"", "uavCapacitance=1e-28 maxAcceleration=4"})
        {
            check.context = fidelity;
            check.context += " " + flags;
            const auto run = [&](const Ptr<const Laws>& laws) {
                return RunWith(flags,
                               [&](UavMecHelper& mec, const NodeContainer&) {
                                   mec.SetFidelity(fidelity);
                                   mec.SetLaws(laws);
                               })
                    .summary;
            };
            const Summary usual = run(nullptr);
            const Summary own = run(CreateObject<Laws>());
            check.Near(own.meanCost / usual.meanCost, 1, 1e-6, "the cost");
            check.Near(own.use.compute / usual.use.compute, 1, 1e-6, "the CPU's energy");
            check.Near(own.use.propulsion / usual.use.propulsion, 1, 1e-6, "the flight's");
        }
    }
}

void
NoRate(Check& check)
{
    for (const std::string mode : {"queues", "ideal"})
    {
        check.context = mode;
        const auto laws = CreateObject<OwnLaws>();
        laws->efficiency = 0;
        TwoUds run(mode, "");
        run.mec.SetLaws(laws);
        const Outcome outcome = run.Run();
        check.True(outcome.finished && outcome.tasks.size() == 6, "all tasks end");
        for (const TaskRecord& record : outcome.tasks)
        {
            check.True(record.fallback == Fallback::NO_RESULT, "on their UDs");
        }
    }
    // Where slots stand alone nothing gives up, so the tasks are computed at last, each by itself.
    const auto laws = CreateObject<OwnLaws>();
    laws->efficiency = 0;
    TwoUds run("analytic", "uavCpu=2e9");
    run.mec.SetLaws(laws);
    check.Near(run.Run().slots.at(0).use.compute, 3 * (0.2 + 0.25 * 0.4), 1e-9, "the CPU's energy");
}

void
BadLaws(Check& check)
{
    for (const std::string mode : MODES)
    {
        check.context = mode;
        const auto run = [&](double OwnLaws::*term, double value) {
            const auto laws = CreateObject<OwnLaws>();
            (*laws).*term = value;
            TwoUds two(mode, "");
            two.mec.SetLaws(laws);
            two.Run();
        };
        check.Refuses([&] { run(&OwnLaws::efficiency, NAN); }, "GetSpectralEfficiency gave nan");
        check.Refuses([&] { run(&OwnLaws::hover, -20); }, "GetFlightPower gave -4");
        check.Refuses([&] { run(&OwnLaws::perSquare, HUGE_VAL); }, "GetCpuPower gave inf");
    }
}

Suite g_suite("laws",
              {{"a rate and a CPU's power", RateAndCpu},
               {"a flight's power", Flight},
               {"schemes plan by them", SchemesPlanByThem},
               {"a fleet's leader applies them to all", Fleet},
               {"calibration starts from them", Calibrated},
               {"what is not overridden stays", NothingOverridden},
               {"a rate of 0", NoRate},
               {"bad laws", BadLaws}});
} // namespace

} // namespace ns3::uavmec::laws_suite
