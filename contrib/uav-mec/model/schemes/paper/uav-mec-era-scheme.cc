// SPDX-License-Identifier: GPL-2.0-only

#include "model/schemes/uav-mec-scheme-type.h"
#include "uav-mec-game.h"

namespace ns3::uavmec
{

/// The paper's equal resource allocation: OJOA with equal shares.
class EraScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = MakeSchemeType<EraScheme>("EraScheme");
        return tid;
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        return PlayAndFly(fleet, GetEqualWeights);
    }
};

NS_OBJECT_ENSURE_REGISTERED(EraScheme);

} // namespace ns3::uavmec
