// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_EXISTING_RADIO_H
#define UAV_MEC_EXISTING_RADIO_H

#include "model/common/uav-mec-meter.h"
#include "model/geometry/uav-mec-groups.h"
#include "model/network/uav-mec-cell-settings.h"
#include "model/network/uav-mec-cells.h"
#include "model/network/uav-mec-hosts.h"
#include "model/sharing/uav-mec-transmitter.h"

#include <deque>

namespace ns3::uavmec
{

/**
 * The Radio of a node on the script's own network. It has no device, and no say in what is sent
 * when.
 *
 * The band and the gains that it tells of are those that schemes begin to plan with. A transfer
 * costs the transmit power while any of it is unacknowledged, and those that overlap share that
 * power.
 */
class ExistingRadio : public Radio, public Cells
{
  public:
    /// What the radios of a deployment share.
    struct Fleet
    {
        struct Cell
        {
            Cell(std::shared_ptr<const CellSettings> own, MobilityModel* site)
                : settings(std::move(own)),
                  links(*settings, false),
                  mobility(site)
            {
            }

            std::shared_ptr<const CellSettings> settings;
            Propagation links;
            MobilityModel* mobility;
            bool onAir{true};
            Time lastAsked{-1};
        };

        std::deque<Cell> cells;
        std::vector<MobilityModel*> mobility; ///< of all Hosts
        Groups groups;
    };

    /// The index is that among the Hosts.
    ExistingRadio(std::shared_ptr<Fleet> fleet, uint32_t index);

    Ptr<Bearer> Open(Ipv4Address peer, const std::optional<Claim>& claim) override;

    Ptr<Bearer> OpenForward(Ipv4Address site, const Claim& claim) override
    {
        return Open(site, claim);
    }

    void SetTxPower(double watts) override
    {
        m_txPower = watts;
    }

    Ptr<NetDevice> GetDevice() const override
    {
        return nullptr;
    }

    Band GetBand() const override;
    Gains GetGains(Ipv4Address peer) override;

    std::vector<double> Listen() const override;
    size_t FindHome() const override;

    void SetOnAir(bool onAir) override
    {
        m_fleet->cells[m_index].onAir = onAir;
    }

    bool WasAskedSince(const Time& time) const override
    {
        return m_fleet->cells[m_index].lastAsked >= time;
    }

  private:
    class Transfer;

    double GetGain(uint32_t site, uint32_t ud) const;

    std::shared_ptr<Fleet> m_fleet;
    uint32_t m_index;
    double m_txPower; ///< W
    Transmitter m_transmitter;
    RunningSum m_power;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_EXISTING_RADIO_H
