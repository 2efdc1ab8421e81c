// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRANSFER_H
#define UAV_MEC_TRANSFER_H

// Reliable transfer of task data and of results, by selective repeat.

#include "uav-mec-session.h"

#include "ns3/event-id.h"

namespace ns3::uavmec
{

/// Sends segments as fast as its bearer has room, then polls until the receiver has them all.
class TransferSender
{
  public:
    /// onResend is called for each segment that is sent again.
    TransferSender(const Session& session,
                   const Ptr<Bearer>& bearer,
                   double bits,
                   std::function<void()> onResend);
    TransferSender(const TransferSender&) = delete;
    TransferSender& operator=(const TransferSender&) = delete;
    ~TransferSender();

    /// Returns whether the receiver has everything.
    bool OnStatus(const StatusMessage& status);
    /// Stops, and frees the band.
    void Close();

    /// The fraction of the segments that waits to be sent.
    double GetUnsent() const;

    double GetEnergy() const
    {
        return NetworkAccess::GetEnergy(*m_bearer);
    }

    double GetSinr() const
    {
        return m_bearer->GetSinr();
    }

  private:
    void Pump();
    void Poll();

    const Session& m_session;
    Ptr<Bearer> m_bearer;
    std::function<void()> m_onResend;
    uint64_t m_bytes;
    uint32_t m_segmentSize;
    uint32_t m_count;
    std::vector<std::pair<uint32_t, uint32_t>> m_pending; ///< runs [begin, end) to send
    bool m_resending{false};
    bool m_closed{false};
    uint32_t m_backoff{1};
    EventId m_poll;
};

/// Collects segments, and tells the sender what is missing.
class TransferReceiver
{
  public:
    /// Takes a segment or a poll. Returns true once: when the last missing segment arrives.
    bool OnMessage(const Session& session, const MessageHeader::Body& body);

    /// The fraction of the segments that has not arrived.
    double GetMissing() const
    {
        return m_have.empty() ? 1 : m_missing / static_cast<double>(m_have.size());
    }

  private:
    /// Returns false if the count contradicts an earlier one.
    bool Expect(uint32_t count);
    StatusMessage GetStatus() const;

    std::vector<bool> m_have;
    uint32_t m_missing{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TRANSFER_H
