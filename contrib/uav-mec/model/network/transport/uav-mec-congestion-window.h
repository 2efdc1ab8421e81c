// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CONGESTION_WINDOW_H
#define UAV_MEC_CONGESTION_WINDOW_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace ns3::uavmec
{

/**
 * How many datagrams may be on their way to a peer, from the delays and losses that they meet.
 *
 * As in TCP Vegas and LEDBAT, the delay above the least that was seen counts as queueing. The
 * window grows until a short queue stands at the bottleneck, which keeps that busy and never fills
 * it. All times are in s.
 */
class CongestionWindow
{
  public:
    /// What an acknowledgement tells.
    struct Sample
    {
        double now;
        double delay;       ///< of the last datagram that arrived
        double returnDelay; ///< of the acknowledgement
        uint32_t arrived;
        bool lost;    ///< whether any was, in a round trip that has had no loss yet
        bool full;    ///< whether the datagram was as large as any, so that its delay compares
        bool limited; ///< whether the window has held the sender back
    };

    double Get() const
    {
        return m_window;
    }

    /// The time between two datagrams, which spreads a window over most of a round trip.
    double GetGap() const
    {
        return m_leastRoundTrip < HUGE_VAL ? m_leastRoundTrip / (1.25 * m_window) : 0;
    }

    /// The silence after which all that is on its way counts as lost.
    double GetTimeout() const;

    void OnAck(const Sample& sample);
    void OnTimeout();

  private:
    void MeasureRoundTrip(double roundTrip);
    /// Returns the delay in a queue.
    double MeasureDelay(const Sample& sample);

    double m_window{10};
    double m_threshold{HUGE_VAL}; ///< from which it grows slowly, since a loss
    /// In this period and the last that had any, so that it follows a change of route.
    std::array<double, 2> m_leastDelays{HUGE_VAL, HUGE_VAL};
    double m_periodEnd{0};
    double m_leastRoundTrip{HUGE_VAL};
    double m_roundTrip{0}; ///< smoothed, as is the next
    double m_deviation{0};
    double m_backoff{1};
    double m_queueLimit{HUGE_VAL}; ///< half the queueing at which datagrams were last lost
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CONGESTION_WINDOW_H
