// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SLOT_STATE_H
#define UAV_MEC_SLOT_STATE_H

#include "ns3/uav-mec-air-to-ground.h"
#include "ns3/uav-mec-backhaul.h"
#include "ns3/uav-mec-grant.h"
#include "ns3/uav-mec-rotor.h"
#include "ns3/uav-mec-task.h"
#include "ns3/vector.h"

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace ns3::uavmec
{

class RadioMap;

/**
 * \ingroup uav-mec
 * What the controller knows of its own site and radio. A base station is described as a UAV is,
 * with a top speed of 0 and a rotor that needs no power.
 */
struct SystemModel
{
    double slotLength; ///< The length of a slot in s (the paper's tau).
    double maxSpeed;   ///< The UAV's top speed in m/s.
    double cpuHz;      ///< The clock rate of the UAV's CPU in Hz (F).
    /// The energy of one cycle of that CPU in J, at its full clock rate.
    double cycleEnergy;
    double bandwidth;          ///< The width of the uplink band in Hz (B).
    double noise;              ///< The noise power at the UAV's receiver in W (N0).
    AirToGround channel;       ///< How the mean gain of a link depends on its two ends.
    Rotor rotor;               ///< How the propulsion power depends on the speed.
    double maxAcceleration{0}; ///< In m/s^2; 0 is no limit, as in the paper.
    double minHeight{0}; ///< In m. This and the next three count only under the control height.
    double maxHeight{0}; ///< In m.
    double maxClimb{0};  ///< In m/s.
    double maxSink{0};   ///< In m/s.
    SiteKind kind{SiteKind::UAV}; ///< Whether it is a UAV or a base station.
    /// If above 0, a cycle costs this times the square of its task's clock rate, in J s^2.
    double capacitance{0};
    Backhaul backhaul{};    ///< Where it can pass a task on to.
    bool sharedBand{false}; ///< Whether the uploads to other sites interfere with those to it.
    /// The user's own equations of rate and power, or null for the paper's. Under them, cycleEnergy
    /// is what they give for a task on the whole CPU.
    Ptr<const Laws> laws{};
    /// The site's radio map, for GetMapGain. It is null where channel says all that it would, or
    /// where the user has turned it off.
    std::shared_ptr<const RadioMap> radioMap{};
    /// Whether the demands' gains and the parts of schemes follow that map in place of channel.
    bool plansOnMap{false};
    /// Under the user's own SINR: whether an upload stops counting in it as soon as it ends, as it
    /// does with the effect drift.
    bool drifts{false};
};

/**
 * \ingroup uav-mec
 * A task that was reported to the controller, and its link as the controller sees it.
 */
struct Demand
{
    Task task;           ///< The task, as its UD reported it.
    Vector position;     ///< Where the UD is, in m.
    double gain;         ///< The mean power gain from the UD to the UAV.
    double measuredGain; ///< The power gain that the report met, fading included.
    double efficiency;   ///< The spectral efficiency to plan with, in bit/s/Hz.
    double timeLimit;    ///< The time in s that uploading and computing may take together.
    /// The most time in s that earlier slots' work adds, if the plan allows for it; else 0.
    double wait{0};
    /// The time in s until its UD is done with earlier tasks. It is 0 without the effect
    /// local-queue.
    double localBacklog{0};
    /// The bits on its UD that are in no demand. Of the tasks that have waited for over 32 slots, a
    /// UD reports only the 32 oldest.
    double unreportedBits{0};
    /// In a fleet over LTE: the time in s that its UD needs to change to this site's cell. The time
    /// limit, the offload gain and the forecasts count it. It is twice the deadline if the UD
    /// cannot change to that cell.
    double handoverTime{0};
};

/**
 * \ingroup uav-mec
 * The tasks that are left from earlier slots, and are served before any task of this one.
 */
struct Backlog
{
    double band{0}; ///< The time in s that their uploads still need on the whole band.
    double cpu{0};  ///< The time in s that they still need on the whole CPU.
    /// The time in s until the last of them is computed, if they go one at a time.
    double end{0};
    double forward{0}; ///< The most time in s that they still need on any one link behind the site.
};

/**
 * \ingroup uav-mec
 * A part of an earlier slot's task that a site has yet to compute. Its times are as the present
 * slot began.
 */
struct QueuedLeg
{
    uint32_t slot{0};     ///< The slot in which it was granted. Earlier slots are served first.
    uint32_t ud{0};       ///< The number of its UD.
    uint32_t seq{0};      ///< The number of its demand among that UD's of that slot.
    uint32_t number{0};   ///< Its number among the legs of that demand.
    uint32_t priority{0}; ///< That of its grant, which orders the legs of one slot.
    double bits{
        0}; ///< The bits that have yet to reach the site. It is computed once there are none.
    double cycles{0};   ///< The CPU cycles that are left.
    double age{0};      ///< The time in s since its task arrived.
    double deadline{0}; ///< The time in s until its task is late; below 0 if it is already.
    double cpuShare{
        0}; ///< The largest fraction of the CPU that it may use now; 0 while it is paused.
};

/**
 * \ingroup uav-mec
 * The input of a scheme: all that the controller knows when it decides a slot.
 *
 * The UAV's energy is limited in the long run. Each of two virtual queues holds what has been spent
 * beyond a budget, and a queue divided by v is the energy price: the weight of a joule in the
 * drift-plus-penalty objective. The member functions take an index into demands.
 */
struct SlotState
{
    SystemModel system{};      ///< The UAV and its radio.
    uint32_t slot{0};          ///< The number of the slot, from 0.
    Vector uav;                ///< Where the UAV is, in m.
    double flightTime{0};      ///< The time in s that is left of the slot to reach the waypoint.
    double v{1};               ///< The weight of the UDs' cost against the queues (the paper's V).
    double computeQueue{0};    ///< The energy in J spent beyond the budget for computing (Q_c).
    double propulsionQueue{0}; ///< The energy in J spent beyond the budget for propulsion (Q_p).
    std::vector<Demand> demands; ///< The reported tasks, by UD and then oldest first.

    /// The time in s from the slot's start until a task can begin. It is 0 without calibration.
    double grantWait{0};
    /// The time in s that an offload takes besides uploading and computing; 0 without calibration.
    double offloadOverhead{0};
    /// A demand's efficiency on a share of the band, in bit/s/Hz. It is empty without calibration.
    std::function<double(const Demand&, double share)> efficiencyAtShare;

    /// What the server still has to do. It is 0 where the analytic fidelity's slots stand alone.
    Backlog backlog{};
    /// Whether AllowForBacklog was called. If not, all plans assume an idle band and CPU.
    bool allowsForBacklog{false};

    /// The number of the site, from 0. Base stations follow the UAVs.
    uint32_t uavIndex{0};
    /// What the scheme may decide beyond the paper.
    Controls controls{};
    /// Whether a UD computes one task at a time, as it does with the effect local-queue.
    bool localQueue{false};
    /// Whether what is left of a task at its deadline is dropped.
    bool dropsLate{false};
    /// The energy in J that the UAV may spend on computing in a slot, on average. It is infinite
    /// for a base station with no budget.
    double computeBudget{0};
    /// The UAV's velocity in m/s. With no limit on acceleration it is the mean of the last slot.
    Vector uavVelocity{};
    /// Under the control reschedule: the legs that the site holds from earlier slots, in the order
    /// of service.
    std::vector<QueuedLeg> queued{};

    /**
     * Makes each demand's wait, time limit and offload gain, and so the forecasts and the parts of
     * schemes, count the backlogs of the UAV and of the UDs. It is called for calibrated schemes,
     * and for those that need it.
     */
    void AllowForBacklog();

    /// Adds a demand whose gain follows from system.channel, or from the radio map that it plans
    /// on.
    void Add(const Task& task, const Vector& position);
    /// Adds a demand whose mean power gain is known.
    void Add(const Task& task, const Vector& position, double gain);

    /// The time in s to upload a task on the whole band, at the demand's own efficiency.
    double GetUploadTime(size_t m) const;
    /// The time in s to upload a task on a share of the band.
    double GetUploadTime(size_t m, double share) const;

    /// The same at a transmit power in W.
    double GetUploadTime(size_t m, double share, double txPower) const;

    /// The time in s that the plan expects a task to wait for its own UD's CPU.
    double GetLocalWait(size_t m) const
    {
        return allowsForBacklog ? demands[m].localBacklog : 0;
    }

    /// The time in s to compute a task on the whole CPU of the UAV.
    double GetComputeTime(size_t m) const;
    /**
     * What offloading a task would save if uploading and computing took no time: its cost on the
     * UD, less the overheads, the wait and the UAV's energy at the energy price.
     */
    double GetOffloadGain(size_t m) const;

    /// The mean power gain that a demand's UD would have to the site at a place, by the radio map.
    /// Without a map it is by system.channel.
    double GetMapGain(size_t m, const Vector& place) const;

    /// The farthest that the waypoint may be from the UAV, in m. Under a limit on acceleration any
    /// waypoint is allowed, and is a wish that the autopilot follows as well as it can.
    double GetReach() const
    {
        return system.maxSpeed * flightTime;
    }
};

/**
 * \ingroup uav-mec
 * The output of a scheme: who offloads with what, and where the UAV flies.
 */
struct Decision
{
    std::vector<Grant> grants; ///< One grant for each demand, in their order.
    /// Where the UAV is to be when the slot ends, in m. A base station ignores it.
    Vector2D waypoint;
    /// If an exact search was cut short: how much cost, with energy at the energy price, it may
    /// have missed.
    double optimalityGap{0};
    /// The waypoint's z in m, under the control height. With none, the UAV keeps its height.
    std::optional<double> height{};
    /// Under the control reschedule: a new share of the CPU for each of SlotState::queued, from 0,
    /// which pauses the leg, to 1. With none, all keep their shares.
    std::vector<double> queuedCpuShares{};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SLOT_STATE_H
