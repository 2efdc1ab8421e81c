// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_EFFICIENCY_H
#define UAV_MEC_EFFICIENCY_H

#include "ns3/uav-mec-slot-state.h"

#include <algorithm>

namespace ns3::uavmec
{

/// Shannon's bit/s/Hz, with a floor that keeps the times of a UD that is out of reach finite.
inline double
GetPlannedEfficiency(double snr)
{
    return std::max(1e-30, ShannonEfficiency(snr));
}

/// That of a demand on a share of the band, as calibration has it or else at its mean gain.
inline double
GetPlannedEfficiency(const SlotState& state, const Demand& demand, double share)
{
    return state.efficiencyAtShare
               ? state.efficiencyAtShare(demand, share)
               : GetPlannedEfficiency(demand.task.txPower * demand.gain / state.system.noise);
}

} // namespace ns3::uavmec

#endif // UAV_MEC_EFFICIENCY_H
