// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LTE_FLEET_UE_RADIO_H
#define UAV_MEC_LTE_FLEET_UE_RADIO_H

#include "model/network/uav-mec-cells.h"
#include "model/radio/stock/lte/uav-mec-lte-ue-radio.h"
#include "uav-mec-lte-fleet.h"

namespace ns3::uavmec
{

/// A UD's Radio among several LTE cells. An upload waits until the UD is in the cell of its site,
/// and all else goes to the cell that it is in.
class FleetUeRadio : public UeRadio, public Cells
{
  public:
    FleetUeRadio(std::shared_ptr<LteFleet> fleet, uint32_t ud);

    Ptr<Bearer> Open(Ipv4Address peer, const std::optional<Claim>& claim) override;
    bool IsInReach() const override;

    std::vector<double> Listen() const override
    {
        return m_fleet->Listen(GetUd());
    }

    size_t FindHome() const override
    {
        return m_fleet->uds[GetUd()].cell;
    }

    // For the fleet.

    /// The cell of its oldest uploads that can be reached, and among those its own; none if it has
    /// no such.
    std::optional<size_t> FindWantedCell() const;
    /// The UE leaves the cell in which it has this RNTI.
    void OnCommand(uint16_t rnti, const LteFleet::Cell& target);
    /// Takes the band, the noise and the scheduler of a cell.
    void TuneTo(const LteFleet::Cell& cell);

    void Resume()
    {
        Pump();
    }

  private:
    struct Upload
    {
        size_t cell;
        int64_t slot;
    };

    bool IsChanging() const;
    bool IsAttached(uint32_t ud) const override;
    bool Wants(const StockBearer& bearer) override;
    void OnEnd(uint32_t id) override;
    /// A UE whose random access fails could be caught for good in waiting for a cell that it no
    /// longer hears. So it misses nothing of the control channel until it is connected.
    void SetControlErrors(bool on);
    void OnConnected(uint64_t imsi, uint16_t cellId, uint16_t rnti);

    std::shared_ptr<LteFleet> m_fleet;
    std::map<uint32_t, Upload> m_open; ///< by bearer, so the oldest first
    bool m_controlErrors;              ///< as the user has chosen
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LTE_FLEET_UE_RADIO_H
