// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-read-city.h"

#include "model/deployment/uav-mec-placement.h"
#include "uav-mec-map-file.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

Ptr<City>
ReadCity(const std::string& buildings,
         const std::string& noFlyZones,
         double buildingHeight,
         std::ostream& account)
{
    const double middle = CreateObject<Placement>()->GetArea() / 2;
    MapFile built = buildings.empty() ? MapFile()
                                      : MapFile::OfBuildings(buildings,
                                                             ReadFootprints(buildings, true),
                                                             {{}, {middle, middle}},
                                                             buildingHeight);
    MapFile zones = noFlyZones.empty() ? MapFile()
                                       : MapFile::OfZones(noFlyZones,
                                                          ReadFootprints(noFlyZones, false),
                                                          {built.projection, {}});
    if (zones.projection && !built.projection)
    {
        Refuse(noFlyZones,
               ": it is in degrees, and no buildings give their origin; expected both in degrees, "
               "or zones in metres");
    }
    for (const MapFile* map : {&built, &zones})
    {
        account << map->account;
        for (const std::string& warning : map->warnings)
        {
            account << "uav-mec: warning: " << warning << "\n";
        }
    }
    return Create<City>(std::move(built.prisms), std::move(zones.prisms));
}

} // namespace ns3::uavmec
