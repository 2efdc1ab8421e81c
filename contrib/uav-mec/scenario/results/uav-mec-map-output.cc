// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-map-output.h"

#include "model/common/uav-mec-attributes.h"

#include <cstring>
#include <fstream>
#include <utility>

namespace ns3::uavmec
{

namespace
{
std::string
ToCentimetres(double metres)
{
    return FormatNumber(std::round(metres * 100) / 100);
}

void
WritePrism(std::ostream& file, const Prism& prism)
{
    file << R"({"type":"Feature","properties":{)";
    if (prism.height == HUGE_VAL)
    {
        file << R"("building":"no","no_fly":true)";
    }
    else
    {
        file << R"("height":)" << ToCentimetres(prism.height) << R"(,"min_height":)"
             << ToCentimetres(prism.base);
    }
    file << R"(},"geometry":{"type":"Polygon","coordinates":[)";
    for (const std::vector<Vector2D>& ring : prism.rings)
    {
        for (size_t i = 0; i <= ring.size(); ++i)
        {
            const Vector2D& corner = ring[i % ring.size()];
            file << (i == 0 ? "[[" : ",[") << ToCentimetres(corner.x) << ","
                 << ToCentimetres(corner.y) << "]";
        }
        file << (&ring == &prism.rings.back() ? "]" : "],");
    }
    file << "]}}";
}
} // namespace

void
WriteMap(const std::string& path, const City& city, const Extent& scene)
{
    // A UAV seldom strays farther.
    constexpr double AROUND_M = 300;
    std::ofstream file(path);
    file << R"({"type":"FeatureCollection","features":[)";
    const char* separator = "\n";
    for (const Obstacles* obstacles :
         {&Obstacles::GetBuildings(city), &Obstacles::GetNoFlyZones(city)})
    {
        for (const size_t i : obstacles->FindIn(scene.Widen(AROUND_M)))
        {
            file << std::exchange(separator, ",\n");
            WritePrism(file, obstacles->prisms[i]);
        }
    }
    file << "\n]}\n";
    file.close();
    if (!file)
    {
        throw std::runtime_error(path + ": " + std::strerror(errno));
    }
}

} // namespace ns3::uavmec
