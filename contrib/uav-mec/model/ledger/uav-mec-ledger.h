// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LEDGER_H
#define UAV_MEC_LEDGER_H

#include "model/system/uav-mec-leg.h"
#include "uav-mec-totals.h"

#include <functional>
#include <map>
#include <optional>

namespace ns3::uavmec
{

/// A step in a leg's service that its UD cannot see.
enum class ServiceEvent
{
    UPLOADED,
    COMPUTED,
    RESENT
};

/**
 * Takes the events of a run at any fidelity, and makes its records.
 *
 * A slot is passed on, and forgotten, once it is over for all sites and all its tasks have ended.
 */
class Ledger
{
  public:
    /// Who is told of what.
    struct Sinks
    {
        std::function<void(const SlotState&, const Decision&)> decision;
        std::function<void(const TaskRecord&)> task; ///< in the order of their names
        std::function<void(const SlotRecord&)> slot;
        /// As a task ends, with the site for which its cost counts. It may be empty.
        std::function<void(const TaskRecord&, SiteId payer)> end{};
        std::function<void()> idle{}; ///< when no task is open any more; it may be empty
    };

    explicit Ledger(Totals totals)
        : m_totals(std::move(totals))
    {
    }

    Sinks sinks;

    /// For each site in turn, with what is known as the slot begins.
    void OpenSlot(const SlotRecord& record)
    {
        m_slots[record.slot].records.push_back(record);
    }

    void SetCourse(uint32_t slot, SiteId site, const Vector2D& waypoint, double optimalityGap);
    void CloseSlot(uint32_t slot, SiteId site, const UavUse& use);

    void OpenTask(const Task& task, const Vector& position);
    void PlanTask(const TaskId& id, const Grant& grant, const Legs& legs, double plannedDelay);
    /// age is the time in s since the task's slot began.
    void Mark(const TaskId& id, SiteId site, ServiceEvent event, double age);
    /// A leg's upload may be the whole of its offload, which the site's events then cut into
    /// stages.
    void EndTask(const TaskId& id, std::vector<LegRecord> legs);

    bool HasOpenTasks() const
    {
        return m_openTasks > 0;
    }

    Totals& GetTotals()
    {
        return m_totals;
    }

    const Totals& GetTotals() const
    {
        return m_totals;
    }

  private:
    struct Service
    {
        std::optional<double> uploaded; ///< s
        std::optional<double> computed; ///< s
    };

    struct Entry
    {
        TaskRecord record;
        std::map<SiteId, Service> services;
        double localTime{0}; ///< s of work on its UD
        bool ended{false};
    };

    struct Slot
    {
        std::map<TaskId, Entry> tasks;
        size_t open{0};                  ///< of those tasks
        std::vector<SlotRecord> records; ///< by site
        size_t closed{0};                ///< of those records
    };

    Entry* Find(const TaskId& id);
    void PassOn();

    Totals m_totals;
    std::map<uint32_t, Slot> m_slots;
    uint64_t m_openTasks{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LEDGER_H
