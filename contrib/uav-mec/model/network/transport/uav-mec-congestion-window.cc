// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-congestion-window.h"

namespace ns3::uavmec
{

namespace
{

constexpr double LEAST_WINDOW = 2;

} // namespace

double
CongestionWindow::GetTimeout() const
{
    // RFC 6298's, with shorter limits. One that is too short costs only speed, since what is sent
    // again is the receiver's to say.
    constexpr double FIRST_S = 0.5;
    constexpr double LEAST_MARGIN_S = 0.01;
    return m_roundTrip > 0 ? m_backoff * (m_roundTrip +
                                          std::max({LEAST_MARGIN_S, m_roundTrip, 4 * m_deviation}))
                           : FIRST_S;
}

void
CongestionWindow::MeasureRoundTrip(double roundTrip)
{
    const bool first = m_roundTrip == 0;
    m_deviation =
        first ? roundTrip / 2 : m_deviation + (std::abs(roundTrip - m_roundTrip) - m_deviation) / 4;
    m_roundTrip = first ? roundTrip : m_roundTrip + (roundTrip - m_roundTrip) / 8;
    m_backoff = 1;
}

double
CongestionWindow::MeasureDelay(const Sample& sample)
{
    constexpr double PERIOD_S = 2;
    if (sample.full && sample.now >= m_periodEnd)
    {
        m_leastDelays = {HUGE_VAL, m_leastDelays[0]};
        m_periodEnd = sample.now + PERIOD_S;
        m_leastRoundTrip = HUGE_VAL;
        m_queueLimit *= 1.25;
    }
    if (sample.full)
    {
        m_leastDelays[0] = std::min(m_leastDelays[0], sample.delay);
    }
    const double least = std::min({m_leastDelays[0], m_leastDelays[1], sample.delay});
    if (sample.full)
    {
        m_leastRoundTrip = std::min(m_leastRoundTrip, least + sample.returnDelay);
    }
    return sample.delay - least;
}

void
CongestionWindow::OnAck(const Sample& sample)
{
    // The queue that it aims at is the longer of these two. The second bridges the gaps of a
    // scheduled or contended link.
    constexpr double QUEUE_DATAGRAMS = 4;
    constexpr double QUEUE_S = 0.01;
    const double roundTrip = std::max(1e-6, sample.delay + sample.returnDelay);
    MeasureRoundTrip(roundTrip);
    const double queueing = MeasureDelay(sample);
    const double queued = m_window * queueing / roundTrip;
    if (sample.lost)
    {
        // A loss with no queue is the link's, and sending less would not mend it.
        m_window -= std::clamp(queued, 1.0, std::max(1.0, 0.3 * m_window));
        m_threshold = m_window;
        m_queueLimit = queued > QUEUE_DATAGRAMS ? queueing / 2 : m_queueLimit;
    }
    else if (queued > QUEUE_DATAGRAMS && queueing > std::min(QUEUE_S, m_queueLimit))
    {
        m_window -= sample.arrived / 2.0;
    }
    else if (sample.limited)
    {
        // It doubles in a round trip only until a queue shows, which may be a short one.
        const double fast = queued > QUEUE_DATAGRAMS ? 0.25 : 1;
        m_window += sample.arrived * (m_window < m_threshold ? fast : 2 / m_window);
    }
    m_window = std::max(m_window, LEAST_WINDOW);
}

void
CongestionWindow::OnTimeout()
{
    constexpr double MOST_BACKOFF = 4;
    // The first may be no more than the loss of a transfer's last datagram.
    if (m_backoff > 1)
    {
        m_threshold = m_window > LEAST_WINDOW ? m_window : m_threshold;
        m_window = LEAST_WINDOW;
    }
    m_backoff = std::min(MOST_BACKOFF, 2 * m_backoff);
}

} // namespace ns3::uavmec
