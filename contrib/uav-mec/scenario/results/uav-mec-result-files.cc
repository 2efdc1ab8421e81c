// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-result-files.h"

#include "model/site/uav-mec-site-fields.h"
#include "model/task/uav-mec-fields.h"
#include "scenario/config/uav-mec-flags.h"
#include "uav-mec-task-row.h"

#include "ns3/rng-seed-manager.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3::uavmec
{

namespace
{
void
AddLeg(CsvFile& file, const TaskRecord& whole, const LegRecord& record)
{
    const Task& task = whole.task;
    file.Add("slot", task.slot)
        .Add("ud", task.ud)
        .Add("seq", task.seq)
        .Add("decided_slot", record.demand ? static_cast<double>(record.demand->slot) : -1)
        .Add("bits", record.leg.bits)
        .Add("cpu_hz", record.leg.cpuHz)
        .Add("tx_power_w", record.leg.txPower);
    ForEachGrantField(AddGroup(file, Field::PAPER), record.grant);
    ForEachGrantField(AddGroup(file, Field::CONTROLS), record.grant);
    file.Add("uav", record.uavIndex)
        .Add("planned_delay_s", record.plannedDelay)
        .Add("ran_on", NamePlace(record.ranOnSite, record.hostKind, !record.dropped))
        .Add("delay_s", record.delay)
        .Add("energy_j", record.energy);
    AddStages(file, record);
    file.Add("dropped", record.dropped ? 1 : 0);
    AddDropReason(file, record.dropped, whole.hadNoRoom);
    file.Add("site", record.ranOnSite ? static_cast<int32_t>(record.leg.GetHost()) : -1)
        .Add("forward_s", record.forward);
    ForEachGrantField(AddGroup(file, Field::RELAYS), record.grant);
    file.AddIfFinite("sinr_db", ToDb(record.leg.sinr));
    ForEachGrantField(AddGroup(file, Field::LAST), record.grant);
}
} // namespace

ResultFiles::ResultFiles(const OutputFolder& folder, UdIds ids, bool withLegs)
    : m_ids(std::move(ids)),
      m_tasks(folder.GetPartialPath("tasks.csv")),
      m_slots(folder.GetPartialPath("slots.csv")),
      m_uds(folder.GetPartialPath("uds.csv")),
      m_summary(folder.GetPartialPath("summary.csv"))
{
    // A run may have no task at all.
    AddTask(m_tasks, {}, "");
    m_tasks.EndHeader();
    if (withLegs)
    {
        AddLeg(m_legs.emplace(folder.GetPartialPath("legs.csv")), {}, {});
        m_legs->EndHeader();
    }
}

void
ResultFiles::WriteLegs(const TaskRecord& task, const std::vector<LegRecord>& legs)
{
    for (size_t i = 0; m_legs && i < legs.size(); ++i)
    {
        AddLeg(*m_legs, task, legs[i]);
        m_legs->EndRow();
    }
}

void
ResultFiles::WriteTask(const TaskRecord& record)
{
    AddTask(m_tasks, record, m_ids.ToCell(record.task.ud));
    m_tasks.EndRow();
}

void
ResultFiles::WriteSlot(const SlotRecord& record)
{
    m_slots.Add("slot", record.slot)
        .Add("uav_x_m", record.uav.x)
        .Add("uav_y_m", record.uav.y)
        .Add("next_x_m", record.waypoint.x)
        .Add("next_y_m", record.waypoint.y)
        .Add("compute_queue_j", record.computeQueue)
        .Add("propulsion_queue_j", record.propulsionQueue)
        .Add("cost", record.cost)
        .Add("compute_energy_j", record.use.compute)
        .Add("propulsion_energy_j", record.use.propulsion)
        .Add("workload_cycles", record.use.cycles)
        .Add("radio_energy_j", record.use.radio)
        .Add("optimality_gap", record.optimalityGap)
        .Add("uav", record.uavIndex)
        .Add("uav_z_m", record.uav.z)
        .Add("uav_vx_mps", record.velocity.x)
        .Add("uav_vy_mps", record.velocity.y)
        .Add("uav_vz_mps", record.velocity.z)
        .Add("held_bits", record.heldBits)
        .Add("kind", ToString(record.kind))
        .EndRow();
}

void
ResultFiles::WriteUds(const std::vector<UdSummary>& uds)
{
    for (uint32_t ud = 0; ud < uds.size(); ++ud)
    {
        const UdSummary& own = uds[ud];
        m_uds.Add("ud", ud)
            .Add("ud_id", m_ids.ToCell(ud))
            .Add("tasks", std::to_string(own.tasks))
            .AddIfFinite("mean_delay_s", own.meanDelay)
            .AddIfFinite("p95_delay_s", own.p95Delay)
            .Add("energy_j", own.energy)
            .Add("cost", own.cost)
            .AddIfFinite("late_fraction", own.lateFraction)
            .AddIfFinite("offload_fraction", own.offloadFraction)
            .AddIfFinite("dropped_fraction", own.droppedFraction)
            .EndRow();
    }
}

void
ResultFiles::Close(const Configuration& config, const Summary& summary, double bandwidth)
{
    m_tasks.Close();
    m_slots.Close();
    m_uds.Close();
    if (m_legs)
    {
        m_legs->Close();
    }
    const auto addFlags = [&](Flag::Columns columns) {
        for (const Flag& flag : GetFlags())
        {
            if (flag.columns == columns)
            {
                m_summary.Add(flag.name, config.Spell(flag.name));
            }
        }
    };
    addFlags(Flag::Columns::FIRST);
    m_summary.Add("attributes", boost::join(ListChangedAttributes(), " "))
        .Add("RngSeed", std::to_string(RngSeedManager::GetSeed()))
        .Add("RngRun", std::to_string(RngSeedManager::GetRun()))
        .Add("uav_mec_version", UAV_MEC_VERSION)
        .Add("ns3_version", UAV_MEC_NS3_VERSION)
        .Add("tasks", std::to_string(summary.tasks))
        .Add("packets", std::to_string(summary.packets))
        .Add("mean_cost", summary.meanCost)
        .Add("mean_delay_s", summary.meanDelay)
        .Add("late_fraction", summary.lateFraction)
        .Add("offload_fraction", summary.offloadFraction)
        .Add("uav_energy_j", summary.use.GetEnergy())
        .Add("uav_workload_cycles", summary.use.cycles)
        .Add("uav_compute_energy_j", summary.use.compute)
        .Add("uav_propulsion_energy_j", summary.use.propulsion)
        .Add("uav_radio_energy_j", summary.use.radio)
        .Add("uav_budget_j", summary.budget)
        .Add("offloaded_late_fraction", summary.offloadedLateFraction)
        .Add("fallback_fraction", summary.fallbackFraction)
        .Add("service_time_s", summary.serviceTime)
        .Add("max_optimality_gap", summary.maxOptimalityGap)
        .Add("uav_energy_in_service_j", summary.energyInService)
        .Add("overrun_fraction", summary.overrunFraction)
        .Add("ud_load", summary.udLoad);
    addFlags(Flag::Columns::RADIO);
    m_summary.Add("radio_bandwidth_hz", bandwidth);
    addFlags(Flag::Columns::FLEET);
    m_summary.Add("max_uav_energy_j", summary.maxEnergy)
        .Add("max_ud_load", summary.maxUdLoad)
        .Add("max_uav_energy_in_service_j", summary.maxEnergyInService);
    addFlags(Flag::Columns::CONTROLS);
    m_summary.Add("peak_acceleration_mps2", summary.peakAcceleration)
        .Add("dropped_fraction", summary.droppedFraction)
        .Add("offloaded_bits_fraction", summary.offloadedBitsFraction);
    addFlags(Flag::Columns::SITES);
    m_summary.Add("stations", static_cast<double>(config.sites.size() - config.uavs))
        .Add("station_fraction", summary.stationFraction)
        .Add("cloud_fraction", summary.cloudFraction)
        .Add("max_budget_use", summary.maxBudgetUse);
    addFlags(Flag::Columns::CITIES);
    m_summary.Add("p50_delay_s", summary.p50Delay)
        .Add("p95_delay_s", summary.p95Delay)
        .Add("p99_delay_s", summary.p99Delay)
        .Add("throughput_bps", summary.throughput)
        .Add("fairness", summary.fairness)
        .Add("max_ud_delay_s", summary.maxUdDelay);
    addFlags(Flag::Columns::LAST);
    m_summary.EndRow();
    m_summary.Close();
}

} // namespace ns3::uavmec
