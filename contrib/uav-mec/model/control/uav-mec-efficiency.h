// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_EFFICIENCY_H
#define UAV_MEC_EFFICIENCY_H

#include "model/laws/uav-mec-law.h"

#include "ns3/uav-mec-slot-state.h"

#include <algorithm>

namespace ns3::uavmec
{

/// In bit/s/Hz, with a floor that keeps the times of a UD that is out of reach finite.
inline double
GetPlannedEfficiency(const Ptr<const Laws>& laws, double snr)
{
    return std::max(1e-30, law::GetEfficiency(laws, snr));
}

/// That of a demand on a share of the band, as calibration has it or else at its mean gain.
inline double
GetPlannedEfficiency(const SlotState& state, const Demand& demand, double share)
{
    return state.efficiencyAtShare
               ? state.efficiencyAtShare(demand, share)
               : GetPlannedEfficiency(state.system.laws,
                                      demand.task.txPower * demand.gain / state.system.noise);
}

} // namespace ns3::uavmec

#endif // UAV_MEC_EFFICIENCY_H
