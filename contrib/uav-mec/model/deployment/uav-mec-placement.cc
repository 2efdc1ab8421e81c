// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-placement.h"

#include "model/common/uav-mec-attributes.h"
#include "model/geometry/uav-mec-obstacles.h"
#include "model/mobility/uav-mec-vector-gauss-markov-mobility-model.h"
#include "model/site/uav-mec-site-fields.h"
#include "uav-mec-start-grid.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/node.h"
#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(Placement);

TypeId
Placement::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::Placement")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddConstructor<Placement>()
            .AddAttribute("Area",
                          "Side of the square service area.",
                          DoubleValue(400),
                          MakeDoubleAccessor(&Placement::m_area),
                          MakeRangeChecker({1, 1e6, "m"}))
            .AddAttribute("Height",
                          "Height of the UAV (H).",
                          DoubleValue(100),
                          MakeDoubleAccessor(&Placement::m_height),
                          MakeRangeChecker({1, 1e5, "m"}))
            .AddAttribute("Hotspot",
                          "Side of a square in the far corner that holds all UDs; 0 for none.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Placement::m_hotspot),
                          MakeRangeChecker({0, 1e6, "m"}))
            .AddAttribute("Separation",
                          "Least distance between two UAVs at any instant.",
                          DoubleValue(10),
                          MakeDoubleAccessor(&Placement::m_separation),
                          MakeRangeChecker({0, 1e6, "m"}))
            .AddAttribute(
                "GroupSize",
                "Most sites that decide together. More are cut into groups of neighbours.",
                UintegerValue(64),
                MakeUintegerAccessor(&Placement::m_groupSize),
                MakeRangeChecker({2, MAX_SITES, "", true}))
            .AddAttribute("Clearance",
                          "Least distance of a UAV from buildings and no-fly zones at any instant.",
                          DoubleValue(5),
                          MakeDoubleAccessor(&Placement::m_clearance),
                          MakeRangeChecker({0, 1e4, "m"}));
    return tid;
}

Placement::Placement()
    : m_uniform(CreateObject<UniformRandomVariable>())
{
}

std::vector<Vector2D>
Placement::GetStarts(uint32_t uavs,
                     const Vector2D& origin,
                     const std::optional<Vector2D>& centre) const
{
    return MakeStartGrid(uavs,
                         centre.value_or(Vector2D(origin.x + m_area / 2, origin.y + m_area / 2)),
                         {m_area, m_area},
                         m_separation);
}

namespace
{

void
PlaceStation(const Ptr<Node>& node, const SiteSettings& site)
{
    const auto own = node->GetObject<MobilityModel>();
    if (own && !DynamicCast<ConstantPositionMobilityModel>(own))
    {
        Refuse("a base station has a ",
               own->GetInstanceTypeId().GetName(),
               "; expected ns3::ConstantPositionMobilityModel or no mobility model");
    }
    if (!own)
    {
        const auto mast = CreateObject<ConstantPositionMobilityModel>();
        mast->SetPosition({site.position.x, site.position.y, site.z.value_or(MAST_HEIGHT_M)});
        node->AggregateObject(mast);
    }
}

} // namespace

std::vector<Ptr<FlightModel>>
Placement::PlaceSites(const NodeContainer& nodes,
                      const std::vector<SiteSettings>& sites,
                      bool keepsAny) const
{
    std::vector<Ptr<FlightModel>> flights;
    for (uint32_t uav = 0; uav < nodes.GetN(); ++uav)
    {
        if (const auto own = nodes.Get(uav)->GetObject<MobilityModel>();
            keepsAny && own && !DynamicCast<FlightModel>(own))
        {
            if (!sites[uav].trajectory.empty())
            {
                Refuse("site ",
                       uav,
                       " has a trajectory, and its node a mobility model; expected one of the two");
            }
            if (sites[uav].kind == SiteKind::UAV)
            {
                flights.emplace_back(CreateObject<FlightModel>())->SetPosition(own->GetPosition());
            }
            continue;
        }
        if (sites[uav].kind != SiteKind::UAV)
        {
            PlaceStation(nodes.Get(uav), sites[uav]);
            continue;
        }
        flights.push_back(PlaceUav(nodes.Get(uav), sites[uav]));
        if (const auto& speed = sites[uav].maxSpeed)
        {
            flights.back()->SetAttribute("MaxSpeed", DoubleValue(*speed));
        }
        for (uint32_t other = 0; other < uav; ++other)
        {
            if (const double distance = flights[uav]->GetDistanceFrom(flights[other]);
                distance < m_separation)
            {
                Refuse("UAVs ",
                       other,
                       " and ",
                       uav,
                       " start ",
                       distance,
                       " m apart; expected at least the separation of ",
                       m_separation,
                       " m");
            }
        }
    }
    return flights;
}

Ptr<FlightModel>
Placement::PlaceUav(const Ptr<Node>& uav, const SiteSettings& site) const
{
    if (const auto own = uav->GetObject<MobilityModel>())
    {
        auto flight = DynamicCast<FlightModel>(own);
        if (!flight)
        {
            Refuse("the UAV has a ",
                   own->GetInstanceTypeId().GetName(),
                   ", which a scheme cannot steer; expected ns3::uavmec::FlightModel or no "
                   "mobility model");
        }
        return flight;
    }
    auto flight = CreateObject<FlightModel>();
    flight->SetPosition({site.position.x, site.position.y, site.z.value_or(m_height)});
    uav->AggregateObject(flight);
    return flight;
}

void
Placement::PlaceUds(const NodeContainer& uds,
                    const Vector2D& origin,
                    const SlotClock& clock,
                    const Ptr<const City>& city)
{
    m_city = city && !Obstacles::GetBuildings(*city).prisms.empty() ? city : nullptr;
    if (m_hotspot > m_area || (m_hotspot > 0 && m_hotspot < 1e-3))
    {
        Refuse("a hotspot of ",
               m_hotspot,
               " m; expected 0, or from 0.001 m to the area's side of ",
               m_area,
               " m");
    }
    const double near = m_hotspot > 0 ? m_area - m_hotspot : 0;
    m_bounds = {origin.x + near, origin.x + m_area, origin.y + near, origin.y + m_area};
    Ptr<VectorGaussMarkovMobilityModel> walk;
    for (uint32_t i = 0; i < uds.GetN(); ++i)
    {
        if (!uds.Get(i)->GetObject<MobilityModel>())
        {
            walk = walk ? walk->MakeAlike() : CreateObject<VectorGaussMarkovMobilityModel>();
            walk->SetBounds(m_bounds);
            walk->SetCity(m_city);
            walk->SetTimeStep(clock.GetSlotLength());
            walk->SetStartTime(clock.GetStart(0));
            uds.Get(i)->AggregateObject(walk);
            m_placed.emplace_back(walk);
        }
    }
    Scatter();
}

void
Placement::Scatter()
{
    for (const auto& walk : m_placed)
    {
        Vector place;
        int tries = 0;
        do
        {
            if (++tries > 10000)
            {
                Refuse("buildings cover all of the UDs' area, from x = ",
                       m_bounds.xMin,
                       " and y = ",
                       m_bounds.yMin,
                       " m on; expected an area or a hotspot with room outside them");
            }
            place.x = m_uniform->GetValue(m_bounds.xMin, m_bounds.xMax);
            place.y = m_uniform->GetValue(m_bounds.yMin, m_bounds.yMax);
        } while (m_city && m_city->IsIndoors(place));
        walk->SetPosition(place);
    }
}

int64_t
Placement::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    Scatter();
    return 1;
}

} // namespace ns3::uavmec
