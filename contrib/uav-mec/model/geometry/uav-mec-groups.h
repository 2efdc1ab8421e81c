// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_GROUPS_H
#define UAV_MEC_GROUPS_H

#include "ns3/vector.h"

#include <cstdint>
#include <vector>

namespace ns3::uavmec
{

/**
 * The sites of a deployment, in groups of neighbours.
 *
 * A joint decision weighs every task on every site, so its work grows with the square of their
 * number. Each group therefore decides by itself, for the UDs whose nearest site it has.
 */
struct Groups
{
    /// As few groups as will do, of nearly one size, by cuts across the longer side.
    static Groups Make(const std::vector<Vector>& places, uint32_t most);

    std::vector<std::vector<uint32_t>> members; ///< of each group, in rising order
    std::vector<size_t> indices;                ///< of each site's group

    const std::vector<uint32_t>& Of(size_t site) const
    {
        return members[indices[site]];
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_GROUPS_H
