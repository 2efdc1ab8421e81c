// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-wifi6-radio.h"

#include "model/common/uav-mec-time.h"
#include "model/network/uav-mec-background-claim.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-wifi6-compat.h"
#include "uav-mec-wifi6-scheduler.h"

#include "ns3/boolean.h"
#include "ns3/he-phy.h"
#include "ns3/qos-txop.h"
#include "ns3/simulator.h"
#include "ns3/socket.h"
#include "ns3/sta-wifi-mac.h"
#include "ns3/wifi-mac-queue.h"
#include "ns3/wifi-phy.h"
#include "ns3/wifi-psdu.h"

#include <algorithm>
#include <array>

namespace ns3::uavmec
{

namespace
{
/// The most frames in an aggregate, which is the window of a Block Ack agreement.
constexpr uint32_t MOST_IN_AGGREGATE = 64;
/// As often as a frame is tried.
constexpr uint32_t MOST_REQUESTS = 7;
/// Enough for an agreement and its first frame. Four end before the next station associates.
constexpr int64_t GREETING_US = 1500;

/// A datagram with its LLC, MAC header, checksum and delimiter, padded to whole words.
uint32_t
GetSubframeSize(uint32_t datagram)
{
    return (datagram + 8 + 26 + 4 + 4 + 3) / 4 * 4;
}

} // namespace

Wifi6Radio::Wifi6Radio(WifiNetDevice* device, std::vector<Mac48Address> uds, double watts)
    : WifiRadio(device, std::move(uds), watts, device->GetPhy()->GetMcsList(WIFI_MOD_CLASS_HE))
{
    for (const AcIndex category : {AC_BE, AC_VI, AC_VO})
    {
        device->GetMac()->GetQosTxop(category)->SetAttribute("UseExplicitBarAfterMissedBlockAck",
                                                             BooleanValue(false));
    }
}

Wifi6Radio::Wifi6Radio(WifiNetDevice* device, ApWifiMac* ap, TriggerScheduler* scheduler)
    : Wifi6Radio(device, {ap->GetAddress()}, DEFAULT_TX_POWER_W)
{
    m_ap = ap;
    m_scheduler = scheduler;

    const Ptr<QosTxop> triggered = device->GetMac()->GetQosTxop(BEST_EFFORT);
    wifi6::HoldBack(*triggered);
    // The longest that the standard allows.
    triggered->SetMuEdcaTimer(MicroSeconds(int64_t{255} * 8192), 0);
    triggered->GetWifiMacQueue()->TraceConnectWithoutContext(
        "Dequeue",
        MakeCallback(&Wifi6Radio::OnDequeued, this));
    device->GetMac()->TraceConnectWithoutContext("Assoc",
                                                 MakeCallback(&Wifi6Radio::OnAssociated, this));
}

void
Wifi6Radio::DoDispose()
{
    m_greeting.Cancel();
    WifiRadio::DoDispose();
}

// NOLINTBEGIN(performance-unnecessary-value-param): the signatures of ns-3's callbacks
void
Wifi6Radio::OnAcknowledged(Ptr<const WifiMpdu> mpdu)
{
    m_requests.erase(mpdu->GetHeader().GetAddr1());
    // ns-3 tells of no acknowledgement of a single frame that answers a trigger, so those are
    // followed in their queue.
    if (IsUav() || !mpdu->GetHeader().IsQosData() || mpdu->GetHeader().GetQosTid() != BEST_EFFORT)
    {
        WifiRadio::OnAcknowledged(mpdu);
    }
}

void
Wifi6Radio::OnDequeued(Ptr<const WifiMpdu> mpdu)
{
    Release(mpdu->GetPacket());
}

// NOLINTEND(performance-unnecessary-value-param)

bool
Wifi6Radio::Suits(uint32_t ud, size_t rate) const
{
    // The acknowledgement has 6, 12 or 24 Mb/s, which are coded as MCS 0, 1 and 3 are. A UD has
    // less power for it than the UAV.
    const size_t answer = rate >= 3 ? 3 : std::min<size_t>(rate, 1);
    return WifiRadio::Suits(ud, rate) &&
           (!IsUav() || static_cast<const Wifi6Radio*>(GetUdRadio(ud))->Suits(ud, answer));
}

void
Wifi6Radio::GiveUp(Mac48Address peer, uint8_t priority)
{
    const Ptr<QosTxop> access = m_wifi->GetMac()->GetQosTxop(priority);
    const Ptr<WifiMacQueue> queue = access->GetWifiMacQueue();
    while (const Ptr<WifiMpdu> mpdu = queue->PeekByTidAndAddress(priority, peer))
    {
        access->GetBaManager()->NotifyDiscardedMpdu(mpdu);
        queue->DequeueIfQueued({mpdu});
        Release(mpdu->GetPacket());
    }
}

void
Wifi6Radio::OnAssociated(Mac48Address /* ap */)
{
    m_greeting.Cancel();
    m_greeting = Simulator::Schedule(MicroSeconds(GREETING_US), &Wifi6Radio::Greet, this);
}

void
Wifi6Radio::Greet()
{
    WifiMac* own = PeekPointer(m_wifi->GetMac());
    const std::array<std::tuple<WifiMac*, WifiMac*, uint8_t>, 4> agreements{
        {{own, m_ap, BEST_EFFORT}, {own, m_ap, VOICE}, {m_ap, own, VOICE}, {m_ap, own, VIDEO}}};
    for (size_t i = 0; i < agreements.size(); ++i)
    {
        const auto& [from, to, priority] = agreements.at(i);
        if (wifi6::HasAgreement(*from, *to, priority))
        {
            continue;
        }
        if (GetSnr(GetUd()) >= m_rates.front().second)
        {
            constexpr uint16_t EXPERIMENTAL = 0x88B5;
            SocketPriorityTag tag;
            tag.SetPriority(priority);
            const auto packet = Create<Packet>(1);
            packet->AddPacketTag(tag);
            from->GetDevice()->Send(packet, to->GetAddress(), EXPERIMENTAL);
        }
        // After a failure ns-3 rests for 200 ms. Stations that cannot hear each other must not try
        // again in step.
        const bool again = std::exchange(m_greeted, i + 1) == i + 1;
        m_greeting = Simulator::Schedule(
            MicroSeconds(again ? 210000 + 1009 * int64_t{GetUd() % 50} : GREETING_US),
            &Wifi6Radio::Greet,
            this);
        return;
    }
    m_agreed = true;
}

bool
Wifi6Radio::IsAttached(uint32_t ud) const
{
    return (IsUav() ? static_cast<const Wifi6Radio*>(GetUdRadio(ud)) : this)->m_agreed;
}

uint8_t
Wifi6Radio::ChoosePriority(const StockBearer& bearer) const
{
    if (!bearer.claim)
    {
        return VOICE;
    }
    return IsUav() ? VIDEO : BEST_EFFORT;
}

bool
Wifi6Radio::Wants(const StockBearer& bearer)
{
    const auto alike = [&](const Held& held) {
        return held.bearer->claim.has_value() == bearer.claim.has_value();
    };
    const auto held = static_cast<uint32_t>(std::count_if(m_held.begin(), m_held.end(), alike));
    if (!bearer.claim)
    {
        return held < 2;
    }
    if (IsUav())
    {
        // One UD at a time, since the device has one rate for all that it holds.
        return held < MOST_IN_AGGREGATE / 2 &&
               std::none_of(m_held.begin(), m_held.end(), [&](const Held& other) {
                   return alike(other) && other.bearer->ud != bearer.ud;
               });
    }
    if (!m_room)
    {
        m_scheduler->Wake();
        return false;
    }
    if (Yields(bearer))
    {
        return false;
    }
    const uint32_t size = GetSubframeSize(bearer.waiting.front()->GetSize());
    const bool fits = held < MOST_IN_AGGREGATE && size <= *m_room;
    // Once one does not fit, no later claim may pass it.
    m_room = fits ? *m_room - size : 0;
    return fits;
}

bool
Wifi6Radio::Yields(const StockBearer& bearer) const
{
    bool uploads = false;
    if (bearer.claim && IsBackground(*bearer.claim))
    {
        ForEachWaiting([&](const StockBearer& other) {
            uploads = uploads || (other.IsForTask() && !other.waiting.empty());
        });
    }
    return uploads;
}

Mac48Address
Wifi6Radio::GetAddress() const
{
    return m_wifi->GetMac()->GetAddress();
}

std::vector<Claim>
Wifi6Radio::ListClaims() const
{
    std::vector<const StockBearer*> bearers;
    const auto add = [&](const StockBearer& bearer) {
        if (bearer.claim && std::find(bearers.begin(), bearers.end(), &bearer) == bearers.end())
        {
            bearers.push_back(&bearer);
        }
    };
    for (const Held& held : m_held)
    {
        add(*held.bearer);
    }
    ForEachWaiting([&](const StockBearer& bearer) {
        if (!bearer.waiting.empty() && !Yields(bearer))
        {
            add(bearer);
        }
    });
    std::vector<Claim> claims;
    for (auto bearer = bearers.begin(); bearer != bearers.end() && IsAttached(GetUd()); ++bearer)
    {
        claims.push_back((*bearer)->claim.value());
    }
    return claims;
}

std::pair<const StockBearer*, uint32_t>
Wifi6Radio::FindNext() const
{
    for (const Held& held : m_held)
    {
        if (held.bearer->claim)
        {
            return {PeekPointer(held.bearer), held.size};
        }
    }
    std::pair<const StockBearer*, uint32_t> next{nullptr, 0};
    ForEachWaiting([&](const StockBearer& bearer) {
        if (!next.first && bearer.claim && !bearer.waiting.empty() && !Yields(bearer))
        {
            next = {&bearer, bearer.waiting.front()->GetSize()};
        }
    });
    return next;
}

uint32_t
Wifi6Radio::GetNextSize() const
{
    return GetSubframeSize(FindNext().second);
}

WifiMode
Wifi6Radio::ChooseMode(double width) const
{
    const StockBearer* bearer = FindNext().first;
    const Band band = GetBand();
    const double snr =
        bearer->power * GetLinkGains(GetUd()).latest / (band.noise * width / band.width);
    const auto beyond = std::find_if(m_rates.begin() + 1, m_rates.end(), [&](const auto& rate) {
        return snr < rate.second;
    });
    return std::prev(beyond)->first;
}

uint32_t
Wifi6Radio::Load(uint32_t room)
{
    m_wifi->GetMac()->GetQosTxop(BEST_EFFORT)->StartMuEdcaTimerNow(0);
    uint32_t held = 0;
    for (const Held& one : m_held)
    {
        held += one.bearer->claim ? GetSubframeSize(one.size) : 0;
    }
    if (held >= room)
    {
        return room;
    }
    const size_t before = m_held.size();
    m_room = room - held;
    Pump();
    m_room.reset();
    for (size_t i = before; i < m_held.size(); ++i)
    {
        held += m_held[i].bearer->claim ? GetSubframeSize(m_held[i].size) : 0;
    }
    return held;
}

void
// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature of ns-3's callback
Wifi6Radio::OnSignal(WifiConstPsduMap psdus, WifiTxVector format, double watts)
{
    const auto& [station, psdu] = *psdus.begin();
    const WifiPhyBand phyBand = m_wifi->GetPhy()->GetPhyBand();
    // A station pads its answer to a trigger to the length that this names.
    const bool triggered = format.IsUlMu();
    const Time duration =
        triggered ? HePhy::ConvertLSigLengthToHeTbPpduDuration(format.GetLength(), format, phyBand)
                  : WifiPhy::CalculateTxDuration(psdus, format, phyBand);
    const WifiMacHeader& header = psdu->GetHeader(0);

    if (header.IsBlockAckReq() && !triggered && ++m_requests[header.GetAddr1()] >= MOST_REQUESTS)
    {
        m_requests.erase(header.GetAddr1());
        CtrlBAckRequestHeader request;
        psdu->GetPayload(0)->PeekHeader(request);
        Simulator::ScheduleNow(&Wifi6Radio::GiveUp, this, header.GetAddr1(), request.GetTidInfo());
    }
    if (!header.HasData())
    {
        // What answers a trigger or asks for the channel is for the oldest frame. Any other answers
        // the UAV.
        const bool forOwn = (triggered || header.IsRts()) && !m_held.empty();
        Radiate(watts, duration, forOwn ? PeekPointer(m_held.front().bearer) : FindControlBearer());
        return;
    }

    Radiate(watts, duration, nullptr);
    for (size_t i = 0; i < psdu->GetNMpdus(); ++i)
    {
        if (StockBearer* bearer = FindBearer(*psdu->GetPayload(i)))
        {
            bearer->energy += watts * ToSeconds(duration) / static_cast<double>(psdu->GetNMpdus());
        }
    }
    if (!IsUav())
    {
        const StockBearer* first = FindBearer(*psdu->GetPayload(0));
        UplinkRecord& record =
            BeginFrame(header, format.GetMode(station), duration, first && first->IsForTask());
        if (triggered)
        {
            record.bandwidth = m_scheduler->GetUnitWidth(GetUd());
        }
    }
    ChooseRate();
}

} // namespace ns3::uavmec
