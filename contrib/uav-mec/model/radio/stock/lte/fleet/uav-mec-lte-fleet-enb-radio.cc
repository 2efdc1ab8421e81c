// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-lte-fleet-enb-radio.h"

#include "model/common/uav-mec-time.h"
#include "model/radio/uav-mec-framing.h"

#include "ns3/ipv4-header.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/lte-enb-phy.h"
#include "ns3/lte-enb-rrc.h"

namespace ns3::uavmec
{

namespace
{
/// The labels of the crosslinks' bearers begin here, beyond those of the cell's.
constexpr uint32_t CROSSLINK_LABELS = 1U << 31;

/// A crosslink carries Ethernet frames, as that of the module's own radio does.
void
EnqueueFramed(LinkBearer& bearer, const Ptr<Packet>& datagram)
{
    AddEthernetHeader(*datagram, Mac48Address(), Mac48Address(), Ipv4L3Protocol::PROT_NUMBER);
    bearer.Enqueue(datagram);
}
} // namespace

FleetEnbRadio::FleetEnbRadio(std::shared_ptr<LteFleet> fleet,
                             size_t cell,
                             const NetDeviceContainer& ues)
    : EnbRadio(fleet->cells[cell].device, ues, fleet->cells[cell].parts.settings.downlinkPower),
      m_fleet(std::move(fleet)),
      m_cell(cell),
      m_crossing(std::make_shared<LinkBearer::Table>(CROSSLINK_LABELS))
{
    m_fleet->cells[cell].radio = this;
    if (m_fleet->joint.backhaul.crosslinkBandwidth > 0)
    {
        m_transmitter = std::make_shared<Transmitter>(Transmitter::ForCrosslinks());
    }
    m_enb->GetRrc()->TraceConnectWithoutContext("NotifyConnectionRelease",
                                                MakeCallback(&FleetEnbRadio::OnRelease, this));
    if (m_fleet->joint.sharedBand)
    {
        // So that cells with little to send keep out of each other's way.
        GetUplink(*m_enb).position =
            static_cast<double>(cell) / static_cast<double>(m_fleet->cells.size() - 1);
        m_enb->GetPhy()->TraceConnectWithoutContext(
            "ReportInterference",
            MakeCallback(&FleetEnbRadio::OnInterference, this));
    }
}

void
FleetEnbRadio::DoDispose()
{
    m_crossing->Abandon();
    EnbRadio::DoDispose();
    m_tunnels.clear();
    m_passing.clear();
    // The nodes hold this radio, and so the fleet.
    m_fleet->cells[m_cell].parts.uav = nullptr;
    m_fleet->cells[m_cell].parts.uds = {};
}

Ptr<LinkBearer>
FleetEnbRadio::Cross(size_t site, const Claim& claim, const LinkBearer::Sink& take)
{
    const auto getHop = [this, site](double powerPart) {
        const auto getPlace = [this](size_t cell) {
            return m_fleet->cells[cell].mobility->GetPosition();
        };
        return m_fleet->joint.backhaul.GetCrosslink(getPlace(m_cell), getPlace(site), powerPart);
    };
    const auto changePower = [this](double before, double after) { ChangePower(before, after); };
    SharedLink& link =
        m_crosslinks.try_emplace(site, getHop, changePower, m_transmitter).first->second;
    return Create<LinkBearer>(m_crossing,
                              link,
                              claim,
                              [this, site, take](const Ptr<Packet>& frame) {
                                  EthernetHeader header(false);
                                  frame->RemoveHeader(header);
                                  const LteFleet::Cell& cell = m_fleet->cells[site];
                                  if (!cell.parts.settings.outages.IsOn())
                                  {
                                      Simulator::ScheduleWithContext(
                                          cell.parts.uav->GetId(),
                                          CeilTime(m_fleet->joint.backhaul.crosslink.delay),
                                          [take, frame] { take(frame); });
                                  }
                              });
}

Ptr<LinkBearer>
FleetEnbRadio::Cross(size_t site, const Claim& claim)
{
    return Cross(site, claim, [peer = m_fleet->cells[site].radio](const Ptr<Packet>& datagram) {
        peer->Deliver(datagram);
    });
}

bool
FleetEnbRadio::Pass(size_t site, bool control, const Ptr<Packet>& datagram)
{
    Ptr<LinkBearer>& bearer = m_passing[{site, control}];
    bearer = bearer ? bearer : Cross(site, control ? SharedLink::CONTROL : UNGRANTED);
    if (bearer->IsFull())
    {
        return false;
    }
    EnqueueFramed(*bearer, datagram);
    return true;
}

Ptr<Bearer>
FleetEnbRadio::Open(Ipv4Address peer, const std::optional<Claim>& claim)
{
    const auto site = m_fleet->FindCell(peer);
    return site ? Ptr<Bearer>(Cross(*site, claim.value_or(SharedLink::CONTROL)))
                : EnbRadio::Open(peer, claim);
}

bool
FleetEnbRadio::Send(const Ptr<Packet>& datagram)
{
    FlowTag tag;
    if (datagram->PeekPacketTag(tag) && tag.GetFlow() > CROSSLINK_LABELS)
    {
        LinkBearer* bearer = m_crossing->Find(tag.GetFlow());
        if (bearer)
        {
            EnqueueFramed(*bearer, datagram);
        }
        return bearer != nullptr;
    }
    const auto site = FindBearer(*datagram)
                          ? std::nullopt
                          : m_fleet->FindCell(FindNextHop(GetDevice(), *datagram));
    return site ? Pass(*site, false, datagram) : EnbRadio::Send(datagram);
}

void
FleetEnbRadio::OnDatagram(const Ptr<Packet>& datagram, uint8_t bearer)
{
    Ipv4Header header;
    datagram->PeekHeader(header);
    const size_t site = m_fleet->FindCell(header.GetDestination()).value_or(m_cell);
    if (site == m_cell)
    {
        Deliver(datagram);
    }
    else if (m_fleet->cells[m_cell].onAir)
    {
        Pass(site, bearer == CONTROL_BEARER, datagram);
    }
}

bool
FleetEnbRadio::IsAttached(uint32_t ud) const
{
    const LteFleet::Ud& own = m_fleet->uds[ud];
    return own.cell != m_cell || own.phase == LteFleet::Ud::Phase::CHANGING || Serves(ud);
}

bool
FleetEnbRadio::Wants(const StockBearer& bearer)
{
    const LteFleet::Ud& ud = m_fleet->uds[bearer.ud];
    return ud.cell != m_cell ||
           (ud.phase != LteFleet::Ud::Phase::CHANGING && EnbRadio::Wants(bearer));
}

void
FleetEnbRadio::Transmit(const Ptr<StockBearer>& bearer, const Ptr<Packet>& datagram)
{
    const size_t site = m_fleet->uds[bearer->ud].cell;
    if (site == m_cell)
    {
        EnbRadio::Transmit(bearer, datagram);
        return;
    }
    Ptr<LinkBearer>& tunnel = m_tunnels[bearer->GetId()][site];
    if (!tunnel)
    {
        tunnel = Cross(site,
                       bearer->claim.value_or(SharedLink::CONTROL),
                       [peer = m_fleet->cells[site].radio, ud = bearer->ud, claim = bearer->claim](
                           const Ptr<Packet>& passed) { peer->SendAs(ud, claim, passed); });
    }
    if (bearer->IsForTask() || !tunnel->IsFull())
    {
        EnqueueFramed(*tunnel, datagram);
    }
    Simulator::ScheduleNow(&StockBearer::OnGone, bearer);
}

void
FleetEnbRadio::OnEnd(uint32_t id)
{
    m_tunnels.erase(id);
}

void
FleetEnbRadio::OnLeaving(uint16_t rnti)
{
    Disown(rnti);
    m_links.erase(rnti);
    GetUplink(*m_enb).Remove(rnti);
}

void
FleetEnbRadio::OnArrival(uint64_t imsi, uint16_t rnti)
{
    Admit(imsi, rnti);
    Pump();
}

void
FleetEnbRadio::OnRelease(uint64_t /* imsi */, uint16_t /* cellId */, uint16_t rnti)
{
    // Its last reports were still on their way as it left.
    m_links.erase(rnti);
    GetUplink(*m_enb).Remove(rnti);
}

void
// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature of the trace source
FleetEnbRadio::OnInterference(uint16_t /* cellId */, Ptr<SpectrumValue> withNoise)
{
    m_interference = std::max(0.0, Integral(*withNoise) - GetBand().noise);
}

} // namespace ns3::uavmec
