// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-air-to-ground.h"

#include "model/common/uav-mec-distance.h"

#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

double
AirToGround::GetLosProbability(const Vector& a, const Vector& b) const
{
    const double dx = a.x - b.x;
    const double dy = a.y - b.y;
    const double degrees =
        std::atan2(std::abs(a.z - b.z), std::sqrt(dx * dx + dy * dy)) * 180 / M_PI;
    return 1 / (1 + losA * std::exp(std::min(-losB * (degrees - losA), 700.0)));
}

double
AirToGround::GetMeanBlockage(double losProbability) const
{
    return averagesInDb ? std::pow(nlosGain, 1 - losProbability)
                        : losProbability + (1 - losProbability) * nlosGain;
}

double
AirToGround::GetMeanGain(const Vector& a, const Vector& b) const
{
    return GetMeanBlockage(GetLosProbability(a, b)) * referenceGain *
           std::pow(std::max(1.0, GetDistance(a, b)), -pathLossExponent);
}

double
ShannonEfficiency(double snr)
{
    return std::log1p(snr) * M_LOG2E;
}

} // namespace ns3::uavmec
