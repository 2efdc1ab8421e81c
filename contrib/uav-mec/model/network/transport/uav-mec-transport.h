// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRANSPORT_H
#define UAV_MEC_TRANSPORT_H

#include "model/network/uav-mec-envelope.h"

#include "ns3/uav-mec-radio.h"

namespace ns3::uavmec
{

/// What carries uploads and results.
enum class Protocol : uint8_t
{
    UDP,
    TCP,       ///< with segments that fill the MTU
    TCP_AS_SET ///< with the segment size that the user has chosen
};

/// A bearer of a radio that sees no transmissions. It counts as sending while it is told so.
class UnscheduledBearer : public Bearer
{
  public:
    virtual void SetBusy(bool busy) = 0;
};

/// A radio's bearer with a transport above it, which takes the datagrams in place of the socket.
class TransportBearer : public Bearer
{
  public:
    /// Call it only while it has room.
    virtual void Write(const Ptr<Packet>& datagram) = 0;

    void Label(Packet& datagram) const final
    {
        m_radio->Label(datagram);
    }

    double GetEnergy() const final
    {
        return m_radio->GetEnergy();
    }

    double GetSinr() const final
    {
        return m_radio->GetSinr();
    }

    /// It may be empty. It is called for each segment that the transport sends again by itself.
    std::function<void()> onResend;
    bool delivered{false}; ///< whether the peer has said that it has everything

  protected:
    explicit TransportBearer(const Ptr<Bearer>& radio)
        : m_radio(radio),
          m_unscheduled(dynamic_cast<UnscheduledBearer*>(PeekPointer(radio)))
    {
    }

    Bearer& GetRadio() const
    {
        return *m_radio;
    }

    /// Whether the radio has a queue that can be seen.
    bool IsScheduled() const
    {
        return !m_unscheduled;
    }

    /// Call it when IsIdle may have changed.
    void Meter() const
    {
        if (m_unscheduled)
        {
            m_unscheduled->SetBusy(!IsIdle());
        }
    }

  private:
    Ptr<Bearer> m_radio;
    UnscheduledBearer* m_unscheduled;
};

/// Carries one application's uploads and results, where plain UDP does not. Control stays on UDP.
class Transport
{
  public:
    virtual ~Transport() = default;

    /// Returns false if the port is taken.
    virtual bool Listen(uint16_t /* port */)
    {
        return true;
    }

    /// The most bytes of a datagram, where an IP packet carries so many.
    virtual uint32_t GetDatagramSize(uint32_t ipPayload) const = 0;
    virtual Ptr<TransportBearer> Open(const Address& peer,
                                      const Claim& claim,
                                      const Ptr<Bearer>& radio) = 0;

    /// It sees each envelope that arrives, before the application has the datagram in it.
    virtual void OnEnvelope(const Envelope& /* envelope */, const Address& /* from */)
    {
    }

    /// A control message is about to be sent.
    virtual void BeforeControl(const Address& /* peer */)
    {
    }

    /// The energy in J of its own packets since the last call, which no bearer of a task has
    /// counted.
    virtual double TakeOverhead()
    {
        return 0;
    }
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TRANSPORT_H
