// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SUMMARY_H
#define UAV_MEC_SUMMARY_H

#include "ns3/uav-mec-slot-record.h"

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * The results of a whole run, as in summary.csv. What it says of the UAV is the mean over the UAVs,
 * which leaves base stations out. With no UAV, those energies are 0. The slots of a warm-up, and
 * their tasks, are left out of all but packets and serviceTime.
 */
struct Summary
{
    uint64_t tasks{0};         ///< The number of tasks.
    uint64_t packets{0};       ///< Datagrams delivered to the module's applications.
    double meanCost{0};        ///< The cost of all tasks, per slot.
    double meanDelay{0};       ///< The mean latency in s of the tasks that their UD had room for.
    double lateFraction{0};    ///< The fraction of tasks that ended after their deadline.
    double offloadFraction{0}; ///< The fraction of tasks whose decision was to offload.
    double offloadedLateFraction{0}; ///< The fraction of those that were late.
    double fallbackFraction{0};      ///< The fraction of tasks whose UD gave up on the UAV.
    UavUse use;                      ///< What the UAV spent, per slot of the whole run.
    double budget{0};                ///< The UAV's energy budget, in J per slot.
    double serviceTime{0};      ///< The time in s until the battery was empty or the slots ended.
    double maxOptimalityGap{0}; ///< The largest Decision::optimalityGap of any slot.
    /// The UAV's energy in J per slot of its service time. This is what the budget limits.
    double energyInService{0};
    /// The fraction of the tasks computed on the UAV that outlasted their slot.
    double overrunFraction{0};
    /// The time that the UDs' CPUs would need for their local tasks, over the length of the run.
    double udLoad{0};

    /// The energy of the UAV that spent most, in J per slot of the whole run.
    double maxEnergy{0};

    /// The largest energyInService of any UAV.
    double maxEnergyInService{0};
    /// The largest udLoad of any one UD, over the slots in which it is present.
    double maxUdLoad{0};
    /// The fraction of tasks of which anything was dropped.
    double droppedFraction{0};
    /// The fraction of all bits whose result came from a site or the cloud.
    double offloadedBitsFraction{0};
    /// The largest SlotRecord::acceleration of any UAV, in m/s^2.
    double peakAcceleration{0};
    /// The fraction of tasks whose TaskRecord::site is a base station.
    double stationFraction{0};
    /// The fraction of tasks whose TaskRecord::site is the cloud.
    double cloudFraction{0};
    /// The largest energyInService of any UAV, over its own budget.
    double maxBudgetUse{0};
    /// The median latency in s of the tasks of meanDelay. It and the next two are within 0.8%.
    double p50Delay{0};
    double p95Delay{0}; ///< Their 95th percentile.
    double p99Delay{0}; ///< Their 99th percentile.
    /// The bits of the tasks that ended on time, over the time of the slots, in bit/s.
    double throughput{0};
    /// Jain's index of the mean latencies of the UDs that have one: 1 if they are all equal.
    double fairness{1};
    /// The largest of those mean latencies, in s.
    double maxUdDelay{0};
};

/**
 * \ingroup uav-mec
 * The results of one UD, as in uds.csv. What it has no task for is NaN.
 */
struct UdSummary
{
    uint64_t tasks{0};         ///< The number of its tasks.
    double meanDelay{0};       ///< The mean latency in s of those that it had room for.
    double p95Delay{0};        ///< The 95th percentile of those latencies, to within 0.8%.
    double energy{0};          ///< What it spent on all its tasks, in J.
    double cost{0};            ///< The cost of all its tasks.
    double lateFraction{0};    ///< The fraction of them that was late or dropped.
    double offloadFraction{0}; ///< The fraction whose decision was to offload.
    double droppedFraction{0}; ///< The fraction of which anything was dropped.
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SUMMARY_H
