// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LEDGER_H
#define UAV_MEC_LEDGER_H

#include "model/task/uav-mec-task-table.h"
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
    FORWARDED, ///< its host has all of it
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
        /// After each task's record; it may be empty.
        std::function<void(const TaskRecord&, const std::vector<LegRecord>&)> legs{};
    };

    explicit Ledger(Totals totals)
        : m_totals(std::move(totals))
    {
    }

    Sinks sinks;
    /// Completes a task's record from those of its slot. It may be empty.
    std::function<void(TaskRecord&, const std::vector<SlotRecord>&)> addLink;

    /// For each site in turn, with what is known as the slot begins.
    void OpenSlot(const SlotRecord& record)
    {
        m_slots[record.slot].records.push_back(record);
    }

    void SetCourse(uint32_t slot,
                   SiteId site,
                   const Vector2D& waypoint,
                   double acceleration,
                   double optimalityGap);
    void CloseSlot(uint32_t slot, SiteId site, const UavUse& use);

    void OpenTask(uint32_t slot);

    /// The delay counts from the start of the demand's slot.
    void PlanDemand(const TaskId& id, const std::vector<SiteGrant>& grants, double plannedDelay);

    /// site is the one that the leg is uploaded to, and age is the time in s since the demand's
    /// slot began.
    void Mark(const TaskId& id, SiteId site, ServiceEvent event, double age);

    /// A slot leaves these bits of open tasks waiting, on a UD at this place.
    void Hold(uint32_t slot, const Vector& position, double bits);

    /// A demand has made no leg, so nothing will ask for its plan.
    void Forget(const TaskId& id);

    /// The record has what the legs cannot tell. A leg's upload may be the whole of its offload,
    /// which the site's events then cut into stages.
    void EndTask(const TaskRecord& record, const std::vector<LegRecord>& legs);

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
        std::optional<double> uploaded;  ///< s
        std::optional<double> forwarded; ///< s
        std::optional<double> computed;  ///< s
        uint32_t resent{0};
    };

    struct Planned
    {
        std::vector<SiteGrant> grants;
        double delay{0};
        std::map<SiteId, Service> services;
    };

    struct Ended
    {
        TaskRecord record;
        std::vector<LegRecord> legs;
    };

    struct Slot
    {
        size_t open{0};                  ///< its tasks that have not ended
        std::vector<SlotRecord> records; ///< by site
        size_t closed{0};                ///< of those records
        std::vector<std::pair<Vector, double>> held;
    };

    Planned* Find(const std::optional<TaskId>& id);

    /// Cuts a leg's offload into stages.
    void PlaceStages(LegRecord& leg);

    /// Gives the legs their decisions, which may have come after the task ended, and joins them.
    void Complete(TaskRecord& record, std::vector<LegRecord>& legs, const Slot& slot);
    void PassOn();

    Totals m_totals;
    std::map<uint32_t, Slot> m_slots;
    /// Each stays until its slot is passed on, and so outlasts its task.
    TaskTable<Planned> m_demands;
    TaskTable<Ended> m_ended;
    uint64_t m_openTasks{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LEDGER_H
