// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NETWORK_SETUP_H
#define UAV_MEC_NETWORK_SETUP_H

#include "model/deployment/uav-mec-engine.h"

namespace ns3::uavmec
{

/// Throws InputError unless this is a radio that the module was built with.
void CheckRadio(const std::string& name);

/// Completes the network of nodes that have a Radio, be it the OFDMA radio or the user's own.
Network SetUpNetwork(const EngineParts& parts, const Effects& effects);

/// Builds an LTE or Wi-Fi cell with the parameters of the parts' channel. Outages count from slot
/// 0.
Network SetUpStockNetwork(const std::string& radio,
                          const EngineParts& parts,
                          const Effects& effects,
                          const std::vector<std::pair<Time, Time>>& outages,
                          bool (*isChosen)(const std::string&));

} // namespace ns3::uavmec

#endif // UAV_MEC_NETWORK_SETUP_H
