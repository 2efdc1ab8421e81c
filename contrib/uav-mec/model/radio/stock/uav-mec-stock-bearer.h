// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_STOCK_BEARER_H
#define UAV_MEC_STOCK_BEARER_H

#include "model/common/uav-mec-time-average.h"
#include "model/radio/uav-mec-flow-tag.h"

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/uav-mec-radio.h"

#include <deque>

namespace ns3::uavmec
{

class StockRadio;

/// A bearer over a stock radio. Its datagrams wait here until the stock device is about to need
/// them.
class StockBearer : public Bearer
{
  public:
    StockBearer(StockRadio& owner, uint32_t peerUd, const std::optional<Claim>& ownClaim);
    StockBearer(const StockBearer&) = delete;
    StockBearer& operator=(const StockBearer&) = delete;
    ~StockBearer() override;

    void Label(Packet& datagram) const override;
    bool HasRoom() const override;

    bool IsIdle() const override
    {
        return waiting.empty() && m_handedDown == 0;
    }

    double GetEnergy() const override
    {
        return energy;
    }

    double GetSinr() const override
    {
        return sinr.Get();
    }

    void Close() override;

    /// Whether it carries a task's data or result.
    bool IsForTask() const
    {
        return claim && claim->slot >= 0 && claim->slot != UNGRANTED_SLOT;
    }

    uint32_t GetId() const
    {
        return m_id;
    }

    /// Takes a datagram. Returns false if too many wait already.
    bool Enqueue(const Ptr<Packet>& datagram);
    /// The first datagram, which the stock device now has.
    Ptr<Packet> HandDown();
    /// A datagram that was handed down has been sent or dropped.
    void OnGone();
    /// Lets go of its radio and tells nobody, since the simulation is being destroyed.
    void Abandon();

    const uint32_t ud;                ///< at one end of its link
    const std::optional<Claim> claim; ///< none for control
    const Time opened;
    const double power; ///< W; of the node as it was opened
    std::deque<Ptr<Packet>> waiting;
    double energy{0};  ///< J
    double airtime{0}; ///< s
    TimeAverage sinr;

  private:
    void Expire();

    StockRadio* m_radio;
    uint32_t m_id;
    uint32_t m_handedDown{0};
    EventId m_expiry;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_STOCK_BEARER_H
