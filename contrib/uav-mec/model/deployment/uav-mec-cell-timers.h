// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CELL_TIMERS_H
#define UAV_MEC_CELL_TIMERS_H

#include "model/apps/controller/uav-mec-controller.h"
#include "model/apps/ud/uav-mec-ud-client.h"
#include "uav-mec-network.h"

namespace ns3::uavmec
{

/// Fits the timers of each cell to the UDs that are in it as a slot begins, to their demands, and
/// on an existing network to the delays of the last slots.
class CellTimers
{
  public:
    struct Cell
    {
        Ptr<Controller> controller;
        CellSettings* settings; ///< null under a Radio of the user's own
    };

    CellTimers(const Network& network, Directory& directory)
        : m_network(network),
          m_directory(directory)
    {
    }

    std::vector<Cell> cells;
    std::vector<Ptr<UdClient>> clients;
    bool countsDemands{false}; ///< whether a UD may have several in a slot

    /// These timers are for the most UDs that are present at a time, with one demand each.
    void Start(const Signalling& usual);

    /// Only the first call in a slot does anything.
    void Fit(uint32_t slot);

    bool TookTurns() const
    {
        return m_tookTurns;
    }

  private:
    /// On an existing network, as a slot has ended.
    void FollowDelays();

    const Network& m_network;
    Directory& m_directory;
    Signalling m_usual;
    std::optional<uint32_t> m_slot;
    bool m_tookTurns{false};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CELL_TIMERS_H
