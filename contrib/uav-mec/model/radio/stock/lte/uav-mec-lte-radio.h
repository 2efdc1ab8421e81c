// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LTE_RADIO_H
#define UAV_MEC_LTE_RADIO_H

#include "model/radio/stock/uav-mec-stock-radio.h"
#include "uav-mec-lte-uplink.h"

#include "ns3/lte-mac-sap.h"
#include "ns3/lte-rlc.h"
#include "ns3/spectrum-signal-parameters.h"

namespace ns3::uavmec
{

/**
 * What the Radios on a UE and on the eNodeB share. Each link has two of LTE's radio bearers, one
 * for control and one for data, and datagrams enter them above PDCP. There is no core network.
 *
 * It stands between each bearer's RLC and the MAC, where it passes everything on unchanged and
 * counts the bytes that have left.
 */
class LteRadio : public StockRadio, private LteMacSapProvider
{
  public:
    /// LTE's identities of the two bearers. Their logical channels are two higher.
    static constexpr uint8_t CONTROL_BEARER = 1;
    static constexpr uint8_t DATA_BEARER = 2;

    /// The SNR on a band of this width in Hz below which nothing gets through.
    static double GetLeastSnrOn(double width);

    /// Books a signal that the node's PHY begins to send.
    void OnSignal(const SpectrumSignalParameters& signal);

  protected:
    void DoDispose() override;
    /// Takes over the new radio bearers of a UE's RRC, or of an eNodeB's UeManager.
    void Adopt(uint32_t ud, uint16_t rnti, const Ptr<Object>& owner, LteMacSapProvider* mac);
    /// The link with this RNTI has ended, and what its RLC held is lost.
    void Disown(uint16_t rnti);
    /// Whether both bearers of a link are there.
    bool HasBearers(uint32_t ud) const;
    bool Wants(const StockBearer& bearer) override;
    void Transmit(const Ptr<StockBearer>& bearer, const Ptr<Packet>& datagram) override;

  private:
    /// The datagrams in one radio bearer's RLC buffer, the oldest first.
    struct Lane
    {
        std::deque<std::pair<Ptr<StockBearer>, uint32_t>> datagrams; ///< with the bytes left
        uint32_t bytes{0};
        const LteRlc* rlc{nullptr};
    };

    virtual void SendOnBearer(uint32_t ud, uint8_t bearer, const Ptr<Packet>& datagram) = 0;

    /// The claim of the first datagram in a data bearer may have changed.
    virtual void OnClaim(const Claim& /* claim */)
    {
    }

    double GetLeastSnr() const override
    {
        return GetLeastSnrOn(GetBand().width);
    }

    Lane& GetLane(const StockBearer& bearer);
    /// Tells of the claim of a data bearer's first datagram. Background traffic that a task waits
    /// behind goes under the task's.
    void FitClaim(const Lane& lane);
    void TransmitPdu(TransmitPduParameters parameters) override;

    void ReportBufferStatus(ReportBufferStatusParameters parameters) override
    {
        m_mac->ReportBufferStatus(parameters);
    }

    LteMacSapProvider* m_mac{nullptr};
    std::map<uint16_t, uint32_t> m_udOfRnti;
    std::map<std::pair<uint32_t, uint8_t>, Lane> m_lanes; ///< by UD and bearer
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LTE_RADIO_H
