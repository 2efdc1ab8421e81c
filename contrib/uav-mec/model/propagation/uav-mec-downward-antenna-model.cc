// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-downward-antenna-model.h"

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-decibel.h"

#include <algorithm>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(DownwardAntennaModel);

namespace
{
constexpr double MOST_ATTENUATION_DB = 30;
} // namespace

TypeId
DownwardAntennaModel::GetTypeId()
{
    using Model = DownwardAntennaModel;
    static TypeId tid =
        TypeId("ns3::uavmec::DownwardAntennaModel")
            .SetParent<AntennaModel>()
            .SetGroupName("UavMec")
            .AddConstructor<Model>()
            .AddAttribute("Beamwidth",
                          "Half-power width of the UAV's beam, which looks down; 0 is isotropic.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Model::SetBeamwidth, &Model::GetBeamwidth),
                          MakeRangeChecker({0, 360, "degrees"}));
    return tid;
}

double
DownwardAntennaModel::GetAttenuation(double angle) const
{
    return m_beamwidth > 0
               ? std::min(12 * std::pow(angle * 180 / M_PI / m_beamwidth, 2), MOST_ATTENUATION_DB)
               : 0;
}

void
DownwardAntennaModel::SetBeamwidth(double degrees)
{
    m_beamwidth = degrees;
    m_peak = 0;
    if (degrees == 0)
    {
        return;
    }
    // The mean over the sphere: the floor's part in closed form, and the lobe's by the midpoint
    // rule.
    const double edge = std::min(M_PI, std::sqrt(MOST_ATTENUATION_DB / 12) * degrees * M_PI / 180);
    double mean = FromDb(-MOST_ATTENUATION_DB) * (1 + std::cos(edge)) / 2;
    constexpr int STEPS = 400;
    for (int step = 0; step < STEPS; ++step)
    {
        const double angle = edge * (step + 0.5) / STEPS;
        mean += FromDb(-GetAttenuation(angle)) * std::sin(angle) / 2 * edge / STEPS;
    }
    m_peak = -ToDb(mean);
}

double
DownwardAntennaModel::GetGainDb(Angles angles)
{
    return m_peak - GetAttenuation(M_PI - angles.GetInclination());
}

} // namespace ns3::uavmec
