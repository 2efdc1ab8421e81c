// SPDX-License-Identifier: GPL-2.0-only

// Times a query for line of sight among 1,024 buildings, beside ns-3's own, on the same links.

#include "ns3/buildings-module.h"
#include "ns3/core-module.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"
#include "ns3/uav-mec-city.h"

#include <chrono>
#include <iostream>

using namespace ns3;

namespace
{
/// The least time in s of several rounds, and how many links the query finds in line of sight.
template <typename Query>
std::pair<double, size_t>
TimeLinks(size_t links, Query query)
{
    std::pair<double, size_t> best{HUGE_VAL, 0};
    for (int round = 0; round < 5; ++round)
    {
        const auto start = std::chrono::steady_clock::now();
        size_t clear = 0;
        for (size_t link = 0; link < links; ++link)
        {
            clear += query(link) ? 1 : 0;
        }
        const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
        best = std::min(best, {time.count(), clear});
    }
    return best;
}
} // namespace

int
main(int argc, char* argv[])
{
    double area = 400;
    CommandLine command(__FILE__);
    command.AddValue("area",
                     "Side of the square in the city's middle that holds both ends of each link",
                     area);
    command.Parse(argc, argv);

    // The grid of an urban city, of 1,430 m. Each link is from a street to a UAV at 100 m.
    constexpr double PITCH = 44.7;
    const auto uniform = CreateObject<UniformRandomVariable>();
    for (int i = 0; i < 1024; ++i)
    {
        const auto [row, column] = std::div(i, 32);
        const double height = 15 * std::sqrt(-2 * std::log(uniform->GetValue()));
        CreateObject<Building>()->SetBoundaries(
            {PITCH * column, PITCH * column + 24.5, PITCH * row, PITCH * row + 24.5, 0, height});
    }
    const auto city = uavmec::City::FromBuildingList();

    constexpr size_t LINKS = 2000;
    const NodeContainer nodes(2 * LINKS);
    MobilityHelper().Install(nodes);
    std::vector<Ptr<MobilityModel>> ends;
    std::vector<Vector> places;
    while (ends.size() < nodes.GetN())
    {
        const auto draw = [&] { return 16 * PITCH + uniform->GetValue(-area / 2, area / 2); };
        const Vector place{draw(), draw(), ends.size() % 2 == 0 ? 1.5 : 100};
        if (!city->IsIndoors(place))
        {
            ends.push_back(nodes.Get(ends.size())->GetObject<MobilityModel>());
            ends.back()->SetPosition(places.emplace_back(place));
        }
    }
    BuildingsHelper::Install(nodes);

    const auto stock = CreateObject<BuildingsChannelConditionModel>();
    const auto [theirs, theirClear] = TimeLinks(LINKS, [&](size_t link) {
        return stock->GetChannelCondition(ends[2 * link], ends[2 * link + 1])->IsLos();
    });
    const auto [ours, ourClear] = TimeLinks(LINKS, [&](size_t link) {
        return city->HasLineOfSight(places[2 * link], places[2 * link + 1]);
    });
    std::cout << theirs / LINKS << " " << ours / LINKS << " " << theirClear << " " << ourClear
              << "\n";
    Simulator::Destroy();
    return 0;
}
