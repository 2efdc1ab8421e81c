// SPDX-License-Identifier: GPL-2.0-only

#include "model/schemes/uav-mec-scheme-type.h"
#include "uav-mec-game.h"

namespace ns3::uavmec
{

/// The paper's "only consider QoE": OJOA with both energy queues read as 0.
class OcqScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = MakeSchemeType<OcqScheme>("OcqScheme");
        return tid;
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        FleetState unpriced = fleet;
        for (SlotState& state : unpriced.uavs)
        {
            state.computeQueue = 0;
            state.propulsionQueue = 0;
        }
        return PlayAndFly(unpriced);
    }
};

NS_OBJECT_ENSURE_REGISTERED(OcqScheme);

} // namespace ns3::uavmec
