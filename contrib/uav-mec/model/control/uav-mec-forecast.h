// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FORECAST_H
#define UAV_MEC_FORECAST_H

#include "ns3/uav-mec-slot-state.h"

#include <vector>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * What the equations and the sharing rule predict for one task.
 *
 * Of a task that is held it covers the part that is served now, and its latency is at least a slot.
 */
struct Forecast
{
    double delay;    ///< The time in s from the slot's start to the task's result.
    double energy;   ///< What the UD spends, in J.
    double uploaded; ///< The time in s from the grant until the upload ends; 0 for a local task.
};

/**
 * \ingroup uav-mec
 * One forecast for each demand, for any shares and priorities. The band and the CPU are taken as
 * idle, or as busy with the backlog if the state allows for it. The simultaneous uploads of a UD
 * share its transmit power. A state knows no other site, so a
 * forward to one throws InputError.
 */
std::vector<Forecast> Predict(const SlotState& state, const std::vector<Grant>& grants);

/**
 * \ingroup uav-mec
 * The same, where the legs of SlotState::queued get new shares of the CPU as in a Decision.
 */
std::vector<Forecast> Predict(const SlotState& state,
                              const std::vector<Grant>& grants,
                              const std::vector<double>& queuedCpuShares);

} // namespace ns3::uavmec

#endif // UAV_MEC_FORECAST_H
