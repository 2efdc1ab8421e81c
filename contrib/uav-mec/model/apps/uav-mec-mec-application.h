// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MEC_APPLICATION_H
#define UAV_MEC_MEC_APPLICATION_H

#include "model/apps/wire/uav-mec-message-header.h"
#include "model/common/uav-mec-slot-clock.h"
#include "model/ledger/uav-mec-ledger.h"
#include "model/network/uav-mec-cell-radio.h"
#include "model/radio/backhaul/uav-mec-backhaul-net-device.h"
#include "uav-mec-directory.h"
#include "uav-mec-signalling.h"

#include "ns3/application.h"
#include "ns3/inet-socket-address.h"
#include "ns3/socket.h"
#include "ns3/uav-mec-effects.h"

#include <memory>

namespace ns3::uavmec
{

/// What the three applications share: a UDP socket, the node's Radio, and the slots.
class MecApplication : public Application
{
  public:
    static TypeId GetTypeId();

    void Configure(const Ptr<SlotClock>& clock,
                   const Effects& effects,
                   std::shared_ptr<const Directory> directory,
                   Ledger& ledger);

    void SetSignalling(const Signalling& signalling)
    {
        m_signalling = signalling;
    }

    /// On a server: its device towards the cloud. The cloud's own server has that and no radio.
    void SetBackhaul(const Ptr<BackhaulNetDevice>& backhaul)
    {
        m_backhaul = backhaul;
    }

    /// As Radio::Open, over whatever reaches the peer. forwards is for the link behind a site.
    Ptr<Bearer> Open(Ipv4Address peer, const std::optional<Claim>& claim, bool forwards) const;

    /// Ends its service for good, as when the battery is empty.
    void Halt();

    bool IsRunning() const
    {
        return m_running;
    }

    /// Valid datagrams that it has received.
    uint64_t GetReceived() const
    {
        return m_received;
    }

    bool HasRadio() const
    {
        return static_cast<bool>(m_radio);
    }

    bool IsBehindBackhaul(Ipv4Address peer) const
    {
        return m_backhaul && m_backhaul->Reaches(peer);
    }

    Radio& GetRadio() const
    {
        return *m_radio;
    }

    Time GetPollInterval() const
    {
        return m_pollInterval;
    }

    /// Bytes of task data or result that fit into one datagram.
    uint32_t GetSegmentSize() const;
    void Send(const MessageHeader& header,
              uint32_t payload,
              const Bearer& bearer,
              const Address& to);

    Ledger& GetLedger() const
    {
        return *m_ledger;
    }

    /// Tells the ledger of a step that is taken now.
    void Mark(const TaskId& task, SiteId site, ServiceEvent event) const
    {
        m_ledger->Mark(task, site, event, m_clock->GetAge(task.slot));
    }

    const Directory& GetDirectory() const
    {
        return *m_directory;
    }

    /// The radio of a node of a fleet.
    CellRadio& GetCellRadio() const
    {
        return dynamic_cast<CellRadio&>(*m_radio);
    }

    /// The claim under which a result goes down. A free one is an empty segment, sent as control.
    std::optional<Claim> GetResultClaim(const Leg& leg) const
    {
        return m_effects.Has(Effect::RESULTS) ? std::optional(leg.band) : std::nullopt;
    }

    const SlotClock& GetClock() const
    {
        return *m_clock;
    }

    const Effects& GetEffects() const
    {
        return m_effects;
    }

    const Signalling& GetSignalling() const
    {
        return m_signalling;
    }

  protected:
    void DoDispose() override;

  private:
    /// The UDP port to listen on; 0 for any.
    virtual uint16_t GetPort() const = 0;

    virtual void OnStart()
    {
    }

    virtual void OnStop()
    {
    }

    virtual void OnMessage(const MessageHeader& header, uint32_t payload, const Address& from) = 0;

    void StartApplication() final;

    void StopApplication() final
    {
        Halt();
    }

    void Receive(Ptr<Socket> socket);

    Time m_pollInterval;
    Ptr<SlotClock> m_clock;
    Effects m_effects;
    Signalling m_signalling;
    std::shared_ptr<const Directory> m_directory;
    Ledger* m_ledger{nullptr};
    Ptr<Radio> m_radio;
    Ptr<BackhaulNetDevice> m_backhaul;
    Ptr<Socket> m_socket;
    bool m_running{false};
    bool m_halted{false};
    uint64_t m_received{0};
    TracedCallback<Ptr<const Packet>> m_rejectTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_MEC_APPLICATION_H
