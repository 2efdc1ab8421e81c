// SPDX-License-Identifier: GPL-2.0-only

#include "model/common/uav-mec-attributes.h"
#include "model/control/uav-mec-efficiency.h"
#include "model/control/uav-mec-plan.h"
#include "model/geometry/uav-mec-nearest.h"
#include "model/schemes/flight/uav-mec-flyable-search.h"
#include "model/schemes/uav-mec-scheme-type.h"
#include "uav-mec-fleet-schedule.h"
#include "uav-mec-map-flight.h"
#include "uav-mec-relays.h"
#include "uav-mec-shared-band.h"
#include "uav-mec-spread.h"
#include "uav-mec-ud-controls.h"
#include "uav-mec-upload-controls.h"

#include "ns3/boolean.h"
#include "ns3/uav-mec-scheme-parts.h"

#include <algorithm>
#include <cmath>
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
                .AddAttribute("DemandMemory",
                              "Weight of the past in each UD's upload cost in the trajectory; 0 "
                              "flies for this slot.",
                              DoubleValue(0.9),
                              MakeDoubleAccessor(&PipelineScheme::m_demandMemory),
                              MakeRangeChecker({0, 0.999}))
                .AddAttribute(
                    "PriceMemory",
                    "Weight of the past in the moving average of the virtual queue for computing.",
                    DoubleValue(0.9),
                    MakeDoubleAccessor(&PipelineScheme::m_priceMemory),
                    MakeRangeChecker({0, 0.999}))
                .AddAttribute(
                    "RisingPrice",
                    "The energy price rises within a slot, and overspending is paid back.",
                    BooleanValue(true),
                    MakeBooleanAccessor(&PipelineScheme::m_risingPrice),
                    MakeBooleanChecker());
        return tid;
    }

    /// One upload that is slower than planned holds up all behind it, so it must know the link.
    Needs GetNeeds() const override
    {
        return {true, true, true};
    }

    FleetDecision DecideFleet(const FleetState& reported) override
    {
        FleetState fleet = reported;
        for (SlotState& state : fleet.uavs)
        {
            WeighLocalWork(state, m_localShare);
        }
        // At a flat price, slots whose tasks save about as much for a joule would offload all or
        // nothing by turns.
        constexpr double STEADINESS = 0.3;
        std::vector<Pricing> pricings;
        for (SlotState& state : fleet.uavs)
        {
            Memory& memory = m_memories[state.uavIndex];
            state.v = std::min(state.v, GetLargestV(state));
            const bool steadies = m_risingPrice && std::isfinite(state.computeBudget);
            state.computeQueue =
                SmoothQueue(memory, state.computeQueue + (steadies ? Repay(memory, state) : 0));
            // A second taken from later slots costs what their least rewarding tasks would have
            // saved in it, which is taken as half of the mean.
            pricings.push_back(
                {memory.meanSaving / state.system.slotLength / 2, steadies ? STEADINESS : 0});
            if (state.system.backhaul.cloudCpuHz > 0)
            {
                pricings.back().targets.push_back(ForwardTarget::Make(state, nullptr));
            }
        }
        bool interfere = fleet.uavs.size() > 1 && fleet.uavs.front().system.sharedBand;
        std::vector<Sequence> sequences;
        if (law::HasSinr(fleet.uavs.front().system.laws))
        {
            std::tie(sequences, interfere) =
                ScheduleUnderSinr(fleet, m_maxLanes, m_workLimit, pricings);
        }
        else
        {
            sequences = interfere ? ScheduleOnSharedBand(fleet, m_maxLanes, m_workLimit, pricings)
                                  : ScheduleFleet(fleet, m_maxLanes, m_workLimit, pricings);
        }
        AddRelays(fleet, m_workLimit / m_maxLanes, pricings, sequences);

        FleetDecision decision;
        std::vector<std::vector<double>> costs;
        std::vector<PartialSchedule> usualSchedules;
        for (size_t k = 0; k < sequences.size(); ++k)
        {
            const SlotState& state = fleet.uavs[k];
            std::vector<Grant>& grants = decision.emplace_back().grants;
            grants = ToGrants(sequences[k], state.demands.size());
            const PartialSchedule schedule =
                SetUploads(state, sequences[k], pricings[k], m_workLimit, grants);
            usualSchedules.push_back(SmoothSchedule(m_memories[state.uavIndex], schedule));

            costs.push_back(GetUploadCosts(state, sequences[k], grants));
        }
        NoteEnergies(fleet, decision);
        SetLocalWork(reported, fleet, usualSchedules, decision);
        NoteLocalShare(reported, decision);

        if (!interfere)
        {
            Spread(fleet, sequences, costs);
        }
        for (size_t k = 0; k < sequences.size(); ++k)
        {
            const SlotState& state = fleet.uavs[k];
            Memory& memory = m_memories[state.uavIndex];
            memory.meanSaving += (sequences[k].saving - memory.meanSaving) / memory.queueWeight;
            if (state.system.kind != SiteKind::UAV)
            {
                decision[k].waypoint = Hover(state);
                continue;
            }
            if (state.system.plansOnMap && state.system.radioMap->city)
            {
                memory.inCity.Fly(state, ListOwnTasks(fleet, costs, k, interfere), decision[k]);
                continue;
            }
            std::vector<UploadCost> uploads = ExpectUploadCosts(memory, state, costs[k]);
            if (sequences.size() > 1)
            {
                DropFaint(uploads);
            }
            const SlotState seen = interfere ? KeepOwnCell(reported, k, uploads) : SlotState();
            const FlightProblem problem(interfere ? seen : state, uploads);

            SearchFlight(problem, decision[k]);
        }
        return decision;
    }

  private:
    /// What it remembers of one UAV.
    struct Memory
    {
        double queueWeight{0};
        double meanQueue{0};          ///< J
        double meanSaving{0};         ///< of a slot
        double surcharge{0};          ///< J
        double lastEnergy{0};         ///< J, as planned
        PartialSchedule meanSchedule; ///< after a slot's sequence, as if it had one lane
        double uploadWeight{0};
        std::map<uint32_t, double> meanUploadCost; ///< by UD: cost of its uploads at 1 bit/s/Hz
        MapFlight inCity;
    };

    /// At this V, a debt of half a slot's budget prices a joule at what it saves the mean task. A
    /// larger one would only run up a debt that a short run never pays back.
    static double GetLargestV(const SlotState& state)
    {
        double saving = 0;
        double energy = 0;
        for (const Demand& demand : state.demands)
        {
            saving += demand.task.GetLocalCost();
            energy += demand.task.GetCycles() * state.system.cycleEnergy;
        }
        return saving > 0 && energy * state.computeBudget > 0
                   ? state.computeBudget / 2 * energy / saving
                   : HUGE_VAL;
    }

    /// The queue jumps by a task's energy from slot to slot, but what a joule is worth does not.
    double SmoothQueue(Memory& memory, double queue) const
    {
        memory.queueWeight = m_priceMemory * memory.queueWeight + 1;
        memory.meanQueue += (queue - memory.meanQueue) / memory.queueWeight;
        return memory.meanQueue;
    }

    static PartialSchedule SmoothSchedule(Memory& memory, const PartialSchedule& schedule)
    {
        PartialSchedule& mean = memory.meanSchedule;
        const auto smooth = [&](double& value, double latest) {
            value += (latest - value) / memory.queueWeight;
        };
        smooth(mean.laneFree[0],
               *std::max_element(schedule.laneFree.begin(), schedule.laneFree.end()));
        smooth(mean.cpuFree, schedule.cpuFree);
        smooth(mean.bandOverrun, schedule.bandOverrun);
        smooth(mean.cpuOverrun, schedule.cpuOverrun);
        mean.overrunPrice = schedule.overrunPrice;
        return mean;
    }

    /// At a rising price the slots spend so evenly that the queue would never empty, and every run
    /// would end in debt. So a small debt is slowly moved into a surcharge, which this returns. A
    /// large one raises the price by itself.
    static double Repay(Memory& memory, const SlotState& state)
    {
        constexpr double RATE = 0.04;
        constexpr double RESERVE = 0.005; // of the budget
        const double debt = state.computeQueue;
        const double unspent =
            debt > 0 ? 0 : std::max(0.0, state.computeBudget - memory.lastEnergy);
        memory.surcharge = std::max(
            0.0,
            memory.surcharge +
                (debt < 2 * state.computeBudget ? RATE * debt + RESERVE * state.computeBudget : 0) -
                unspent);
        return memory.surcharge;
    }

    void NoteEnergies(const FleetState& fleet, const FleetDecision& decision)
    {
        std::vector<double> cycles(decision.size());
        std::vector<double> sent(decision.size());
        for (size_t k = 0; k < decision.size(); ++k)
        {
            const SlotState& state = fleet.uavs[k];
            for (size_t m = 0; m < state.demands.size(); ++m)
            {
                const Grant& grant = decision[k].grants[m];
                const Task& task = state.demands[m].task;
                const SlotState* host =
                    grant.forwardTo == -1 ? &state : FindState(fleet, grant.forwardTo);
                if (host != &state)
                {
                    const Hop hop = GetHop(state, host);
                    sent[k] += hop.power * grant.fraction * task.bits / hop.rate;
                }
                if (grant.offload && host)
                {
                    // Only a CPU whose energy falls with its clock is given shares below 1.
                    cycles[host - fleet.uavs.data()] +=
                        AtCpuShare(grant.fraction * task.GetCycles(),
                                   grant.cpuShare,
                                   GetClockExponent(host->system));
                }
            }
        }
        for (size_t k = 0; k < decision.size(); ++k)
        {
            const SlotState& state = fleet.uavs[k];
            m_memories[state.uavIndex].lastEnergy = cycles[k] * state.system.cycleEnergy + sent[k];
        }
    }

    void NoteLocalShare(const FleetState& fleet, const FleetDecision& decision)
    {
        double offloaded = 0;
        for (const Decision& one : decision)
        {
            for (const Grant& grant : one.grants)
            {
                offloaded += grant.offload ? grant.fraction : 0;
            }
        }
        if (const auto tasks = static_cast<double>(fleet.GetTasks()); tasks > 0)
        {
            m_localShare += (1 - m_priceMemory) * (1 - offloaded / tasks - m_localShare);
        }
    }

    /// An upload holds up its own task and, by its part of the band, all that follow.
    static std::vector<double> GetUploadCosts(const SlotState& state,
                                              const Sequence& sequence,
                                              const std::vector<Grant>& grants)
    {
        std::vector<double> cost(state.demands.size());
        double behind = 0;
        for (auto m = sequence.order.rbegin(); m != sequence.order.rend(); ++m)
        {
            const Task& task = state.demands[*m].task;
            const Grant& grant = grants[*m];
            const double power = grant.txPower > 0 ? grant.txPower : task.txPower;
            cost[*m] = (task.GetCost(1, power) + behind / sequence.lanes) *
                       state.GetUploadTime(*m, 1.0 / sequence.lanes, power) * grant.fraction;
            behind += task.gamma;
        }
        return cost;
    }

    /// The waypoint serves the slots to come, so each UD counts with its mean of recent slots.
    std::vector<UploadCost> ExpectUploadCosts(Memory& memory,
                                              const SlotState& state,
                                              const std::vector<double>& cost) const
    {
        memory.uploadWeight = m_demandMemory * memory.uploadWeight + 1;
        std::vector<UploadCost> uploads;
        double ofUd = 0;
        for (size_t m = 0; m < cost.size(); ++m)
        {
            const Demand& demand = state.demands[m];
            ofUd += cost[m];
            if (m + 1 < cost.size() && state.demands[m + 1].task.ud == demand.task.ud)
            {
                continue;
            }
            double& mean = memory.meanUploadCost[demand.task.ud];
            mean += (std::exchange(ofUd, 0) * demand.efficiency - mean) / memory.uploadWeight;
            uploads.push_back({m, mean / demand.efficiency});
        }
        return uploads;
    }

    /// The k-th state with only the UDs that hear it best, and their upload costs. On a shared
    /// band, a UAV that came to another's UDs would disturb even their reports.
    static SlotState KeepOwnCell(const FleetState& fleet,
                                 size_t k,
                                 std::vector<UploadCost>& uploads)
    {
        SlotState state = fleet.uavs[k];
        state.demands.clear();
        std::vector<UploadCost> kept;
        auto upload = uploads.begin();
        for (size_t m = 0; m < fleet.GetTasks(); ++m)
        {
            const Demand& demand = fleet.uavs[k].demands[m];
            const bool own =
                std::all_of(fleet.uavs.begin(), fleet.uavs.end(), [&](const SlotState& other) {
                    return other.demands[m].gain <= demand.gain;
                });
            for (; upload != uploads.end() && upload->demand == m; ++upload)
            {
                kept.insert(kept.end(), own ? 1 : 0, {state.demands.size(), upload->cost});
            }
            state.demands.insert(state.demands.end(), own ? 1 : 0, demand);
        }
        uploads = std::move(kept);
        return state;
    }

    /// The tasks that the k-th UAV serves or was sent to, and those of nobody that it is nearest
    /// to. On a shared band it keeps to the nearest, for the reason that KeepOwnCell gives.
    static std::vector<bool> ListOwnTasks(const FleetState& fleet,
                                          const std::vector<std::vector<double>>& costs,
                                          size_t k,
                                          bool interfere)
    {
        std::vector<bool> own(fleet.GetTasks());
        for (size_t m = 0; m < own.size(); ++m)
        {
            const bool open =
                interfere || std::none_of(costs.begin(), costs.end(), [m](const auto& one) {
                    return one[m] > 0;
                });
            const auto place = [](const SlotState& state) { return state.uav; };
            own[m] = open ? &FindNearest(fleet.uavs, fleet.uavs[k].demands[m].position, place) ==
                                &fleet.uavs[k]
                          : costs[k][m] > 0;
        }
        return own;
    }

    /// Else each UAV of a fleet would weigh every UD that it has ever served.
    static void DropFaint(std::vector<UploadCost>& uploads)
    {
        double strongest = 0;
        for (const UploadCost& upload : uploads)
        {
            strongest = std::max(strongest, upload.cost);
        }
        uploads.erase(std::remove_if(
                          uploads.begin(),
                          uploads.end(),
                          [&](const UploadCost& upload) { return upload.cost < 1e-3 * strongest; }),
                      uploads.end());
    }

    uint32_t m_maxLanes{0};
    uint32_t m_workLimit{0};
    double m_demandMemory{0};
    double m_priceMemory{0};
    bool m_risingPrice{true};
    double m_localShare{1};                ///< of the tasks of recent slots
    std::map<uint32_t, Memory> m_memories; ///< by the number of the UAV
};

NS_OBJECT_ENSURE_REGISTERED(PipelineScheme);

} // namespace ns3::uavmec
