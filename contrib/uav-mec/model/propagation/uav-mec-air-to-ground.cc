// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-air-to-ground.h"

#include "model/common/uav-mec-decibel.h"
#include "model/geometry/uav-mec-distance.h"

#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

namespace
{
/// In m. The report's formulas begin at 1.5 m, and UDs are often put on the ground.
double
GetTerminalHeight(const Vector& a, const Vector& b)
{
    return std::clamp(std::min(a.z, b.z), 1.5, 22.5);
}

/// 3GPP TR 38.901, table 7.4.2-1. The distance is along the ground, and both are in m.
double
GetUmaLosProbability(double distance, double height)
{
    if (distance <= 18)
    {
        return 1;
    }
    const double raised = std::pow(std::max(0.0, height - 13) / 10, 1.5);
    return std::min(
        1.0,
        (18 / distance + std::exp(-distance / 63) * (1 - 18 / distance)) *
            (1 + raised * 1.25 * std::pow(distance / 100, 3) * std::exp(-distance / 150)));
}

/// Table 7.4.1-1's loss out of LoS, less that in it before the breakpoint. The frequency cancels.
double
GetUmaNlosGain(double distance, double height)
{
    const double excessDb =
        (13.54 - 28) + (39.08 - 22) * std::log10(std::max(1.0, distance)) - 0.6 * (height - 1.5);
    return FromDb(-std::max(0.0, excessDb));
}
} // namespace

double
AirToGround::GetLosProbability(const Vector& a, const Vector& b) const
{
    const double dx = a.x - b.x;
    const double dy = a.y - b.y;
    const double level = std::sqrt(dx * dx + dy * dy);
    if (losModel == LosModel::UMA)
    {
        return GetUmaLosProbability(level, GetTerminalHeight(a, b));
    }
    const double degrees = std::atan2(std::abs(a.z - b.z), level) * 180 / M_PI;
    return 1 / (1 + losA * std::exp(std::min(-losB * (degrees - losA), 700.0)));
}

double
AirToGround::GetMeanBlockage(double losProbability) const
{
    return LineOfSight{losProbability, nlosGain, averagesInDb}.GetMeanBlockage();
}

LineOfSight
AirToGround::GetLineOfSight(const Vector& a, const Vector& b) const
{
    return {GetLosProbability(a, b),
            losModel == LosModel::UMA ? GetUmaNlosGain(GetDistance(a, b), GetTerminalHeight(a, b))
                                      : nlosGain,
            averagesInDb};
}

double
AirToGround::GetMeanGain(const Vector& a, const Vector& b) const
{
    return GetLineOfSight(a, b).GetMeanBlockage() * referenceGain *
           std::pow(std::max(1.0, GetDistance(a, b)), -pathLossExponent);
}

} // namespace ns3::uavmec
