// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-presets.h"

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-decibel.h"
#include "uav-mec-attribute-text.h"

#include "ns3/uav-mec-error.h"

#include <array>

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

struct Environment
{
    const char* name;
    double losA;
    double losB;
    double losExcessDb;
    double nlosExcessDb;
};

/// From Al-Hourani, Kandeepan and Lardner, "Optimal LAP Altitude for Maximum Coverage", 2014.
constexpr std::array<Environment, 4> ENVIRONMENTS = {{{"suburban", 4.88, 0.43, 0.1, 21},
                                                      {"urban", 9.61, 0.16, 1, 20},
                                                      {"dense-urban", 12.08, 0.11, 1.6, 23},
                                                      {"high-rise", 27.23, 0.08, 2.3, 34}}};
} // namespace

void
ApplyEnvironment(const std::string& name)
{
    for (const Environment& environment : ENVIRONMENTS)
    {
        if (name == environment.name)
        {
            Preset("AirToGroundLossModel::LosA", environment.losA);
            Preset("AirToGroundLossModel::LosB", environment.losB);
            Preset("AirToGroundLossModel::NlosGain",
                   FromDb(environment.losExcessDb - environment.nlosExcessDb));
            Preset("AirToGroundLossModel::ReferenceGain",
                   FREE_SPACE_GAIN * FromDb(-environment.losExcessDb));
            Preset("AirToGroundLossModel::PathLossExponent", 2);
            Preset("AirToGroundLossModel::AverageInDb", 1);
            return;
        }
    }
    if (!name.empty())
    {
        Refuse("expected suburban, urban, dense-urban or high-rise");
    }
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
