// SPDX-License-Identifier: GPL-2.0-only

// The geometry of buildings, generated cities, and UDs that walk among them.

#include "kit/uav-mec-random-city.h"
#include "kit/uav-mec-test-kit.h"
#include "model/geometry/uav-mec-manoeuvre.h"
#include "model/geometry/uav-mec-route.h"
#include "model/geometry/uav-mec-sight-cache.h"
#include "model/propagation/uav-mec-environment.h"

#include "ns3/mobility-model.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/uav-mec-read-city.h"

#include <filesystem>
#include <fstream>
#include <iomanip>
#include <unistd.h>

namespace ns3::uavmec::city_suite
{

namespace
{
void
AgainstEveryWall(Check& check)
{
    int cut = 0;
    int links = 0;
    for (uint32_t seed = 1; seed <= 12; ++seed)
    {
        // Every other one is as far from the origin as a national grid.
        const Vector2D origin = seed % 2 == 0 ? Vector2D(690000, 5334000) : Vector2D();
        RandomCity drawn(seed, 40, 400, 80, origin);
        const City city(drawn.prisms);
        for (int i = 0; i < 400; ++i, ++links)
        {
            const auto draw = [&](double z) -> Vector {
                return {origin.x + drawn.Draw(0, 400), origin.y + drawn.Draw(0, 400), z};
            };
            const Vector a = draw(i % 2 == 0 ? 0 : drawn.Draw(0, 30));
            Vector b = draw(i % 5 == 0 ? a.z : drawn.Draw(0, 150));
            b = i % 11 == 0 ? Vector(a.x, a.y, b.z) : b;
            check.context = "seed " + std::to_string(seed) + ", link " + std::to_string(i);
            const bool expected = drawn.IsCut(a, b);
            check.True(city.HasLineOfSight(a, b) != expected &&
                           city.HasLineOfSight(b, a) != expected,
                       "the line of sight");
            check.True(city.IsIndoors(a) == drawn.IsInside(a), "indoors");
            cut += expected ? 1 : 0;
        }
    }
    check.Between(cut, 0.2 * links, 0.8 * links, "both states occur");
}

void
CachedAlongWalks(Check& check)
{
    RandomCity drawn(8, 60, 400, 80, {-200, -200});
    const Obstacles obstacles(drawn.prisms);
    int changes = 0;
    for (const double reach : {5, 35})
    {
        SightCache cache(obstacles, reach);
        for (int link = 0; link < 30; ++link)
        {
            Vector site{drawn.Draw(-200, 200), drawn.Draw(-200, 200), drawn.Draw(20, 120)};
            Vector ud{drawn.Draw(-200, 200), drawn.Draw(-200, 200), 3};
            bool before = drawn.IsCut(site, ud);
            for (int step = 0; step < 80; ++step)
            {
                site = site + Scale({drawn.Draw(-1, 1), drawn.Draw(-1, 1), drawn.Draw(-0.3, 0.3)},
                                    reach / 2);
                ud = ud +
                     Vector{drawn.Draw(-0.6, 0.6), drawn.Draw(-0.6, 0.6), drawn.Draw(-0.3, 0.3)};
                // Below the ground, the walls of the reference end.
                ud.z = std::abs(ud.z);
                site.z = std::abs(site.z);
                const bool cut = drawn.IsCut(site, ud);
                check.True(cache.Cuts(site, ud) == cut, "link " + std::to_string(link));
                changes += std::exchange(before, cut) != cut ? 1 : 0;
            }
        }
    }
    check.AtLeast(changes, 100, "states change on the way");
}

void
ClearanceAgainstPoints(Check& check)
{
    RandomCity drawn(5, 30, 400, 80);
    const City city(drawn.prisms);
    std::array<int, 2> seen{};
    for (int i = 0; i < 300; ++i)
    {
        const Vector a{drawn.Draw(0, 400), drawn.Draw(0, 400), drawn.Draw(10, 90)};
        const Vector way{drawn.Draw(-30, 30),
                         drawn.Draw(-30, 30),
                         i % 2 == 0 ? 0 : drawn.Draw(-20, 20)};
        const double clearance = drawn.Draw(0.5, 12);
        double least = HUGE_VAL;
        for (int step = 0; step <= 100; ++step)
        {
            least = std::min(least, drawn.GetDistance(a + Scale(way, step / 100.0)));
        }
        // The nearest point may lie between two that were tried.
        if (least < clearance || least > clearance + 0.25)
        {
            check.True(city.AllowsFlight(a, a + way, clearance) == (least > clearance),
                       "flight " + std::to_string(i));
            ++seen.at(least > clearance ? 1 : 0);
        }
    }
    check.AtLeast(std::min(seen[0], seen[1]), 50, "both answers occur");
}

void
Edges(Check& check)
{
    const City city({MakeBlock(0, 10, 0, 10, 20), MakeBlock(10, 20, 0, 10, 20)},
                    {MakeBlock(50, 60, 0, 10, 0)});
    check.True(!city.HasLineOfSight({-5, -5, 1}, {15, 15, 1}), "through two corners");
    check.True(!city.HasLineOfSight({10, -5, 1}, {10, 15, 1}), "along a wall that two share");
    check.True(city.HasLineOfSight({5, 5, 20}, {90, 5, 100}) && !city.IsIndoors({5, 5, 20}),
               "from a roof");
    check.True(city.IsIndoors({5, 5, -1}), "a cellar");
    check.True(city.HasLineOfSight({40, 5, 1}, {70, 5, 1}), "a zone blocks no link");
    check.True(!city.AllowsFlight({40, 5, 9e4}, {70, 5, 9e4}, 0), "but a flight at any height");
    check.True(city.AllowsFlight({-9, 5, 25}, {30, 5, 25}, 5) &&
                   !city.AllowsFlight({-9, 5, 24.9}, {30, 5, 24.9}, 5),
               "over a roof");
    check.Refuses([] { City({MakeBlock(0, 1, 0, 1, 0)}); },
                  "building 0 has a base of 0 m and a height of 0");
    check.Refuses([] { City({}, {MakeBlock(0, NAN, 0, 1, 0)}); }, "no-fly zone 0 is no polygon");
    check.Refuses([] { City::FromBuildingList(); }, "BuildingList is empty");
}

void
Routes(Check& check)
{
    // A cup that opens to the west, away from the goal.
    const City city({MakeBlock(40, 50, -50, 50, 200),
                     MakeBlock(-20, 50, 40, 50, 200),
                     MakeBlock(-20, 50, -50, -40, 200)});
    const std::vector<Vector> route = FindRoute(city, 5, {0, 0, 100}, {100, 0, 100});
    double length = 0;
    for (size_t i = 1; i < route.size(); ++i)
    {
        check.True(city.AllowsFlight(route[i - 1], route[i], 5), "each leg is clear");
        length += CalculateDistance(route[i - 1], route[i]);
    }
    const double taut = std::hypot(20, 40) + 10 + 70 + std::hypot(50, 50);
    check.Between(length, taut, 1.4 * taut, "it is a little longer than a string around the walls");
    check.True(FindRoute(city, 45, {-70, 0, 100}, {0, 0, 100}).empty(), "there is no way in");
}

void
Statistics(Check& check)
{
    // ITU-R P.1410's alpha, beta and gamma.
    for (const auto& [name, built, density, scale] : {std::tuple{"suburban", 0.1, 750, 8},
                                                      {"urban", 0.3, 500, 15},
                                                      {"dense-urban", 0.5, 300, 20},
                                                      {"high-rise", 0.5, 300, 50}})
    {
        check.context = name;
        const Extent square{{-2000, -2000}, {2000, 2000}};
        const std::vector<Prism> buildings = FindEnvironment(name).DrawBuildings(square);
        double count = 0;
        double area = 0;
        double height = 0;
        double tall = 0;
        for (const Prism& building : buildings)
        {
            const auto [low, high] = Extent::Of(building);
            if (std::max(std::abs(low.x), std::abs(low.y)) < 2000)
            {
                ++count;
                area += (high.x - low.x) * (high.y - low.y);
                height += building.height;
                tall += building.height > 2 * scale ? 1 : 0;
            }
        }
        check.Near(count / 16 / density, 1, 0.03, "buildings on a square kilometre");
        check.Near(area / 16e6 / built, 1, 0.03, "the built part of the land");
        check.Near(height / count / scale, std::sqrt(M_PI / 2), 0.04, "the mean of Rayleigh's law");
        check.Near(tall / count, std::exp(-2), 0.02, "and its tail");
    }
    const auto getHeight = [](double side) {
        const Obstacles city(
            FindEnvironment("urban").DrawBuildings({{-side, -side}, {side, side}}));
        return city.prisms[city.FindIn({{0, 0}, {45, 45}}).front()].height;
    };
    const double first = getHeight(100);
    check.True(getHeight(900) == first, "a larger city has the same centre");
    RngSeedManager::SetRun(RngSeedManager::GetRun() + 1);
    check.True(getHeight(100) != first, "and another run number another one");
    RngSeedManager::SetRun(RngSeedManager::GetRun() - 1);
    check.Refuses(
        [] {
            FindEnvironment("urban").DrawBuildings({{0, 0}, {1e6, 1e6}});
        },
        "expected at most 5000000");
}

void
WalksStayOutside(Check& check)
{
    for (const double speed : {2, 40})
    {
        const RandomCity drawn(3, 25, 200, 30);
        SetFlags("slots=20 area=200 meanSpeed=" + std::to_string(speed));
        UavMecHelper mec;
        mec.SetFidelity("analytic");
        mec.SetCity(Create<City>(drawn.prisms));
        const NodeContainer uds(10);
        mec.Install(CreateObject<Node>(), uds)->AssignStreams(0);
        std::vector<Vector> last(uds.GetN());
        double walked = 0;
        for (int step = 0; step < 400; ++step)
        {
            Simulator::Schedule(MilliSeconds(50) * step, [&, step] {
                for (uint32_t ud = 0; ud < uds.GetN(); ++ud)
                {
                    const Vector at = uds.Get(ud)->GetObject<MobilityModel>()->GetPosition();
                    check.True(!drawn.IsInside(at) && std::min(at.x, at.y) >= 0 &&
                                   std::max(at.x, at.y) <= 200,
                               "outside, and in the area");
                    walked += step > 0 ? CalculateDistance(at, last[ud]) : 0;
                    last[ud] = at;
                }
            });
        }
        mec.Run();
        check.AtLeast(walked / 10 / 19, 0.8 * speed, "the walls turn them, and do not stop them");
        ResetSimulation();
    }
    UavMecHelper mec;
    mec.SetCity(Create<City>(std::vector{MakeBlock(-1, 401, -1, 401, 9)}));
    check.Refuses([&] { mec.Install(CreateObject<Node>(), NodeContainer(1)); },
                  "buildings cover all of the UDs' area");
}

void
ReadsMaps(Check& check)
{
    // At the equator, a ten-thousandth of a degree is 11.1 m either way.
    const auto write = [](const std::string& name, double west, double east) {
        std::string path =
            std::filesystem::temp_directory_path() / ("uav-mec-" + std::to_string(getpid()) + name);
        std::ofstream(path) << std::setprecision(9)
                            << R"({"type": "FeatureCollection", "features": [{"type": "Feature",
            "properties": {}, "geometry": {"type": "Polygon", "coordinates": [[[)"
                            << west << ", -0.0001], [" << east << ", -0.0001], [" << east
                            << ", 0.0001], [" << west << ", 0.0001], [" << west
                            << ", -0.0001]]]}}]}";
        return path;
    };
    const std::string house = write("-house.geojson", 9.9999, 10.0001);
    const std::string zone = write("-zone.geojson", 10.0004, 10.0006);
    std::ostringstream account;
    const Ptr<City> city = ReadCity(house, zone, 25, account);
    check.True(city->IsIndoors({210, 190, 24}) && !city->IsIndoors({212, 200, 1}) &&
                   !city->IsIndoors({200, 200, 26}),
               "a building of the given height at the centre");
    const auto allows = [&](double x) { return city->AllowsFlight({x, 0, 99}, {x, 400, 99}, 0); };
    check.True(allows(243) && !allows(246) && !allows(265) && allows(268), "a zone to its east");
    check.True(account.str().find(house) != std::string::npos, account.str());
    check.Refuses([&] { ReadCity("", zone, 25, account); }, "no buildings give their origin");
    std::filesystem::remove(house);
    std::filesystem::remove(zone);
}

Suite g_suite("city",
              {{"line of sight agrees with a test of every wall", AgainstEveryWall},
               {"and so does its cache", CachedAlongWalks},
               {"a clearance agrees with points along the flight", ClearanceAgainstPoints},
               {"corners, roofs and zones", Edges},
               {"a route leads out of a dead end", Routes},
               {"generated cities have their statistics", Statistics},
               {"UDs walk outside", WalksStayOutside},
               {"a script reads buildings and zones in degrees", ReadsMaps}});
} // namespace

} // namespace ns3::uavmec::city_suite
