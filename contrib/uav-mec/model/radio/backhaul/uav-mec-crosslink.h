// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CROSSLINK_H
#define UAV_MEC_CROSSLINK_H

#include "model/radio/ofdma/band/uav-mec-flow.h"

#include "ns3/event-id.h"

#include <array>
#include <deque>

namespace ns3::uavmec
{

class CrossFlow;

/// One direction of the link between two UAVs. It sends frame after frame, control messages first.
class Crosslink
{
  public:
    /// rate is in bit/s.
    Crosslink(double rate, const Time& delay);
    Crosslink(const Crosslink&) = delete;
    Crosslink& operator=(const Crosslink&) = delete;
    ~Crosslink();

    Ptr<Flow> MakeFlow(const Flow::Setup& setup);

  private:
    friend class CrossFlow;

    /// Gives the flow one more turn, in which it sends its oldest frame.
    void Request(const Ptr<CrossFlow>& flow);
    void StartFrame();
    void EndFrame();

    double m_rate;
    Time m_delay;
    std::array<std::deque<Ptr<CrossFlow>>, 2> m_turns; ///< control, and the rest
    Ptr<CrossFlow> m_sending;
    EventId m_end;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CROSSLINK_H
