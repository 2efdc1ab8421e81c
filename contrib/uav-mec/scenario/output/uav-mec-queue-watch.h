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
    QueueWatch(uint32_t uavs, double slotLength)
        : m_compute(uavs),
          m_propulsion(uavs),
          m_slotLength(slotLength)
    {
    }

    void OnTask(const TaskRecord& record)
    {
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
        if (record.use.propulsion > 0)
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
            m_held.Add(std::exchange(m_heldBits, 0));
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

    /// Whether the bits that wait for a later slot keep growing.
    bool HeldGrows() const
    {
        return m_held.KeepsGrowing();
    }

  private:
    static bool AnyGrows(const std::vector<Trend>& trends)
    {
        return std::any_of(trends.begin(), trends.end(), [](const Trend& one) {
            return one.KeepsGrowing();
        });
    }

    std::vector<Trend> m_compute;    ///< by UAV
    std::vector<Trend> m_propulsion; ///< by UAV
    Trend m_local;
    Trend m_held;
    double m_heldBits{0};  ///< of the slot so far
    double m_slotLength;   ///< s
    double m_busyUntil{0}; ///< in slots
};

} // namespace ns3::uavmec

#endif // UAV_MEC_QUEUE_WATCH_H
