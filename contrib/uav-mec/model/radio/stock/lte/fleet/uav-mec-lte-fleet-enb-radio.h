// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LTE_FLEET_ENB_RADIO_H
#define UAV_MEC_LTE_FLEET_ENB_RADIO_H

#include "model/network/uav-mec-cells.h"
#include "model/radio/backhaul/uav-mec-link-bearer.h"
#include "model/radio/stock/lte/uav-mec-lte-enb-radio.h"
#include "uav-mec-lte-fleet.h"

namespace ns3::uavmec
{

/// A site's Radio among several LTE cells, with its crosslinks. What passes between a site and a UD
/// in another cell takes the crosslink between the two.
class FleetEnbRadio : public EnbRadio, public Cells
{
  public:
    FleetEnbRadio(std::shared_ptr<LteFleet> fleet, size_t cell, const NetDeviceContainer& ues);

    Ptr<Bearer> Open(Ipv4Address peer, const std::optional<Claim>& claim) override;

    Ptr<Bearer> OpenForward(Ipv4Address site, const Claim& claim) override
    {
        return Open(site, claim);
    }

    double GetInterference() const override
    {
        return m_interference;
    }

    void SetOnAir(bool onAir) override
    {
        m_fleet->cells[m_cell].onAir = onAir;
    }

    bool WasAskedSince(const Time& time) const override
    {
        return m_fleet->cells[m_cell].lastAsked >= time;
    }

    // For the fleet.

    bool Serves(uint32_t ud) const
    {
        return EnbRadio::IsAttached(ud);
    }

    void OnLeaving(uint16_t rnti);
    void OnArrival(uint64_t imsi, uint16_t rnti);

    void Resume()
    {
        Pump();
    }

  private:
    void DoDispose() override;
    bool Send(const Ptr<Packet>& datagram) override;
    bool IsAttached(uint32_t ud) const override;
    bool Wants(const StockBearer& bearer) override;
    void Transmit(const Ptr<StockBearer>& bearer, const Ptr<Packet>& datagram) override;
    void OnDatagram(const Ptr<Packet>& datagram, uint8_t bearer) override;
    void OnEnd(uint32_t id) override;
    void OnRelease(uint64_t imsi, uint16_t cellId, uint16_t rnti);
    void OnInterference(uint16_t cellId, Ptr<SpectrumValue> withNoise);

    /// A bearer on the crosslink to a site, where take gets each datagram.
    Ptr<LinkBearer> Cross(size_t site, const Claim& claim, const LinkBearer::Sink& take);
    /// The same for datagrams that are for that site.
    Ptr<LinkBearer> Cross(size_t site, const Claim& claim);
    /// Sends a datagram that has no bearer on the crosslink. Returns false if too many wait.
    bool Pass(size_t site, bool control, const Ptr<Packet>& datagram);

    std::shared_ptr<LteFleet> m_fleet;
    size_t m_cell;
    double m_interference{0};                   ///< W
    std::shared_ptr<Transmitter> m_transmitter; ///< null where the crosslinks draw no power
    std::map<size_t, SharedLink> m_crosslinks;  ///< by site
    std::shared_ptr<LinkBearer::Table> m_crossing;
    std::map<std::pair<size_t, bool>, Ptr<LinkBearer>>
        m_passing; ///< by site, and whether for control
    /// By the bearer to a UD in another cell, and by that cell.
    std::map<uint32_t, std::map<size_t, Ptr<LinkBearer>>> m_tunnels;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LTE_FLEET_ENB_RADIO_H
