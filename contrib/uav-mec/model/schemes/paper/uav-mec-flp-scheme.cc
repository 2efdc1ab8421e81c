// SPDX-License-Identifier: GPL-2.0-only

#include "model/schemes/uav-mec-scheme-type.h"
#include "uav-mec-game.h"

namespace ns3::uavmec
{

/// The paper's fixed location deployment: OJOA with a UAV that stays where it starts.
class FlpScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = MakeSchemeType<FlpScheme>("FlpScheme");
        return tid;
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        return PlayAndFly(fleet,
                          GetOptimalWeights,
                          [](const SlotState& state, const std::vector<Grant>& /* grants */) {
                              return Hover(state);
                          });
    }
};

NS_OBJECT_ENSURE_REGISTERED(FlpScheme);

} // namespace ns3::uavmec
