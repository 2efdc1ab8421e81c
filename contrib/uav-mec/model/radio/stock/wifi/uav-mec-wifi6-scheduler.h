// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_WIFI6_SCHEDULER_H
#define UAV_MEC_WIFI6_SCHEDULER_H

#include "model/radio/uav-mec-unit-divider.h"

#include "ns3/multi-user-scheduler.h"
#include "ns3/wifi-acknowledgment.h"
#include "ns3/wifi-protection.h"

namespace ns3::uavmec
{

class Wifi6Radio;

/**
 * Turns the claims of an access point's stations into the resource units of trigger frames.
 *
 * It reads their queues and the SNR of their last signals directly, which a real one learns from
 * buffer status reports and from its own receiver.
 */
class TriggerScheduler : public MultiUserScheduler
{
  public:
    static TypeId GetTypeId();

    /// In the order of the UDs. The radio must live as long as the simulation runs.
    void AddStation(Wifi6Radio* radio)
    {
        m_stations.push_back({radio, {}});
    }

    /// A station has something to send.
    void Wake();

    /// In Hz, of the unit that a UD had in the last trigger frame.
    double GetUnitWidth(uint32_t ud) const;

  private:
    struct Station
    {
        Wifi6Radio* radio;
        UnitAccount account;
    };

    void DoDispose() override;
    TxFormat SelectTxFormat() override;
    DlMuInfo ComputeDlMuInfo() override;
    UlMuInfo ComputeUlMuInfo() override;

    /// Asks for the channel, again and again while a station waits.
    void Poll();
    /// Finds the fractions by the sharing rule, and returns the accounts of those that have any.
    std::vector<UnitAccount*> ListAccounts();
    Time GetGuard() const;
    /// The bytes that a station can send in the longest transmission, on a unit of this size.
    uint32_t GetRoom(const Wifi6Radio& radio, uint32_t size) const;
    HeRu::RuSpec FindUnit(const UnitAccount& account) const;

    std::vector<Station> m_stations;
    UlMuInfo m_next;
    EventId m_poll;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_WIFI6_SCHEDULER_H
