// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SLOT_PLANS_H
#define UAV_MEC_SLOT_PLANS_H

#include "uav-mec-fluid-links.h"

namespace ns3::uavmec
{

/// All plans of an analytic slot. They meet where one passes a leg on to a site of another.
class SlotPlans
{
  public:
    SlotPlans(const std::deque<Site>& sites, const FluidLinks& links)
        : m_sites(sites),
          m_links(links)
    {
    }

    std::vector<Plan> plans;

    /// Works out how the legs go, and gives what each site would spend on them.
    std::vector<UavUse> Play();

    /// After Play: the plans, with the times and energies of their legs at the true gains.
    const std::vector<Plan>& GetOutcomes() const
    {
        return m_outcomes.empty() ? plans : m_outcomes;
    }

    /// A site takes no leg, and stays where it is.
    void Withdraw(SiteId site);

  private:
    /// Makes the outcomes, with the true gains in their states.
    void TakeTrueGains();

    const std::deque<Site>& m_sites;
    const FluidLinks& m_links;
    std::vector<Plan> m_outcomes; ///< empty where the gains are as planned
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SLOT_PLANS_H
