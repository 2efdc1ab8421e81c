// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_STOCK_CELL_H
#define UAV_MEC_STOCK_CELL_H

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-decibel.h"
#include "model/geometry/uav-mec-groups.h"
#include "model/network/uav-mec-cell-settings.h"
#include "uav-mec-cell-loss-model.h"

#include "ns3/node-container.h"
#include "ns3/uav-mec-backhaul.h"

#include <algorithm>

namespace ns3::uavmec
{

/// What a cell of ns-3's own LTE or Wi-Fi devices is built from.
struct StockCell
{
    Ptr<Node> uav;
    NodeContainer uds;
    const CellSettings& settings;
    Ptr<CellLossModel> loss; ///< that of the settings, with any fading
    /// Whether the user has chosen the default of the attribute with this full name.
    bool (*isChosen)(const std::string& path);

    /// The user's choice for an attribute, or else the module's.
    Ptr<const AttributeValue> Prefer(const std::string& path, const AttributeValue& ours) const
    {
        return isChosen(path) ? FindAttribute(path).value().Get().initialValue
                              : Ptr<const AttributeValue>(ours.Copy());
    }

    /// In W/Hz.
    double GetNoiseDensity() const
    {
        return settings.noise / settings.bandwidth;
    }

    /// The noise figure in dB that gives that density.
    double GetNoiseFigure() const
    {
        constexpr double THERMAL_DBM_PER_HZ = -174;
        return ToDb(GetNoiseDensity() * 1e3) - THERMAL_DBM_PER_HZ;
    }
};

/// What joins several cells, which all have the same UDs.
struct StockFleet
{
    Backhaul backhaul;
    Groups groups;
    bool sharedBand;
    Time handoverDelay; ///< as in FleetNetwork
    Time firstSlot;
    Time slotLength;
};

/// How the cells came out. Each node has a StockRadio.
struct StockLinks
{
    Time slack; ///< how much later, or further apart, reports may come than on the module's own
                ///< radio
    double
        turnSeconds; ///< where reports that are sent at once would collide: the time of one, or 0
    std::function<int64_t(int64_t)> assignStreams;
    Time handover{}; ///< as in Directory
};

/// The one of some widths that is nearest to a band.
template <typename Widths>
double
FindNearestWidth(const Widths& widths, double band)
{
    return *std::min_element(widths.begin(), widths.end(), [band](double a, double b) {
        return std::abs(a - band) < std::abs(b - band);
    });
}

/// Throws InputError if the user has chosen a default of ns-3's that this radio must set itself.
void CheckStockDefaults(const std::string& radio, const StockCell& cell, bool fleet);

// Each of these is built only where ns-3 has that module.

StockLinks InstallLte(const StockCell& cell);
StockLinks InstallLteFleet(const std::vector<StockCell>& cells, const StockFleet& joint);
StockLinks InstallWifi(const StockCell& cell);
StockLinks InstallWifi6(const StockCell& cell);

} // namespace ns3::uavmec

#endif // UAV_MEC_STOCK_CELL_H
