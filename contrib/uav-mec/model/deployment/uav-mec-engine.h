// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ENGINE_H
#define UAV_MEC_ENGINE_H

#include "model/compute/uav-mec-ud-buffer.h"
#include "model/geometry/uav-mec-groups.h"
#include "model/site/uav-mec-site.h"
#include "uav-mec-link-survey.h"
#include "uav-mec-placement.h"

#include "ns3/uav-mec-deployment.h"
#include "ns3/uav-mec-effects.h"

#include <deque>

namespace ns3::uavmec
{

/// The parts of a deployment that are the same at every fidelity.
struct EngineParts
{
    std::vector<Site::Parts> sites;
    ApplicationContainer servers; ///< the EdgeServer of each site, which has its CPU's settings
    NodeContainer uds;
    Ptr<SlotClock> clock;
    Ptr<Placement> placement;
    std::vector<UdBuffer::Parts> workloads; ///< by UD
    TaskRules rules;
    Groups groups;
    Ptr<const City> city; ///< may be null, as may the next
    Ptr<Shadowing> shadowing;
    std::vector<std::shared_ptr<CellSettings>> cells; ///< those that no device holds
    /// Whether all sites are UAVs with one channel, so that the nearest is heard best.
    bool alike{true};
    bool joint{false};     ///< whether there are several sites, and one decides for each group
    bool knowsLinks{true}; ///< whether the packets meet the propagation of the cells

    /// The sites, and then the UDs.
    NodeContainer GetNodes() const;
};

/// Holds the sites and the ledger of a deployment, and begins each slot. The analytic and the
/// packet engine differ in where the demands come from, and in how the legs are carried out.
class Engine : public Deployment
{
  public:
    Summary GetSummary() const override
    {
        return GetTotals().GetSummary();
    }

    std::vector<UdSummary> GetUdSummaries() const override
    {
        return GetTotals().GetUds();
    }

    int64_t AssignStreams(int64_t stream) override;

    const Site& GetSite(SiteId site) const
    {
        return m_sites[site];
    }

    uint32_t GetSites() const
    {
        return GetTotals().GetSites();
    }

    /// They are the first of the sites.
    uint32_t GetUavs() const
    {
        return GetTotals().GetUavs();
    }

    const Totals& GetTotals() const
    {
        return m_ledger.GetTotals();
    }

    Ledger::Sinks& GetSinks()
    {
        return m_ledger.sinks;
    }

    /// They are empty once its simulation has been destroyed.
    const EngineParts& GetParts() const
    {
        return m_parts;
    }

    const SlotClock& GetClock() const
    {
        return *m_parts.clock;
    }

    virtual bool IsInService(SiteId site) const = 0;
    /// What a site in service would decide on if it had to do so now and alone.
    virtual FleetState ObserveAlone(SiteId site) = 0;

    /// Whether each slot begins with an idle band and CPU, whatever the last one left.
    virtual bool SlotsStandAlone() const
    {
        return false;
    }

    virtual bool IsCalibrated() const
    {
        return false;
    }

    /// Before the run: the UD makes tasks only in the slots that begin while it is present.
    virtual void SetPresence(uint32_t ud, const Presence& presence) = 0;

    /// Before the run: the sites decide each slot at one moment, once the last has its reports.
    virtual void DecideInStep()
    {
    }

    /// How many UDs can report in one slot.
    virtual uint32_t GetReporters() const
    {
        return m_parts.uds.GetN();
    }

    /// Whether UDs have had to take turns to report.
    virtual bool TookTurns() const
    {
        return false;
    }

    /// The fraction of the background traffic that has not arrived.
    virtual double GetBackgroundLoss() const
    {
        return 0;
    }

  protected:
    explicit Engine(EngineParts parts);

    void DoDispose() override;
    void OpenSlot(uint32_t slot);
    void Finish();

    EngineParts m_parts;
    Ledger m_ledger;
    std::deque<Site> m_sites;
    std::deque<UdBuffer> m_buffers; ///< by UD

  private:
    /// Runs at the start of each slot, and once more when the last one ends.
    virtual void OnSlotBoundary(uint32_t slot) = 0;
    /// Whether a UD can make a task in the slot that begins now.
    virtual bool IsPresent(uint32_t ud, uint32_t slot) const = 0;

    virtual int64_t AssignRadioStreams(int64_t /* stream */)
    {
        return 0;
    }

    /// For streams that shift no others, and that none shifts.
    virtual void AssignFarStreams(int64_t /* stream */)
    {
    }

    void CrossBoundary(uint32_t slot);

    Airspace m_airspace;
    LinkSurvey m_survey;
};

/// Throws InputError if one of these effects needs packets.
void CheckAnalyticEffects(const Effects& effects);

/// The paper's equations, with no packets.
Ptr<Engine> MakeAnalyticEngine(EngineParts parts, const Effects& effects);

} // namespace ns3::uavmec

#endif // UAV_MEC_ENGINE_H
