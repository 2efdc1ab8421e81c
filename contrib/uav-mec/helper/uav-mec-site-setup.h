// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SITE_SETUP_H
#define UAV_MEC_SITE_SETUP_H

#include "model/deployment/uav-mec-network.h"

#include "ns3/uav-mec-site-settings.h"

namespace ns3::uavmec
{

/// Throws InputError, which names the site, unless these can be the sites of one deployment.
void CheckSites(const std::vector<SiteSettings>& sites);

/// Whether it says anything of its links to the UDs.
bool HasOwnChannel(const SiteSettings& site);

/// Throws InputError if the site has a channel of its own, and the cell loss models of the user's.
void AdjustCell(const SiteSettings& site, CellSettings& cell);

/// Adds a site with no cell yet. The battery in J is that of a UAV with none of its own.
void AddSite(EngineParts& parts,
             const Ptr<Node>& node,
             const SiteSettings& site,
             std::shared_ptr<Autopilot> autopilot,
             const Ptr<Scheme>& scheme,
             double battery);

/// Gives the network a node for the cloud, and a link to it from each site.
void ConnectCloud(const EngineParts& parts, Network& network);

} // namespace ns3::uavmec

#endif // UAV_MEC_SITE_SETUP_H
