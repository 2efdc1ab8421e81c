// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-flight-watch.h"
#include "kit/uav-mec-workbench.h"
#include "model/deployment/uav-mec-engine.h"

#include "ns3/uav-mec-platform.h"

#include <memory>

namespace ns3::uavmec::flight_suite
{

/// A user's own: it flies only along x, and needs 10 W and 1 W for each m/s.
class RailPlatform : public Platform
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("test::RailPlatform").SetParent<Platform>().AddConstructor<RailPlatform>();
        return tid;
    }

    static inline double restingPower = 10;

    Vector Steer(const SlotState& state, const Vector& waypoint) const override
    {
        return {waypoint.x > state.uav.x ? 100.0 : 0, 0, 0};
    }

    double GetPower(const SystemModel& /* system */,
                    const Vector& velocity,
                    const Vector& /* acceleration */) const override
    {
        return restingPower + velocity.GetLength();
    }
};

NS_OBJECT_ENSURE_REGISTERED(RailPlatform);

namespace
{
const std::array<std::string, 2> FIDELITIES{"analytic", "ideal"};

Outcome
Fly(const std::string& flags, const Route& route, const Hook& before = nullptr)
{
    Script(Always({}), route);
    return Simulate("scheme=scripted uds=1 uavX=0 uavY=0 " + flags, before);
}

/// The means of the flights of Rodrigues et al. Only steady level flight was fitted.
void
TheMatriceNeedsWhatWasMeasured(Check& check)
{
    Rotor rotor{};
    Fly("airframe=matrice100 slots=1", [&](const SlotState& state) {
        rotor = state.system.rotor;
        return state.uav;
    });
    for (const auto& [speed, gain, climb, watts] :
         std::vector<std::array<double, 4>>{{5.6, 0, 0, 457},
                                            {5.5, 0.9, 0, 499},
                                            {4.5, 1.9, 0, 514},
                                            {4.8, -1.9, 0, 449},
                                            {0, 0, 3, 559},
                                            {0, 0, -1, 455},
                                            {0, 0, -3, 442}})
    {
        check.Near(rotor.GetFlightPower({speed, 0, climb}, {gain, 0, 0}),
                   watts,
                   0.1 * watts,
                   "power");
    }
    check.Near(rotor.GetFlightPower({}, {0, 0, -9.81}), 367, 1e-9, "in free fall");
}

void
ThePeakCountsFromRest(Check& check)
{
    for (const std::string& fidelity : FIDELITIES)
    {
        check.context = fidelity;
        const auto getPeak = [&](std::vector<double> steps) {
            return Fly("slots=3 slotLength=0.5 fidelity=" + fidelity,
                       [&](const SlotState& state) {
                           return state.uav + Vector(steps[state.slot], 0, 0);
                       })
                .summary.peakAcceleration;
        };
        check.Near(getPeak({10, 10, 10}), 40, 1e-9, "from rest");
        check.Near(getPeak({1, 2, -5}), 28, 1e-9, "in the last slot");
    }
}

void
AWaypointIsAWish(Check& check)
{
    for (const std::string& fidelity : FIDELITIES)
    {
        check.context = fidelity;
        const std::string flags = "maxAcceleration=3 slots=14 fidelity=" + fidelity;
        const Outcome far =
            Fly(flags, [](const SlotState& /* state */) { return Vector(3000, 4000, 100); });
        for (const SlotRecord& record : far.slots)
        {
            const double t = record.slot;
            check.Near(record.uav.x,
                       0.6 * (t < 10 ? 1.5 * t * t : 30 * t - 150),
                       1e-5,
                       "as fast as it may");
            check.Near(record.velocity.y, 0.8 * std::min(30.0, 3 * t), 1e-6, "velocity");
        }
        check.Near(far.summary.peakAcceleration, 3, 1e-6, "peak");
        const auto getPlace = [](double slot) {
            return Vector(0.3 * slot * slot, 2 * std::sin(slot / 3), 100);
        };
        for (const SlotRecord& record :
             Fly(flags, [&](const SlotState& state) { return getPlace(state.slot + 1); }).slots)
        {
            check.AtMost(CalculateDistance(record.uav, getPlace(record.slot)),
                         1e-9,
                         "one in reach is met");
        }
        const Outcome stay =
            Fly(flags, [](const SlotState& /* state */) { return Vector(1, 0, 100); });
        check.AtMost(stay.slots.back().velocity.GetLength(), 1e-4, "it settles there");
    }
    const auto getFarthest = [](const std::string& brakes) {
        double farthest = 0;
        for (const SlotRecord& record :
             Fly("maxAcceleration=3 slots=60 ns3::uavmec::RotorcraftPlatform::Brakes=" + brakes,
                 [](const SlotState& /* state */) { return Vector(200, 0, 100); })
                 .slots)
        {
            farthest = std::max(farthest, record.uav.x);
        }
        return farthest;
    };
    check.AtLeast(getFarthest("0"), 300, "it flies through a waypoint");
    check.Near(getFarthest("1"), 200, 1, "unless it brakes");
    const auto far =
        Fly("maxAcceleration=3m/s^2 slots=15 ns3::uavmec::RotorcraftPlatform::Brakes=1",
            [](const SlotState& /* state */) { return Vector(5000, 0, 100); });
    check.Near(far.slots.back().velocity.x, 30, 1e-6, "which does not slow it on a long way");
}

void
TheQueueGetsWhatWasSpent(Check& check)
{
    for (const std::string fidelity : {"analytic", "ideal", "realistic"})
    {
        check.context = fidelity;
        std::unique_ptr<FlightWatch> watch;
        const Outcome outcome = Simulate("maxAcceleration=6 slots=15 fidelity=" + fidelity,
                                         [&](const Ptr<Deployment>& deployment) {
                                             watch = std::make_unique<FlightWatch>(
                                                 check,
                                                 NodeContainer(deployment->GetObject<Node>()),
                                                 FlightWatch::Limits{6, 0, 100, 100},
                                                 Time(),
                                                 1,
                                                 15);
                                         });
        double queue = 0;
        for (const SlotRecord& record : outcome.slots)
        {
            watch->CheckRecord(record, true);
            check.Near(record.propulsionQueue, queue, 1e-9, "queue");
            queue = std::max(0.0, queue + record.use.propulsion - 170);
        }
        check.Near(outcome.summary.peakAcceleration, 6, 0.01, "OJOA asks for more");
    }
}

void
HeightHasItsLimitsPowerAndGain(Check& check)
{
    const double hover = GetRotorPower({}, {});
    for (const std::string& fidelity : FIDELITIES)
    {
        check.context = fidelity;
        std::vector<double> gains;
        const std::string flags = FREE_SPACE +
                                  std::string("controls=height minHeight=98 maxHeight=107 slots=12 "
                                              "hotspot=0.001 area=1 fidelity=") +
                                  fidelity;
        const Route route = [&](const SlotState& state) {
            gains.push_back(state.demands.at(0).gain);
            return Vector(1, 1, state.slot < 4 ? 107 : 98);
        };
        const Outcome outcome = Fly(flags + " uavX=1 uavY=1", route);
        const std::array heights{100.0,
                                 103.0,
                                 106.0,
                                 107.0,
                                 107.0,
                                 105.5,
                                 104.0,
                                 102.5,
                                 101.0,
                                 99.5,
                                 98.0,
                                 98.0};
        for (size_t slot = 0; slot + 1 < heights.size(); ++slot)
        {
            check.Near(outcome.slots[slot].uav.z, heights[slot], 1e-6, "height");
            check.Near(gains[slot] * heights[slot] * heights[slot], 1e-5, 1e-11, "gain");
            check.Near(outcome.slots[slot].use.propulsion,
                       hover + 20 * std::max(0.0, heights[slot + 1] - heights[slot]),
                       1e-5,
                       "energy");
        }
        double highest = 0;
        const Outcome limited = Fly(flags + " maxAcceleration=1 slots=25", route);
        for (const SlotRecord& record : limited.slots)
        {
            highest = std::max(highest, record.uav.z);
            check.Between(record.uav.z, 98 - 1e-9, 107 + 1e-9, "it brakes in time");
        }
        check.True(highest > 106 && limited.slots.back().uav.z < 98.01, "and still gets there");
    }
}

void
CrossingFleetsKeepApart(Check& check)
{
    for (const std::string flags :
         {"fidelity=analytic maxAcceleration=3",
          "fidelity=realistic maxAcceleration=2 packetLoss=0.5 controls=height",
          "maxAcceleration=9 outage=9.5:14 association=nearest",
          "controls=height battery=2500"})
    {
        check.context = flags;
        const double limit = flags.find("maxAcc") == std::string::npos
                                 ? 0
                                 : std::stod(flags.substr(flags.find("ion=") + 4));
        std::unique_ptr<FlightWatch> watch;
        const Outcome outcome = Fly(
            "uavs=6 slots=40 separation=25 maxHeight=130 " + flags,
            [](const SlotState& state) {
                const double part =
                    std::min(1.0, 0.999 * state.GetReach() / std::hypot(state.uav.x, state.uav.y));
                return Vector(state.uav.x * (1 - part),
                              state.uav.y * (1 - part),
                              state.slot / 10 % 2 == state.uavIndex % 2 ? 30 : 130);
            },
            [&](const Ptr<Deployment>& deployment) {
                NodeContainer uavs;
                for (const Site::Parts& site : DynamicCast<Engine>(deployment)->GetParts().sites)
                {
                    uavs.Add(site.node);
                }
                watch = std::make_unique<FlightWatch>(check,
                                                      uavs,
                                                      FlightWatch::Limits{limit, 25, 30, 130},
                                                      Time(),
                                                      1,
                                                      40);
            });
        double nearest = HUGE_VAL;
        for (size_t i = 0; i < outcome.slots.size(); ++i)
        {
            watch->CheckRecord(outcome.slots[i], limit > 0);
            for (size_t other = i - i % 6; other < i; ++other)
            {
                nearest =
                    std::min(nearest,
                             CalculateDistance(outcome.slots[i].uav, outcome.slots[other].uav));
            }
        }
        check.AtMost(nearest, 30, "they do come close");
    }
}

void
APlatformOfOnesOwn(Check& check)
{
    const Route route = [](const SlotState& state) { return state.uav + Vector(5, 5, 0); };
    for (const std::string& fidelity : FIDELITIES)
    {
        check.context = fidelity;
        const SlotRecord free =
            Fly("platform=rail slots=3 fidelity=" + fidelity, route).slots.at(2);
        check.AtMost(CalculateDistance(free.uav, {60, 0, 100}),
                     1e-6,
                     "its own way, at the top speed");
        check.Near(free.use.propulsion, 40, 1e-6, "its own power");
        const SlotRecord limited =
            Fly("platform=test::RailPlatform maxAcceleration=2 slots=3 fidelity=" + fidelity, route)
                .slots.at(2);
        check.AtMost(CalculateDistance(limited.uav, {4, 0, 100}), 1e-6, "within the limit");
        check.Near(limited.use.propulsion, 15, 1e-6, "its power on the way");
    }
    RailPlatform::restingPower = NAN;
    check.Refuses([&] { Fly("platform=rail", route); }, "platform test::RailPlatform needs nan W");
    RailPlatform::restingPower = 10;
}

void
BadFlightIsRefused(Check& check)
{
    const auto refuses = [&](const std::string& flags,
                             const Vector& waypoint,
                             const std::string& text) {
        check.Refuses([&] { Fly(flags, [&](const SlotState& /* state */) { return waypoint; }); },
                      text);
        ResetSimulation();
    };
    refuses("maxAcceleration=-1", {}, "--maxAcceleration=-1: expected a number from 0");
    refuses("minHeight=120 maxHeight=80",
            {},
            "--minHeight=120: expected at most --maxHeight, which is 80");
    refuses("controls=height height=400",
            {},
            "--height=400: expected a start from --minHeight=30 to --maxHeight=300");
    refuses("minHeight=120", {}, "--height=100: expected a start");
    refuses("platform=kite", {}, "unknown platform 'kite'; expected one of rail, rotorcraft");
    refuses("controls=height",
            {0, 0, 301},
            "a height of 301 m; expected from --minHeight=30 to --maxHeight=300");
    refuses("controls=height", {0, 0, NAN}, "a height of nan");
    refuses("maxAcceleration=3", {NAN, 0, 100}, "the waypoint is nan m away");
    check.Refuses(
        [] {
            RunWith("height=20", [](UavMecHelper& mec, const NodeContainer& /* nodes */) {
                mec.SetControls("height");
            });
        },
        "a UAV starts at a height of 20 m");
}

void
PipelineLosesLittleToTheLimit(Check& check)
{
    const auto getCost = [&](const std::string& flags, double budget = 170) {
        check.context = flags;
        double cost = 0;
        for (int run = 301; run <= 305; ++run)
        {
            const Summary summary =
                Simulate("scheme=pipeline fidelity=analytic RngRun=" + std::to_string(run) + " " +
                         flags)
                    .summary;
            check.AtMost(summary.use.propulsion, budget, "the budget for propulsion");
            cost += summary.meanCost;
        }
        return cost;
    };
    for (const std::string world : {"", "hotspot=60", "environment=high-rise"})
    {
        const double free = getCost(world);
        const double limited = getCost(world + " maxAcceleration=3");
        check.AtMost(limited / free, 1.02, "with the limit");
        check.AtMost(getCost(world + " controls=height") / free, 1.002, "with height");
        check.AtMost(getCost(world + " controls=height maxAcceleration=3") / limited,
                     1.002,
                     "with both");
    }
    check.AtMost(getCost("maxAcceleration=3 propulsionBudget=145", 145) / getCost(""),
                 1.02,
                 "when it must keep moving");
    for (int run = 1; run <= 10; ++run)
    {
        check.context =
            "scheme=pipeline fidelity=analytic uds=1 slots=120 maxAcceleration=3 RngRun=" +
            std::to_string(run);
        check.AtMost(Simulate(check.context + " controls=height").summary.meanCost,
                     Simulate(check.context).summary.meanCost,
                     "a lone UD keeps its UAV near");
    }
}

Suite g_suite("flight",
              {{"the Matrice needs what was measured", TheMatriceNeedsWhatWasMeasured},
               {"the peak acceleration counts from rest", ThePeakCountsFromRest},
               {"a waypoint is a wish", AWaypointIsAWish},
               {"the queue gets what was spent", TheQueueGetsWhatWasSpent},
               {"height has its limits, its power and its gain", HeightHasItsLimitsPowerAndGain},
               {"crossing fleets keep apart", CrossingFleetsKeepApart},
               {"a platform of one's own", APlatformOfOnesOwn},
               {"bad flight is refused", BadFlightIsRefused}},
              {{"pipeline loses little to the limit", PipelineLosesLittleToTheLimit}});
} // namespace

} // namespace ns3::uavmec::flight_suite
