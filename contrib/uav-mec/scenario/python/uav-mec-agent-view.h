// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_AGENT_VIEW_H
#define UAV_MEC_AGENT_VIEW_H

#include "uav-mec-pipe.h"

#include "ns3/uav-mec-fleet-scheme.h"

namespace ns3::uavmec
{

// What a learning agent sees and does. The manual has both tables, and
// python/uavmec/_learning/steps.py the names of the features.

constexpr size_t UD_FEATURES = 11;
constexpr size_t SITE_FEATURES = 4; ///< only with stations or a cloud
constexpr size_t UAV_FEATURES = 10; ///< the last is the time

/// What is the same in every slot of an episode.
struct Episode
{
    uint32_t uds;
    uint32_t slots;
    Vector2D centre; ///< of the area
    double side;     ///< of the area, in m
    double budget;   ///< J per slot
    bool fullAction; ///< whether the agent also sets shares and order

    bool stations;
    bool cloud;

    size_t GetObservationSize() const
    {
        return uds * UD_FEATURES + (stations || cloud ? SITE_FEATURES : 0) + UAV_FEATURES;
    }

    size_t GetActionSize() const
    {
        return uds * size_t{(fullAction ? 4U : 1U) + (cloud ? 1U : 0U)} + 2;
    }
};

/// Fills in what even a UAV that is out of service observes. The observation must come as zeros.
void ObserveTime(const Episode& episode, uint32_t slot, double* observation);

/// Fills in the rest, for the k-th UAV of a state.
void Observe(const Episode& episode, const FleetState& fleet, size_t k, double* observation);

/// Any finite actions make a decision that can be carried out. They stand in the order of the UAVs.
FleetDecision Act(const Episode& episode, const FleetState& fleet, const Numbers& actions);

} // namespace ns3::uavmec

#endif // UAV_MEC_AGENT_VIEW_H
