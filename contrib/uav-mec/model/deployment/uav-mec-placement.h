// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLACEMENT_H
#define UAV_MEC_PLACEMENT_H

#include "model/common/uav-mec-slot-clock.h"
#include "model/mobility/uav-mec-flight-model.h"

#include "ns3/node-container.h"
#include "ns3/random-variable-stream.h"
#include "ns3/rectangle.h"
#include "ns3/uav-mec-city.h"
#include "ns3/uav-mec-site-settings.h"

#include <optional>

namespace ns3::uavmec
{

/// The service area, and the mobility of nodes that have none of their own.
class Placement : public Object
{
  public:
    static TypeId GetTypeId();
    Placement();

    double GetSeparation() const
    {
        return m_separation;
    }

    double GetClearance() const
    {
        return m_clearance;
    }

    double GetArea() const
    {
        return m_area;
    }

    /// A grid over the area, whose near corner is origin, or over as much around another centre.
    std::vector<Vector2D> GetStarts(uint32_t uavs,
                                    const Vector2D& origin,
                                    const std::optional<Vector2D>& centre) const;

    uint32_t GetGroupSize() const
    {
        return m_groupSize;
    }

    /// Returns the flight of each UAV. Throws InputError if two would be closer than the
    /// separation. With keepsAny, a node may have any mobility model, and a UAV's flight is then
    /// only its double.
    std::vector<Ptr<FlightModel>> PlaceSites(const NodeContainer& nodes,
                                             const std::vector<SiteSettings>& sites,
                                             bool keepsAny) const;

    /// The city may be null. Throws InputError if its buildings leave no room.
    void PlaceUds(const NodeContainer& uds,
                  const Vector2D& origin,
                  const SlotClock& clock,
                  const Ptr<const City>& city);
    /// Draws the first positions again, from the new stream.
    int64_t AssignStreams(int64_t stream);

  private:
    Ptr<FlightModel> PlaceUav(const Ptr<Node>& uav, const SiteSettings& site) const;
    void Scatter();

    double m_area{0};       ///< m
    double m_height{0};     ///< H, m
    double m_hotspot{0};    ///< m
    double m_separation{0}; ///< m
    double m_clearance{0};  ///< m
    uint32_t m_groupSize{0};
    Ptr<const City> m_city; ///< null unless it has buildings
    Rectangle m_bounds;
    std::vector<Ptr<MobilityModel>> m_placed;
    Ptr<UniformRandomVariable> m_uniform;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PLACEMENT_H
