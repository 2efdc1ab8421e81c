// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ud-client.h"

#include "model/common/uav-mec-attributes.h"

#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"

#include <algorithm>

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecUdClient");
NS_OBJECT_ENSURE_REGISTERED(UdClient);

TypeId
UdClient::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::UdClient")
            .SetParent<MecApplication>()
            .SetGroupName("UavMec")
            .AddConstructor<UdClient>()
            .AddAttribute("GrantTimeout",
                          "Wait for a grant, after which the UD computes the task itself. "
                          "It grows with a large cell.",
                          TimeValue(MilliSeconds(50)),
                          MakeTimeAccessor(&UdClient::m_grantTimeout),
                          MakeDurationChecker(1e-6, 1e4))
            .AddAttribute("ReportInterval",
                          "Wait for a grant, after which the report is sent again.",
                          TimeValue(MilliSeconds(15)),
                          MakeTimeAccessor(&UdClient::m_reportInterval),
                          MakeDurationChecker(1e-4, 1e4))
            .AddAttribute(
                "Patience",
                "Deadlines without a result, after which the UD computes the task itself.",
                DoubleValue(2),
                MakeDoubleAccessor(&UdClient::m_patience),
                MakeRangeChecker({1, 1e3}))
            .AddAttribute("Processor",
                          "The UD's CPU.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&UdClient::m_processor),
                          MakePointerChecker<Processor>())
            .AddTraceSource("TaskCreated",
                            "A task was created; only the task and the position are set.",
                            MakeTraceSourceAccessor(&UdClient::m_createdTrace),
                            "ns3::uavmec::TaskRecord::TracedCallback")
            .AddTraceSource("TaskEnded",
                            "A task has ended, as far as the UD knows of it.",
                            MakeTraceSourceAccessor(&UdClient::m_endedTrace),
                            "ns3::uavmec::TaskRecord::TracedCallback");
    return tid;
}

UdClient::UdClient()
    : m_processor(CreateObject<Processor>())
{
}

UdClient::OpenTask::OpenTask(UdClient& client, const Task& task, SiteId homeSite)
    : created(Simulator::Now()),
      home(homeSite),
      session(client, client.GetRoster().controllers[home], TaskId::Of(task))
{
    record.task = task;
    record.position = client.GetNode()->GetObject<MobilityModel>()->GetPosition();
}

void
UdClient::Connect(uint32_t ud, const Ptr<TaskSource>& source, bool reportsGains)
{
    m_ud = ud;
    m_place = ud;
    m_source = source;
    m_reportsGains = reportsGains;
}

void
UdClient::DoDispose()
{
    m_tasks.clear();
    m_processor->Dispose();
    m_source = nullptr;
    MecApplication::DoDispose();
}

void
UdClient::OnStart()
{
    ScheduleSlot(GetClock().GetNextSlot());
}

void
UdClient::OnStop()
{
    m_nextSlot.Cancel();
    for (auto& [id, open] : m_tasks)
    {
        if (open.legs.empty())
        {
            Start(open, MakeLegs(open.record.task, {}), Fallback::LEFT);
        }
        for (OpenLeg& leg : open.legs)
        {
            if (leg.phase == OpenLeg::Phase::OFFLOADING)
            {
                leg.GetServer().SendControl(CancelMessage{});
                ComputeLocally(&leg, Fallback::LEFT);
            }
        }
    }
}

void
UdClient::ScheduleSlot(uint32_t slot)
{
    if (slot < GetClock().GetSlots())
    {
        m_nextSlot = Simulator::Schedule(GetClock().GetStart(slot) - Simulator::Now(),
                                         &UdClient::BeginSlot,
                                         this,
                                         slot);
    }
}

void
UdClient::BeginSlot(uint32_t slot)
{
    ScheduleSlot(slot + 1);
    if (const auto task = m_source->GetTask(slot, m_ud))
    {
        GetRadio().SetTxPower(task->txPower);
        OpenTask& open = Open(*task);
        GetLedger().OpenTask(*task, open.record.position);
        m_createdTrace(open.record);
        const auto turn = GetSignalling().GetTurn(m_place, slot);
        if (!turn || !GetRadio().IsInReach())
        {
            Start(open, MakeLegs(*task, {}), Fallback::NO_GRANT);
        }
        else if (turn->IsZero())
        {
            Report(&open);
        }
        else
        {
            open.timer = Simulator::Schedule(*turn, &UdClient::Report, this, &open);
        }
    }
}

