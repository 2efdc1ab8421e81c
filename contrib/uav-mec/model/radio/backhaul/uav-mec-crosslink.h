// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CROSSLINK_H
#define UAV_MEC_CROSSLINK_H

#include "model/radio/ofdma/band/uav-mec-flow.h"
#include "uav-mec-shared-link.h"

#include "ns3/event-id.h"

#include <array>
#include <deque>

namespace ns3::uavmec
{

class CrossFlow;

/// One direction of the link between two sites. Control messages go first and frame after frame,
/// then the results for another site's UDs. Forwarded tasks share what those leave.
class Crosslink
{
  public:
    Crosslink(std::function<Hop()> getHop, OfdmaNetDevice* sender, Time delay);
    Crosslink(const Crosslink&) = delete;
    Crosslink& operator=(const Crosslink&) = delete;
    ~Crosslink();

    Ptr<Flow> MakeFlow(const Flow::Setup& setup);
    /// For a task that is passed on, or its result.
    Ptr<Flow> MakeForwardFlow(const Flow::Setup& setup);

  private:
    friend class CrossFlow;

    /// Gives the flow one more turn, in which it sends its oldest frame.
    void Request(const Ptr<CrossFlow>& flow);
    void StartFrame();
    void EndFrame();

    SharedLink m_shared;
    SharedLink::Sender m_inTurn{m_shared}; ///< for all that goes frame after frame
    bool m_isShared; ///< whether that needs a place in the sharing, or draws power
    Time m_delay;
    std::array<std::deque<Ptr<CrossFlow>>, 2> m_turns; ///< control, and the rest
    Ptr<CrossFlow> m_sending;
    EventId m_end;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CROSSLINK_H
