// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SLOT_STATE_H
#define UAV_MEC_SLOT_STATE_H

#include "ns3/uav-mec-air-to-ground.h"
#include "ns3/uav-mec-rotor.h"
#include "ns3/uav-mec-task.h"
#include "ns3/vector.h"

#include <functional>
#include <vector>

namespace ns3::uavmec
{

/// What the controller knows of its own UAV and radio.
struct SystemModel
{
    double slotLength;  ///< tau, s
    double maxSpeed;    ///< v_max, m/s
    double cpuHz;       ///< F
    double cycleEnergy; ///< varpi, J per cycle
    double bandwidth;   ///< B, Hz
    double noise;       ///< N0, W
    AirToGround channel;
    Rotor rotor;
};

/// A reported task, and its link as the controller sees it.
struct Demand
{
    Task task;
    Vector position;     ///< of the UD, m
    double gain;         ///< mean power gain to the UAV
    double measuredGain; ///< power gain that the report met
    double efficiency;   ///< r, bit/s/Hz, to plan with
    double timeLimit;    ///< s that uploading and computing may take together
};

/// The input of a scheme. Functions take an index into demands.
struct SlotState
{
    SystemModel system{};
    uint32_t slot{0};
    Vector uav;                  ///< position of the UAV, m
    double flightTime{0};        ///< s left to reach the waypoint: tau, less the wait for reports
    double v{1};                 ///< V
    double computeQueue{0};      ///< Q_c, J
    double propulsionQueue{0};   ///< Q_p, J
    std::vector<Demand> demands; ///< in the order of the UDs

    // Calibration sets these three. Without it the plan rests on the paper's equations.
    double grantWait{0};       ///< s from the slot's start until a task can begin
    double offloadOverhead{0}; ///< s that an offloaded task takes beyond upload and computing
    std::function<double(const Demand&, double share)> efficiencyAtShare;

    /// Adds a demand whose gain is that of the paper's formula.
    void Add(const Task& task, const Vector& position);
    void Add(const Task& task, const Vector& position, double gain);

    /// Seconds to upload on the whole band, at the demand's own efficiency.
    double GetUploadTime(size_t m) const;
    /// Seconds to upload on a share of the band.
    double GetUploadTime(size_t m, double share) const;
    /// Seconds to compute on the whole CPU of the UAV.
    double GetComputeTime(size_t m) const;
    /// What offloading would save if it took no time: U_loc less the price of the UAV's energy.
    double GetOffloadGain(size_t m) const;

    /// The farthest that the waypoint may be, in m.
    double GetReach() const
    {
        return system.maxSpeed * flightTime;
    }
};

/// The answer to one demand.
struct Grant
{
    bool offload{false};
    double bandwidthShare{0}; ///< w, in (0, 1] for an offloader
    double cpuShare{0};       ///< s, in (0, 1] for an offloader
    uint32_t priority{0};     ///< lower numbers are served first

    bool IsValid() const
    {
        return !offload ||
               (bandwidthShare > 0 && bandwidthShare <= 1 && cpuShare > 0 && cpuShare <= 1);
    }
};

/// The output of a scheme.
struct Decision
{
    std::vector<Grant> grants; ///< one for each demand
    Vector2D waypoint;         ///< where the UAV is to be when the slot ends, m
    double optimalityGap{0};   ///< where an exact search was cut short: its proven gap in P1 / V
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SLOT_STATE_H
