// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fleet-network.h"

#include "model/common/uav-mec-attributes.h"
#include "model/geometry/uav-mec-nearest.h"
#include "model/laws/uav-mec-law.h"
#include "model/propagation/uav-mec-planned-formula.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"

#include "ns3/boolean.h"

#include <utility>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(FleetNetwork);

TypeId
FleetNetwork::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::FleetNetwork")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddConstructor<FleetNetwork>()
            .AddAttribute("SharedBand",
                          "All sites use one band, and interfere.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&FleetNetwork::m_sharedBand),
                          MakeBooleanChecker())
            .AddAttribute("LinkRate",
                          "Rate from each site to each other, for forwarded tasks and with the "
                          "effect signalling.",
                          DoubleValue(100e6),
                          MakeDoubleAccessor(&FleetNetwork::m_linkRate),
                          MakeRangeChecker({1e3, 1e13, "bit/s"}))
            .AddAttribute("LinkDelay",
                          "Delay from one site to another, likewise.",
                          TimeValue(MilliSeconds(1)),
                          MakeTimeAccessor(&FleetNetwork::m_linkDelay),
                          MakeDurationChecker(0, 1e3))
            .AddAttribute("LinkBandwidth",
                          "Band of each link between two sites, whose rate then follows its length "
                          "and costs energy; 0 for a fixed rate.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&FleetNetwork::m_linkBandwidth),
                          MakeRangeChecker({0, 1e11, "Hz"}))
            .AddAttribute("HandoverDelay",
                          "On the radio lte: what a handover takes besides the sites' messages and "
                          "random access. The default is from 3GPP TR 36.881.",
                          TimeValue(MilliSeconds(41)),
                          MakeTimeAccessor(&FleetNetwork::m_handoverDelay),
                          MakeDurationChecker(0, 1e3));
    return tid;
}

FleetNetwork::FleetNetwork() = default;
FleetNetwork::~FleetNetwork() = default;

void
FleetNetwork::Describe(Backhaul& links, const std::function<CellSettings()>& usual) const
{
    links.crosslink = {m_linkRate, ToSeconds(m_linkDelay), 0};
    const bool ownRate = law::HasCrosslink(links.laws);
    links.crosslinkBandwidth = ownRate ? 0 : m_linkBandwidth;
    if (m_linkBandwidth > 0 || ownRate)
    {
        const CellSettings cell = usual();
        links.crosslink.power = cell.downlinkPower;
        SetCrosslinkLoss(links, cell.loss, cell.downlinkPower, cell.noise);
    }
}

const std::vector<uint32_t>&
FleetNetwork::GetAudible(const Vector& place) const
{
    if (groups.members.size() == 1)
    {
        return groups.members.front();
    }
    static const Vector nowhere(HUGE_VAL, HUGE_VAL, 0);
    const auto getPlace = [](const Ptr<OfdmaChannel>& cell) -> const Vector& {
        return cell->IsOnAir() ? cell->GetHeldPosition() : nowhere;
    };
    return groups.Of(FindNearest(m_cells, place, getPlace)->GetCell());
}

Hop
FleetNetwork::GetHop(size_t from, size_t to, double powerPart) const
{
    const bool ownRate = law::HasCrosslink(backhaul.laws);
    if (m_linkBandwidth == 0 && !ownRate)
    {
        return backhaul.crosslink;
    }
    const auto getPlace = [ownRate](const Ptr<OfdmaChannel>& cell) {
        return cell->GetEffects().Has(Effect::DRIFT) && !ownRate ? cell->GetPosition()
                                                                 : cell->GetHeldPosition();
    };
    return backhaul.GetCrosslink(getPlace(m_cells[from]), getPlace(m_cells[to]), powerPart);
}

void
FleetNetwork::Join(const std::vector<Ptr<OfdmaChannel>>& cells)
{
    m_cells = cells;
    if (m_sharedBand)
    {
        m_interference = std::make_unique<Interference>(cells);
    }
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        m_uavs.Add(cells[cell]->GetUav());
        m_transmitters.push_back(m_linkBandwidth > 0
                                     ? std::make_shared<Transmitter>(Transmitter::ForCrosslinks())
                                     : nullptr);
        cells[cell]->SetFleet(this, cell);
    }
}

void
FleetNetwork::Shutdown()
{
    for (const auto& cell : std::exchange(m_cells, {}))
    {
        cell->Shutdown();
    }
    m_links.clear();
    m_interference.reset();
    m_uavs = {};
}

Ptr<Flow>
FleetNetwork::MakeFlow(size_t from, size_t to, const std::optional<Claim>& claim, bool forwards)
{
    const Ptr<OfdmaChannel>& cell = m_cells[from];
    const Flow::Setup setup{cell,
                            cell->GetUav(),
                            PeekPointer(m_cells[to]->GetUav()),
                            nullptr,
                            false,
                            !claim,
                            claim.value_or(Claim{}),
                            0};
    if (!forwards && !cell->GetEffects().Has(Effect::SIGNALLING))
    {
        return Create<InstantFlow>(setup);
    }
    const auto getHop = [this, from, to](double part) { return GetHop(from, to, part); };
    Crosslink& link =
        m_links
            .try_emplace({from, to},
                         getHop,
                         PeekPointer(setup.sender),
                         law::HasCrosslink(backhaul.laws) ? nullptr : m_transmitters[from],
                         m_linkDelay)
            .first->second;
    return forwards ? link.MakeForwardFlow(setup) : link.MakeFlow(setup);
}

} // namespace ns3::uavmec
