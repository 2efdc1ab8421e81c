// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MEC_APPLICATION_H
#define UAV_MEC_MEC_APPLICATION_H

#include "model/apps/wire/uav-mec-message-header.h"
#include "model/common/uav-mec-slot-clock.h"
#include "model/ledger/uav-mec-ledger.h"
#include "model/network/uav-mec-network-access.h"
#include "uav-mec-directory.h"
#include "uav-mec-signalling.h"

#include "ns3/application.h"
#include "ns3/simulator.h"
#include "ns3/uav-mec-effects.h"

#include <memory>

namespace ns3::uavmec
{

/// What the three applications share: their access to the network, and the slots.
class MecApplication : public Application
{
  public:
    static TypeId GetTypeId();

    void Configure(std::unique_ptr<NetworkAccess> network,
                   const Ptr<SlotClock>& clock,
                   const Effects& effects,
                   std::shared_ptr<const Directory> directory,
                   Ledger& ledger);

    void SetSignalling(const Signalling& signalling)
    {
        m_signalling = signalling;
    }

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

    const NetworkAccess& GetNetwork() const
    {
        return *m_network;
    }

    Time GetPollInterval() const
    {
        return m_pollInterval;
    }

    /// Bytes of task data or result that fit into one datagram.
    uint32_t GetSegmentSize() const;
    void Send(const MessageHeader& header, uint32_t payload, Bearer& bearer, const Address& to);

    /// As NetworkAccess::Probe, if it runs.
    void Probe(const Address& peer)
    {
        if (m_running)
        {
            m_network->Probe(peer);
        }
    }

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

    void Receive(const Packet& datagram, const Address& from, const std::optional<Time>& delay);

    Time m_pollInterval;
    Ptr<SlotClock> m_clock;
    Effects m_effects;
    Signalling m_signalling;
    std::shared_ptr<const Directory> m_directory;
    Ledger* m_ledger{nullptr};
    std::unique_ptr<NetworkAccess> m_network;
    bool m_running{false};
    bool m_halted{false};
    uint64_t m_received{0};
    TracedCallback<Ptr<const Packet>> m_rejectTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_MEC_APPLICATION_H
