// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-groups.h"

#include <algorithm>
#include <numeric>

namespace ns3::uavmec
{

Groups
Groups::Make(const std::vector<Vector>& places, uint32_t most)
{
    Groups groups{{std::vector<uint32_t>(places.size())}, std::vector<size_t>(places.size())};
    std::iota(groups.members[0].begin(), groups.members[0].end(), 0);
    for (size_t index = 0; index < groups.members.size();)
    {
        std::vector<uint32_t>& sites = groups.members[index];
        const size_t parts = (sites.size() + most - 1) / most;
        if (parts <= 1)
        {
            std::sort(sites.begin(), sites.end());
            for (const uint32_t site : sites)
            {
                groups.indices[site] = index;
            }
            ++index;
            continue;
        }
        const auto sortAlong = [&](double Vector::*axis) {
            std::stable_sort(sites.begin(), sites.end(), [&](uint32_t a, uint32_t b) {
                return places[a].*axis < places[b].*axis;
            });
            return places[sites.back()].*axis - places[sites.front()].*axis;
        };
        if (const double depth = sortAlong(&Vector::y); sortAlong(&Vector::x) < depth)
        {
            sortAlong(&Vector::y);
        }
        const size_t kept = sites.size() * (parts / 2) / parts;
        std::vector<uint32_t> rest(sites.begin() + static_cast<ptrdiff_t>(kept), sites.end());
        sites.resize(kept);
        groups.members.push_back(std::move(rest));
    }
    return groups;
}

} // namespace ns3::uavmec
