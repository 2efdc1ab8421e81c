// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-stock-radio.h"

#include "model/radio/uav-mec-flow-tag.h"

#include "ns3/uav-mec-error.h"

#include <utility>

namespace ns3::uavmec
{

void
StockRadio::Install(const StockCell& cell, std::optional<uint32_t> ud, const Band& band)
{
    m_ud = ud;
    Enter(cell, band);
    m_device = CreateObject<StockNetDevice>();
    m_device->SetAddress(Mac48Address::Allocate());
    m_device->SetMtu(1500);
    m_device->Connect([this](const Ptr<Packet>& datagram) { return Send(datagram); },
                      cell.settings.outages);
    const Ptr<Node> node = ud ? cell.uds.Get(*ud) : cell.uav;
    node->AddDevice(m_device);
    node->AggregateObject(this);
}

void
StockRadio::Enter(const StockCell& cell, const Band& band)
{
    m_band = band;
    m_loss = cell.loss;
    m_settings = &cell.settings;
}

void
StockRadio::Start(const NodeContainer& uds, const Time& start)
{
    m_start = start;
    m_controlLifetime = m_settings->GetControlLifetime();
    for (uint32_t ud = m_ud.value_or(0); ud < (m_ud ? *m_ud + 1 : uds.GetN()); ++ud)
    {
        m_mobility[ud] = PeekPointer(uds.Get(ud)->GetObject<MobilityModel>());
        m_addresses.Add(uds.Get(ud)->GetObject<Radio>()->GetDevice());
        m_udRadios.push_back(PeekPointer(uds.Get(ud)->GetObject<StockRadio>()));
    }
}

void
StockRadio::OnHeard(const UplinkRecord& record, bool ofUpload)
{
    // One transmission may carry several of the uploads that the device holds.
    for (auto id = m_uploads.begin(); ofUpload && !std::isnan(record.sinr) && id != m_uploads.end();
         ++id)
    {
        const auto found = m_bearers.find(*id);
        if (found != m_bearers.end() && !found->second->IsIdle() &&
            std::find(m_uploads.begin(), id, *id) == id)
        {
            found->second->sinr.Add(record.sinr, record.duration);
        }
    }
    if (IsLogged())
    {
        m_settings->onUplink(record);
    }
}

void
StockRadio::DoDispose()
{
    for (const auto& [id, bearer] : std::exchange(m_bearers, {}))
    {
        bearer->Abandon();
    }
    m_queue.clear();
    m_ungranted.clear();
    m_device = nullptr;
    m_loss = nullptr;
    Radio::DoDispose();
}

uint32_t
StockRadio::FindUd(Ipv4Address peer)
{
    const auto ud = m_ud ? std::optional<size_t>(*m_ud) : m_addresses.Find(peer);
    if (!ud)
    {
        Refuse("no device has the address ", peer, "; expected a UD of this UAV's cell");
    }
    return static_cast<uint32_t>(*ud);
}

Ptr<Bearer>
StockRadio::Open(Ipv4Address peer, const std::optional<Claim>& claim)
{
    return Create<StockBearer>(*this, FindUd(peer), claim);
}

void
StockRadio::SetTxPower(double watts)
{
    if (!IsUav())
    {
        m_ownPower = watts;
        FitPower();
    }
}

void
StockRadio::FitPower()
{
    double watts = GetOwnPower();
    for (; !m_uploads.empty(); m_uploads.pop_front())
    {
        if (const auto found = m_bearers.find(m_uploads.front());
            found != m_bearers.end() && !found->second->IsIdle())
        {
            watts = found->second->power;
            break;
        }
    }
    if (watts != m_watts)
    {
        SetDevicePower(watts);
    }
}

Radio::Gains
StockRadio::GetGains(Ipv4Address peer)
{
    return GetLinkGains(FindUd(peer));
}

Radio::Gains
StockRadio::GetLinkGains(uint32_t ud) const
{
    return m_loss->GetGains(m_mobility.at(ud));
}

double
StockRadio::GetSnr(uint32_t ud) const
{
    return m_watts * GetLinkGains(ud).latest / m_band.noise;
}

bool
StockRadio::IsInReach() const
{
    return !m_ud ||
           (IsAttached(*m_ud) && GetSnr(*m_ud) * (GetOwnPower() / m_watts) >= GetLeastSnr());
}

uint32_t
StockRadio::Register(StockBearer* bearer)
{
    m_bearers[++m_lastId] = bearer;
    return m_lastId;
}

StockBearer*
StockRadio::FindBearer(const Packet& packet) const
{
    FlowTag tag;
    packet.PeekPacketTag(tag);
    const auto found = m_bearers.find(tag.GetFlow());
    return found == m_bearers.end() ? nullptr : found->second;
}

StockBearer*
StockRadio::FindControlBearer() const
{
    const auto found = std::find_if(m_bearers.rbegin(), m_bearers.rend(), [](const auto& entry) {
        return !entry.second->claim;
    });
    return found == m_bearers.rend() ? nullptr : found->second;
}

bool
StockRadio::Send(const Ptr<Packet>& datagram)
{
    if (StockBearer* bearer = FindBearer(*datagram))
    {
        return Enqueue(bearer, datagram);
    }
    if (m_ud)
    {
        return SendUngranted(*m_ud, datagram);
    }
    const Ipv4Address hop = FindNextHop(m_device, *datagram);
    if (!hop.IsBroadcast() && !hop.IsMulticast())
    {
        const auto ud = m_addresses.Find(hop);
        return ud && SendUngranted(static_cast<uint32_t>(*ud), datagram);
    }
    bool queued = false;
    for (const auto& [ud, mobility] : m_mobility)
    {
        queued = SendUngranted(ud, datagram->Copy()) || queued;
    }
    return queued;
}

void
StockRadio::SendAs(uint32_t ud, const std::optional<Claim>& claim, const Ptr<Packet>& datagram)
{
    FlowTag tag;
    datagram->RemovePacketTag(tag);
    if (claim && claim->slot == UNGRANTED_SLOT)
    {
        SendUngranted(ud, datagram);
        return;
    }
    const auto bearer = Create<StockBearer>(*this, ud, claim);
    bearer->Label(*datagram);
    Enqueue(bearer, datagram);
}

bool
StockRadio::SendUngranted(uint32_t ud, const Ptr<Packet>& datagram)
{
    Ptr<StockBearer>& bearer = m_ungranted[ud];
    if (!bearer)
    {
        bearer = Create<StockBearer>(*this, ud, UNGRANTED);
    }
    bearer->Label(*datagram);
    return Enqueue(bearer, datagram);
}

bool
StockRadio::Enqueue(const Ptr<StockBearer>& bearer, const Ptr<Packet>& datagram)
{
    const bool queued = !bearer->waiting.empty();
    // A task's data waits for a link that comes back, since its sender would only send it again.
    if ((!bearer->claim && !IsAttached(bearer->ud)) || !bearer->Enqueue(datagram))
    {
        return false;
    }
    if (!queued)
    {
        const Claim claim = bearer->claim.value_or(Claim{-1, 0, 0});
        m_queue.emplace(std::pair(claim.slot, claim.priority), bearer);
    }
    Pump();
    return true;
}

void
StockRadio::Pump()
{
    for (auto entry = m_queue.begin(); entry != m_queue.end();)
    {
        const Ptr<StockBearer> bearer = entry->second;
        while (!bearer->waiting.empty() && IsAttached(bearer->ud) && Wants(*bearer))
        {
            if (m_ownPower && bearer->IsForTask() &&
                (m_uploads.empty() || m_uploads.back() != bearer->GetId()))
            {
                m_uploads.push_back(bearer->GetId());
                FitPower();
            }
            Transmit(bearer, bearer->HandDown());
        }
        entry = bearer->waiting.empty() ? m_queue.erase(entry) : std::next(entry);
    }
}

void
StockRadio::Deliver(const Ptr<Packet>& datagram)
{
    // The label is the sender's, and would name another bearer here.
    FlowTag tag;
    datagram->RemovePacketTag(tag);
    m_device->Deliver(datagram);
}

void
StockRadio::Radiate(double watts, const Time& duration, StockBearer* bearer)
{
    if (bearer)
    {
        bearer->energy += watts * ToSeconds(duration);
        bearer->airtime += ToSeconds(duration);
    }
    if (watts > 0 && Simulator::Now() >= m_start)
    {
        ChangePower(0, watts);
        Simulator::Schedule(duration, &StockRadio::ChangePower, this, watts, 0.0);
    }
}

void
StockRadio::ChangePower(double before, double after)
{
    m_power.Replace(before, after);
    NotifyPower(m_power.Get());
}

} // namespace ns3::uavmec
