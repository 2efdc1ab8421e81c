// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fluid-links.h"

#include "model/propagation/uav-mec-fading.h"
#include "model/propagation/uav-mec-loss-formula.h"

namespace ns3::uavmec
{

FluidLinks::FluidLinks(const EngineParts& parts, const Effects& effects)
    : m_effects(effects),
      m_varying(effects.Has(Effect::DRIFT)),
      m_backhaul(parts.sites.front().backhaul)
{
    for (const Site::Parts& site : parts.sites)
    {
        Cell& cell = m_cells.emplace_back(Cell{site.cell,
                                               GetLossFormula(site.cell->loss),
                                               site.node->GetObject<MobilityModel>(),
                                               nullptr,
                                               {}});
        if (effects.Has(Effect::FADING))
        {
            cell.fading = CreateObject<Fading>();
            cell.fading->SetChannel(cell.formula);
            m_varying = m_varying || !cell.fading->HoldsFor(parts.clock->GetSlotLength());
        }
    }
    for (uint32_t ud = 0; ud < parts.uds.GetN(); ++ud)
    {
        m_uds.push_back(parts.uds.Get(ud)->GetObject<MobilityModel>());
    }
}

FluidLinks::~FluidLinks() = default;

double
FluidLinks::GetMeanGain(SiteId site, uint32_t ud) const
{
    const Cell& cell = m_cells[site];
    return cell.formula.GetMeanGain(cell.mobility->GetPosition(), m_uds[ud]->GetPosition());
}

double
FluidLinks::GetGain(SiteId site, uint32_t ud, double firstMean)
{
    const double mean = m_effects.Has(Effect::DRIFT) ? GetMeanGain(site, ud) : firstMean;
    Cell& cell = m_cells[site];
    if (!cell.fading)
    {
        return mean;
    }
    auto& path = cell.paths[ud];
    if (!path)
    {
        path = std::make_shared<FadingPath>();
    }
    return mean *
           cell.fading->Sample(*path, cell.mobility->GetPosition(), m_uds[ud]->GetPosition());
}

double
FluidLinks::GetUplinkRate(SiteId site,
                          double gain,
                          double txPower,
                          double fraction,
                          const Transmitter::Transmission& joint) const
{
    const CellSettings& cell = *m_cells[site].settings;
    const double noise = cell.noise * (m_effects.Has(Effect::NOISE_DENSITY) ? joint.fraction : 1);
    return fraction * cell.bandwidth * ShannonEfficiency(txPower * joint.part * gain / noise);
}

double
FluidLinks::GetDownlinkRate(SiteId site, double gain, double fraction) const
{
    const CellSettings& cell = *m_cells[site].settings;
    return fraction * cell.bandwidth * ShannonEfficiency(cell.downlinkPower * gain / cell.noise);
}

void
FluidLinks::DrawBlocks()
{
    for (SiteId site = 0; site < m_cells.size(); ++site)
    {
        const Ptr<Fading>& fading = m_cells[site].fading;
        for (uint32_t ud = 0; fading && fading->IsInBlocks() && ud < m_uds.size(); ++ud)
        {
            GetGain(site, ud, 0);
        }
    }
}

void
FluidLinks::HoldSites()
{
    for (auto cell = m_cells.begin(); m_backhaul.crosslinkBandwidth > 0 && cell != m_cells.end();
         ++cell)
    {
        cell->held = cell->mobility->GetPosition();
    }
}

Hop
FluidLinks::GetHop(SiteId from, SiteId to, double powerPart) const
{
    return to == IN_CLOUD
               ? m_backhaul.toCloud
               : m_backhaul.GetCrosslink(m_cells[from].held, m_cells[to].held, powerPart);
}

int64_t
FluidLinks::AssignStreams(int64_t stream)
{
    int64_t next = stream;
    for (const Cell& cell : m_cells)
    {
        next += cell.fading ? cell.fading->AssignStreams(next) : 0;
    }
    return next - stream;
}

} // namespace ns3::uavmec
