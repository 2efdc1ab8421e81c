// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-existing-radio.h"

#include "model/geometry/uav-mec-nearest.h"
#include "model/network/transport/uav-mec-transport.h"
#include "model/task/uav-mec-fields.h"

#include <numeric>

namespace ns3::uavmec
{

class ExistingRadio::Transfer : public UnscheduledBearer, private Transmitter::Signal
{
  public:
    explicit Transfer(const Ptr<ExistingRadio>& radio)
        : m_radio(radio),
          m_txPower(radio->m_txPower)
    {
    }

    Transfer(const Transfer&) = delete;
    Transfer& operator=(const Transfer&) = delete;

    ~Transfer() override
    {
        m_radio->m_transmitter.Forget(*this);
    }

    void Label(Packet& /* datagram */) const override
    {
    }

    bool HasRoom() const override
    {
        return true;
    }

    bool IsIdle() const override
    {
        return true;
    }

    double GetEnergy() const override
    {
        return m_energy.GetTotal();
    }

    void Close() override
    {
        SetProgressCallback(nullptr);
        SetBusy(false);
    }

    void SetBusy(bool busy) override
    {
        if (busy != std::exchange(m_busy, busy))
        {
            m_radio->m_transmitter.Set(*this, busy ? 1 : 0, 0, 1);
        }
    }

  private:
    void OnPowerChange() override
    {
        const double power = m_txPower * GetPart();
        m_radio->m_power.Replace(m_energy.GetRate(), power);
        m_energy.SetRate(power);
        m_radio->NotifyPower(m_radio->m_power.Get());
    }

    Ptr<ExistingRadio> m_radio;
    double m_txPower; ///< W
    bool m_busy{false};
    Meter m_energy;
};

ExistingRadio::ExistingRadio(std::shared_ptr<Fleet> fleet, uint32_t index)
    : m_fleet(std::move(fleet)),
      m_index(index),
      m_txPower(index < m_fleet->cells.size() ? m_fleet->cells[index].settings->downlinkPower
                                              : DEFAULT_TX_POWER_W)
{
}

Ptr<Bearer>
ExistingRadio::Open(Ipv4Address peer, const std::optional<Claim>& claim)
{
    if (!claim && m_index >= m_fleet->cells.size())
    {
        m_fleet->cells[Hosts::GetIndex(peer)].lastAsked = Simulator::Now();
    }
    return Create<Transfer>(this);
}

Radio::Band
ExistingRadio::GetBand() const
{
    const CellSettings& settings = *m_fleet->cells[m_index].settings;
    return {settings.bandwidth, settings.noise, false};
}

double
ExistingRadio::GetGain(uint32_t site, uint32_t ud) const
{
    const Fleet::Cell& cell = m_fleet->cells[site];
    return cell.links.GetMeanGain(Propagation::End(*cell.mobility),
                                  Propagation::End(*m_fleet->mobility[ud]));
}

Radio::Gains
ExistingRadio::GetGains(Ipv4Address peer)
{
    const double gain = GetGain(m_index, Hosts::GetIndex(peer));
    return {gain, gain};
}

std::vector<double>
ExistingRadio::Listen() const
{
    const auto& cells = m_fleet->cells;
    std::vector<uint32_t> sites(cells.size());
    std::iota(sites.begin(), sites.end(), 0);
    const auto getPlace = [&](uint32_t site) {
        return cells[site].onAir ? cells[site].mobility->GetPosition()
                                 : Vector(HUGE_VAL, HUGE_VAL, 0);
    };
    std::vector<double> gains(cells.size());
    for (const uint32_t site : m_fleet->groups.Of(
             FindNearest(sites, m_fleet->mobility[m_index]->GetPosition(), getPlace)))
    {
        gains[site] = cells[site].onAir ? GetGain(site, m_index) : 0;
    }
    return gains;
}

size_t
ExistingRadio::FindHome() const
{
    return FindLargest(Listen());
}

} // namespace ns3::uavmec
