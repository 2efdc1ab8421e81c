// SPDX-License-Identifier: GPL-2.0-only

// Flight among buildings and no-fly zones, and along a given trajectory.

#include "kit/uav-mec-random-city.h"
#include "kit/uav-mec-two-uds.h"
#include "model/geometry/uav-mec-manoeuvre.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec::obstacles_suite
{

namespace
{
struct Closest
{
    double toCity{HUGE_VAL};
    double toUav{HUGE_VAL};
    double flown{0};
};

/// Three UAVs among towers and zones, watched every 25 ms.
Closest
FlyAmongTowers(uint32_t seed,
               const std::string& scheme,
               const std::string& fidelity,
               const std::string& controls,
               const std::string& flags)
{
    RandomCity drawn(seed, 24, 300, 160);
    const std::vector<Prism> zones(drawn.prisms.begin() + 20, drawn.prisms.end());
    const auto city =
        Create<City>(std::vector<Prism>(drawn.prisms.begin(), drawn.prisms.begin() + 20), zones);
    for (size_t zone = 20; zone < 24; ++zone)
    {
        drawn.prisms[zone].base = 0;
        drawn.prisms[zone].height = HUGE_VAL;
    }
    std::vector<Vector2D> starts;
    while (starts.size() < 3)
    {
        const Vector start{drawn.Draw(0, 100) + 100.0 * static_cast<double>(starts.size()),
                           drawn.Draw(0, 300),
                           60};
        if (drawn.GetDistance(start) > 8 && (starts.empty() || start.x > starts.back().x + 10))
        {
            starts.emplace_back(start.x, start.y);
        }
    }
    SetFlags("slots=16 area=300 height=60 " + flags);
    // They all dash at one building after another.
    Script([](const SlotState& /* state */, size_t /* m */) { return Grant(); },
           [&](const SlotState& state) {
               const Vector2D& corner =
                   drawn.prisms[(seed + 23 * (state.slot / 6)) % 24].rings[0][0];
               const Vector way(corner.x - state.uav.x, corner.y - state.uav.y, 0);
               const double part = std::min(1.0, 0.999 * state.GetReach() / way.GetLength());
               return Vector(state.uav.x + part * way.x,
                             state.uav.y + part * way.y,
                             state.slot % 8 < 5 ? 30 : 200);
           });
    UavMecHelper mec;
    mec.SetScheme(scheme);
    mec.SetAssociation(scheme == "scripted" ? "nearest" : "joint");
    mec.SetFidelity(fidelity);
    mec.SetControls(controls);
    mec.SetCity(city);
    mec.SetUavStarts(starts);
    const NodeContainer uavs(3);
    mec.InstallFleet(uavs, NodeContainer(5))->AssignStreams(seed);
    Closest closest;
    std::array<Vector, 3> last;
    for (int step = 0; step < 16 * 40; ++step)
    {
        Simulator::Schedule(MilliSeconds(25) * step, [&, step] {
            for (uint32_t uav = 0; uav < 3; ++uav)
            {
                const Vector at = uavs.Get(uav)->GetObject<MobilityModel>()->GetPosition();
                closest.toCity = std::min(closest.toCity, drawn.GetDistance(at));
                closest.flown += step > 0 ? CalculateDistance(at, last.at(uav)) : 0;
                for (uint32_t other = 0; other < uav; ++other)
                {
                    closest.toUav = std::min(closest.toUav, CalculateDistance(at, last.at(other)));
                }
                last.at(uav) = at;
            }
        });
    }
    mec.Run();
    ResetSimulation();
    return closest;
}

void
CheckFlights(Check& check, uint32_t first, uint32_t end)
{
    int touched = 0;
    int scripted = 0;
    for (uint32_t seed = first; seed < end; ++seed)
    {
        const std::string scheme =
            std::array{"scripted", "pipeline", "scripted", "ojoa", "scripted"}.at(seed % 5);
        const std::string fidelity = seed % 7 < 5 ? "analytic" : "realistic";
        const double clearance = seed % 4 == 3 ? 0.2 : 6;
        const std::string flags = "maxAcceleration=" + std::to_string(seed % 3 * 3) +
                                  " clearance=" + std::to_string(clearance);
        check.context = "seed " + std::to_string(seed);
        const Closest closest =
            FlyAmongTowers(seed, scheme, fidelity, seed / 2 % 2 == 0 ? "" : "height", flags);
        check.AtLeast(closest.toCity, clearance - 1e-9, "the clearance");
        check.AtLeast(closest.toUav, 10 - 1e-9, "the separation");
        check.AtLeast(closest.flown, scheme == "scripted" ? 50 : 0, "they fly");
        scripted += scheme == "scripted" ? 1 : 0;
        touched += scheme == "scripted" && closest.toCity < clearance + 1 ? 1 : 0;
    }
    check.AtLeast(touched, 0.7 * scripted, "the dashes end at the clearance");
}

void
SlidesAlongAWall(Check& check)
{
    for (const std::string flags : {"", "maxAcceleration=4"})
    {
        check.context = flags;
        TwoUds run("analytic", "slots=25 " + flags);
        run.mec.SetCity(
            Create<City>(std::vector<Prism>(), std::vector{MakeBlock(1000, 1090, 2030, 2060, 0)}));
        run.route = [](const SlotState& state) {
            const Vector way = Vector(1150, 2120, 100) - state.uav;
            return state.uav + Scale(way, 10 / std::max(10.0, way.GetLength()));
        };
        check.AtMost(CalculateDistance(run.Run().slots.back().uav, {1150, 2120, 100}),
                     15,
                     "it gets round the zone, and then swings about its goal");
    }
}

void
BadStarts(Check& check)
{
    const auto start = [](const Prism& building, const Prism& zone) {
        TwoUds run("analytic", "");
        run.mec.SetCity(Create<City>(std::vector{building}, std::vector{zone}));
        run.Run();
    };
    const Prism far = MakeBlock(0, 1, 0, 1, 1);
    check.Refuses([&] { start(MakeBlock(1040, 1060, 1990, 2010, 120), far); },
                  "UAV 0 starts inside a building of 120 m");
    check.Refuses([&] { start(MakeBlock(1040, 1060, 1990, 2010, 96), far); },
                  "within the clearance of 5 m of a building");
    check.Refuses([&] { start(far, MakeBlock(1040, 1060, 1990, 2010, 0)); },
                  "starts inside a no-fly zone");
}

/// The UD behind the wall is served best from beyond a tower that stands in the way.
void
PipelineGoesRound(Check& check)
{
    for (const std::string flags : {"", "maxAcceleration=3"})
    {
        check.context = flags;
        SetFlags("slots=50 nlosGain=0.01 computeBudget=1e6 " + flags);
        const NodeContainer uds(3);
        for (uint32_t ud = 0; ud < 3; ++ud)
        {
            uds.Get(ud)->AggregateObject(MakeStanding({300 + 10.0 * ud, 190 + 10.0 * ud, 0}));
        }
        UavMecHelper mec;
        mec.SetFidelity("analytic");
        mec.SetScheme("pipeline");
        mec.SetCity(Create<City>(std::vector{MakeBlock(240, 250, 130, 270, 200),
                                             MakeBlock(180, 250, 260, 270, 200),
                                             MakeBlock(180, 250, 130, 140, 200)}));
        const auto deployment = mec.Install(CreateObject<Node>(), uds);
        deployment->AssignStreams(0);
        const Outcome outcome = Observe(deployment, [&] { mec.Run(); });
        check.True(outcome.tasks.front().los == 0 && outcome.tasks.back().los == 1,
                   "it finds a line of sight");
        check.AtMost(CalculateDistance(outcome.slots.back().uav, {310, 200, 100}),
                     60,
                     "near the UDs");
        ResetSimulation();
    }
}

SiteSettings
MakeTraced(const std::vector<std::pair<double, Vector>>& corners)
{
    SiteSettings site{SiteKind::UAV};
    for (const auto& [seconds, position] : corners)
    {
        site.trajectory.emplace_back(Seconds(seconds), position);
    }
    return site;
}

void
PaysForItsTrajectory(Check& check)
{
    // Level at 20 m/s, a hover, a climb at 2 m/s, and a hover once the waypoints have run out.
    const SiteSettings site = MakeTraced({{-1, {1030, 2000, 100}},
                                          {0.5, {1060, 2000, 100}},
                                          {1.25, {1060, 2000, 100}},
                                          {2.25, {1060, 2000, 102}}});
    const auto getPower = [](double v) {
        return 80 * (1 + 3 * v * v / 14400) +
               22 * std::sqrt(std::sqrt(263.4 + std::pow(v, 4) / 4) - v * v / 2) +
               0.0092 * v * v * v;
    };
    const std::array energies{(getPower(20) + getPower(0)) / 2,
                              getPower(0) + 0.75 * 20 * 2,
                              getPower(0) + 0.25 * 20 * 2};
    const std::array<Vector, 3> places{{{1050, 2000, 100}, {1060, 2000, 100}, {1060, 2000, 101.5}}};
    std::vector<std::string> modes = GetStockRadios();
    modes.insert(modes.end(), {"analytic", "queues", "ideal"});
    for (const std::string& mode : modes)
    {
        check.context = mode;
        TwoUds run(mode, "maxAcceleration=1");
        run.route = [](const SlotState& state) { return state.uav + Vector(0, 9, 0); };
        const auto deployment = run.mec.InstallSites(NodeContainer(run.uav), {site}, run.uds);
        Vector between;
        Simulator::Schedule(run.mec.GetSetupTime(2) + Seconds(0.25),
                            [&] { between = run.uav->GetObject<MobilityModel>()->GetPosition(); });
        const Outcome outcome = run.Run(deployment);
        check.AtMost(CalculateDistance(between, {1055, 2000, 100}), 1e-6, "within a slot");
        for (size_t slot = 0; slot < 3; ++slot)
        {
            check.AtMost(CalculateDistance(outcome.slots.at(slot).uav, places.at(slot)),
                         1e-6,
                         "as a slot begins");
            check.Near(outcome.slots.at(slot).use.propulsion,
                       energies.at(slot),
                       1e-5,
                       "the energy");
        }
    }
}

void
StopsWithItsBattery(Check& check)
{
    for (const std::string mode : {"analytic", "ideal"})
    {
        check.context = mode;
        TwoUds run(mode, "slots=6");
        run.mec.SetBattery(300);
        const SiteSettings site = MakeTraced({{0, {1050, 2000, 100}}, {6, {1110, 2000, 100}}});
        const Outcome outcome =
            run.Run(run.mec.InstallSites(NodeContainer(run.uav), {site}, run.uds));
        check.Between(outcome.slots.back().uav.x,
                      1070,
                      1050 + 10 * 300 / 126.12,
                      "the flight alone would empty it after 2.4 s");
        check.Near(outcome.summary.use.GetEnergy() * 6,
                   300,
                   1e-3,
                   "it spends its battery, and no more");
    }
}

void
BadTrajectories(Check& check)
{
    const auto fly = [](const std::vector<SiteSettings>& sites) {
        TwoUds run("analytic", "");
        run.mec.SetAssociation("nearest");
        run.mec.SetCity(Create<City>(std::vector{MakeBlock(40, 41, 500, 600, 150)}));
        run.mec.InstallSites(NodeContainer(static_cast<uint32_t>(sites.size())), sites, run.uds);
    };
    const SiteSettings east = MakeTraced({{0, {0, 0, 100}}, {1, {100, 0, 100}}});
    check.Refuses(
        [&] {
            fly({east, MakeTraced({{0, {100, 6, 100}}, {1, {0, 6, 100}}})});
        },
        "are 6 m apart after 0.5 s");
    check.Refuses(
        [&] {
            fly({east, {SiteKind::UAV, {0, 90}}});
        },
        "expected one for each UAV, or for none");
    check.Refuses(
        [&] {
            fly({MakeTraced({{0, {0, 550, 100}}, {1, {100, 550, 100}}})});
        },
        "passes inside a building of 150 m between 0 and 1 s");
    check.Refuses(
        [&] {
            fly({MakeTraced({{1, {0, 0, 100}}, {1, {9, 0, 100}}})});
        },
        "at rising times");
}

Suite g_suite("obstacles",
              {{"UAVs keep the clearance at every instant",
                [](Check& check) { CheckFlights(check, 0, 14); }},
               {"the autopilot slides along a wall", SlidesAlongAWall},
               {"a start inside is refused", BadStarts},
               {"pipeline finds its way out of a dead end", PipelineGoesRound},
               {"a trajectory is flown and paid for", PaysForItsTrajectory},
               {"it ends with the battery", StopsWithItsBattery},
               {"trajectories that cannot be flown", BadTrajectories}},
              {{"many more cities", [](Check& check) { CheckFlights(check, 14, 140); }}});
} // namespace

} // namespace ns3::uavmec::obstacles_suite
