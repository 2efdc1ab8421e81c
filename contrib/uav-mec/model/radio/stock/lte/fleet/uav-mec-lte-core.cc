// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-lte-core.h"

#include "ns3/lte-enb-rrc.h"
#include "ns3/simulator.h"

namespace ns3::uavmec
{

void
LteCore::Add(const LteEnbNetDevice& enb)
{
    const Ptr<LteEnbRrc> rrc = enb.GetRrc();
    m_cells[enb.GetCellId()] = PeekPointer(rrc);
    rrc->SetS1SapProvider(&m_interfaces.emplace_back(rrc->GetS1SapUser()));
    rrc->SetEpcX2SapProvider(this);
}

void
LteCore::S1::InitialUeMessage(uint64_t /* imsi */, uint16_t rnti)
{
    Simulator::ScheduleNow([this, rnti] { m_enb->InitialContextSetupRequest({rnti}); });
}

// NOLINTBEGIN(performance-unnecessary-value-param): the signatures of ns-3's interfaces

void
LteCore::S1::PathSwitchRequest(PathSwitchRequestParameters parameters)
{
    Simulator::ScheduleNow(
        [this, rnti = parameters.rnti] { m_enb->PathSwitchRequestAcknowledge({rnti}); });
}

void
LteCore::SendHandoverRequest(HandoverRequestParams parameters)
{
    // The target tells the bearers of all its new UEs apart by these.
    for (ErabToBeSetupItem& bearer : parameters.bearers)
    {
        bearer.gtpTeid = ++m_lastTunnel;
    }
    Simulator::ScheduleNow([this, parameters] {
        m_cells.at(parameters.targetCellId)->GetEpcX2SapUser()->RecvHandoverRequest(parameters);
    });
}

void
LteCore::SendHandoverRequestAck(HandoverRequestAckParams parameters)
{
    Simulator::ScheduleNow([this, parameters] {
        m_cells.at(parameters.sourceCellId)->GetEpcX2SapUser()->RecvHandoverRequestAck(parameters);
    });
}

void
LteCore::SendHandoverPreparationFailure(HandoverPreparationFailureParams parameters)
{
    Simulator::ScheduleNow([this, parameters] {
        LteEnbRrc* source = m_cells.at(parameters.sourceCellId);
        source->GetEpcX2SapUser()->RecvHandoverPreparationFailure(parameters);
        onRefusal(source->GetUeManager(parameters.oldEnbUeX2apId)->GetImsi());
    });
}

void
LteCore::SendUeContextRelease(UeContextReleaseParams parameters)
{
    Simulator::Schedule(MilliSeconds(RELEASE_MS), [this, parameters] {
        m_cells.at(parameters.sourceCellId)->GetEpcX2SapUser()->RecvUeContextRelease(parameters);
    });
}

// NOLINTEND(performance-unnecessary-value-param)

} // namespace ns3::uavmec
