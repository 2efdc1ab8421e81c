// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_OFDMA_CHANNEL_H
#define UAV_MEC_OFDMA_CHANNEL_H

#include "model/propagation/uav-mec-propagation.h"
#include "model/radio/ofdma/band/uav-mec-band-scheduler.h"
#include "model/radio/ofdma/fleet/uav-mec-fleet-network.h"
#include "model/radio/uav-mec-next-hop.h"
#include "uav-mec-ofdma-settings.h"

#include "ns3/channel.h"
#include "ns3/uav-mec-effects.h"
#include "ns3/uav-mec-radio-events.h"

#include <vector>

namespace ns3::uavmec
{

class OwnSinr;

/**
 * The cell of one UAV: an uplink and a downlink band of equal width, each under the sharing rule.
 *
 * Control comes first, then background traffic up to its share, then granted tasks, and other
 * traffic gets what they leave. Users of a band are orthogonal. Cells interfere with each other
 * only in a fleet that shares its band.
 */
class OfdmaChannel : public Channel, public OfdmaSettings
{
  public:
    static TypeId GetTypeId();
    OfdmaChannel();
    ~OfdmaChannel() override;

    /// Call it once, before any frame. Without drift the mean gains are held for holdTime.
    void Configure(const Effects& effects, const Time& holdTime);
    /// The first device is the UAV's. Returns the link of a UD's device, and null for the UAV's.
    Link* Attach(const Ptr<OfdmaNetDevice>& device);

    /// Makes it one of the cells of a fleet.
    void SetFleet(const Ptr<FleetNetwork>& fleet, size_t cell);

    /// Null for a UAV that is alone.
    FleetNetwork* GetFleet() const
    {
        return PeekPointer(m_fleet);
    }

    /// Its number in its fleet.
    size_t GetCell() const
    {
        return m_cell;
    }

    /// Null unless its fleet shares the band.
    Interference* GetInterference() const
    {
        return m_fleet ? m_fleet->GetInterference() : nullptr;
    }

    /// Gives the cells of a deployment, by site, the laws that their settings have.
    static void FollowLaws(const std::vector<OfdmaChannel*>& cells);

    /// Null unless the laws have an SINR.
    const std::shared_ptr<OwnSinr>& GetOwnSinr() const
    {
        return m_ownSinr;
    }

    /// Whether its links fade, and keep each gain for a slot.
    bool FadesBySlot() const;

    /// The interference in one direction has changed.
    void Refresh(bool uplink)
    {
        (uplink ? m_uplink : m_downlink)->Refresh();
    }

    /// Whether the UDs of a fleet can find this cell.
    bool IsOnAir() const
    {
        return m_onAir;
    }

    void SetOnAir(bool onAir)
    {
        m_onAir = onAir;
    }

    /// When a UD last asked for a bearer for control messages; negative if none has.
    Time GetLastRequest() const
    {
        return m_lastRequest;
    }

    int64_t AssignStreams(int64_t stream);

    std::size_t GetNDevices() const override;
    Ptr<NetDevice> GetDevice(std::size_t i) const override;

    const Ptr<OfdmaNetDevice>& GetUav() const
    {
        return m_uav;
    }

    const Effects& GetEffects() const
    {
        return m_effects;
    }

    Radio::Band GetBand() const
    {
        return {bandwidth, noise, m_effects.Has(Effect::NOISE_DENSITY)};
    }

    /// Null without the effect mcs.
    LinkAdaptation* GetLinkAdaptation() const
    {
        return PeekPointer(m_adaptation);
    }

    /// Whether gains change within a slot.
    bool IsVarying() const
    {
        return m_effects.Has(Effect::DRIFT) || m_effects.Has(Effect::FADING);
    }

    /// Before it starts: its holds and its outages count from so much later.
    void Postpone(const Time& wait);
    /// Begins to sample the links. The devices call it when they start.
    void Start();
    /// Breaks all cycles of ownership. Whichever of channel and devices is disposed first calls it.
    void Shutdown();

    std::deque<Link>& GetLinks()
    {
        return m_links;
    }

    /// The link of the UD whose device has this address, or null.
    Link* FindLink(Ipv4Address address);

    /// The gain with no fading, as it was last taken.
    double GetMeanGain(Link& link)
    {
        if (link.hold != m_holds)
        {
            Take(link);
        }
        return link.meanGain;
    }

    /// Where its site is now.
    Vector GetPosition() const
    {
        return m_uavMobility->GetPosition();
    }

    /// Where its site was as the present hold began.
    const Vector& GetHeldPosition() const
    {
        return m_heldPosition;
    }

    /// The power gain of this moment.
    double GetGain(Link& link);
    /// A flow under a claim; with none, for control.
    Ptr<Flow> MakeFlow(const Ptr<OfdmaNetDevice>& sender,
                       Link& link,
                       const std::optional<Claim>& claim,
                       double udTxPower);
    void Deliver(const Flow::Setup& flow, const Ptr<Packet>& frame, const Time& after);
    void TraceAllocation(const Flow::Setup& flow,
                         double fraction,
                         uint32_t firstBlock,
                         uint32_t blocks) const;
    void TraceBlock(const Flow::Setup& flow,
                    uint32_t cqi,
                    uint32_t transmission,
                    bool decoded) const;

  private:
    void DoDispose() override;
    void Hold();
    void Take(Link& link);
    void SampleMeanGain(Link& link, const Propagation::End& site, const Propagation::End& ud);

    Effects m_effects;
    Time m_holdTime;
    Time m_postponement; ///< until its first hold ends
    std::optional<Propagation> m_propagation;
    Ptr<LinkAdaptation> m_adaptation;
    std::unique_ptr<BandScheduler> m_uplink;
    std::unique_ptr<BandScheduler> m_downlink;
    std::shared_ptr<OwnSinr> m_ownSinr;
    Ptr<FleetNetwork> m_fleet;
    size_t m_cell{0};
    bool m_onAir{true};
    Vector m_heldPosition;
    uint64_t m_holds{0};
    Time m_lastRequest{-1};

    Ptr<OfdmaNetDevice> m_uav;
    Ptr<MobilityModel> m_uavMobility;
    std::deque<Link> m_links;
    AddressTable m_addresses; ///< of the UDs

    EventId m_hold;
    TracedCallback<const Allocation&> m_allocationTrace;
    TracedCallback<const BlockOutcome&> m_blockTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_OFDMA_CHANNEL_H
