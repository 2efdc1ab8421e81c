// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_WIFI_RADIO_H
#define UAV_MEC_WIFI_RADIO_H

#include "model/radio/stock/uav-mec-stock-radio.h"

#include "ns3/wifi-mac.h"
#include "ns3/wifi-mpdu.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-ppdu.h"
#include "ns3/wifi-tx-vector.h"

namespace ns3::uavmec
{

/**
 * The Radio on an 802.11 station or access point.
 *
 * Contention cannot keep shares or an order. It turns a claim into one of EDCA's access categories,
 * and drops to the lowest while a task has had more airtime than its share, as a station does that
 * exceeds the medium time which admission control gave it.
 *
 * The rate follows the SNR by the rule of ns-3's IdealWifiManager. That manager itself fails on
 * channels below 20 MHz, and the sampling ones need longer than an upload lasts.
 */
class WifiRadio : public StockRadio
{
  public:
    /// The SNR in dB from which ns-3 finds a preamble.
    static constexpr double PREAMBLE_SNR_DB = 4;

    /// peers has the address of each UD, or only that of the access point.
    WifiRadio(WifiNetDevice* device, std::vector<Mac48Address> peers, double watts);

  protected:
    /// The same, for data on these modes, in ascending order.
    WifiRadio(WifiNetDevice* device,
              std::vector<Mac48Address> peers,
              double watts,
              const std::list<WifiMode>& modes);

    /// A datagram that the MAC has.
    struct Held
    {
        Ptr<StockBearer> bearer;
        uint64_t uid;
        Time since;
        uint32_t size;
    };

    // 802.1D's user priorities for the four access categories.
    static constexpr uint8_t BACKGROUND = 1;
    static constexpr uint8_t BEST_EFFORT = 0;
    static constexpr uint8_t VIDEO = 5;
    static constexpr uint8_t VOICE = 6;

    void DoDispose() override;
    bool IsAttached(uint32_t ud) const override;
    /// On a station: it begins to send a frame of data. Returns what the log will get.
    UplinkRecord& BeginFrame(const WifiMacHeader& header,
                             const WifiMode& mode,
                             const Time& duration,
                             bool ofUpload);
    /// Sets the highest rate that suits all frames in the MAC.
    void ChooseRate();
    /// Whether the link to or from a UD can carry the rate with this index.
    virtual bool Suits(uint32_t ud, size_t rate) const;
    virtual void OnAcknowledged(Ptr<const WifiMpdu> mpdu);
    /// The MAC is done with this packet.
    void Release(Ptr<const Packet> packet);

    WifiNetDevice* m_wifi;
    std::vector<Mac48Address> m_peers;
    std::vector<Held> m_held; ///< the oldest first
    /// Ascending, each with the SNR that it needs.
    std::vector<std::pair<WifiMode, double>> m_rates;

  private:
    /// A station's frame of data, until the access point has made something of it.
    struct Frame
    {
        UplinkRecord record;
        bool ofUpload;
        bool settled{false};
    };

    virtual uint8_t ChoosePriority(const StockBearer& bearer) const;
    /// The SINR is NaN if the access point never found its preamble.
    void Settle(Frame& frame, double sinr, bool decoded);
    void OnDecoded(Ptr<const Packet> packet, double sinr, WifiMode mode, WifiPreamble preamble);
    void OnUndecoded(Ptr<const Packet> packet, double sinr);
    void OnReception(const Packet& packet, double sinr, bool decoded);

    void SetDevicePower(double watts) override;

    double GetLeastSnr() const override
    {
        return FromDb(PREAMBLE_SNR_DB);
    }

    bool Wants(const StockBearer& bearer) override;
    void Transmit(const Ptr<StockBearer>& bearer, const Ptr<Packet>& datagram) override;

    bool Receive(Ptr<NetDevice> device,
                 Ptr<const Packet> packet,
                 uint16_t protocol,
                 const Address& from);
    virtual void OnSignal(WifiConstPsduMap psdus, WifiTxVector format, double watts);

    void OnDropped(WifiMacDropReason reason, Ptr<const WifiMpdu> mpdu);

    void ReleaseStale();

    std::shared_ptr<Frame> m_frame; ///< the last; null before the first
    EventId m_watchdog;
    size_t m_rate{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_WIFI_RADIO_H
