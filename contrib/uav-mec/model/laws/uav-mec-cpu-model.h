// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CPU_MODEL_H
#define UAV_MEC_CPU_MODEL_H

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * A CPU, and the paper's model of what its cycles cost.
 */
struct CpuModel
{
    double cpuHz{0};       ///< The clock rate of the whole CPU in Hz (the paper's F).
    double cycleEnergy{0}; ///< The energy of one cycle in J (varpi).
    /// If above 0, a cycle costs this times the square of its task's clock rate instead, in J s^2.
    double capacitance{0};

    /// The energy in J of one cycle of a task that has this part of the CPU.
    double GetCycleEnergy(double fraction = 1) const
    {
        return capacitance > 0 ? capacitance * cpuHz * cpuHz * fraction * fraction : cycleEnergy;
    }

    /// The power in W of a task that runs at this clock rate in Hz.
    double GetPower(double clock) const
    {
        return clock * (capacitance > 0 ? capacitance * clock * clock : cycleEnergy);
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CPU_MODEL_H