UdClient::OpenTask&
UdClient::Open(const Task& task)
{
    const auto home =
        static_cast<SiteId>(GetRoster().GetUavs() > 1 ? GetCellRadio().FindHome() : 0);
    OpenTask& open = m_tasks.try_emplace(TaskId::Of(task), *this, task, home).first->second;
    if (m_reportsGains)
    {
        // As many neighbours as a measurement report of LTE lists.
        constexpr size_t MOST_HEARD = 8;
        auto& heard = open.heard;
        for (const double gain : GetCellRadio().Listen())
        {
            heard.emplace_back(static_cast<uint8_t>(heard.size()), gain);
        }
        std::stable_sort(heard.begin(), heard.end(), [](const auto& a, const auto& b) {
            return a.second > b.second;
        });
        heard.resize(std::min(heard.size(), MOST_HEARD));
    }
    return open;
}

Time
UdClient::GetGrantTimeout() const
{
    // A report and two repeats, and in a fleet the way to the leader and back.
    return m_grantTimeout + GetSignalling().GetDecisionAllowance() * 3 +
           GetRoster().GetCrossing() * 2;
}

void
UdClient::NoteGrant(uint32_t slot)
{
    if (!m_lastGranted || slot > *m_lastGranted)
    {
        m_lastGranted = slot;
        const Time age = Simulator::Now() - GetClock().GetStart(slot);
        m_lateGrant =
            age > GetGrantTimeout() ? std::min(age, GetClock().GetSlotLength() / 2) : Time();
    }
}

void
UdClient::Report(OpenTask* open)
{
    const Time left =
        open->created + std::max(GetGrantTimeout(), m_lateGrant * 2) - Simulator::Now();
    if (!left.IsStrictlyPositive())
    {
        Start(*open, MakeLegs(open->record.task, {}), Fallback::NO_GRANT);
        return;
    }
    const TaskRecord& record = open->record;
    if (open->session.control->IsIdle())
    {
        open->session.SendControl(
            ReportMessage{record.task,
                          record.position,
                          m_patience * record.task.deadline,
                          std::max(0.0, m_busyUntil - ToSeconds(open->created)),
                          open->heard});
    }
    open->timer =
        Simulator::Schedule(std::min(left, m_reportInterval + GetSignalling().GetAllowance()),
                            &UdClient::Report,
                            this,
                            open);
}

void
UdClient::OnMessage(const MessageHeader& header, uint32_t /* payload */, const Address& from)
{
    if (GetSignalling().IsUnknown() && header.ud == m_ud &&
        from == GetRoster().controllers.front() && header.slot <= GetClock().GetNextSlot())
    {
        NoteGrant(header.slot);
    }
    const auto found = m_tasks.find(header.GetTask());
    if (found == m_tasks.end())
    {
        return;
    }
    OpenTask& open = found->second;
    if (const auto* grant = std::get_if<GrantMessage>(&header.body);
        grant && open.legs.empty() && from == open.session.peer)
    {
        OnGrant(open, *grant);
        return;
    }
    const auto leg = std::find_if(open.legs.begin(), open.legs.end(), [&](OpenLeg& one) {
        return one.phase == OpenLeg::Phase::OFFLOADING &&
               (from == open.session.peer || from == one.GetServer().peer);
    });
    if (leg != open.legs.end())
    {
        OnLegMessage(*leg, header.body);
    }
}

void
UdClient::OnLegMessage(OpenLeg& leg, const MessageHeader::Body& body)
{
    if (const auto* status = std::get_if<StatusMessage>(&body))
    {
        if (leg.upload->OnStatus(*status))
        {
            leg.upload->Close();
        }
    }
    else if (leg.result.OnMessage(leg.task->session, body))
    {
        leg.record.ranOnSite = true;
        End(leg);
    }
}

void
UdClient::OnGrant(OpenTask& open, const GrantMessage& message)
{
    const std::vector<Address>& servers = GetRoster().servers;
    const Ipv4Address host =
        message.server != 0 ? Ipv4Address(message.server) : GetIpv4(open.session.peer);
    const auto found = std::find_if(servers.begin(), servers.end(), [&](const Address& server) {
        return GetIpv4(server) == host;
    });
    if (found != servers.end())
    {
        const auto site = static_cast<SiteId>(found - servers.begin());
        open.record.grant = message.grant;
        open.serverPort = message.serverPort;
        Start(open, MakeLegs(open.record.task, {{site, message.grant}}), Fallback::NONE);
    }
}

