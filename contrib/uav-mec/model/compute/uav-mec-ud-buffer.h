// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UD_BUFFER_H
#define UAV_MEC_UD_BUFFER_H

#include "model/common/uav-mec-meter.h"
#include "model/common/uav-mec-slot-clock.h"
#include "model/ledger/uav-mec-ledger.h"
#include "model/task/uav-mec-task-rules.h"

#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/uav-mec-arrival-process.h"
#include "ns3/uav-mec-task-source.h"

#include <algorithm>
#include <functional>
#include <map>

namespace ns3::uavmec
{

/// When a UD is there, counted from the start of the first slot.
struct Presence
{
    Time start;
    Time stop{Time::Max()};
    /// In order. Each begins with a slot, and the UD is back at its second time.
    std::vector<std::pair<Time, Time>> gaps{};

    bool IsAlways() const
    {
        return start.IsZero() && stop == Time::Max() && gaps.empty();
    }

    bool Covers(const Time& time) const
    {
        return start <= time && time < GetNextLeaving(time);
    }

    /// When a UD that is there at this time leaves. In a gap, it is when that began.
    Time GetNextLeaving(const Time& time) const
    {
        const auto gap = std::partition_point(gaps.begin(), gaps.end(), [&](const auto& one) {
            return one.second <= time;
        });
        return gap == gaps.end() ? stop : std::min(stop, gap->first);
    }
};

/**
 * The tasks of one UD from their arrival to their end, at every fidelity.
 *
 * As each slot begins it makes a demand of each task that waits. An engine divides a demand into
 * legs and bits that wait on, and says how each leg ended. Bits take up room until their leg ends,
 * since the UD may yet have to compute them. Once all bits of a task are computed or dropped, the
 * ledger gets it.
 *
 * It has no events of its own. What happened between two slots is played when the second begins.
 */
class UdBuffer
{
  public:
    /// A UD reports the tasks of this many slots back, and this many of the oldest. Any between
    /// wait unreported, so that a slot's work does not grow with a queue.
    static constexpr uint32_t REPORTED = 32;

    struct Parts
    {
        Ptr<Node> node;
        Ptr<ArrivalProcess> arrivals;
        Ptr<TaskSource> source;
    };

    /// Throws InputError if the arrival process refuses its attributes.
    UdBuffer(uint32_t ud,
             Parts parts,
             const TaskRules& taskRules,
             const SlotClock& clock,
             Ledger& ledger);

    const TaskRules& rules;

    /// Each may be empty. The second has the stages as the legs gave them.
    std::function<void(const TaskRecord&)> onArrival;
    std::function<void(const TaskRecord&)> onEnd;

    /**
     * The demands of a slot that begins now, oldest first. Asking again changes nothing. If the UD
     * has left or the slots are over, they hold all that waits.
     */
    const std::vector<Task>& Gather(uint32_t slot, const Presence& presence);

    /// Where the UD was as its last demands were made.
    const Vector& GetPosition() const
    {
        return m_position;
    }

    /// The bits that those demands left out.
    double GetUnreportedBits() const
    {
        return m_unreported;
    }

    // For each demand: Divide once, EndLeg for each of its legs, and Close once.

    void Divide(const TaskId& id, size_t legs, double heldBits);
    void EndLeg(const TaskId& id, const LegRecord& record);
    void Close(const TaskId& id);

    /// Frees a leg's room as the next slot begins, since the leg ends within rounding of that.
    void Vacate(const TaskId& id, LegRecord& leg);

    /// Adds energy in J that no leg has counted, such as that of the reports.
    void Charge(const TaskId& id, double energy);

  private:
    struct OpenTask
    {
        TaskRecord record;
        std::vector<LegRecord> legs;
        double waiting{0}; ///< bits
        double charged{0}; ///< J, before any leg ended
        size_t demands{0}; ///< that are open
    };

    using Entry = TaskTable<OpenTask>::iterator;

    struct OpenDemand
    {
        Entry task;
        double age;
        size_t open; ///< its legs that have not ended, and one until it is closed
    };

    /// Bits of a task that leave the buffer. At its deadline all do, and any that wait are dropped.
    struct Departure
    {
        TaskId task;
        double bits;
        bool due;
    };

    Time GetStart(uint32_t slot) const
    {
        return m_clock.GetSlotLength() * slot;
    }

    void DrawArrival();
    void Admit(const Task& task, const Time& arrival);
    void Wait(Entry task, double bits);

    /// Returns the bits that waited.
    double EndWait(TaskTable<Entry>::iterator waiting);

    /// Plays the departures up to a time in s.
    void Depart(double until);
    void Drop(Entry task, double bits, double age);
    void EndIfDone(Entry entry);

    uint32_t m_ud;
    Parts m_parts;
    const SlotClock& m_clock;
    Ledger& m_ledger;
    std::optional<Time> m_arrival; ///< the next one
    uint32_t m_inSlot{0};          ///< the arrivals before it in its slot
    std::optional<uint32_t> m_slot;
    std::vector<Task> m_gathered;
    Ptr<MobilityModel> m_mobility;
    Vector m_position;
    double m_unreported{0};
    TaskTable<OpenTask> m_tasks;
    TaskTable<OpenDemand> m_demands;
    TaskTable<Entry> m_waiting;
    RunningSum m_waitingBits;
    std::map<TaskId, double> m_room; ///< the bits that each task takes up, under a limit
    RunningSum m_usedBits;
    std::multimap<double, Departure> m_departures;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_UD_BUFFER_H
