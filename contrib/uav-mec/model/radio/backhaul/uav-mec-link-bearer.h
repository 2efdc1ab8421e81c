// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LINK_BEARER_H
#define UAV_MEC_LINK_BEARER_H

#include "uav-mec-shared-link.h"

#include "ns3/uav-mec-radio.h"

#include <memory>
#include <unordered_map>

namespace ns3::uavmec
{

/// A bearer on a link behind a site. No task pays for it; its site does, through the link's power.
class LinkBearer : public Bearer, public SharedLink::Lane
{
  public:
    using Sink = std::function<void(const Ptr<Packet>& frame)>;

    /// The bearers of one device, by the numbers in their labels.
    class Table
    {
      public:
        /// Its numbers follow this one.
        explicit Table(uint32_t last = 0)
            : m_last(last)
        {
        }

        /// Null if it is gone.
        LinkBearer* Find(uint32_t number) const;
        /// Lets go of all frames and tells nobody, since the simulation is being destroyed.
        void Abandon();

      private:
        friend class LinkBearer;

        std::unordered_map<uint32_t, LinkBearer*> m_bearers;
        uint32_t m_last;
    };

    /// onSent gets each frame that has left, and onDrop, unless it is empty, each that Close throws
    /// away.
    LinkBearer(std::shared_ptr<Table> table,
               SharedLink& link,
               const Claim& claim,
               Sink onSent,
               Sink onDrop = nullptr);
    LinkBearer(const LinkBearer&) = delete;
    LinkBearer& operator=(const LinkBearer&) = delete;
    ~LinkBearer() override;

    void Label(Packet& datagram) const override;

    bool HasRoom() const override
    {
        return GetFrames() < WINDOW;
    }

    /// Whether it holds as many frames as ns-3's own drop-tail queue.
    bool IsFull() const
    {
        return GetFrames() >= 100;
    }

    bool IsIdle() const override
    {
        return GetFrames() == 0;
    }

    double GetEnergy() const override
    {
        return 0;
    }

    void Close() override;
    void Enqueue(const Ptr<Packet>& frame);

  private:
    void OnSent(const Ptr<Packet>& frame) override;

    std::shared_ptr<Table> m_table;
    uint32_t m_number;
    Sink m_onSent;
    Sink m_onDrop;
    Ptr<Bearer> m_self; ///< keeps it alive while it has frames
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LINK_BEARER_H
