// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLUID_LINKS_H
#define UAV_MEC_FLUID_LINKS_H

#include "model/deployment/uav-mec-engine.h"
#include "model/propagation/uav-mec-propagation.h"
#include "model/sharing/uav-mec-transmitter.h"

#include <memory>
#include <unordered_map>

namespace ns3::uavmec
{

/// The gains and rates of an analytic run's links, under the effects that need no packets.
class FluidLinks
{
  public:
    FluidLinks(const EngineParts& parts, const Effects& effects);

    /// Whether a gain changes within a slot.
    bool AreVarying() const
    {
        return m_varying;
    }

    /// Whether the mean gains are just those that schemes plan with.
    bool AreAsPlanned() const
    {
        return m_asPlanned;
    }

    /// The gain with no fading. Call it only as a slot begins.
    double GetMeanGain(SiteId site, uint32_t ud) const;

    /// The same to each site.
    std::vector<double> ListMeanGains(uint32_t ud) const;
    /// Those that a user's SINR gets. They have the fading only if that holds for a slot.
    std::vector<double> ListSlotGains(uint32_t ud);

    /// The gain now, of a link that had this mean gain as the slot began.
    double GetGain(SiteId site, uint32_t ud, double firstMean);

    /// That of a UD's transmission to that site.
    double GetUplinkSnr(SiteId site,
                        double gain,
                        double txPower,
                        const Transmitter::Transmission& joint) const;
    /// In bit/s, on a fraction of the band.
    double GetRate(SiteId site, double snr, double fraction) const;

    /// A UAV spreads its power evenly over the band.
    double GetDownlinkRate(SiteId site, double gain, double fraction) const;

    /// Block fading is drawn for all links, so that it does not depend on who has a task.
    void BeginSlot();

    /// Notes where the sites are. Without drift, call it only as a slot begins.
    void HoldSites();
    /// The link from a site to another or to IN_CLOUD, as they were last held.
    Hop GetHop(SiteId from, SiteId to, double powerPart = 1) const;

    bool HasNoiseDensity() const
    {
        return m_effects.Has(Effect::NOISE_DENSITY);
    }

    bool Drifts() const
    {
        return m_effects.Has(Effect::DRIFT);
    }

    int64_t AssignStreams(int64_t stream);

  private:
    struct Cell
    {
        Cell(const Site::Parts& site, bool fades);

        const CellSettings& settings;
        Propagation propagation;
        Ptr<MobilityModel> mobility;
        std::unordered_map<uint32_t, std::shared_ptr<FadingPath>> paths; ///< by UD
        /// This slot's, by UD, since a user's model may draw a new one whenever it is asked.
        mutable std::unordered_map<uint32_t, double> meanGains;
        Vector held;
    };

    double SampleMeanGain(const Cell& cell, uint32_t ud) const;

    Effects m_effects;
    bool m_varying;
    bool m_fadesBySlot{false};
    bool m_asPlanned{true};
    Backhaul m_backhaul;
    std::deque<Cell> m_cells;
    std::vector<Ptr<MobilityModel>> m_uds;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_FLUID_LINKS_H
