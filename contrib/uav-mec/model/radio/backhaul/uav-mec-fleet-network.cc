// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fleet-network.h"

#include "model/common/uav-mec-attributes.h"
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
                          "All UAVs use one band, and interfere.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&FleetNetwork::m_sharedBand),
                          MakeBooleanChecker())
            .AddAttribute("LinkRate",
                          "Rate from each UAV to each other, with the effect signalling.",
                          DoubleValue(100e6),
                          MakeDoubleAccessor(&FleetNetwork::m_linkRate),
                          MakeRangeChecker({1e3, 1e13, "bit/s"}))
            .AddAttribute("LinkDelay",
                          "Delay from one UAV to another, with the effect signalling.",
                          TimeValue(MilliSeconds(1)),
                          MakeTimeAccessor(&FleetNetwork::m_linkDelay),
                          MakeDurationChecker(0, 1e3));
    return tid;
}

FleetNetwork::FleetNetwork() = default;
FleetNetwork::~FleetNetwork() = default;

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
FleetNetwork::MakeFlow(size_t from, size_t to, const std::optional<Claim>& claim)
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
    if (!cell->GetEffects().Has(Effect::SIGNALLING))
    {
        return Create<InstantFlow>(setup);
    }
    return m_links.try_emplace({from, to}, m_linkRate, m_linkDelay).first->second.MakeFlow(setup);
}

} // namespace ns3::uavmec
