// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_OFDMA_SETTINGS_H
#define UAV_MEC_OFDMA_SETTINGS_H

#include "model/network/uav-mec-cell-settings.h"

#include "ns3/attribute-construction-list.h"

#include <memory>

namespace ns3::uavmec
{

/// What the attributes of OfdmaChannel set.
struct OfdmaSettings : CellSettings
{
    double blockWidth{0}; ///< Hz
    double controlShare{0};
    uint32_t queueSize{0};

    /// Puts the paper's formula and the speed of light where no model was set.
    void AddDefaultModels();
};

/// The settings that an OfdmaChannel with these attributes would have. They describe a cell at the
/// analytic fidelity too, which has no channel.
std::shared_ptr<CellSettings> ReadCellSettings(const AttributeConstructionList& attributes);

} // namespace ns3::uavmec

#endif // UAV_MEC_OFDMA_SETTINGS_H
