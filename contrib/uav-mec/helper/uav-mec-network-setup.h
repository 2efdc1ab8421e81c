// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NETWORK_SETUP_H
#define UAV_MEC_NETWORK_SETUP_H

#include "model/deployment/uav-mec-network.h"

namespace ns3::uavmec
{

/// Throws InputError unless this is a radio that the module was built with.
void CheckRadio(const std::string& name);

// These two also give each site its radio.

/// Completes the network of nodes that have a Radio, be it the OFDMA radio or the user's own.
Network SetUpNetwork(EngineParts& parts, const Effects& effects);

/// Builds an LTE or Wi-Fi cell with the site's settings. isChosen is as in StockCell.
Network SetUpStockNetwork(const std::string& radio,
                          EngineParts& parts,
                          const Effects& effects,
                          bool (*isChosen)(const std::string&));

} // namespace ns3::uavmec

#endif // UAV_MEC_NETWORK_SETUP_H
