// SPDX-License-Identifier: GPL-2.0-only

#include "model/common/uav-mec-attributes.h"
#include "model/schemes/flight/uav-mec-flight-problem.h"
#include "model/schemes/uav-mec-scheme-type.h"
#include "uav-mec-fleet-shop.h"
#include "uav-mec-spread.h"

#include <algorithm>
#include <map>

namespace ns3::uavmec
{

/// Not in the paper: one task uploads on the whole band while the last has the whole CPU.
class PipelineScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            MakeSchemeType<PipelineScheme>("PipelineScheme")
                .AddAttribute(
                    "MaxLanes",
                    "Most uploads at a time. More than one is tried only with calibration.",
                    UintegerValue(4),
                    MakeUintegerAccessor(&PipelineScheme::m_maxLanes),
                    MakeRangeChecker({1, MAX_LANES, "", true}))
                .AddAttribute("WorkLimit",
                              "Evaluations of a task in a slot after which the local search stops.",
                              UintegerValue(500000),
                              MakeUintegerAccessor(&PipelineScheme::m_workLimit),
                              MakeRangeChecker({1, 4e9, "", true}))
                .AddAttribute(
                    "DemandMemory",
                    "Weight of the past in each UD's pull on the UAV; 0 flies for this slot.",
                    DoubleValue(0.9),
                    MakeDoubleAccessor(&PipelineScheme::m_demandMemory),
                    MakeRangeChecker({0, 0.999}))
                .AddAttribute(
                    "PriceMemory",
                    "Weight of the past in the price of compute energy; 0 uses the queue.",
                    DoubleValue(0.9),
                    MakeDoubleAccessor(&PipelineScheme::m_priceMemory),
                    MakeRangeChecker({0, 0.999}));
        return tid;
    }

    /// One upload that is slower than planned holds up all behind it, so it must know the link.
    Needs GetNeeds() const override
    {
        return {true, true};
    }

    FleetDecision DecideFleet(const FleetState& reported) override
    {
        FleetState fleet = reported;
        std::vector<double> overrunPrices;
        for (SlotState& state : fleet.uavs)
        {
            Memory& memory = m_memories[state.uavIndex];
            state.computeQueue = SmoothQueue(memory, state.computeQueue);
            // A second taken from later slots costs what their least rewarding tasks would have
            // saved in it, which is taken as half of the mean.
            overrunPrices.push_back(memory.meanSaving / state.system.slotLength / 2);
        }
        const std::vector<Sequence> sequences =
            ScheduleFleet(fleet, m_maxLanes, m_workLimit, overrunPrices);

        std::vector<std::vector<double>> costs;
        for (size_t k = 0; k < sequences.size(); ++k)
        {
            costs.push_back(GetUploadCosts(fleet.uavs[k], sequences[k]));
        }
        Spread(fleet, sequences, costs);

        FleetDecision decision;
        for (size_t k = 0; k < sequences.size(); ++k)
        {
            const SlotState& state = fleet.uavs[k];
            Memory& memory = m_memories[state.uavIndex];
            memory.meanSaving += (sequences[k].saving - memory.meanSaving) / memory.queueWeight;
            std::vector<Pull> pulls = ExpectPulls(memory, state, costs[k]);
            if (sequences.size() > 1)
            {
                DropFaint(pulls);
            }
            decision.push_back({ToGrants(sequences[k], state.demands.size()),
                                SearchWaypoint(FlightProblem(state, pulls))});
        }
        return decision;
    }

  private:
    /// What it remembers of one UAV.
    struct Memory
    {
        double queueWeight{0};
        double meanQueue{0};  ///< J
        double meanSaving{0}; ///< of a slot
        double pullWeight{0};
        std::map<uint32_t, double> meanPull; ///< by UD: cost of its uploads at 1 bit/s/Hz
    };

    /// The queue jumps by a task's energy from slot to slot, but what a joule is worth does not.
    double SmoothQueue(Memory& memory, double queue) const
    {
        memory.queueWeight = m_priceMemory * memory.queueWeight + 1;
        memory.meanQueue += (queue - memory.meanQueue) / memory.queueWeight;
        return memory.meanQueue;
    }

    /// An upload holds up its own task and, by its part of the band, all that follow.
    static std::vector<double> GetUploadCosts(const SlotState& state, const Sequence& sequence)
    {
        std::vector<double> cost(state.demands.size());
        double behind = 0;
        for (auto m = sequence.order.rbegin(); m != sequence.order.rend(); ++m)
        {
            const Task& task = state.demands[*m].task;
            cost[*m] = (task.GetUploadCostRate() + behind / sequence.lanes) *
                       state.GetUploadTime(*m, 1.0 / sequence.lanes);
            behind += task.gamma;
        }
        return cost;
    }

    /// The waypoint serves the slots to come, so each UD pulls with its mean of recent slots.
    std::vector<Pull> ExpectPulls(Memory& memory,
                                  const SlotState& state,
                                  const std::vector<double>& cost) const
    {
        memory.pullWeight = m_demandMemory * memory.pullWeight + 1;
        std::vector<Pull> pulls;
        for (size_t m = 0; m < cost.size(); ++m)
        {
            const Demand& demand = state.demands[m];
            double& mean = memory.meanPull[demand.task.ud];
            mean += (cost[m] * demand.efficiency - mean) / memory.pullWeight;
            pulls.push_back({m, mean / demand.efficiency});
        }
        return pulls;
    }

    /// Else each UAV of a fleet would weigh every UD that it has ever served.
    static void DropFaint(std::vector<Pull>& pulls)
    {
        double strongest = 0;
        for (const Pull& pull : pulls)
        {
            strongest = std::max(strongest, pull.cost);
        }
        pulls.erase(std::remove_if(pulls.begin(),
                                   pulls.end(),
                                   [&](const Pull& pull) { return pull.cost < 1e-3 * strongest; }),
                    pulls.end());
    }

    uint32_t m_maxLanes{0};
    uint32_t m_workLimit{0};
    double m_demandMemory{0};
    double m_priceMemory{0};
    std::map<uint32_t, Memory> m_memories; ///< by the number of the UAV
};

NS_OBJECT_ENSURE_REGISTERED(PipelineScheme);

} // namespace ns3::uavmec
