// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_STOCK_RADIO_H
#define UAV_MEC_STOCK_RADIO_H

#include "model/common/uav-mec-meter.h"
#include "model/radio/uav-mec-next-hop.h"
#include "uav-mec-stock-bearer.h"
#include "uav-mec-stock-cell.h"
#include "uav-mec-stock-net-device.h"

#include <map>

namespace ns3::uavmec
{

/**
 * What the Radios over ns-3's LTE and Wi-Fi share: the bearers, their order, and their energy.
 *
 * A stock device cannot drop or reorder what it holds, so it is given only what it will soon send.
 * The rest waits in the bearers, which are served in the order of their claims.
 */
class StockRadio : public Radio
{
  public:
    Ptr<Bearer> Open(Ipv4Address peer, const std::optional<Claim>& claim) override;

    void SetTxPower(double watts) final;

    Ptr<NetDevice> GetDevice() const override
    {
        return m_device;
    }

    Band GetBand() const override
    {
        return m_band;
    }

    Gains GetGains(Ipv4Address peer) override;

    /// A UD hears the stronger UAV from further away, and can tell when it would not be heard.
    bool IsInReach() const override;

    /// Makes the node's StockNetDevice, and aggregates this radio. ud is none on the UAV.
    void Install(const StockCell& cell, std::optional<uint32_t> ud, const Band& band);
    /// Call it once every node of the cell has its radio. Its power counts from start on.
    void Start(const NodeContainer& uds, const Time& start);

    /// On a UD: what the site has made of one of its transmissions. ofUpload is false if that is
    /// known to have carried no task's data.
    void OnHeard(const UplinkRecord& record, bool ofUpload);

    // For the bearers.
    uint32_t Register(StockBearer* bearer);

    /// The power in W of the bearers that are opened now.
    double GetOwnPower() const
    {
        return m_ownPower.value_or(m_watts);
    }

    /// A stock device has one power for all that it sends. On a UD it is that of the upload which
    /// the device is sending, and else the UD's own.
    void FitPower();

    void Unregister(uint32_t id)
    {
        m_bearers.erase(id);
        OnEnd(id);
    }

    /// A bearer has been closed, or is gone.
    virtual void OnEnd(uint32_t /* id */)
    {
    }

    /// That of the run's start, with the allowance for all of its UDs.
    Time GetControlLifetime() const
    {
        return m_controlLifetime;
    }

  protected:
    void DoDispose() override;
    /// It also sets m_watts.
    virtual void SetDevicePower(double watts) = 0;

    bool IsUav() const
    {
        return !m_ud;
    }

    /// On the UAV: the radio of a UD; null until it starts.
    StockRadio* GetUdRadio(uint32_t ud) const
    {
        return ud < m_udRadios.size() ? m_udRadios[ud] : nullptr;
    }

    /// On a UD, as are the next.
    uint32_t GetUd() const
    {
        return m_ud.value();
    }

    bool IsLogged() const
    {
        return m_settings->onUplink && Simulator::Now() >= m_start;
    }

    /// Calls visit for each bearer that may have datagrams waiting, in the order of their claims.
    template <typename Visit>
    void ForEachWaiting(Visit visit) const
    {
        for (const auto& [turn, bearer] : m_queue)
        {
            visit(*bearer);
        }
    }

    /// On a UD: it is in this cell from now on.
    void Enter(const StockCell& cell, const Band& band);
    /// Takes a datagram from IPv4.
    virtual bool Send(const Ptr<Packet>& datagram);
    /// Queues a datagram for a UD, which another site has passed on with its claim.
    void SendAs(uint32_t ud, const std::optional<Claim>& claim, const Ptr<Packet>& datagram);
    /// Something begins to draw another power in W.
    void ChangePower(double before, double after);
    /// Hands down what the stock device can take now.
    void Pump();
    /// Passes up a datagram that the stock device has received.
    void Deliver(const Ptr<Packet>& datagram);
    /// The bearer whose label a packet has, or null.
    StockBearer* FindBearer(const Packet& packet) const;
    /// The newest bearer for control, which is that of a UD's latest task, or null.
    StockBearer* FindControlBearer() const;
    /// Books a transmission that begins now, to a bearer too unless that is null.
    void Radiate(double watts, const Time& duration, StockBearer* bearer);
    Gains GetLinkGains(uint32_t ud) const;
    /// The SNR on the whole band that this sender would have at the gain of a link's last signal.
    double GetSnr(uint32_t ud) const;

    double m_watts{0}; ///< the transmit power of the stock device

  private:
    virtual bool IsAttached(uint32_t ud) const = 0;
    /// The SNR on the whole band below which nothing gets through.
    virtual double GetLeastSnr() const = 0;
    /// Whether the stock device should have one more datagram of this bearer now.
    virtual bool Wants(const StockBearer& bearer) = 0;
    /// Gives it one. StockBearer::OnGone must follow, in a later event.
    virtual void Transmit(const Ptr<StockBearer>& bearer, const Ptr<Packet>& datagram) = 0;

    bool SendUngranted(uint32_t ud, const Ptr<Packet>& datagram);
    bool Enqueue(const Ptr<StockBearer>& bearer, const Ptr<Packet>& datagram);
    uint32_t FindUd(Ipv4Address peer);

    Ptr<StockNetDevice> m_device;
    std::optional<uint32_t> m_ud;
    Band m_band{};
    Ptr<CellLossModel> m_loss;
    std::map<uint32_t, MobilityModel*> m_mobility; ///< of the UDs of its links
    AddressTable m_addresses;                      ///< on the UAV: of the UDs
    std::vector<StockRadio*> m_udRadios;           ///< on the UAV
    const CellSettings* m_settings{nullptr};
    Time m_start{Time::Max()};
    Time m_controlLifetime;
    std::map<uint32_t, StockBearer*> m_bearers; ///< by id, which ascends
    uint32_t m_lastId{0};
    std::multimap<std::pair<int64_t, uint32_t>, Ptr<StockBearer>> m_queue; ///< by slot and priority
    std::map<uint32_t, Ptr<StockBearer>> m_ungranted;                      ///< by UD
    RunningSum m_power;
    std::optional<double> m_ownPower; ///< W; none on the UAV
    std::deque<uint32_t> m_uploads;   ///< the bearers whose data the device has had, in that order
};

} // namespace ns3::uavmec

#endif // UAV_MEC_STOCK_RADIO_H
