// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ud-demand.h"

#include "ns3/log.h"

namespace ns3::uavmec
{

UdDemand::UdDemand(Ud& ud, const Task& own, SiteId home, double deadlines)
    : task(own),
      patience(ud.buffer.rules.dropLate ? own.deadline + 2 * TIME_ROUNDING_S
                                        : deadlines * GetFullDeadline(own)),
      session(ud.app, ud.app.GetDirectory().controllers[home], TaskId::Of(own)),
      m_ud(ud),
      m_home(home),
      m_created(Simulator::Now())
{
    if (ud.buffer.rules.dropLate)
    {
        m_deadline = Simulator::Schedule(CeilTime(task.deadline + TIME_ROUNDING_S),
                                         &UdDemand::DropWhatIsLeft,
                                         this);
    }
}

UdDemand::~UdDemand()
{
    m_deadline.Cancel();
}

void
UdDemand::ComputeAlone(Fallback reason)
{
    Start(MakeLegs(task, {}), 0, reason);
}

bool
UdDemand::VacateIfEnding()
{
    bool more = false;
    for (OpenLeg& leg : m_legs)
    {
        if (leg.phase != OpenLeg::Phase::LOCAL)
        {
            continue;
        }
        if (m_ud.processor.GetCyclesLeft(leg.run) <= TIME_ROUNDING_S * leg.record.leg.cpuHz)
        {
            m_ud.buffer.Vacate(session.task, leg.record);
        }
        else
        {
            more = true;
        }
    }
    return more;
}

void
UdDemand::Leave()
{
    if (!m_started)
    {
        ComputeAlone(Fallback::LEFT);
    }
    for (OpenLeg& leg : m_legs)
    {
        if (leg.phase == OpenLeg::Phase::OFFLOADING)
        {
            leg.server->SendControl(CancelMessage{});
            ComputeLocally(&leg, Fallback::LEFT);
        }
    }
}

void
UdDemand::OnMessage(const MessageHeader& header, const Address& from, bool mayHold)
{
    if (const auto* grant = std::get_if<GrantMessage>(&header.body);
        grant && !m_started && from == session.peer)
    {
        OnGrant(*grant, mayHold);
        return;
    }
    const auto leg = std::find_if(m_legs.begin(), m_legs.end(), [&](const OpenLeg& one) {
        return one.phase == OpenLeg::Phase::OFFLOADING && one.record.leg.number == header.leg &&
               (from == one.server->peer || from == one.results->peer);
    });
    if (leg == m_legs.end())
    {
        return;
    }
    if (const auto* status = std::get_if<StatusMessage>(&header.body))
    {
        if (leg->upload->OnStatus(*status))
        {
            leg->upload->Close();
        }
    }
    else if (leg->result.OnMessage(*leg->results, header.body))
    {
        leg->record.ranOnSite = true;
        End(*leg);
        CloseIfDone();
    }
}

void
UdDemand::OnGrant(const GrantMessage& message, bool mayHold)
{
    const std::vector<Address>& servers = m_ud.app.GetDirectory().servers;
    std::vector<SiteGrant> grants;
    const auto add = [&](const Grant& grant, uint32_t address) {
        const Ipv4Address host = address != 0 ? Ipv4Address(address) : GetIpv4(session.peer);
        const auto found = std::find_if(servers.begin(), servers.end(), [&](const Address& server) {
            return GetIpv4(server) == host;
        });
        grants.push_back({static_cast<SiteId>(found - servers.begin()), grant});
        return found != servers.end();
    };
    bool known = add(message.grant, message.server);
    for (const auto& [grant, address] : message.further)
    {
        known = add(grant, address) && known;
    }
    if (!known)
    {
        return;
    }
    m_serverPort = message.serverPort;
    Legs legs = MakeLegs(task, grants);
    double held = GetHeldBits(task, message.grant);
    if (held > 0 && !mayHold)
    {
        legs.push_back(Leg::OnUd(task, std::exchange(held, 0)));
    }
    Start(legs, held, Fallback::NONE);
    for (OpenLeg& leg : m_legs)
    {
        leg.record.grant = grants[leg.record.leg.number].grant;
    }
    CloseIfDone();
}

void
UdDemand::Start(const Legs& legs, double heldBits, Fallback reason)
{
    m_started = true;
    m_ud.buffer.Divide(session.task, legs.size(), heldBits);
    for (const Leg& planned : legs)
    {
        OpenLeg& leg = m_legs.emplace_back();
        leg.since = Simulator::Now();
        leg.record.leg = planned;
        leg.record.grantWait = ToSeconds(leg.since - m_created);
        if (planned.IsLocal())
        {
            ComputeLocally(&leg, reason);
        }
        else
        {
            Offload(leg);
        }
    }
}

void
UdDemand::Offload(OpenLeg& leg)
{
    const Leg& planned = leg.record.leg;
    Enter(leg, OpenLeg::Phase::OFFLOADING);
    const Address address =
        InetSocketAddress(GetIpv4(m_ud.app.GetDirectory().servers[planned.site]), m_serverPort);
    Session& results = leg.results.emplace(session);
    results.leg = planned.number;
    const bool direct = planned.site == m_home || !m_ud.app.GetDirectory().RelaysResults();
    results.peer = direct ? address : session.peer;
    const Session& server =
        direct ? leg.server.emplace(results)
               : leg.server.emplace(m_ud.app, address, session.task, planned.number);
    const Time left = m_created + CeilTime(patience) - Simulator::Now();
    leg.timer = Simulator::Schedule(std::max(left, Time()),
                                    &UdDemand::ComputeLocally,
                                    this,
                                    &leg,
                                    Fallback::NO_RESULT);
    const NetworkAccess& network = m_ud.app.GetNetwork();
    network.SetTxPower(planned.txPower);
    const Ptr<Bearer> bearer = server.Open(planned.band);
    network.SetTxPower(task.txPower);
    leg.upload.emplace(server, bearer, planned.bits, [&leg] { ++leg.record.retransmissions; });
}

void
UdDemand::ComputeLocally(OpenLeg* leg, Fallback reason)
{
    const Task part = leg->record.leg.GetPart(task);
    if (reason != Fallback::NONE)
    {
        NS_LOG_STATIC_TEMPLATE_DEFINE("UavMecUdClient");
        NS_LOG_INFO("UD " << task.ud << " falls back on its task of slot " << task.slot);
    }
    leg->record.fallback = reason;
    Enter(*leg, OpenLeg::Phase::LOCAL);
    const Processor::Work work{Leg::OnUd(task, part.bits).cpu,
                               part.GetCycles(),
                               {part.cpuHz, part.GetLocalCycleEnergy()}};
    const auto done = [this, leg](double energy) {
        leg->record.energy += energy;
        End(*leg);
        CloseIfDone();
    };
    if (m_ud.buffer.rules.localQueue)
    {
        m_ud.busyUntil =
            std::max(m_ud.busyUntil, ToSeconds(Simulator::Now())) + part.GetLocalDelay();
        leg->run = m_ud.processor.Submit(work, done);
    }
    else
    {
        leg->run = m_ud.processor.RunUnshared(work, done);
    }
}

void
UdDemand::DropWhatIsLeft()
{
    if (!m_started)
    {
        ComputeAlone(Fallback::NONE);
    }
    for (OpenLeg& leg : m_legs)
    {
        if (leg.phase == OpenLeg::Phase::LOCAL)
        {
            const Task part = leg.record.leg.GetPart(task);
            const double left = m_ud.processor.GetCyclesLeft(leg.run);
            m_ud.processor.Cancel(leg.run);
            m_ud.busyUntil -= m_ud.buffer.rules.localQueue ? left / part.cpuHz : 0;
            leg.record.energy += leg.record.Waste(part, left) * part.GetLocalCycleEnergy();
        }
        if (leg.phase != OpenLeg::Phase::ENDED)
        {
            leg.record.dropped = true;
            End(leg);
        }
    }
    CloseIfDone();
}

void
UdDemand::Enter(OpenLeg& leg, OpenLeg::Phase phase)
{
    const double spent = ToSeconds(Simulator::Now() - leg.since);
    if (leg.phase == OpenLeg::Phase::LOCAL)
    {
        leg.record.compute = spent;
    }
    else
    {
        leg.record.upload = spent;
        leg.upload->Close();
        leg.record.energy += leg.upload->GetEnergy();
        leg.record.leg.sinr = leg.upload->GetSinr();
    }
    leg.timer.Cancel();
    leg.since = Simulator::Now();
    leg.phase = phase;
}

void
UdDemand::End(OpenLeg& leg)
{
    Enter(leg, OpenLeg::Phase::ENDED);
    leg.record.delay = ToSeconds(Simulator::Now() - m_created);
    m_ud.buffer.EndLeg(session.task, leg.record);
}

void
UdDemand::CloseIfDone()
{
    if (std::any_of(m_legs.begin(), m_legs.end(), [](const OpenLeg& leg) {
            return leg.phase != OpenLeg::Phase::ENDED;
        }))
    {
        return;
    }
    // The last acknowledgement is still the task's to pay for.
    if (!session.control->IsIdle())
    {
        session.control->SetProgressCallback([this] { CloseIfDone(); });
        return;
    }
    const TaskId id = session.task;
    const Ud& ud = m_ud;
    session.control->Close();
    ud.buffer.Charge(id,
                     NetworkAccess::GetEnergy(*session.control) +
                         ud.app.GetNetwork().TakeOverhead());
    for (const OpenLeg& leg : m_legs)
    {
        if (leg.server && leg.server->control != session.control)
        {
            leg.server->control->Close();
            ud.buffer.Charge(id, NetworkAccess::GetEnergy(*leg.server->control));
        }
    }
    ud.forget(id);
    ud.buffer.Close(id);
}

} // namespace ns3::uavmec
