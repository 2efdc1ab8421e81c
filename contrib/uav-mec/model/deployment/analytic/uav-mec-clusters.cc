// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-clusters.h"

#include "model/geometry/uav-mec-nearest.h"
#include "model/propagation/uav-mec-loss-formula.h"

#include <map>

namespace ns3::uavmec
{

void
Clusters::Form()
{
    const EngineParts& parts = m_engine.GetParts();
    m_serving.clear();
    m_places.clear();
    m_channels.clear();
    for (SiteId site = 0; site < m_clusterOf.size(); ++site)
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
    for (Cluster& cluster : m_clusters)
    {
        cluster.sites.clear();
        cluster.requests.clear();
    }
    std::map<size_t, size_t> clusters;
    for (const SiteId site : m_serving)
    {
        m_clusterOf[site] =
            clusters.try_emplace(parts.joint ? parts.groups.indices[site] : site, clusters.size())
                .first->second;
        m_clusters.resize(std::max(m_clusters.size(), clusters.size()));
        m_clusters[m_clusterOf[site]].sites.push_back(site);
    }
    m_clusters.resize(clusters.size());
}

void
Clusters::Add(const Task& task, const Vector& ud)
{
    const SiteId home = FindHome(ud);
    m_clusters[m_clusterOf[home]].requests.push_back({task, home});
}

SiteId
Clusters::FindHome(const Vector& ud) const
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
