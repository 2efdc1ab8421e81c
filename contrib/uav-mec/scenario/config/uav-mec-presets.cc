// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-presets.h"

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-decibel.h"
#include "model/propagation/uav-mec-environment.h"
#include "uav-mec-attribute-text.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

namespace
{
void
Preset(const std::string& attribute, double value)
{
    const std::string path = "ns3::uavmec::" + attribute;
    if (!IsDefaultSet(path))
    {
        SetAttributeDefault(path, FormatNumber(value));
    }
}

/// At 2 GHz, for which the excess losses were published, in m.
constexpr double WAVELENGTH = 299792458 / 2e9;
/// At 1 m, by Friis.
constexpr double FREE_SPACE_GAIN = WAVELENGTH * WAVELENGTH / (16 * M_PI * M_PI);

} // namespace

void
ApplyEnvironment(const std::string& name)
{
    if (name.empty())
    {
        return;
    }
    const Environment& environment = FindEnvironment(name);
    Preset("AirToGroundLossModel::LosA", environment.losA);
    Preset("AirToGroundLossModel::LosB", environment.losB);
    Preset("AirToGroundLossModel::NlosGain",
           FromDb(environment.losExcessDb - environment.nlosExcessDb));
    Preset("AirToGroundLossModel::ReferenceGain",
           FREE_SPACE_GAIN * FromDb(-environment.losExcessDb));
    Preset("AirToGroundLossModel::PathLossExponent", 2);
    Preset("AirToGroundLossModel::AverageInDb", 1);
}

void
ApplyAirframe(const std::string& name, double slotLength)
{
    if (name == "matrice100")
    {
        // A least-squares fit to the flights of Rodrigues et al., which reach 12 m/s.
        Preset("PropulsionEnergyModel::C1", 367);
        Preset("PropulsionEnergyModel::C2", 25.7);
        Preset("PropulsionEnergyModel::C3", 328);
        Preset("PropulsionEnergyModel::C4", 0.0438);
        // Its greatest take-off mass of 3.6 kg, which is not fitted.
        Preset("PropulsionEnergyModel::Weight", 35.3);
        Preset("FlightModel::MaxSpeed", 12);
        // Like the default, it is just enough to hover.
        Preset("Planner::PropulsionBudget", 480 * slotLength);
    }
    else if (!name.empty())
    {
        Refuse("expected matrice100");
    }
}

} // namespace ns3::uavmec
