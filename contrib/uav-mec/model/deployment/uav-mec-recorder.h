// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RECORDER_H
#define UAV_MEC_RECORDER_H

#include "model/apps/server/uav-mec-edge-server.h"

#include "ns3/uav-mec-records.h"

#include <deque>
#include <functional>
#include <map>

namespace ns3::uavmec
{

/// What a UD had to do, and the time that it had for that, both in slots.
struct UdLoad
{
    double work{0};
    double time{0};
};

/**
 * Joins what the UDs, the server and the controller saw into records, and sums them up.
 *
 * A slot is passed on, and forgotten, once it is over for all UAVs and all its tasks have ended.
 */
class Recorder
{
  public:
    Recorder(double slotLength,
             uint32_t uavs,
             uint32_t uds,
             std::function<void(const TaskRecord&)> onTask,
             std::function<void(const SlotRecord&)> onSlot);

    /// Told of a task as it ends, with the UAV for which its cost counts.
    using EndObserver = std::function<void(const TaskRecord&, uint32_t payer)>;

    void SetEndObserver(EndObserver observer)
    {
        m_onEnd = std::move(observer);
    }

    /// For each UAV in turn.
    void OnSlotOpened(const SlotRecord& record)
    {
        m_slots[record.slot].records.push_back(record);
    }

    /// The UD is there as a slot begins.
    void OnPresent(uint32_t ud)
    {
        ++m_loads[ud].time;
    }

    void OnTaskCreated(const TaskRecord& record);
    /// uav is the one that is to compute the task, if the grant is to offload.
    void OnPlan(const Task& task, const Grant& grant, uint32_t uav, double plannedDelay);
    /// age is the time in s since the task's slot began.
    void OnService(uint32_t slot, uint32_t ud, EdgeServer::Event event, double age);
    void OnTaskEnded(const TaskRecord& record);
    void OnSlotEnded(const SlotRecord& record);

    bool HasOpenTasks() const
    {
        return m_openTasks > 0;
    }

    /// The slots that have been passed on.
    uint32_t GetSlots() const
    {
        return m_slotCount;
    }

    /// What one UAV has spent, per slot that has been passed on.
    UavUse GetUse(uint32_t uav) const;

    const std::vector<UdLoad>& GetLoads() const
    {
        return m_loads;
    }

    /// What it says of the UAVs is left to the caller.
    Summary GetSummary() const;

  private:
    struct Entry
    {
        TaskRecord record;
        bool ended{false};
        std::optional<double> uploaded; ///< s
        std::optional<double> computed; ///< s
    };

    struct OpenSlot
    {
        std::map<uint32_t, Entry> tasks; ///< by UD
        size_t open{0};
        std::vector<SlotRecord> records; ///< by UAV
        size_t closed{0};                ///< of those records
    };

    Entry* Find(uint32_t slot, uint32_t ud);
    void PassOn();
    void Count(const TaskRecord& record);

    double m_slotLength; ///< s
    std::function<void(const TaskRecord&)> m_onTask;
    std::function<void(const SlotRecord&)> m_onSlot;
    EndObserver m_onEnd;
    std::map<uint32_t, OpenSlot> m_slots;
    uint64_t m_openTasks{0};
    uint32_t m_slotCount{0};
    double m_ranOnUav{0};
    std::vector<UavUse> m_uses;  ///< totals, by UAV
    std::vector<UdLoad> m_loads; ///< by UD
    Summary m_sums;              ///< totals, which GetSummary turns into means
};

} // namespace ns3::uavmec

#endif // UAV_MEC_RECORDER_H
