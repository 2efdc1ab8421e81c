// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_INTERFERENCE_H
#define UAV_MEC_INTERFERENCE_H

#include "model/radio/ofdma/band/uav-mec-flow.h"

#include "ns3/event-id.h"

#include <array>
#include <vector>

namespace ns3::uavmec
{

/**
 * What the cells of a fleet hear of each other when they share one band.
 *
 * Transmissions of one direction interfere for as long as they overlap in time, each at the gain of
 * its own path to the victim. The cells hop over the band independently, so a transmission on a
 * fraction of the band meets that fraction of the others' power.
 */
class Interference
{
  public:
    explicit Interference(const std::vector<Ptr<OfdmaChannel>>& cells);
    Interference(const Interference&) = delete;
    Interference& operator=(const Interference&) = delete;
    ~Interference();

    /// A flow radiates this power in W from now on.
    void Set(const Flow& flow, double power);

    /// The power in W, over the whole band, that other cells put into the receiver of a link.
    double Get(const Link& link, bool uplink);

    /// The same at a cell's site, as its last upload met it.
    double GetLatest(size_t cell) const
    {
        return m_cells[cell].atUav;
    }

  private:
    struct Source
    {
        const Flow* flow;
        size_t ud;
        double power;
    };

    struct Cell
    {
        OfdmaChannel* channel;
        std::array<std::vector<Source>, 2> sources{}; ///< downlink, uplink
        double atUav{0};                              ///< W, from the other cells' UDs
        Time summed{-1};                              ///< when atUav was; negative once it is stale
    };

    Cell& GetCell(const Link& link);
    void Refresh(bool uplink);

    std::vector<Cell> m_cells;
    std::array<EventId, 2> m_refresh;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_INTERFERENCE_H
