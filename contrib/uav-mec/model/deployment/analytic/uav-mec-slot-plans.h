// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SLOT_PLANS_H
#define UAV_MEC_SLOT_PLANS_H

#include "model/site/uav-mec-site.h"

namespace ns3::uavmec
{

/// All plans of an analytic slot. They meet where one passes a leg on to a site of another.
class SlotPlans
{
  public:
    explicit SlotPlans(const std::deque<Site>& sites)
        : m_sites(sites)
    {
    }

    std::vector<Plan> plans;

    /// Forecasts the legs anew if the plans meet, and gives what each site would spend on them.
    std::vector<UavUse> Play();
    /// A site takes no leg, and stays where it is.
    void Withdraw(SiteId site);

  private:
    const std::deque<Site>& m_sites;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SLOT_PLANS_H
