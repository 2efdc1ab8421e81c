// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-spread.h"

#include <cmath>

namespace ns3::uavmec
{

void
Spread(const FleetState& fleet,
       const std::vector<Sequence>& sequences,
       std::vector<std::vector<double>>& costs)
{
    std::vector<bool> taken(fleet.GetTasks());
    double mean = 0;
    for (const Sequence& sequence : sequences)
    {
        for (const size_t m : sequence.order)
        {
            taken[m] = true;
            mean += 1.0 / static_cast<double>(sequences.size());
        }
    }
    const auto enough = static_cast<size_t>(std::max(1.0, std::round(mean / 2)));

    for (size_t k = 0; k < sequences.size() && fleet.uavs[k].system.kind == SiteKind::UAV; ++k)
    {
        const SlotState& state = fleet.uavs[k];
        // Once the UAV is near, the UD is in its cell.
        const auto getGain = [&state](size_t m) {
            const Demand& demand = state.demands[m];
            return state.GetOffloadGain(m) + demand.task.GetCost(demand.handoverTime, 0);
        };
        std::vector<std::pair<double, size_t>> unmet;
        for (size_t m = 0; sequences[k].order.size() < enough && m < taken.size(); ++m)
        {
            if (!taken[m] && getGain(m) > 0)
            {
                const double distance = CalculateDistance(state.uav, state.demands[m].position);
                unmet.emplace_back(distance / getGain(m), m);
            }
        }
        std::sort(unmet.begin(), unmet.end());
        for (size_t i = 0; i < unmet.size() && sequences[k].order.size() + i < enough; ++i)
        {
            const size_t m = unmet[i].second;
            taken[m] = true;
            // However far it is, to serve it is worth no more than its gain.
            costs[k][m] =
                std::min(getGain(m),
                         state.demands[m].task.GetUploadCostRate() * state.GetUploadTime(m, 1));
        }
    }
}

} // namespace ns3::uavmec
