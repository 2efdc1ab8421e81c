// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-clusters.h"

#include "model/geometry/uav-mec-nearest.h"

#include <map>

namespace ns3::uavmec
{

void
Clusters::Form()
{
    const EngineParts& parts = m_engine.GetParts();
    m_serving.clear();
    m_places.clear();
    for (SiteId site = 0; site < m_clusterOf.size(); ++site)
    {
        if (m_engine.IsInService(site))
        {
            m_serving.push_back(site);
        }
        m_places.push_back(m_engine.GetSite(site).GetPosition());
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
Clusters::Add(const Task& task, const Vector& position)
{
    const SiteId home = FindHome(task.ud, position);
    m_clusters[m_clusterOf[home]].requests.push_back({task, home});
}

SiteId
Clusters::FindHome(uint32_t ud, const Vector& position) const
{
    SiteId home = FindNearest(m_serving, position, [this](SiteId site) -> const Vector& {
        return m_places[site];
    });
    if (m_engine.GetParts().alike && m_links.AreAsPlanned())
    {
        return home;
    }
    double best = 0;
    for (const SiteId site : m_engine.GetParts().groups.Of(home))
    {
        if (const double gain = m_links.GetMeanGain(site, ud);
            gain > best && m_engine.IsInService(site))
        {
            best = gain;
            home = site;
        }
    }
    return home;
}

} // namespace ns3::uavmec
