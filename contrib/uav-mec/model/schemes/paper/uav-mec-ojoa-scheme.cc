// SPDX-License-Identifier: GPL-2.0-only

#include "model/schemes/uav-mec-scheme-type.h"
#include "uav-mec-game.h"

namespace ns3::uavmec
{

/// The paper's online joint optimisation approach.
class OjoaScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = MakeSchemeType<OjoaScheme>("OjoaScheme");
        return tid;
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        return PlayAndFly(fleet);
    }
};

NS_OBJECT_ENSURE_REGISTERED(OjoaScheme);

} // namespace ns3::uavmec
