// SPDX-License-Identifier: GPL-2.0-only

#include "model/schemes/paper/uav-mec-game.h"
#include "model/schemes/uav-mec-scheme-type.h"

#include <cmath>

namespace ns3::uavmec
{

/// Not in the paper: OJOA's offloaders, each with the fraction at which both parts end together.
class BalancedScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = MakeSchemeType<BalancedScheme>("BalancedScheme");
        return tid;
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        const std::vector<Weights> weights = Weigh(fleet, GetOptimalWeights);
        const std::vector<Profile> profiles = PlayFleetGame(fleet, weights);
        FleetDecision decision;
        for (size_t k = 0; k < fleet.uavs.size(); ++k)
        {
            const SlotState& state = fleet.uavs[k];
            std::vector<Grant> grants = state.controls.split
                                            ? Balance(state, profiles[k], weights[k])
                                            : Allocate(profiles[k], weights[k]);
            const Vector2D waypoint = FlyBySca(state, grants);
            decision.push_back({std::move(grants), waypoint});
        }
        return decision;
    }

  private:
    /// The fractions depend on the shares, and Theorem 2's shares on the fractions.
    static std::vector<Grant> Balance(const SlotState& state,
                                      const Profile& profile,
                                      const Weights& whole)
    {
        constexpr int ROUNDS = 8;
        Weights weights = whole;
        std::vector<Grant> grants;
        for (int round = 0; round < ROUNDS; ++round)
        {
            grants = Allocate(profile, weights);
            for (size_t m = 0; m < grants.size(); ++m)
            {
                if (Grant& grant = grants[m]; grant.offload)
                {
                    const double local = state.demands[m].task.GetLocalDelay();
                    const double remote = state.GetUploadTime(m, grant.bandwidthShare) +
                                          state.GetComputeTime(m) / grant.cpuShare;
                    const double lead = state.GetLocalWait(m) - state.demands[m].wait -
                                        state.offloadOverhead - state.demands[m].handoverTime;
                    grant.fraction = std::clamp((local + lead) / (local + remote), 0.0, 1.0);
                    weights[m] = whole[m] * std::sqrt(std::max(grant.fraction, 1e-6));
                }
            }
        }
        return grants;
    }
};

NS_OBJECT_ENSURE_REGISTERED(BalancedScheme);

} // namespace ns3::uavmec
