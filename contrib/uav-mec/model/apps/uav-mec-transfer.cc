// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-transfer.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

TransferSender::TransferSender(const Session& session,
                               const Ptr<Bearer>& bearer,
                               double bits,
                               std::function<void()> onResend)
    : m_session(session),
      m_bearer(bearer),
      m_onResend(std::move(onResend)),
      m_bytes(static_cast<uint64_t>(std::ceil(bits / 8))),
      m_segmentSize(session.app.GetSegmentSize()),
      m_count(std::max(1U, static_cast<uint32_t>((m_bytes + m_segmentSize - 1) / m_segmentSize))),
      m_pending{{0, m_count}}
{
    m_bearer->SetProgressCallback([this] { Pump(); });
    NetworkAccess::SetResendCallback(*m_bearer, m_onResend);
    Pump();
}

TransferSender::~TransferSender()
{
    m_poll.Cancel();
    m_bearer->SetProgressCallback(nullptr);
}

void
TransferSender::Close()
{
    m_closed = true;
    m_poll.Cancel();
    m_bearer->Close();
}

double
TransferSender::GetUnsent() const
{
    double segments = 0;
    for (const auto& [begin, end] : m_pending)
    {
        segments += end - begin;
    }
    return segments / m_count;
}

void
TransferSender::Pump()
{
    while (!m_pending.empty() && m_bearer->HasRoom())
    {
        const uint32_t index = m_pending.front().first++;
        if (m_pending.front().first == m_pending.front().second)
        {
            m_pending.erase(m_pending.begin());
        }
        const auto payload = static_cast<uint32_t>(
            std::min<uint64_t>(m_segmentSize, m_bytes - uint64_t{index} * m_segmentSize));
        m_session.app.Send(
            {m_session.task, m_session.leg, SegmentMessage{index, m_count, m_pending.empty()}},
            payload,
            *m_bearer,
            m_session.peer);
        if (m_resending)
        {
            m_onResend();
        }
    }
    if (m_pending.empty() && m_bearer->IsIdle() && m_poll.IsExpired())
    {
        m_poll = Simulator::Schedule(m_session.app.GetPollInterval() * m_backoff +
                                         m_session.roundTrip.value_or(Time()),
                                     &TransferSender::Poll,
                                     this);
    }
}

void
TransferSender::Poll()
{
    constexpr uint32_t MAX_BACKOFF = 8;
    m_backoff = std::min(MAX_BACKOFF, 2 * m_backoff);
    m_session.SendControl(PollMessage{m_count});
    Pump();
}

bool
TransferSender::OnStatus(const StatusMessage& status)
{
    if (status.missing.empty())
    {
        NetworkAccess::NoteDelivered(*m_bearer);
        return true;
    }
    // While segments are still on their way, a status is out of date.
    if (m_closed || !m_pending.empty() || !m_bearer->IsIdle())
    {
        return false;
    }
    for (const auto& run : status.missing)
    {
        if (run.second <= m_count)
        {
            m_pending.push_back(run);
        }
    }
    m_resending = true;
    m_backoff = 1;
    m_poll.Cancel();
    Pump();
    return false;
}

bool
TransferReceiver::Expect(uint32_t count)
{
    if (m_have.empty())
    {
        m_have.resize(count);
        m_missing = count;
    }
    return m_have.size() == count;
}

bool
TransferReceiver::OnMessage(const Session& session, const MessageHeader::Body& body)
{
    bool completed = false;
    bool answer = false;
    if (const auto* segment = std::get_if<SegmentMessage>(&body); segment && Expect(segment->count))
    {
        if (!m_have[segment->index])
        {
            m_have[segment->index] = true;
            completed = --m_missing == 0;
        }
        answer = segment->poll || completed;
    }
    else if (const auto* poll = std::get_if<PollMessage>(&body))
    {
        answer = Expect(poll->count);
    }
    if (answer)
    {
        session.SendControl(GetStatus());
    }
    return completed;
}

StatusMessage
TransferReceiver::GetStatus() const
{
    StatusMessage status;
    for (auto at = m_have.begin();
         m_missing > 0 && status.missing.size() < StatusMessage::MAX_RUNS;)
    {
        const auto begin = std::find(at, m_have.end(), false);
        if (begin == m_have.end())
        {
            break;
        }
        at = std::find(begin, m_have.end(), true);
        status.missing.emplace_back(begin - m_have.begin(), at - m_have.begin());
    }
    return status;
}

} // namespace ns3::uavmec
