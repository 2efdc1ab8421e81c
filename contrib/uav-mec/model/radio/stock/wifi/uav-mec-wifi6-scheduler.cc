// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-wifi6-scheduler.h"

#include "model/common/uav-mec-time.h"
#include "model/sharing/uav-mec-shared-resource.h"
#include "uav-mec-wifi6-compat.h"
#include "uav-mec-wifi6-radio.h"

#include "ns3/channel-access-manager.h"
#include "ns3/he-configuration.h"
#include "ns3/he-frame-exchange-manager.h"
#include "ns3/he-phy.h"
#include "ns3/qos-txop.h"
#include "ns3/simulator.h"
#include "ns3/wifi-phy.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(TriggerScheduler);

namespace
{
/// For the data of a transmission. With its preamble it stays within the standard's 5.484 ms.
constexpr double LONGEST_DATA_S = 5.38e-3;
/// The largest aggregate that ns-3 makes by default, in bytes.
constexpr uint32_t LARGEST_AGGREGATE = 65535;

struct UnitKind
{
    wifi6::UnitType type;
    uint16_t megahertz; ///< by which ns-3 takes its noise and its rate
};

/// By its size, which is a power of two.
UnitKind
GetUnitKind(uint32_t size)
{
    using Type = wifi6::UnitType;
    constexpr std::array<UnitKind, 7> KINDS{{{Type::RU_26_TONE, 2},
                                             {Type::RU_52_TONE, 4},
                                             {Type::RU_106_TONE, 8},
                                             {Type::RU_242_TONE, 20},
                                             {Type::RU_484_TONE, 40},
                                             {Type::RU_996_TONE, 80},
                                             {Type::RU_2x996_TONE, 160}}};
    return KINDS.at(std::ilogb(size));
}
} // namespace

TypeId
TriggerScheduler::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::TriggerScheduler")
                            .SetParent<MultiUserScheduler>()
                            .HideFromDocumentation()
                            .AddConstructor<TriggerScheduler>();
    return tid;
}

void
TriggerScheduler::DoDispose()
{
    m_poll.Cancel();
    m_stations.clear();
    m_next.txParams.Clear();
    MultiUserScheduler::DoDispose();
}

void
TriggerScheduler::Wake()
{
    if (m_poll.IsExpired())
    {
        m_poll = Simulator::ScheduleNow(&TriggerScheduler::Poll, this);
    }
}

void
TriggerScheduler::Poll()
{
    if (std::all_of(m_stations.begin(), m_stations.end(), [](const Station& station) {
            return station.radio->ListClaims().empty();
        }))
    {
        return;
    }
    if (const Ptr<QosTxop> access = m_apMac->GetQosTxop(AC_BE);
        access->GetAccessStatus(0) == Txop::NOT_REQUESTED)
    {
        m_apMac->GetChannelAccessManager()->RequestAccess(access);
    }
    // Sooner than the pause that best effort makes after an exchange.
    m_poll.Cancel();
    m_poll = Simulator::Schedule(MicroSeconds(40), &TriggerScheduler::Poll, this);
}

double
TriggerScheduler::GetUnitWidth(uint32_t ud) const
{
    return 1e6 * GetUnitKind(std::max(1U, m_stations[ud].account.size)).megahertz;
}

std::vector<UnitAccount*>
TriggerScheduler::ListAccounts()
{
    SharedResource band;
    std::deque<std::pair<SharedResource::User, UnitAccount*>> users;
    for (Station& station : m_stations)
    {
        station.account.fraction = 0;
        station.account.size = 0;
        for (const Claim& claim : station.radio->ListClaims())
        {
            band.Join(users.emplace_back(SharedResource::User(), &station.account).first, claim);
        }
    }
    for (const auto& [user, account] : users)
    {
        account->fraction += user.GetFraction();
    }
    std::vector<UnitAccount*> accounts;
    for (auto& [radio, account] : m_stations)
    {
        if (account.fraction == 0)
        {
            account.credit = 0;
            continue;
        }
        // A frame is not fragmented, so a slow link needs a wider unit.
        for (account.least = 1;
             account.least < 8 && GetRoom(*radio, account.least) < radio->GetNextSize();)
        {
            account.least *= 2;
        }
        accounts.push_back(&account);
    }
    return accounts;
}

Time
TriggerScheduler::GetGuard() const
{
    return m_apMac->GetHeConfiguration()->GetGuardInterval();
}

