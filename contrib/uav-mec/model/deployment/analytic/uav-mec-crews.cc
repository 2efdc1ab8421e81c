// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-crews.h"

#include "model/radio/propagation/uav-mec-loss-formula.h"
#include "model/system/uav-mec-nearest.h"

#include <map>

namespace ns3::uavmec
{

void
Crews::Form()
{
    const EngineParts& parts = m_engine.GetParts();
    m_serving.clear();
    m_places.clear();
    m_channels.clear();
    for (SiteId site = 0; site < m_crewOf.size(); ++site)
    {
        if (m_engine.IsInService(site))
        {
            m_serving.push_back(site);
        }
        m_places.push_back(m_engine.GetSite(site).GetPosition());
        if (!parts.alike)
        {
            m_channels.push_back(GetLossFormula(parts.sites[site].cell->loss));
        }
    }
    if (m_serving.empty())
    {
        m_serving.push_back(0);
    }
    for (Crew& crew : m_crews)
    {
        crew.sites.clear();
        crew.requests.clear();
    }
    std::map<size_t, size_t> crews;
    for (const SiteId site : m_serving)
    {
        m_crewOf[site] =
            crews.try_emplace(parts.joint ? parts.groups.indices[site] : site, crews.size())
                .first->second;
        m_crews.resize(std::max(m_crews.size(), crews.size()));
        m_crews[m_crewOf[site]].sites.push_back(site);
    }
    m_crews.resize(crews.size());
}

void
Crews::Add(const Task& task, const Vector& ud)
{
    const SiteId home = FindHome(ud);
    m_crews[m_crewOf[home]].requests.push_back({task, home});
}

SiteId
Crews::FindHome(const Vector& ud) const
{
    SiteId home =
        FindNearest(m_serving, ud, [this](SiteId site) -> const Vector& { return m_places[site]; });
    if (m_engine.GetParts().alike)
    {
        return home;
    }
    double best = 0;
    for (const SiteId site : m_engine.GetParts().groups.Of(home))
    {
        if (const double gain = m_channels[site].GetMeanGain(m_places[site], ud);
            gain > best && m_engine.IsInService(site))
        {
            best = gain;
            home = site;
        }
    }
    return home;
}

} // namespace ns3::uavmec
