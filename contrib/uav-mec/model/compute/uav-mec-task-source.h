// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_SOURCE_H
#define UAV_MEC_TASK_SOURCE_H

#include "ns3/object.h"
#include "ns3/random-variable-stream.h"
#include "ns3/uav-mec-task.h"

#include <optional>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * The tasks of one UD: at most one for each arrival, and so by default one a slot. Derive from it
 * for a workload of your own.
 */
class TaskSource : public Object
{
  public:
    /// The TypeId, which lists the attributes and trace sources.
    static TypeId GetTypeId();
    TaskSource();

    /// The task of a slot, if there is one. Slots ascend. Throws InputError on a task out of range.
    std::optional<Task> GetTask(uint32_t slot, uint32_t ud);

    /// Fixes its random streams, and returns how many it took. An override must call this one too.
    virtual int64_t AssignStreams(int64_t stream);

  private:
    friend class RandomTaskSource;
    friend class UdBuffer;

    /// The task of an arrival, which gives its slot, UD, age and seq.
    std::optional<Task> MakeTask(Task task);

    /**
     * Sets the task's bits, cycles per bit and deadline, or returns false for an arrival with no
     * task. The other fields come filled from the attributes, and may be changed.
     */
    virtual bool Fill(Task& task) = 0;

    double m_minCpu{0}; ///< Hz
    double m_maxCpu{0}; ///< Hz
    uint32_t m_cpuLevels{0};
    Ptr<UniformRandomVariable> m_cpuChoice;
    std::optional<double> m_cpuHz;
    double m_txPower{0}; ///< W
    double m_gamma{0};
    double m_capacitance{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_SOURCE_H
