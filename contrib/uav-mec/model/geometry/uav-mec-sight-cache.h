// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SIGHT_CACHE_H
#define UAV_MEC_SIGHT_CACHE_H

#include "uav-mec-obstacles.h"

#include <unordered_map>

namespace ns3::uavmec
{

/**
 * Answers as Obstacles::Cuts does, and several times as fast for a link that is asked about again
 * and again while its ends move a little.
 *
 * For each small square of ground it keeps the few prisms that could cut a line from there to
 * anywhere near where the site was.
 */
class SightCache
{
  public:
    /// The obstacles must outlive it. A list serves while the site is within reach, in m.
    SightCache(const Obstacles& obstacles, double reach)
        : m_obstacles(obstacles),
          m_reach(reach)
    {
    }

    bool Cuts(const Vector& site, const Vector& ud);

  private:
    struct Corridor
    {
        Vector site{NAN, NAN, NAN};
        Vector ud;
        Vector missed{NAN, NAN, NAN}; ///< the site of the last query that it could not answer
        std::vector<std::pair<Extent, const Prism*>> near;
    };

    void Fill(Corridor& corridor) const;

    const Obstacles& m_obstacles;
    double m_reach;
    std::unordered_map<uint64_t, Corridor> m_corridors;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SIGHT_CACHE_H
