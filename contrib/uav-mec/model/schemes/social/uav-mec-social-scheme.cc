// SPDX-License-Identifier: GPL-2.0-only

#include "model/common/uav-mec-attributes.h"
#include "model/schemes/uav-mec-scheme-type.h"
#include "uav-mec-social-fleet.h"

namespace ns3::uavmec
{

/// Not in the paper: the profile that minimises P1, in place of the selfish equilibrium.
class SocialScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            MakeSchemeType<SocialScheme>("SocialScheme")
                .AddAttribute(
                    "NodeLimit",
                    "Nodes after which branch and bound returns its best profile and gap.",
                    UintegerValue(2000),
                    MakeUintegerAccessor(&SocialScheme::m_nodeLimit),
                    MakeRangeChecker({1, 1e9, "", true}));
        return tid;
    }

    Needs GetNeeds() const override
    {
        return {true, false};
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        const std::vector<Weights> weights = Weigh(fleet, GetOptimalWeights);
        const FleetOptimum optimum = FindFleetOptimum(MakePlayers(fleet, weights), m_nodeLimit);
        const std::vector<Profile> profiles = ToProfiles(optimum.assignment, weights.size());
        FleetDecision decision(fleet.uavs.size());
        for (size_t k = 0; k < decision.size(); ++k)
        {
            decision[k].grants = Allocate(profiles[k], weights[k]);
            decision[k].waypoint = FlyWithMovingLos(fleet.uavs[k], decision[k].grants);
        }
        decision.front().optimalityGap = optimum.gap;
        return decision;
    }

  private:
    uint32_t m_nodeLimit{0};
};

NS_OBJECT_ENSURE_REGISTERED(SocialScheme);

} // namespace ns3::uavmec
