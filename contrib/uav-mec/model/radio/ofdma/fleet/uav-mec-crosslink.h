// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CROSSLINK_H
#define UAV_MEC_CROSSLINK_H

#include "model/radio/backhaul/uav-mec-shared-link.h"
#include "model/radio/ofdma/band/uav-mec-flow.h"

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
    /// The transmitter is that of all the sender's crosslinks, or null where they draw no power.
    Crosslink(std::function<Hop(double)> getHop,
              OfdmaNetDevice* sender,
              const std::shared_ptr<Transmitter>& transmitter,
              Time delay);
    Crosslink(const Crosslink&) = delete;
    Crosslink& operator=(const Crosslink&) = delete;
    ~Crosslink();

    Ptr<Flow> MakeFlow(const Flow::Setup& setup);
    /// For a task that is passed on, or its result.
    Ptr<Flow> MakeForwardFlow(const Flow::Setup& setup);

  private:
    friend class CrossFlow;

    /// The sender of all that goes frame after frame.
    struct InTurn : SharedLink::Sender
    {
        explicit InTurn(Crosslink& link)
            : Sender(link.m_shared),
              owner(link)
        {
        }

        void OnRateChange() override
        {
            owner.Retime();
        }

        Crosslink& owner;
    };

    /// Gives the flow one more turn, in which it sends its oldest frame.
    void Request(const Ptr<CrossFlow>& flow);
    void StartFrame();
    void ScheduleEnd(double bits);
    /// The site's other links may have changed the power of the frame on the air.
    void Retime();
    void EndFrame();

    SharedLink m_shared;
    InTurn m_inTurn{*this};
    bool m_isShared; ///< whether that needs a place in the sharing, or draws power
    Time m_delay;
    std::array<std::deque<Ptr<CrossFlow>>, 2> m_turns; ///< control, and the rest
    Ptr<CrossFlow> m_sending;
    double m_rate{0};    ///< bit/s, of that frame
    double m_density{1}; ///< of the power, at that rate
    EventId m_end;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CROSSLINK_H
