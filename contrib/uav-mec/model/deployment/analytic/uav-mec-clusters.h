// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CLUSTERS_H
#define UAV_MEC_CLUSTERS_H

#include "uav-mec-fluid-links.h"

namespace ns3::uavmec
{

/// The sites in service that decide together in an analytic slot, and what they decide on.
struct Cluster
{
    struct Request
    {
        Task task;
        SiteId home; ///< the site that its UD hears best
    };

    std::vector<SiteId> sites; ///< the first decides
    std::vector<Request> requests;
};

/// Who decides on whose tasks. With packets, beacons and reports settle that.
class Clusters
{
  public:
    Clusters(const Engine& engine, const FluidLinks& links)
        : m_engine(engine),
          m_links(links),
          m_clusterOf(engine.GetSites())
    {
    }

    /// Begins a slot, with no requests. With no site in service the first still decides, and is
    /// then overruled.
    void Form();
    /// Hands a task to the cluster of the site that its UD hears best.
    void Add(const Task& task, const Vector& position);

    const std::vector<Cluster>& GetAll() const
    {
        return m_clusters;
    }

    /// The place among them of the cluster of a site in service.
    size_t Find(SiteId site) const
    {
        return m_clusterOf[site];
    }

  private:
    SiteId FindHome(uint32_t ud, const Vector& position) const;

    const Engine& m_engine;
    const FluidLinks& m_links;
    std::vector<Cluster> m_clusters;
    std::vector<SiteId> m_serving;
    std::vector<size_t> m_clusterOf; ///< by site
    std::vector<Vector> m_places;    ///< of the sites as the slot began
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CLUSTERS_H
