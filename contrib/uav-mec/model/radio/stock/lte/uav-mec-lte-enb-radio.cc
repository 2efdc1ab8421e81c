// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-lte-enb-radio.h"

#include "uav-mec-lte-scheduler.h"

#include "ns3/component-carrier-enb.h"
#include "ns3/eps-bearer-tag.h"
#include "ns3/lte-enb-component-carrier-manager.h"
#include "ns3/lte-enb-phy.h"
#include "ns3/lte-enb-rrc.h"
#include "ns3/lte-ue-net-device.h"

namespace ns3::uavmec
{

EnbRadio::EnbRadio(LteEnbNetDevice* device, const NetDeviceContainer& ues, double watts)
    : m_enb(device),
      m_rntis(ues.GetN())
{
    m_watts = watts;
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
    GetUplink(*m_enb).onHeard = [this](const UlDciListElement_s& grant, double sinr) {
        OnMeasured(grant, sinr);
    };
}

LteUplink&
EnbRadio::GetUplink(const LteEnbNetDevice& device)
{
    const auto carrier = DynamicCast<ComponentCarrierEnb>(device.GetCcMap().at(0));
    return DynamicCast<LteScheduler>(carrier->GetFfMacScheduler())->GetUplink();
}

void
EnbRadio::OnBlock(PhyReceptionStatParameters block)
{
    m_links[block.m_rnti].failed = block.m_correctness == 0;
}

void
EnbRadio::OnMeasured(const UlDciListElement_s& grant, double sinr)
{
    const UeLink& link = m_links[grant.m_rnti];
    if (StockRadio* sender = link.ud ? GetUdRadio(*link.ud) : nullptr)
    {
        const double blocks = grant.m_rbLen;
        sender->OnHeard({*link.ud,
                         Simulator::Now(),
                         1e-3,
                         sinr,
                         blocks * LteUplink::BLOCK_HZ,
                         static_cast<double>(grant.m_mcs),
                         blocks,
                         grant.m_ndi == 0 ? 1.0 : 0.0,
                         link.failed ? 1.0 : 0.0},
                        true);
    }
}

void
EnbRadio::OnConnected(uint64_t imsi, uint16_t /* cellId */, uint16_t rnti)
{
    Simulator::ScheduleNow(&EnbRadio::SetUpBearers, this, imsi, rnti);
}

void
EnbRadio::SetUpBearers(uint64_t imsi, uint16_t rnti)
{
    for (const uint8_t bearer : {CONTROL_BEARER, DATA_BEARER})
    {
        // Only a GBR bearer gets a place of its own in the UE's buffer status reports.
        EpcEnbS1SapUser::DataRadioBearerSetupRequestParameters request{};
        request.rnti = rnti;
        request.bearer = EpsBearer(bearer == CONTROL_BEARER ? EpsBearer::GBR_CONV_VOICE
                                                            : EpsBearer::NGBR_VIDEO_TCP_DEFAULT);
        request.bearerId = bearer;
        m_enb->GetRrc()->GetS1SapUser()->DataRadioBearerSetupRequest(request);
    }
    Admit(imsi, rnti);
}

void
EnbRadio::Admit(uint64_t imsi, uint16_t rnti)
{
    const uint32_t ud = m_udOfImsi.at(imsi);
    m_rntis[ud] = rnti;
    m_links[rnti].ud = ud;
    Adopt(ud,
          rnti,
          m_enb->GetRrc()->GetUeManager(rnti),
          m_enb->GetComponentCarrierManager()->GetLteMacSapProvider());
}

void
// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature of the callback
EnbRadio::Receive(Ptr<Packet> datagram)
{
    EpsBearerTag tag;
    datagram->RemovePacketTag(tag);
    OnDatagram(datagram, tag.GetBid());
}

bool
EnbRadio::IsAttached(uint32_t ud) const
{
    return HasBearers(ud) && m_enb->GetRrc()->HasUeManager(m_rntis[ud]);
}

void
EnbRadio::SendOnBearer(uint32_t ud, uint8_t bearer, const Ptr<Packet>& datagram)
{
    datagram->AddPacketTag(EpsBearerTag(m_rntis[ud], bearer));
    m_enb->GetRrc()->SendData(datagram);
}

} // namespace ns3::uavmec
