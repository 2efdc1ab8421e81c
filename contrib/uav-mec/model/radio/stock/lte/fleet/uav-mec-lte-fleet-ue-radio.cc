// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-lte-fleet-ue-radio.h"

#include "model/radio/stock/lte/uav-mec-lte-enb-radio.h"

#include "ns3/boolean.h"
#include "ns3/lte-ue-phy.h"
#include "ns3/lte-ue-rrc.h"

namespace ns3::uavmec
{

FleetUeRadio::FleetUeRadio(std::shared_ptr<LteFleet> fleet, uint32_t ud)
    : UeRadio(fleet->uds[ud].device,
              &EnbRadio::GetUplink(*fleet->cells[fleet->uds[ud].cell].device)),
      m_fleet(std::move(fleet))
{
    m_fleet->uds[ud].radio = this;
    BooleanValue chosen;
    m_ue->GetPhy()->GetDownlinkSpectrumPhy()->GetAttribute("CtrlErrorModelEnabled", chosen);
    m_controlErrors = chosen.Get();
    SetControlErrors(false);
    for (const char* source : {"ConnectionEstablished", "HandoverEndOk"})
    {
        m_ue->GetRrc()->TraceConnectWithoutContext(source,
                                                   MakeCallback(&FleetUeRadio::OnConnected, this));
    }
}

void
FleetUeRadio::SetControlErrors(bool on)
{
    m_ue->GetPhy()->GetDownlinkSpectrumPhy()->SetAttribute("CtrlErrorModelEnabled",
                                                           BooleanValue(on));
}

void
FleetUeRadio::OnConnected(uint64_t /* imsi */, uint16_t /* cellId */, uint16_t /* rnti */)
{
    SetControlErrors(m_controlErrors);
}

Ptr<Bearer>
FleetUeRadio::Open(Ipv4Address peer, const std::optional<Claim>& claim)
{
    const auto bearer = StaticCast<StockBearer>(UeRadio::Open(peer, claim));
    const auto cell = m_fleet->FindCell(peer);
    if (cell && !claim)
    {
        m_fleet->cells[*cell].lastAsked = Simulator::Now();
    }
    else if (cell && bearer->IsForTask())
    {
        m_open[bearer->GetId()] = {*cell, claim->slot};
        m_fleet->Reconsider(GetUd());
    }
    return bearer;
}

void
FleetUeRadio::OnEnd(uint32_t id)
{
    if (m_open.erase(id) > 0 && !m_open.empty())
    {
        m_fleet->Reconsider(GetUd());
    }
}

std::optional<size_t>
FleetUeRadio::FindWantedCell() const
{
    const std::vector<double> gains = m_open.empty() ? std::vector<double>() : Listen();
    const Upload* wanted = nullptr;
    for (const auto& [id, upload] : m_open)
    {
        if (gains[upload.cell] > 0 &&
            (!wanted || (upload.slot == wanted->slot && upload.cell == FindHome())))
        {
            wanted = &upload;
        }
    }
    return wanted ? std::optional(wanted->cell) : std::nullopt;
}

void
FleetUeRadio::OnCommand(uint16_t rnti, const LteFleet::Cell& target)
{
    Disown(rnti);
    TuneTo(target);
    SetControlErrors(false);
}

void
FleetUeRadio::TuneTo(const LteFleet::Cell& cell)
{
    Enter(cell.parts, cell.band);
    m_uplink = &EnbRadio::GetUplink(*cell.device);
    m_ue->GetPhy()->SetNoiseFigure(cell.parts.GetNoiseFigure());
}

bool
FleetUeRadio::IsChanging() const
{
    return m_fleet->uds[GetUd()].phase == LteFleet::Ud::Phase::CHANGING;
}

bool
FleetUeRadio::IsInReach() const
{
    return !IsChanging() && m_fleet->cells[FindHome()].onAir && UeRadio::IsInReach();
}

bool
FleetUeRadio::IsAttached(uint32_t ud) const
{
    return IsChanging() || UeRadio::IsAttached(ud);
}

bool
FleetUeRadio::Wants(const StockBearer& bearer)
{
    const auto upload = m_open.find(bearer.GetId());
    return !IsChanging() && (upload == m_open.end() || upload->second.cell == FindHome()) &&
           UeRadio::Wants(bearer);
}

} // namespace ns3::uavmec
