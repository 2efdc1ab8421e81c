// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-crosslink.h"

#include "model/radio/ofdma/uav-mec-ofdma-channel.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"

namespace ns3::uavmec
{

class CrossFlow : public Flow
{
  public:
    CrossFlow(const Setup& setup, Crosslink& link)
        : Flow(setup),
          m_link(link)
    {
    }

    bool HasRoom() const override
    {
        return frames.size() < GetSetup().channel->queueSize;
    }

    /// A control message may be in many parts, and its protocol limits how many.
    bool IsFull() const override
    {
        return !GetSetup().control && !HasRoom();
    }

    bool IsIdle() const override
    {
        return frames.empty();
    }

    void Enqueue(const Ptr<Packet>& frame) override
    {
        frames.push_back(frame);
        m_link.Request(this);
    }

    using Flow::NotifyProgress;

    std::deque<Ptr<Packet>> frames;
    bool onAir{false}; ///< whether the first frame is being sent

  private:
    void Flush() override
    {
        for (const auto& frame : frames)
        {
            GetSetup().sender->TraceDrop(frame);
        }
        frames.clear();
        onAir = false;
    }

    Crosslink& m_link;
};

namespace
{

class ForwardFlow : public Flow, public SharedLink::Lane
{
  public:
    ForwardFlow(const Setup& setup, SharedLink& link, Time delay)
        : Flow(setup),
          Lane(link, setup.claim),
          m_delay(std::move(delay))
    {
    }

    bool HasRoom() const override
    {
        return GetFrames() < WINDOW;
    }

    bool IsIdle() const override
    {
        return GetFrames() == 0;
    }

    void Enqueue(const Ptr<Packet>& frame) override
    {
        m_self = this;
        Push(frame);
    }

    void Abandon() override
    {
        Flow::Abandon();
        Forget();
        m_self = nullptr;
    }

  private:
    void Flush() override
    {
        for (const auto& frame : Clear())
        {
            GetSetup().sender->TraceDrop(frame);
        }
        m_self = nullptr;
    }

    void OnSent(const Ptr<Packet>& frame) override
    {
        const Ptr<Flow> alive = this;
        m_self = IsIdle() ? nullptr : alive;
        GetSetup().channel->Deliver(GetSetup(), frame, m_delay);
        NotifyProgress();
    }

    Time m_delay;
    Ptr<Flow> m_self; ///< keeps the flow alive while it has frames
};

} // namespace

Crosslink::Crosslink(std::function<Hop(double)> getHop,
                     OfdmaNetDevice* sender,
                     const std::shared_ptr<Transmitter>& transmitter,
                     Time delay)
    : m_shared(
          std::move(getHop),
          [sender](double before, double after) { sender->ChangePower(before, after); },
          transmitter),
      m_isShared(transmitter != nullptr),
      m_delay(std::move(delay))
{
}

Crosslink::~Crosslink()
{
    m_end.Cancel();
}

Ptr<Flow>
Crosslink::MakeFlow(const Flow::Setup& setup)
{
    return Create<CrossFlow>(setup, *this);
}

Ptr<Flow>
Crosslink::MakeForwardFlow(const Flow::Setup& setup)
{
    m_isShared = true;
    return Create<ForwardFlow>(setup, m_shared, m_delay);
}

void
Crosslink::Request(const Ptr<CrossFlow>& flow)
{
    m_turns[flow->GetSetup().control ? 0 : 1].push_back(flow);
    StartFrame();
}

void
Crosslink::StartFrame()
{
    for (auto& turns : m_turns)
    {
        for (; !m_sending && !turns.empty(); turns.pop_front())
        {
            // A flow that was closed leaves its turns behind.
            if (!turns.front()->IsIdle())
            {
                m_sending = turns.front();
                m_sending->onAir = true;
                ScheduleEnd(8.0 * m_sending->frames.front()->GetSize());
            }
        }
    }
    if (!m_sending)
    {
        m_inTurn.Leave();
    }
    else if (m_isShared && !m_inTurn.HasJoined())
    {
        m_inTurn.Join(SharedLink::CONTROL);
    }
}

void
Crosslink::ScheduleEnd(double bits)
{
    m_density = m_inTurn.GetDensity();
    m_rate = m_inTurn.GetHop().rate;
    m_end = Simulator::Schedule(CeilTime(bits / m_rate), &Crosslink::EndFrame, this);
}

void
Crosslink::Retime()
{
    if (m_sending && m_inTurn.GetDensity() != m_density)
    {
        const double bits = m_rate * ToSeconds(Simulator::GetDelayLeft(m_end));
        m_end.Cancel();
        ScheduleEnd(bits);
    }
}

void
Crosslink::EndFrame()
{
    const Ptr<CrossFlow> flow = m_sending;
    m_sending = nullptr;
    if (flow->onAir)
    {
        flow->onAir = false;
        flow->GetSetup().channel->Deliver(flow->GetSetup(), flow->frames.front(), m_delay);
        flow->frames.pop_front();
        flow->NotifyProgress();
    }
    StartFrame();
}

} // namespace ns3::uavmec
