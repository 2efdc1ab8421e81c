// SPDX-License-Identifier: GPL-2.0-only

#include "model/common/uav-mec-attributes.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-lte-radio.h"
#include "uav-mec-lte-scheduler.h"

#include "ns3/component-carrier-enb.h"
#include "ns3/epc-ue-nas.h"
#include "ns3/eps-bearer-tag.h"
#include "ns3/lte-enb-component-carrier-manager.h"
#include "ns3/lte-enb-net-device.h"
#include "ns3/lte-enb-phy.h"
#include "ns3/lte-enb-rrc.h"
#include "ns3/lte-helper.h"
#include "ns3/lte-spectrum-value-helper.h"
#include "ns3/lte-ue-component-carrier-manager.h"
#include "ns3/lte-ue-net-device.h"
#include "ns3/lte-ue-phy.h"
#include "ns3/lte-ue-rrc.h"
#include "ns3/node-list.h"
#include "ns3/spectrum-channel.h"
#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

namespace
{
constexpr double BLOCK_HZ = LteUplink::BLOCK_HZ;

/// A UD's Radio.
class UeRadio : public LteRadio
{
  public:
    UeRadio(uint32_t ud, LteUeNetDevice* device, LteUplink* uplink)
        : m_ud(ud),
          m_ue(device),
          m_uplink(uplink)
    {
        m_ue->GetRrc()->TraceConnectWithoutContext("DrbCreated",
                                                   MakeCallback(&UeRadio::OnBearer, this));
        m_ue->GetNas()->SetForwardUpCallback(MakeCallback(&UeRadio::Receive, this));
        m_ue->GetPhy()->SetTxPower(ToDb(m_watts * 1e3));
    }

    void SetDevicePower(double watts) override
    {
        m_watts = watts;
        m_ue->GetPhy()->SetTxPower(ToDb(watts * 1e3));
    }

  private:
    void OnBearer(uint64_t /* imsi */, uint16_t /* cellId */, uint16_t rnti, uint8_t /* id */)
    {
        Adopt(m_ud,
              rnti,
              m_ue->GetRrc(),
              m_ue->GetComponentCarrierManager()->GetLteMacSapProvider());
    }

    // NOLINTNEXTLINE(performance-unnecessary-value-param): the signature of the callback
    void Receive(Ptr<Packet> datagram)
    {
        Deliver(datagram);
    }

    bool IsAttached(uint32_t ud) const override
    {
        return HasBearers(ud);
    }

    void SendOnBearer(uint32_t /* ud */, uint8_t bearer, const Ptr<Packet>& datagram) override
    {
        m_ue->GetRrc()->GetAsSapProvider()->SendData(datagram, bearer);
    }

    double GetTxPower() const override
    {
        return m_watts;
    }

    /// The claim reaches the scheduler at once, as do ns-3's own messages of bearer set-up.
    void OnClaim(const Claim& claim) override
    {
        m_uplink->SetClaim(m_ue->GetRrc()->GetRnti(), claim);
    }

    uint32_t m_ud;
    LteUeNetDevice* m_ue;
    LteUplink* m_uplink;
    double m_watts{DEFAULT_TX_POWER_W};
};

/// The UAV's Radio. It sets up the bearers of each UE that connects.
class EnbRadio : public LteRadio
{
  public:
    EnbRadio(LteEnbNetDevice* device,
             const NetDeviceContainer& ues,
             double watts,
             LteUplink& uplink)
        : m_enb(device),
          m_rntis(ues.GetN()),
          m_watts(watts)
    {
        for (uint32_t ud = 0; ud < ues.GetN(); ++ud)
        {
            m_udOfImsi[DynamicCast<LteUeNetDevice>(ues.Get(ud))->GetImsi()] = ud;
        }
        m_enb->GetRrc()->TraceConnectWithoutContext("ConnectionEstablished",
                                                    MakeCallback(&EnbRadio::OnConnected, this));
        m_enb->GetRrc()->SetForwardUpCallback(MakeCallback(&EnbRadio::Receive, this));
        m_enb->GetPhy()->GetUplinkSpectrumPhy()->TraceConnectWithoutContext(
            "UlPhyReception",
            MakeCallback(&EnbRadio::OnBlock, this));
        uplink.onHeard = [this](const UlDciListElement_s& grant, double sinr) {
            OnMeasured(grant, sinr);
        };
    }

