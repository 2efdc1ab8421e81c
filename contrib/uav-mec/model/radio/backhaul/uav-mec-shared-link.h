// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SHARED_LINK_H
#define UAV_MEC_SHARED_LINK_H

#include "model/sharing/uav-mec-shared-resource.h"
#include "model/sharing/uav-mec-transmitter.h"

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/uav-mec-backhaul.h"

#include <deque>
#include <functional>
#include <memory>

namespace ns3::uavmec
{

/// One direction of a link behind a site, on which lanes of frames are served by the sharing rule.
class SharedLink
{
  public:
    /// The claim that comes before all tasks.
    static constexpr Claim CONTROL{-1, 0, 1};

    /// Takes a part of the link, and draws that part of its power.
    class Sender : public SharedResource::User, private Transmitter::Signal
    {
      public:
        explicit Sender(SharedLink& link)
            : m_link(link),
              m_transmitter(link.m_transmitter)
        {
        }

        ~Sender() override;

        void Join(const Claim& claim)
        {
            m_link.m_sharing.Join(*this, claim);
        }

        void Leave()
        {
            m_link.m_sharing.Leave(*this);
        }

        /// The link, at the power that the site's other links leave it.
        Hop GetHop() const
        {
            return m_link.m_getHop(GetDensity());
        }

        /// That power, over what it has alone.
        using Signal::GetDensity;

      private:
        /// Called after its fraction or its power has changed.
        virtual void OnRateChange() = 0;
        void OnFractionChange() override;
        void OnPowerChange() override;

        SharedLink& m_link;
        std::shared_ptr<Transmitter> m_transmitter; ///< the link's, which it may outlive
        double m_power{0};                          ///< W
    };

    /// The frames that wait under one claim.
    class Lane : public Sender
    {
      public:
        /// A sender refills in no time, so it need not queue more than this.
        static constexpr size_t WINDOW = 8;

        Lane(SharedLink& link, const Claim& claim)
            : Sender(link),
              m_claim(claim)
        {
        }

        size_t GetFrames() const
        {
            return m_frames.size();
        }

        void Push(const Ptr<Packet>& frame);
        /// Frees the link, and returns the frames that were not sent.
        std::deque<Ptr<Packet>> Clear();
        /// Tells nobody, since the simulation is being destroyed.
        void Forget();

      private:
        /// It may destroy the lane.
        virtual void OnSent(const Ptr<Packet>& frame) = 0;
        void OnRateChange() override;
        void ScheduleEnd();
        void EndFrame();

        Claim m_claim;
        std::deque<Ptr<Packet>> m_frames;
        double m_rate{0};     ///< bit/s
        double m_bitsLeft{0}; ///< of the first frame, at m_since
        Time m_since;
        EventId m_end;
    };

    /**
     * getHop gives the link as it is now, at a part of its power. changePower is told what a sender
     * drew before and draws now, in W. Links that share their power have the same transmitter.
     */
    SharedLink(std::function<Hop(double)> getHop,
               std::function<void(double, double)> changePower,
               std::shared_ptr<Transmitter> transmitter = nullptr)
        : m_getHop(std::move(getHop)),
          m_changePower(std::move(changePower)),
          m_transmitter(std::move(transmitter))
    {
    }

    /// One way, in s.
    double GetDelay() const
    {
        return m_getHop(1).delay;
    }

  private:
    std::function<Hop(double)> m_getHop;
    std::function<void(double, double)> m_changePower;
    std::shared_ptr<Transmitter> m_transmitter;
    SharedResource m_sharing;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SHARED_LINK_H
