// SPDX-License-Identifier: GPL-2.0-only

#include "model/schemes/paper/uav-mec-game.h"
#include "model/schemes/uav-mec-scheme-type.h"

#include <algorithm>

namespace ns3::uavmec
{

/// Not in the paper: OJOA's offloaders and flight, but served one at a time, shortest first.
class SerialScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = MakeSchemeType<SerialScheme>("SerialScheme");
        return tid;
    }

    Needs GetNeeds() const override
    {
        return {true, false};
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        FleetDecision decision = PlayAndFly(fleet);
        for (size_t k = 0; k < decision.size(); ++k)
        {
            LineUp(fleet.uavs[k], decision[k].grants);
        }
        return decision;
    }

  private:
    static void LineUp(const SlotState& state, std::vector<Grant>& grants)
    {
        std::vector<std::pair<double, size_t>> lengths;
        for (size_t m = 0; m < grants.size(); ++m)
        {
            if (grants[m].offload)
            {
                lengths.emplace_back(state.GetUploadTime(m, 1) + state.GetComputeTime(m), m);
            }
        }
        std::sort(lengths.begin(), lengths.end());
        uint32_t priority = 0;
        for (const auto& [length, m] : lengths)
        {
            grants[m].bandwidthShare = 1;
            grants[m].cpuShare = 1;
            grants[m].priority = priority++;
        }
    }
};

NS_OBJECT_ENSURE_REGISTERED(SerialScheme);

} // namespace ns3::uavmec