uint32_t
TriggerScheduler::GetRoom(const Wifi6Radio& radio, uint32_t size) const
{
    // An answer to a trigger has no guard interval below 1.6 microseconds.
    const auto guard = wifi6::ToGuard(std::max(GetGuard(), NanoSeconds(1600)));
    const uint16_t width = GetUnitKind(size).megahertz;
    const auto rate =
        static_cast<double>(radio.ChooseMode(1e6 * width).GetDataRate(width, guard, 1));
    return std::min(LARGEST_AGGREGATE, static_cast<uint32_t>(rate * LONGEST_DATA_S / 8));
}

HeRu::RuSpec
TriggerScheduler::FindUnit(const UnitAccount& account) const
{
    std::vector<HeRu::RuSpec> units =
        HeRu::GetRusOfType(m_allowedWidth, GetUnitKind(account.size).type);
    // Those in the middle of each 20 and 80 MHz are part of no unit of 52 tones, and stay unused.
    for (const HeRu::RuSpec& central :
         HeRu::GetCentral26TonesRus(m_allowedWidth, wifi6::UnitType::RU_52_TONE))
    {
        units.erase(std::remove(units.begin(), units.end(), central), units.end());
    }
    return units.at(account.place / account.size);
}

MultiUserScheduler::TxFormat
TriggerScheduler::SelectTxFormat()
{
    const std::vector<UnitAccount*> accounts =
        m_edca->GetAccessCategory() == AC_BE ? ListAccounts() : std::vector<UnitAccount*>();
    // Grants that are ready go first, so that their uploads begin together.
    if (accounts.empty() || m_apMac->GetQosTxop(AC_VO)->GetAccessStatus(0) == Txop::REQUESTED)
    {
        return SU_TX;
    }
    DivideUnits(accounts, static_cast<uint32_t>(m_allowedWidth / 20 * 8));

    WifiTxVector format;
    format.SetPreambleType(WIFI_PREAMBLE_HE_TB);
    format.SetChannelWidth(m_allowedWidth);
    format.SetGuardInterval(wifi6::ToGuard(GetGuard()));
    std::map<uint16_t, uint32_t> bytes; // by association ID
    for (const auto& [radio, account] : m_stations)
    {
        if (account.size > 0)
        {
            const uint16_t id = m_apMac->GetAssociationId(radio->GetAddress(), 0);
            const WifiMode mode = radio->ChooseMode(1e6 * GetUnitKind(account.size).megahertz);
            format.SetHeMuUserInfo(id, wifi6::MakeUser(FindUnit(account), mode));
            bytes[id] = radio->Load(GetRoom(*radio, account.size));
        }
    }
    CtrlTriggerHeader& trigger = m_next.trigger =
        CtrlTriggerHeader(TriggerFrameType::BASIC_TRIGGER, format);
    format.SetGuardInterval(trigger.GetGuardInterval());

    const WifiPhyBand band = m_apMac->GetWifiPhy()->GetPhyBand();
    Time duration;
    for (const auto& [id, size] : bytes)
    {
        duration = std::max(duration, WifiPhy::CalculateTxDuration(size, format, band, id));
    }
    trigger.SetUlLength(HePhy::ConvertHeTbPpduDurationToLSigLength(duration, format, band).first);
    for (CtrlTriggerUserInfoField& user : trigger)
    {
        user.SetBasicTriggerDepUserInfo(0, 0, AC_BE);
    }

    const Ptr<WifiMpdu> frame = GetTriggerFrame(trigger UAV_MEC_SINCE_48(0));
    m_next.macHdr = frame->GetHeader();
    m_next.txParams.Clear();
    m_next.txParams.m_txVector = m_apMac->GetWifiRemoteStationManager()->GetRtsTxVector(
        m_next.macHdr.GetAddr1() UAV_MEC_SINCE_48(m_allowedWidth));
    if (!StaticCast<HeFrameExchangeManager>(m_apMac->GetFrameExchangeManager())
             ->TryAddMpdu(frame, m_next.txParams, m_availableTime))
    {
        return NO_TX;
    }
    m_poll.Cancel();
    m_poll = Simulator::Schedule(duration + MicroSeconds(100), &TriggerScheduler::Poll, this);
    return UL_MU_TX;
}

MultiUserScheduler::DlMuInfo
TriggerScheduler::ComputeDlMuInfo()
{
    return {};
}

MultiUserScheduler::UlMuInfo
TriggerScheduler::ComputeUlMuInfo()
{
    return std::move(m_next);
}

} // namespace ns3::uavmec
