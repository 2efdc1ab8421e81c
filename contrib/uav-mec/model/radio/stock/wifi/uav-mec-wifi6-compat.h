// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_WIFI6_COMPAT_H
#define UAV_MEC_WIFI6_COMPAT_H

// The differences between 802.11ax in ns-3.37 and in ns-3.48 are bridged here.

#include "ns3/he-frame-exchange-manager.h"
#include "ns3/he-ru.h"
#include "ns3/qos-txop.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-remote-station-manager.h"

namespace ns3::uavmec::wifi6
{

#if UAV_MEC_NS3_MINOR >= 48

using UnitType = RuType;

/// A signal below the PHY's sensitivity makes it idle in the middle of another's preamble here,
/// after which the next one fails an assertion.
constexpr bool MAY_IGNORE_WEAK_SIGNALS = false;

/// Here a frame under a Block Ack agreement is tried until it is 500 ms old, as the standard has
/// it. A UD that cannot hear the acknowledgements would jam the cell with its reports for that
/// long.
constexpr bool LIMITS_RETRIES = false;

/// Keeps an access category from contending while its MU EDCA timer runs. The standard's AIFSN of 0
/// fails an assertion in an internal collision here, so it waits for 255 idle slots, before which a
/// trigger frame comes.
inline void
HoldBack(QosTxop& access)
{
    access.SetMuAifsn(255, 0);
    access.SetMuCwMin(1023, 0);
    access.SetMuCwMax(1023, 0);
}

/// The arguments that only the newer release takes.
#define UAV_MEC_SINCE_48(...) , __VA_ARGS__

/// A guard interval as ns-3's formats take it.
inline Time
ToGuard(const Time& guard)
{
    return guard;
}

inline HeMuUserInfo
MakeUser(const HeRu::RuSpec& unit, const WifiMode& mode)
{
    return {unit, mode.GetMcsValue(), 1};
}

/// Whether one device may send aggregates of a user priority to another, as both see it.
inline bool
HasAgreement(const WifiMac& from, const WifiMac& to, uint8_t priority)
{
    return from.GetBaAgreementEstablishedAsOriginator(to.GetAddress(), priority) &&
           to.GetBaAgreementEstablishedAsRecipient(from.GetAddress(), priority);
}

#else

using UnitType = HeRu::RuType;

constexpr bool MAY_IGNORE_WEAK_SIGNALS = true;
constexpr bool LIMITS_RETRIES = true;

inline void
HoldBack(QosTxop& access)
{
    access.SetMuAifsn(0, 0);
}

#define UAV_MEC_SINCE_48(...)

inline uint16_t
ToGuard(const Time& guard)
{
    return static_cast<uint16_t>(guard.GetNanoSeconds());
}

inline HeMuUserInfo
MakeUser(const HeRu::RuSpec& unit, const WifiMode& mode)
{
    return {unit, mode, 1};
}

inline bool
HasAgreement(const WifiMac& from, const WifiMac& to, uint8_t priority)
{
    return from.GetQosTxop(priority)->GetBaAgreementEstablished(to.GetAddress(), priority) &&
           StaticCast<HeFrameExchangeManager>(to.GetFrameExchangeManager())
               ->GetBaAgreementEstablished(from.GetAddress(), priority);
}

#endif

} // namespace ns3::uavmec::wifi6

#endif // UAV_MEC_WIFI6_COMPAT_H