void
UdClient::Start(OpenTask& open, const Legs& legs, Fallback reason)
{
    open.timer.Cancel();
    for (const Leg& planned : legs)
    {
        OpenLeg& leg = open.legs.emplace_back();
        leg.task = &open;
        leg.since = Simulator::Now();
        leg.record.leg = planned;
        leg.record.grantWait = ToSeconds(leg.since - open.created);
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
UdClient::Offload(OpenLeg& leg)
{
    OpenTask& open = *leg.task;
    const Leg& planned = leg.record.leg;
    Enter(leg, OpenLeg::Phase::OFFLOADING);
    const Address server =
        InetSocketAddress(GetIpv4(GetRoster().servers[planned.site]), open.serverPort);
    if (planned.site == open.home)
    {
        open.session.peer = server;
    }
    else
    {
        leg.elsewhere.emplace(*this, server, open.session.task);
    }
    const Time left =
        open.created + CeilTime(m_patience * open.record.task.deadline) - Simulator::Now();
    leg.timer = Simulator::Schedule(std::max(left, Time()),
                                    &UdClient::ComputeLocally,
                                    this,
                                    &leg,
                                    Fallback::NO_RESULT);

    leg.upload.emplace(leg.GetServer(), leg.GetServer().Open(planned.band), planned.bits, [&leg] {
        ++leg.record.retransmissions;
    });
}

void
UdClient::ComputeLocally(OpenLeg* leg, Fallback reason)
{
    const Leg local = leg->record.leg.ToLocal();
    const Task part = local.GetPart(leg->task->record.task);
    if (reason != Fallback::NONE)
    {
        NS_LOG_INFO("UD " << m_ud << " falls back on its task of slot " << part.slot);
    }
    leg->record.fallback = reason;
    Enter(*leg, OpenLeg::Phase::LOCAL);
    const Processor::Work work{local.cpu, part.GetCycles(), part.cpuHz, part.GetLocalCycleEnergy()};
    const auto done = [this, leg](double energy) {
        leg->record.energy += energy;
        End(*leg);
    };
    if (GetEffects().Has(Effect::LOCAL_QUEUE))
    {
        m_busyUntil = std::max(m_busyUntil, ToSeconds(Simulator::Now())) + part.GetLocalDelay();
        m_processor->Submit(work, done);
    }
    else
    {
        m_processor->RunUnshared(work, done);
    }
}

void
UdClient::Enter(OpenLeg& leg, OpenLeg::Phase phase)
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
    }
    leg.timer.Cancel();
    leg.since = Simulator::Now();
    leg.phase = phase;
}

void
UdClient::End(OpenLeg& leg)
{
    OpenTask& open = *leg.task;
    Enter(leg, OpenLeg::Phase::ENDED);
    leg.record.delay = ToSeconds(Simulator::Now() - open.created);
    if (std::all_of(open.legs.begin(), open.legs.end(), [](const OpenLeg& one) {
            return one.phase == OpenLeg::Phase::ENDED;
        }))
    {
        open.session.control->SetProgressCallback([this, &open] { Publish(open); });
        Publish(open);
    }
}

void
UdClient::Publish(OpenTask& open)
{
    // The last acknowledgement is still the task's to pay for.
    if (!open.session.control->IsIdle())
    {
        return;
    }
    open.session.control->Close();
    open.legs.front().record.energy += open.session.control->GetEnergy();
    std::vector<LegRecord> legs;
    for (OpenLeg& leg : open.legs)
    {
        if (leg.elsewhere)
        {
            leg.elsewhere->control->Close();
            leg.record.energy += leg.elsewhere->control->GetEnergy();
        }
        legs.push_back(leg.record);
    }
    const TaskRecord record = JoinLegs(open.record, legs);
    m_tasks.erase(TaskId::Of(record.task));
    NS_LOG_INFO("UD " << m_ud << " ended its task of slot " << record.task.slot << " in "
                      << record.delay << " s");
    GetLedger().EndTask(TaskId::Of(record.task), std::move(legs));
    m_endedTrace(record);
}

} // namespace ns3::uavmec
