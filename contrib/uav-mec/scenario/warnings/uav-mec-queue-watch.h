// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_QUEUE_WATCH_H
#define UAV_MEC_QUEUE_WATCH_H

#include "model/common/uav-mec-trend.h"

#include "ns3/uav-mec-records.h"

#include <algorithm>
#include <utility>

namespace ns3::uavmec
{

/// Follows the records of a run, to tell which of its queues have found no steady state.
class QueueWatch
{
  public:
    QueueWatch(uint32_t sites, double slotLength)
        : m_compute(sites),
          m_propulsion(sites),
          m_slotLength(slotLength)
    {
    }

    void OnTask(const TaskRecord& record)
    {
        Costs& costs = record.IsDropped() ? m_dropped : m_computed;
        costs.paid += record.GetCost();
        costs.local += record.task.GetLocalCost();
        m_bits += record.task.bits;
        if (!record.ranOnUav)
        {
            m_busyUntil =
                std::max(m_busyUntil,
                         record.task.slot + (record.delay - record.task.age) / m_slotLength);
        }
    }

    void OnSlot(const SlotRecord& record)
    {
        // The queues of a UAV that has left service only drain.
        if (record.use.propulsion > 0 || record.kind != SiteKind::UAV)
        {
            m_compute[record.uavIndex].Add(record.computeQueue);
            m_propulsion[record.uavIndex].Add(record.propulsionQueue);
        }
        if (record.uavIndex == 0)
        {
            m_local.Add(std::max(0.0, m_busyUntil - record.slot - 1));
        }
        m_heldBits += record.heldBits;
        if (record.uavIndex + 1 == m_compute.size())
        {
            m_lastHeldBits = std::exchange(m_heldBits, 0);
            m_held.Add(m_lastHeldBits);
            ++m_slots;
        }
    }

    /// Whether some UAV's queue for computing keeps growing.
    bool ComputeGrows() const
    {
        return AnyGrows(m_compute);
    }

    bool PropulsionGrows() const
    {
        return AnyGrows(m_propulsion);
    }

    /// Whether the UD that is furthest behind keeps falling further.
    bool LocalGrows() const
    {
        return m_local.KeepsGrowing();
    }

    /// Whether the bits that wait for a later slot keep growing. In a run that is too short to show
    /// a trend, the sign is that the last slot holds a quarter of all bits, and five slots' worth.
    bool HeldGrows() const
    {
        return m_held.KeepsGrowing() || m_lastHeldBits > m_bits * std::max(0.25, 5 / m_slots);
    }

    /// Whether dropped tasks cost less than the others, each against its cost on an idle UD.
    bool AreDropsCheaper() const
    {
        return m_dropped.paid * m_computed.local < m_computed.paid * m_dropped.local;
    }

  private:
    struct Costs
    {
        double paid{0};
        double local{0};
    };

    static bool AnyGrows(const std::vector<Trend>& trends)
    {
        return std::any_of(trends.begin(), trends.end(), [](const Trend& one) {
            return one.KeepsGrowing();
        });
    }

    std::vector<Trend> m_compute;    ///< by site
    std::vector<Trend> m_propulsion; ///< by site
    Trend m_local;
    Trend m_held;
    double m_lastHeldBits{0};
    double m_bits{0};
    double m_slots{0};
    Costs m_dropped;
    Costs m_computed;
    double m_heldBits{0};  ///< of the slot so far
    double m_slotLength;   ///< s
    double m_busyUntil{0}; ///< in slots
};

} // namespace ns3::uavmec

#endif // UAV_MEC_QUEUE_WATCH_H
