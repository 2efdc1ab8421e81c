// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_EXISTING_SETUP_H
#define UAV_MEC_EXISTING_SETUP_H

#include "model/deployment/uav-mec-network.h"

namespace ns3::uavmec
{

/// Gives each node a Radio with no device. The sites have their cells, in EngineParts::cells.
void InstallExistingRadios(EngineParts& parts);

/// Fills in an existing network, and warns of the settings that cannot act on it.
void CompleteExistingNetwork(EngineParts& parts, const Effects& effects, Network& network);

} // namespace ns3::uavmec

#endif // UAV_MEC_EXISTING_SETUP_H
