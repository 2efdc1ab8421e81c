// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-environment.h"

#include "ns3/hash.h"
#include "ns3/random-variable-stream.h"
#include "ns3/uav-mec-error.h"

#include <array>

namespace ns3::uavmec
{

const Environment&
FindEnvironment(const std::string& name)
{
    static constexpr std::array<Environment, 4> ENVIRONMENTS = {
        {{"suburban", 4.88, 0.43, 0.1, 21, 0.1, 750, 8},
         {"urban", 9.61, 0.16, 1, 20, 0.3, 500, 15},
         {"dense-urban", 12.08, 0.11, 1.6, 23, 0.5, 300, 20},
         {"high-rise", 27.23, 0.08, 2.3, 34, 0.5, 300, 50}}};
    for (const Environment& environment : ENVIRONMENTS)
    {
        if (name == environment.name)
        {
            return environment;
        }
    }
    Refuse("expected suburban, urban, dense-urban or high-rise");
}

std::vector<Prism>
Environment::DrawBuildings(const Extent& extent) const
{
    // Far above the streams of a deployment, and the same for all of them.
    const auto uniform = CreateObject<UniformRandomVariable>();
    uniform->SetStream(int64_t{1} << 46U);
    const double pitch = 1000 / std::sqrt(perSquareKm);
    const double side = pitch * std::sqrt(builtPart);
    const double shiftX = uniform->GetValue(0, pitch);
    const double shiftY = uniform->GetValue(0, pitch);
    const auto seed = static_cast<int64_t>(uniform->GetValue(0, 0x1p52));

    const auto getCell = [&](double at, double shift) {
        return static_cast<int64_t>(std::floor((at - shift) / pitch));
    };
    const double count = (extent.high.x - extent.low.x + pitch) *
                         (extent.high.y - extent.low.y + pitch) / (pitch * pitch);
    if (!(count <= MAX_BUILDINGS))
    {
        Refuse("a generated city around the area, the sites and the UDs would have ",
               std::round(count),
               " buildings; expected at most ",
               MAX_BUILDINGS);
    }
    std::vector<Prism> buildings;
    for (int64_t row = getCell(extent.low.y, shiftY); row <= getCell(extent.high.y, shiftY); ++row)
    {
        for (int64_t column = getCell(extent.low.x, shiftX);
             column <= getCell(extent.high.x, shiftX);
             ++column)
        {
            const std::array key{seed, row, column};
            const double chance =
                (Hash32(reinterpret_cast<const char*>(key.data()), sizeof key) + 0.5) * 0x1p-32;
            const double x = shiftX + pitch * static_cast<double>(column);
            const double y = shiftY + pitch * static_cast<double>(row);
            buildings.push_back({{{{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}}},
                                 heightScale * std::sqrt(-2 * std::log(chance))});
        }
    }
    return buildings;
}

} // namespace ns3::uavmec