    /// The UAV's power is the cell's DownlinkPower.
    void SetDevicePower(double /* watts */) override
    {
    }

  private:
    void OnBlock(PhyReceptionStatParameters block)
    {
        m_links[block.m_rnti].failed = block.m_correctness == 0;
    }

    /// The MAC has the measurement as the subframe after the block begins.
    void OnMeasured(const UlDciListElement_s& grant, double sinr)
    {
        const UeLink& link = m_links[grant.m_rnti];
        if (StockRadio* sender = link.ud ? GetUdRadio(*link.ud) : nullptr)
        {
            const double blocks = grant.m_rbLen;
            sender->OnHeard({*link.ud,
                             Simulator::Now(),
                             1e-3,
                             sinr,
                             blocks * BLOCK_HZ,
                             static_cast<double>(grant.m_mcs),
                             blocks,
                             grant.m_ndi == 0 ? 1.0 : 0.0,
                             link.failed ? 1.0 : 0.0},
                            true);
        }
    }

    void OnConnected(uint64_t imsi, uint16_t /* cellId */, uint16_t rnti)
    {
        Simulator::ScheduleNow(&EnbRadio::SetUpBearers, this, m_udOfImsi.at(imsi), rnti);
    }

    void SetUpBearers(uint32_t ud, uint16_t rnti)
    {
        m_rntis[ud] = rnti;
        m_links[rnti].ud = ud;
        const Ptr<LteEnbRrc> rrc = m_enb->GetRrc();
        for (const uint8_t bearer : {CONTROL_BEARER, DATA_BEARER})
        {
            // Only a GBR bearer gets a place of its own in the UE's buffer status reports.
            EpcEnbS1SapUser::DataRadioBearerSetupRequestParameters request{};
            request.rnti = rnti;
            request.bearer =
                EpsBearer(bearer == CONTROL_BEARER ? EpsBearer::GBR_CONV_VOICE
                                                   : EpsBearer::NGBR_VIDEO_TCP_DEFAULT);
            request.bearerId = bearer;
            rrc->GetS1SapUser()->DataRadioBearerSetupRequest(request);
        }
        Adopt(ud,
              rnti,
              rrc->GetUeManager(rnti),
              m_enb->GetComponentCarrierManager()->GetLteMacSapProvider());
    }

    // NOLINTNEXTLINE(performance-unnecessary-value-param): the signature of the callback
    void Receive(Ptr<Packet> datagram)
    {
        EpsBearerTag tag;
        datagram->RemovePacketTag(tag);
        Deliver(datagram);
    }

    bool IsAttached(uint32_t ud) const override
    {
        return HasBearers(ud) && m_enb->GetRrc()->HasUeManager(m_rntis[ud]);
    }

    void SendOnBearer(uint32_t ud, uint8_t bearer, const Ptr<Packet>& datagram) override
    {
        datagram->AddPacketTag(EpsBearerTag(m_rntis[ud], bearer));
        m_enb->GetRrc()->SendData(datagram);
    }

    double GetTxPower() const override
    {
        return m_watts;
    }

    struct UeLink
    {
        std::optional<uint32_t> ud;
        bool failed{false}; ///< its last transport block
    };

    LteEnbNetDevice* m_enb;
    std::map<uint16_t, UeLink> m_links; ///< by RNTI
    std::map<uint64_t, uint32_t> m_udOfImsi;
    std::vector<uint16_t> m_rntis; ///< by UD
    double m_watts;
};

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature of the trace source
void
BookSignal(Ptr<SpectrumSignalParameters> signal)
{
    signal->txPhy->GetDevice()->GetNode()->GetObject<LteRadio>()->OnSignal(*signal);
}

/// Each LteHelper numbers its cells from 1, and a UE finds its eNodeB by that number alone.
void
RequireNoOtherCell()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            if (DynamicCast<LteEnbNetDevice>((*node)->GetDevice(i)))
            {
                Refuse("node ",
                       (*node)->GetId(),
                       " is an eNodeB already; expected the radio lte to be the only LTE cell of "
                       "its simulation");
            }
        }
    }
}

/// Each UE needs a subframe of its own in this period for its soundings, also while it attaches.
uint32_t
ChooseSoundingPeriod(uint32_t ues)
{
    constexpr uint32_t MAX_UES = 200;
    if (ues > MAX_UES)
    {
        Refuse(ues,
               " UDs on the radio lte; expected at most ",
               MAX_UES,
               ", which ns-3's eNodeB can attach");
    }
    uint32_t period = 40;
    while (5 * period < 8 * ues)
    {
        period *= 2;
    }
    return period;
}

} // namespace

