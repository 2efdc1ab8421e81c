// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_H
#define UAV_MEC_TASK_H

#include <cstdint>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * A piece of work that a ground device (UD) needs done, with what is known of that UD.
 *
 * Unless a control is on, a task is computed whole, on its UD or on the UAV. Its cost weighs its
 * latency against the energy that the UD spends on it.
 *
 * In a Demand it stands for what is left of the task as the slot begins: slot is that slot, seq
 * counts the UD's demands, and bits and deadline are what remains of them.
 */
struct Task
{
    uint32_t slot{0};       ///< The first slot that begins at or after its arrival, from 0.
    uint32_t ud{0};         ///< The number of its UD, from 0.
    double bits{0};         ///< The size of its input in bits (the paper's D).
    double cyclesPerBit{0}; ///< The CPU cycles that each bit of input needs (eta).
    double deadline{0};     ///< The latency in s after which it counts as late (T_max).
    double cpuHz{0};        ///< The clock rate of the UD's CPU in Hz (f).
    double txPower{0};      ///< The UD's transmit power in W (P).
    /// The weight of latency in the cost, from 0 to 1; energy has the rest.
    double gamma{0};
    double capacitance{0}; ///< The switched capacitance of the UD's CPU in J s^2 (k).
    double age{0};         ///< The time in s from its arrival to the start of its slot.
    uint32_t seq{0};       ///< Its number among its UD's tasks of that slot, from 0 for the oldest.

    /// The CPU cycles that the whole task needs.
    double GetCycles() const
    {
        return bits * cyclesPerBit;
    }

    /// The energy in J of one cycle on the UD, which grows with the square of its clock rate.
    double GetLocalCycleEnergy() const
    {
        return capacitance * cpuHz * cpuHz;
    }

    /// The time in s that the UD needs to compute the task (the paper's T_loc).
    double GetLocalDelay() const
    {
        return GetCycles() / cpuHz;
    }

    /// The energy in J that the UD needs to compute the task (the paper's E_loc).
    double GetLocalEnergy() const
    {
        return GetLocalCycleEnergy() * GetCycles();
    }

    /// The cost of ending after a latency in s, when the UD has spent an energy in J.
    double GetCost(double delay, double energy) const
    {
        return gamma * delay + (1 - gamma) * energy;
    }

    /// The cost of computing the task on its UD (the paper's U_loc).
    double GetLocalCost() const
    {
        return GetCost(GetLocalDelay(), GetLocalEnergy());
    }

    /// The cost of one second of uploading, in latency and transmit energy together.
    double GetUploadCostRate() const
    {
        return GetCost(1, txPower);
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_H
