// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-site-fields.h"

#include "model/task/uav-mec-fields.h"

namespace ns3::uavmec
{

Range
SiteField::GetRange() const
{
    if (!attribute)
    {
        return BATTERY_RANGE;
    }
    const AttributePlace place = FindAttribute(std::string("ns3::uavmec::") + attribute).value();
    return *uavmec::GetRange(*place.Get().checker);
}

const std::vector<SiteField>&
GetSiteFields()
{
    using Own = SiteSettings;
    static const std::vector<SiteField> fields = {
        {"z", "Placement::Height", &Own::z},
        {"cpu_hz", "EdgeServer::Cpu", &Own::cpuHz},
        {"bandwidth_hz", "OfdmaChannel::Bandwidth", &Own::bandwidth},
        {"compute_budget_j", "Planner::ComputeBudget", &Own::computeBudget},
        {"propulsion_budget_j", "Planner::PropulsionBudget", &Own::propulsionBudget, true},
        {"battery_j", nullptr, &Own::battery},
        {"max_speed_mps", "FlightModel::MaxSpeed", &Own::maxSpeed, true},
        {"reference_gain", "AirToGroundLossModel::ReferenceGain", &Own::referenceGain},
        {"path_loss_exponent", "AirToGroundLossModel::PathLossExponent", &Own::pathLossExponent},
        {"los_a", "AirToGroundLossModel::LosA", &Own::losA},
        {"los_b", "AirToGroundLossModel::LosB", &Own::losB},
        {"nlos_gain", "AirToGroundLossModel::NlosGain", &Own::nlosGain},
        {"noise_w", "OfdmaChannel::Noise", &Own::noise}};
    return fields;
}

std::string
FindFault(const SiteSettings& site)
{
    if (site.kind == SiteKind::CLOUD)
    {
        return "the kind cloud; expected uav or station, and ns3::uavmec::Cloud::Cpu for a cloud";
    }
    if (!COORDINATE_RANGE.Holds(site.position.x) || !COORDINATE_RANGE.Holds(site.position.y))
    {
        return "a position out of range; expected each coordinate " + COORDINATE_RANGE.Describe();
    }
    if (site.losModel != LosModel::ELEVATION && site.kind == SiteKind::UAV)
    {
        return "the los_model uma, which is for a base station; expected elevation for a UAV";
    }
    if (site.losModel != LosModel::ELEVATION && (site.losA || site.losB || site.nlosGain))
    {
        return "the los_model uma, which does not use los_a, los_b and nlos_gain; expected none of "
               "them";
    }
    for (const SiteField& field : GetSiteFields())
    {
        const std::optional<double>& value = site.*field.member;
        const bool stands = field.ofFlight && site.kind != SiteKind::UAV;
        if (value && (stands ? *value != 0 : !field.GetRange().Holds(*value)))
        {
            return field.column + (" " + FormatNumber(*value)) + "; expected " +
                   (stands ? "none for a base station, or the kind uav"
                           : field.GetRange().Describe());
        }
    }
    return "";
}

} // namespace ns3::uavmec
