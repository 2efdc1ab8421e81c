// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_STOCK_DEFAULTS_H
#define UAV_MEC_STOCK_DEFAULTS_H

#include "uav-mec-stock-cell.h"

namespace ns3::uavmec
{

/// Throws InputError if the user has chosen a default of ns-3's that this stock radio must set
/// itself.
void CheckStockDefaults(const std::string& radio, const StockCell& cell);

} // namespace ns3::uavmec

#endif // UAV_MEC_STOCK_DEFAULTS_H
