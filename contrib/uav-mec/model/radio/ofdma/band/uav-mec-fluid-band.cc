// SPDX-License-Identifier: GPL-2.0-only

#include "model/laws/uav-mec-law.h"
#include "model/radio/ofdma/uav-mec-ofdma-channel.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"
#include "uav-mec-flow.h"

namespace ns3::uavmec
{

namespace
{
class FluidBand : public BandScheduler
{
  public:
    explicit FluidBand(OfdmaChannel& channel)
        : m_channel(channel)
    {
    }

    Ptr<Flow> MakeFlow(const Flow::Setup& setup) override;
    void Refresh() override;

    void Abandon() override
    {
        m_tick.Cancel();
        sharing = {};
    }

    void Join(SharedResource::User& flow, const Claim& claim)
    {
        if (m_channel.IsVarying() && m_tick.IsExpired())
        {
            m_tick = Simulator::Schedule(m_channel.interval, &FluidBand::Tick, this);
        }
        sharing.Join(flow, claim);
    }

    void Leave(SharedResource::User& flow)
    {
        sharing.Leave(flow);
    }

    /// A frame that needs longer than this will get a new rate first, so it needs no event yet.
    double GetHorizon() const
    {
        return m_channel.IsVarying() ? ToSeconds(m_channel.interval) : NEVER_S;
    }

  private:
    void Tick()
    {
        if (sharing.IsEmpty())
        {
            return;
        }
        m_tick = Simulator::Schedule(m_channel.interval, &FluidBand::Tick, this);
        Refresh();
    }

    OfdmaChannel& m_channel;

    EventId m_tick;
};

class FluidFlow : public Flow, public SharedResource::User
{
  public:
    FluidFlow(const Setup& setup, FluidBand& band)
        : Flow(setup),
          m_band(band),
          m_window(std::min(setup.channel->queueSize, 8U))
    {
    }

    bool HasRoom() const override
    {
        return m_frames.size() < m_window;
    }

    bool IsFull() const override
    {
        return m_frames.size() >= GetSetup().channel->queueSize;
    }

    bool IsIdle() const override
    {
        return m_frames.empty();
    }

    void Enqueue(const Ptr<Packet>& frame) override
    {
        m_frames.push_back(frame);
        if (HasJoined())
        {
            return;
        }
        m_self = this;
        StartFrame();
        m_band.Join(*this, GetSetup().claim);
    }

    void Abandon() override
    {
        Flow::Abandon();
        m_end.Cancel();
        m_expiry.Cancel();
        m_frames.clear();
        m_self = nullptr;
    }

    void OnFractionChange() override
    {
        NoteFraction(GetFraction());
        Radiate(GetFraction());
        GetSetup().channel->TraceAllocation(GetSetup(), GetFraction(), 0, 0);
    }

  private:
    void OnSnrChange() override
    {
        const double fraction = GetFraction();
        m_bitsLeft = std::fmax(0, m_bitsLeft - m_rate * ToSeconds(Simulator::Now() - m_since));
        m_since = Simulator::Now();
        EndStretch();
        m_stretch = {Simulator::Now(),
                     fraction * GetSetup().channel->GetBand().width,
                     fraction == 0 ? 0 : GetSnr(GetUsefulGain())};
        m_rate = fraction == 0 ? 0
                               : m_stretch.width *
                                     law::GetEfficiency(GetSetup().channel->laws, m_stretch.sinr);
        m_end.Cancel();
        ScheduleEnd();
    }

    void EndStretch()
    {
        if (m_stretch.width == 0 || m_stretch.since == Simulator::Now())
        {
            return;
        }
        const double seconds = ToSeconds(Simulator::Now() - m_stretch.since);
        NoteSinr(m_stretch.sinr, seconds);
        if (IsLogged())
        {
            GetSetup().channel->onUplink({static_cast<uint32_t>(GetSetup().link->index),
                                          Simulator::Now(),
                                          seconds,
                                          m_stretch.sinr,
                                          m_stretch.width});
        }
    }

    void StartFrame()
    {
        m_bitsLeft = 8.0 * m_frames.front()->GetSize();
        m_since = Simulator::Now();
        if (GetSetup().control)
        {
            m_expiry.Cancel();
            m_expiry = Simulator::Schedule(GetSetup().channel->GetControlLifetime(),
                                           &FluidFlow::Expire,
                                           this);
        }
    }

    void ScheduleEnd()
    {
        if (m_rate > 0 && m_bitsLeft <= m_rate * m_band.GetHorizon())
        {
            m_end = Simulator::Schedule(CeilTime(m_bitsLeft / m_rate), &FluidFlow::EndFrame, this);
        }
    }

    void EndFrame()
    {
        const Ptr<Flow> alive = this;
        GetSetup().channel->Deliver(GetSetup(), m_frames.front(), GetSetup().link->delay);
        m_frames.pop_front();
        if (m_frames.empty())
        {
            Flush();
        }
        else
        {
            StartFrame();
            ScheduleEnd();
        }
        // Refills come in bursts, since a sender's stack is cold after other UDs have had their
        // turn.
        if (m_frames.empty() || m_frames.size() == m_window / 4)
        {
            NotifyProgress();
        }
    }

    void Expire()
    {
        const Ptr<Flow> alive = this;
        Flush();
        NotifyProgress();
    }

    void Flush() override
    {
        for (const auto& frame : m_frames)
        {
            GetSetup().sender->TraceDrop(frame);
        }
        m_frames.clear();
        m_expiry.Cancel();
        m_band.Leave(*this);
        m_self = nullptr;
    }

    FluidBand& m_band;
    /// Frames that it asks for. A sender refills in no time, so more would only crowd the caches.
    uint32_t m_window;
    std::deque<Ptr<Packet>> m_frames;
    Ptr<Flow> m_self;     ///< keeps the flow alive while it has frames
    double m_rate{0};     ///< bit/s
    double m_bitsLeft{0}; ///< of the first frame, at m_since
    Time m_since;

    /// Since its part of the band or its SINR last changed.
    struct
    {
        Time since;
        double width{0}; ///< Hz
        double sinr{0};
    } m_stretch;

    EventId m_end;
    EventId m_expiry;
};

Ptr<Flow>
FluidBand::MakeFlow(const Flow::Setup& setup)
{
    return Create<FluidFlow>(setup, *this);
}

void
FluidBand::Refresh()
{
    sharing.ForEachServed(
        [](SharedResource::User& user) { static_cast<FluidFlow&>(user).OnFractionChange(); });
}
} // namespace

std::unique_ptr<BandScheduler>
MakeFluidBand(OfdmaChannel& channel)
{
    return std::make_unique<FluidBand>(channel);
}

} // namespace ns3::uavmec
