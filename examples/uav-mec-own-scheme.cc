// SPDX-License-Identifier: GPL-2.0-only

// A scheme of one's own, in one file. Run it with --scheme=greedy. The program has every flag and
// every scheme of uav-mec-scenario, so a study can run it too.

#include "ns3/uav-mec-module.h"

#include <algorithm>
#include <numeric>

using namespace ns3;
using namespace ns3::uavmec;

/// Offloads the few tasks that have most to gain, with the paper's shares and trajectory.
class GreedyScheme : public Scheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("GreedyScheme").SetParent<Scheme>().AddConstructor<GreedyScheme>();
        return tid;
    }

    Decision Decide(const SlotState& state) override
    {
        std::vector<size_t> order(state.demands.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
            return state.GetOffloadGain(a) > state.GetOffloadGain(b);
        });

        // The gain counts the UAV's energy at the energy price, so this keeps the budget too.
        Profile profile(order.size());
        for (size_t i = 0; i < std::min<size_t>(4, order.size()); ++i)
        {
            profile[order[i]] = state.GetOffloadGain(order[i]) > 0;
        }

        Decision decision;
        decision.grants = Allocate(profile, GetOptimalWeights(state));
        decision.waypoint = FlyBySca(state, decision.grants);
        return decision;
    }
};

NS_OBJECT_ENSURE_REGISTERED(GreedyScheme);

int
main(int argc, char* argv[])
{
    return RunScenario(argc, argv);
}
