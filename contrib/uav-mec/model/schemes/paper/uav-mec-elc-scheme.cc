// SPDX-License-Identifier: GPL-2.0-only

#include "model/schemes/uav-mec-scheme-type.h"

#include "ns3/uav-mec-scheme-parts.h"

namespace ns3::uavmec
{

/// The paper's entire local computing: nobody offloads, and the UAV hovers.
class ElcScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = MakeSchemeType<ElcScheme>("ElcScheme");
        return tid;
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        FleetDecision decision;
        for (const SlotState& state : fleet.uavs)
        {
            decision.push_back({std::vector<Grant>(state.demands.size()), Hover(state)});
        }
        return decision;
    }
};

NS_OBJECT_ENSURE_REGISTERED(ElcScheme);

} // namespace ns3::uavmec
