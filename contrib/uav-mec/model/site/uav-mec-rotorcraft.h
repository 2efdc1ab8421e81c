// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ROTORCRAFT_H
#define UAV_MEC_ROTORCRAFT_H

#include "model/mobility/uav-mec-flight-model.h"
#include "uav-mec-platform.h"

#include <memory>

namespace ns3::uavmec
{

/// The paper's UAV, with an autopilot that keeps it apart from the others.
std::unique_ptr<Platform> MakeRotorcraft(const Ptr<FlightModel>& flight);

} // namespace ns3::uavmec

#endif // UAV_MEC_ROTORCRAFT_H
