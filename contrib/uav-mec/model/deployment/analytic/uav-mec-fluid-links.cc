// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fluid-links.h"

#include "model/laws/uav-mec-law.h"
#include "model/propagation/uav-mec-fading.h"

namespace ns3::uavmec
{

FluidLinks::Cell::Cell(const Site::Parts& site, bool fades)
    : settings(*site.cell),
      propagation(settings, fades),
      mobility(site.node->GetObject<MobilityModel>())
{
}

FluidLinks::FluidLinks(const EngineParts& parts, const Effects& effects)
    : m_effects(effects),
      m_varying(effects.Has(Effect::DRIFT)),
      m_backhaul(parts.sites.front().backhaul)
{
    for (const Site::Parts& site : parts.sites)
    {
        const Cell& cell = m_cells.emplace_back(site, effects.Has(Effect::FADING));
        const Fading* fading = cell.propagation.GetFading();
        m_fadesBySlot = fading && fading->HoldsFor(parts.clock->GetSlotLength());
        m_varying = m_varying || (fading && !m_fadesBySlot);
    }
    for (uint32_t ud = 0; ud < parts.uds.GetN(); ++ud)
    {
        m_uds.push_back(parts.uds.Get(ud)->GetObject<MobilityModel>());
    }
}

double
FluidLinks::SampleMeanGain(const Cell& cell, uint32_t ud) const
{
    return cell.propagation.GetMeanGain(Propagation::End(*cell.mobility),
                                        Propagation::End(*m_uds[ud]));
}

double
FluidLinks::GetMeanGain(SiteId site, uint32_t ud) const
{
    const Cell& cell = m_cells[site];
    if (m_asPlanned)
    {
        return SampleMeanGain(cell, ud);
    }
    const auto found = cell.meanGains.find(ud);
    return found != cell.meanGains.end() ? found->second
                                         : cell.meanGains[ud] = SampleMeanGain(cell, ud);
}

std::vector<double>
FluidLinks::ListMeanGains(uint32_t ud) const
{
    std::vector<double> gains;
    gains.reserve(m_cells.size());
    for (SiteId site = 0; site < m_cells.size(); ++site)
    {
        gains.push_back(GetMeanGain(site, ud));
    }
    return gains;
}

std::vector<double>
FluidLinks::ListSlotGains(uint32_t ud)
{
    std::vector<double> gains = ListMeanGains(ud);
    for (SiteId site = 0; m_fadesBySlot && site < gains.size(); ++site)
    {
        gains[site] = GetGain(site, ud, gains[site]);
    }
    return gains;
}

double
FluidLinks::GetGain(SiteId site, uint32_t ud, double firstMean)
{
    Cell& cell = m_cells[site];
    const double mean = m_effects.Has(Effect::DRIFT) ? SampleMeanGain(cell, ud) : firstMean;
    if (!cell.propagation.GetFading())
    {
        return mean;
    }
    return mean * cell.propagation.Fade(cell.paths[ud],
                                        Propagation::End(*cell.mobility),
                                        Propagation::End(*m_uds[ud]));
}

double
FluidLinks::GetUplinkSnr(SiteId site,
                         double gain,
                         double txPower,
                         const Transmitter::Transmission& joint) const
{
    const double noise =
        m_cells[site].settings.noise * (m_effects.Has(Effect::NOISE_DENSITY) ? joint.fraction : 1);
    return txPower * joint.part * gain / noise;
}

double
FluidLinks::GetRate(SiteId site, double snr, double fraction) const
{
    const CellSettings& cell = m_cells[site].settings;
    return fraction * cell.bandwidth * law::GetEfficiency(cell.laws, snr);
}

double
FluidLinks::GetDownlinkRate(SiteId site, double gain, double fraction) const
{
    const CellSettings& cell = m_cells[site].settings;
    return GetRate(site, cell.downlinkPower * gain / cell.noise, fraction);
}

void
FluidLinks::BeginSlot()
{
    m_asPlanned = true;
    for (SiteId site = 0; site < m_cells.size(); ++site)
    {
        Cell& cell = m_cells[site];
        m_asPlanned = m_asPlanned && cell.propagation.IsAsPlanned();
        cell.meanGains.clear();
        const Fading* fading = cell.propagation.GetFading();
        for (uint32_t ud = 0; fading && fading->IsInBlocks() && ud < m_uds.size(); ++ud)
        {
            GetGain(site, ud, 0);
        }
    }
}

void
FluidLinks::HoldSites()
{
    const bool byPlaces = m_backhaul.crosslinkBandwidth > 0 || law::HasCrosslink(m_backhaul.laws);
    for (auto cell = m_cells.begin(); byPlaces && cell != m_cells.end(); ++cell)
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
        Fading* fading = cell.propagation.GetFading();
        next += fading ? fading->AssignStreams(next) : 0;
        next += cell.settings.loss->AssignStreams(next);
    }
    return next - stream;
}

} // namespace ns3::uavmec
