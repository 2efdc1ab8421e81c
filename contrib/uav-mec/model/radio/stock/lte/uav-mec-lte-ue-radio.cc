// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-lte-ue-radio.h"

#include "model/task/uav-mec-fields.h"

#include "ns3/epc-ue-nas.h"
#include "ns3/lte-ue-component-carrier-manager.h"
#include "ns3/lte-ue-phy.h"
#include "ns3/lte-ue-rrc.h"

namespace ns3::uavmec
{

UeRadio::UeRadio(LteUeNetDevice* device, LteUplink* uplink)
    : m_ue(device),
      m_uplink(uplink)
{
    m_ue->GetRrc()->TraceConnectWithoutContext("DrbCreated",
                                               MakeCallback(&UeRadio::OnBearer, this));
    m_ue->GetNas()->SetForwardUpCallback(MakeCallback(&UeRadio::Receive, this));
    UeRadio::SetDevicePower(DEFAULT_TX_POWER_W);
}

void
UeRadio::SetDevicePower(double watts)
{
    m_watts = watts;
    m_ue->GetPhy()->SetTxPower(ToDb(watts * 1e3));
}

void
UeRadio::OnBearer(uint64_t /* imsi */, uint16_t /* cellId */, uint16_t rnti, uint8_t /* id */)
{
    Adopt(GetUd(),
          rnti,
          m_ue->GetRrc(),
          m_ue->GetComponentCarrierManager()->GetLteMacSapProvider());
}

void
// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature of the callback
UeRadio::Receive(Ptr<Packet> datagram)
{
    Deliver(datagram);
}

void
UeRadio::SendOnBearer(uint32_t /* ud */, uint8_t bearer, const Ptr<Packet>& datagram)
{
    m_ue->GetRrc()->GetAsSapProvider()->SendData(datagram, bearer);
}

void
UeRadio::OnClaim(const Claim& claim)
{
    m_uplink->SetClaim(m_ue->GetRrc()->GetRnti(), claim);
}

} // namespace ns3::uavmec
