// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TASK_TABLE_H
#define UAV_MEC_TASK_TABLE_H

#include "uav-mec-leg.h"

#include <map>

namespace ns3::uavmec
{

/// A map by the names of tasks that uses its entries again, with the room that their vectors have.
/// Allocating them for each task would be a large part of a run without packets.
template <typename Value>
class TaskTable : std::map<TaskId, Value>
{
    using Map = std::map<TaskId, Value>;

  public:
    using Map::at, Map::empty, Map::end, Map::find, Map::lower_bound;
    using typename Map::iterator;

    /// Finds or makes an entry. A new one holds what an earlier one left, so set all of it.
    iterator Open(const TaskId& id)
    {
        if (m_spare.empty())
        {
            return Map::try_emplace(end(), id);
        }
        auto node = std::move(m_spare.back());
        m_spare.pop_back();
        node.key() = id;
        return Map::insert(end(), std::move(node));
    }

    void Close(iterator entry)
    {
        m_spare.push_back(Map::extract(entry));
    }

  private:
    std::vector<typename Map::node_type> m_spare;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TASK_TABLE_H