StockLinks
InstallLte(const StockCell& cell)
{
    RequireNoOtherCell();
    const uint32_t soundingPeriod = ChooseSoundingPeriod(cell.uds.GetN());
    const double blocks = FindNearestWidth(std::array<double, 6>{6, 15, 25, 50, 75, 100},
                                           cell.settings.bandwidth / BLOCK_HZ);
    const Radio::Band band{blocks * BLOCK_HZ, blocks * BLOCK_HZ * cell.GetNoiseDensity(), true};

    const auto lte = CreateObject<LteHelper>();
    lte->SetAttribute("PathlossModel", StringValue("ns3::MatrixPropagationLossModel"));
    lte->SetPathlossModelAttribute("DefaultLoss", DoubleValue(0));
    lte->SetSchedulerType(LteScheduler::GetTypeId().GetName());
    for (const char* direction : {"UlBandwidth", "DlBandwidth"})
    {
        lte->SetEnbDeviceAttribute(direction, UintegerValue(static_cast<uint64_t>(blocks)));
    }
    const auto enb = DynamicCast<LteEnbNetDevice>(lte->InstallEnbDevice(cell.uav).Get(0));
    const NetDeviceContainer ues = lte->InstallUeDevice(cell.uds);
    for (const auto& channel : {lte->GetUplinkSpectrumChannel(), lte->GetDownlinkSpectrumChannel()})
    {
        channel->AddPropagationLossModel(cell.loss);
        channel->TraceConnectWithoutContext("TxSigParams", MakeCallback(&BookSignal));
    }

    enb->GetPhy()->SetTxPower(ToDb(cell.settings.downlinkPower * 1e3));
    enb->GetPhy()->SetNoiseFigure(cell.GetNoiseFigure());
    // The helper has started the PHY already, which read its noise figure then.
    enb->GetPhy()->GetUplinkSpectrumPhy()->SetNoisePowerSpectralDensity(
        LteSpectrumValueHelper::CreateNoisePowerSpectralDensity(enb->GetUlEarfcn(),
                                                                enb->GetUlBandwidth(),
                                                                cell.GetNoiseFigure()));
    enb->GetRrc()->SetAttribute("EpsBearerToRlcMapping", StringValue("RlcUmAlways"));
    enb->GetRrc()->SetAttribute("SrsPeriodicity", UintegerValue(soundingPeriod));
    LteUplink& uplink =
        DynamicCast<LteScheduler>(
            DynamicCast<ComponentCarrierEnb>(enb->GetCcMap().at(0))->GetFfMacScheduler())
            ->GetUplink();
    uplink.SetBlocks(static_cast<uint32_t>(blocks));
    CreateObject<EnbRadio>(PeekPointer(enb), ues, cell.settings.downlinkPower, uplink)
        ->Install(cell, std::nullopt, band);

    for (uint32_t ud = 0; ud < ues.GetN(); ++ud)
    {
        const auto ue = DynamicCast<LteUeNetDevice>(ues.Get(ud));
        ue->GetPhy()->SetNoiseFigure(cell.GetNoiseFigure());
        // As in the paper a UD sends with all its power. Once attached, it stays so out of reach.
        ue->GetPhy()->SetAttribute("EnableUplinkPowerControl", BooleanValue(false));
        ue->GetPhy()->SetAttribute("EnableRlfDetection", BooleanValue(false));
        ue->GetPhy()->SetAttribute(
            "DownlinkCqiPeriodicity",
            *cell.Prefer("ns3::LteUePhy::DownlinkCqiPeriodicity", TimeValue(MilliSeconds(10))));
        ue->GetRrc()->SetUseRlcSm(false);
        CreateObject<UeRadio>(ud, PeekPointer(ue), &uplink)->Install(cell, ud, band);
    }
    lte->Attach(ues, enb);

    // A report waits for its buffer status to be heard and for its blocks, and may be sent twice.
    return {MilliSeconds(8),
            0,
            [lte, devices = NetDeviceContainer(NetDeviceContainer(enb), ues)](int64_t stream) {
                return lte->AssignStreams(devices, stream);
            }};
}

} // namespace ns3::uavmec
