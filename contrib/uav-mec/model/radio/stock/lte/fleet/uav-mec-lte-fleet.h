// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LTE_FLEET_H
#define UAV_MEC_LTE_FLEET_H

#include "model/radio/stock/uav-mec-stock-cell.h"
#include "model/radio/uav-mec-next-hop.h"
#include "uav-mec-lte-core.h"

#include "ns3/lte-ue-net-device.h"
#include "ns3/net-device-container.h"

namespace ns3::uavmec
{

class FleetEnbRadio;
class FleetUeRadio;

/**
 * The LTE cells of a fleet, and which of them each UD is in.
 *
 * A UD changes to the cell that its oldest uploads are for. One that has none changes shortly
 * before each slot to the cell that it hears best, if that is clearly better than its own.
 */
class LteFleet
{
  public:
    /// The gain in dB that stands for a signal on another band.
    static constexpr double UNHEARD_DB = -1000;

    struct Cell
    {
        StockCell parts;
        Radio::Band band;
        LteEnbNetDevice* device;
        MobilityModel* mobility;
        FleetEnbRadio* radio{nullptr};
        bool onAir{false};
        Time lastAsked{-1}; ///< when a UD last opened a bearer to it for control
    };

    struct Ud
    {
        enum class Phase
        {
            SETTLED,
            CHANGING, ///< nothing is handed to its link
            ARRIVED   ///< its old cell has yet to forget it
        };

        LteUeNetDevice* device;
        MobilityModel* mobility;
        FleetUeRadio* radio{nullptr};
        size_t cell{0}; ///< during a handover, the target
        Phase phase{Phase::SETTLED};
    };

    /// The radios must be set before the simulation runs.
    LteFleet(StockFleet settings, std::vector<Cell> ownCells, const NetDeviceContainer& ues);
    LteFleet(const LteFleet&) = delete;
    LteFleet& operator=(const LteFleet&) = delete;

    /// What both of LTE's channels take as their loss. This fleet must live while they send.
    Ptr<PropagationLossModel> MakeLoss() const;
    /// Puts a UD into the cell that it hears best, which it must then attach to.
    const Cell& ChooseFirstCell(uint32_t ud);
    /// From a UD's grant until it can upload to another cell, if that has a preamble for it.
    Time GetHandoverTime() const;

    /// The cell of the site that has this address.
    std::optional<size_t> FindCell(Ipv4Address address);
    /// The mean gain of each cell that a UD is in or could change to, and else 0.
    std::vector<double> Listen(uint32_t ud) const;
    /// A UD's uploads have changed.
    void Reconsider(uint32_t ud);

    const StockFleet joint;
    std::vector<Cell> cells;
    std::vector<Ud> uds;

  private:
    class Loss;

    std::vector<double> GetGains(uint32_t ud) const;
    /// Those of cells that are off the air are 0.
    std::vector<double> GetAudibleGains(uint32_t ud) const;
    void BeforeSlot();
    /// Begins a handover if one is due. With roams, the gains alone may be the reason.
    void Choose(uint32_t ud, bool roams);
    void Request(uint32_t ud);
    uint32_t FindUd(uint64_t imsi) const;
    /// ns-3 numbers the cells from 1.
    void OnCommand(uint64_t imsi, uint16_t sourceId, uint16_t rnti, uint16_t targetId);
    void OnArrival(uint64_t imsi, uint16_t cellId, uint16_t rnti);

    LteCore m_core;
    std::optional<AddressTable> m_sites;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LTE_FLEET_H
