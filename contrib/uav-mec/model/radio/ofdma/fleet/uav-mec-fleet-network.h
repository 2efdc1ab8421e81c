// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLEET_NETWORK_H
#define UAV_MEC_FLEET_NETWORK_H

#include "model/geometry/uav-mec-groups.h"
#include "model/network/uav-mec-cell-settings.h"
#include "model/radio/uav-mec-next-hop.h"
#include "uav-mec-crosslink.h"
#include "uav-mec-interference.h"

#include "ns3/object.h"

#include <map>
#include <memory>

namespace ns3::uavmec
{

/// What joins the OFDMA cells of a fleet: a link between each two sites, and any interference.
class FleetNetwork : public Object
{
  public:
    static TypeId GetTypeId();

    FleetNetwork();
    ~FleetNetwork() override;

    /// Each cell has its UAV, and all have the same UDs in the same order.
    void Join(const std::vector<Ptr<OfdmaChannel>>& cells);

    /// Shuts all cells down, since their flows refer to each other.
    void Shutdown();

    bool SharesBand() const
    {
        return m_sharedBand;
    }

    /// Null unless the band is shared.
    Interference* GetInterference() const
    {
        return m_interference.get();
    }

    /// Fills in the crosslinks. usual gives the cell of a site that has no settings of its own.
    void Describe(Backhaul& links, const std::function<CellSettings()>& usual) const;

    /// Both must be set before the cells start.
    Backhaul backhaul;
    Groups groups;

    /// The cells that a UD at this place listens to: the group of the nearest that is on the air.
    const std::vector<uint32_t>& GetAudible(const Vector& place) const;

    Time GetLinkDelay() const
    {
        return m_linkDelay;
    }

    Time GetHandoverDelay() const
    {
        return m_handoverDelay;
    }

    const std::vector<Ptr<OfdmaChannel>>& GetCells() const
    {
        return m_cells;
    }

    /// The cell of the UAV that has this address.
    std::optional<size_t> FindCell(Ipv4Address address)
    {
        return m_uavs.Find(address);
    }

    /// A flow from one site to another, under a claim or, with none, for control. Without the
    /// effect signalling, only one that forwards takes time.
    Ptr<Flow> MakeFlow(size_t from,
                       size_t to,
                       const std::optional<Claim>& claim,
                       bool forwards = false);

  private:
    /// Without the effect drift, a link keeps the length that it had as the slot began.
    Hop GetHop(size_t from, size_t to, double powerPart) const;

    bool m_sharedBand{false};
    double m_linkRate{0}; ///< bit/s
    Time m_linkDelay;
    double m_linkBandwidth{0}; ///< Hz
    Time m_handoverDelay;

    std::vector<Ptr<OfdmaChannel>> m_cells;
    AddressTable m_uavs;
    std::map<std::pair<size_t, size_t>, Crosslink> m_links;
    std::vector<std::shared_ptr<Transmitter>> m_transmitters; ///< by site; null at a fixed rate
    std::unique_ptr<Interference> m_interference;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_FLEET_NETWORK_H
