// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NETWORK_SETUP_H
#define UAV_MEC_NETWORK_SETUP_H

#include "model/deployment/uav-mec-network.h"
#include "model/radio/stock/uav-mec-stock-cell.h"

namespace ns3::uavmec
{

/// Throws InputError unless this is a radio that the module was built with.
void CheckRadio(const std::string& name);

/// Throws InputError if the laws would decide what this network's devices do.
void RefuseUplinkLaws(const Ptr<const Laws>& laws, const std::string& network);

/// The cells of ns-3's own LTE or Wi-Fi devices, before their nodes have their addresses.
struct StockSetup
{
    std::vector<StockCell> cells; ///< by site
    StockLinks links;
};

/// Only LTE can have several. isChosen is as in StockCell.
StockSetup InstallStockCells(const std::string& radio,
                             const EngineParts& parts,
                             const Effects& effects,
                             bool (*isChosen)(const std::string&));

/// Gives each site the Radio of its node. Returns the devices of all nodes' radios.
NetDeviceContainer TakeRadios(EngineParts& parts);

/// IPv4 alone, with static routes.
void InstallStack(const Ptr<Node>& node);
/// Gives each node an IPv4 stack, and its device an address, where it lacks them.
Ipv4InterfaceContainer AssignAddresses(const NodeContainer& nodes,
                                       const NetDeviceContainer& devices);

// These two fill in the rest of a network that has its devices and addresses.

/// Over the OFDMA radio, or the user's own.
void CompleteNetwork(EngineParts& parts, const Effects& effects, Network& network);
void CompleteStockNetwork(const StockSetup& stock,
                          EngineParts& parts,
                          const Effects& effects,
                          Network& network);

} // namespace ns3::uavmec

#endif // UAV_MEC_NETWORK_SETUP_H
