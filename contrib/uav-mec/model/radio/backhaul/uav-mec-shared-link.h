// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SHARED_LINK_H
#define UAV_MEC_SHARED_LINK_H

#include "model/system/uav-mec-shared-resource.h"

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/uav-mec-backhaul.h"

#include <deque>
#include <functional>

namespace ns3::uavmec
{

/// One direction of a link behind a site, on which lanes of frames are served by the sharing rule.
class SharedLink
{
  public:
    /// The claim that comes before all tasks.
    static constexpr Claim CONTROL{-1, 0, 1};

    /// Takes a part of the link, and draws that part of its power.
    class Sender : public SharedResource::User
    {
      public:
        explicit Sender(SharedLink& link)
            : m_link(link)
        {
        }

        void Join(const Claim& claim)
        {
            m_link.m_sharing.Join(*this, claim);
        }

        void Leave()
        {
            m_link.m_sharing.Leave(*this);
        }

      protected:
        void OnFractionChange() override;

        SharedLink& m_link;

      private:
        double m_power{0}; ///< W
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
        void OnFractionChange() override;
        void ScheduleEnd();
        void EndFrame();

        Claim m_claim;
        std::deque<Ptr<Packet>> m_frames;
        double m_rate{0};     ///< bit/s
        double m_bitsLeft{0}; ///< of the first frame, at m_since
        Time m_since;
        EventId m_end;
    };

    /// changePower is told what a sender drew before and draws now, in W.
    SharedLink(std::function<Hop()> hop, std::function<void(double, double)> changePower)
        : getHop(std::move(hop)),
          m_changePower(std::move(changePower))
    {
    }

    /// The link as it is now.
    const std::function<Hop()> getHop;

  private:
    std::function<void(double, double)> m_changePower;
    SharedResource m_sharing;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SHARED_LINK_H
