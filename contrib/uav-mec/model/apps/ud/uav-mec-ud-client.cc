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

UdClient::OpenTask::OpenTask(UdClient& client, const Task& task, const Address& controller)
    : created(Simulator::Now()),
      since(created),
      session(client, controller, task.slot, task.ud)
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
    for (auto& [slot, open] : m_tasks)
    {
        if (open.stage == Stage::AWAITING_GRANT || open.stage == Stage::OFFLOADING)
        {
            if (open.stage == Stage::OFFLOADING)
            {
                open.GetServer().SendControl(CancelMessage{});
            }
            ComputeLocally(&open, Fallback::LEFT);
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
        m_createdTrace(open.record);
        const auto turn = GetSignalling().GetTurn(m_place, slot);
        if (!turn || !GetRadio().IsInReach())
        {
            ComputeLocally(&open, Fallback::NO_GRANT);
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
    // As many neighbours as a measurement report of LTE lists.
    constexpr size_t MOST_HEARD = 8;
    decltype(ReportMessage::heard) heard;
    if (GetRoster().GetUavs() > 1)
    {
        for (const double gain : GetCellRadio().Listen())
        {
            heard.emplace_back(static_cast<uint8_t>(heard.size()), gain);
        }
        std::stable_sort(heard.begin(), heard.end(), [](const auto& a, const auto& b) {
            return a.second > b.second;
        });
    }
    const Address& controller = GetRoster().controllers[heard.empty() ? 0 : heard.front().first];
    OpenTask& open = m_tasks.try_emplace(task.slot, *this, task, controller).first->second;
    heard.resize(m_reportsGains ? std::min(heard.size(), MOST_HEARD) : 0);
    open.heard = std::move(heard);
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
        ComputeLocally(open, Fallback::NO_GRANT);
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
    const auto found = m_tasks.find(header.slot);
    if (header.ud != m_ud || found == m_tasks.end())
    {
        return;
    }
    OpenTask& open = found->second;
    if (from != open.session.peer && from != open.GetServer().peer)
    {
        return;
    }
    if (const auto* grant = std::get_if<GrantMessage>(&header.body);
        grant && open.stage == Stage::AWAITING_GRANT)
    {
        OnGrant(open, *grant);
    }
    else if (open.stage != Stage::OFFLOADING)
    {
        return;
    }
    else if (const auto* status = std::get_if<StatusMessage>(&header.body))
    {
        if (open.upload->OnStatus(*status))
        {
            open.upload->Close();
        }
    }
    else if (open.result.OnMessage(open.session, header.body))
    {
        open.record.ranOnUav = true;
        End(open);
    }
}

void
UdClient::OnGrant(OpenTask& open, const GrantMessage& message)
{
    const Task& task = open.record.task;
    const Grant& grant = message.grant;
    open.record.grant = grant;
    if (!grant.offload)
    {
        ComputeLocally(&open, Fallback::NONE);
        return;
    }
    Enter(open, Stage::OFFLOADING);
    if (message.server != 0)
    {
        open.elsewhere.emplace(*this,
                               InetSocketAddress(Ipv4Address(message.server), message.serverPort),
                               task.slot,
                               task.ud);
    }
    else
    {
        open.session.peer = InetSocketAddress(GetIpv4(open.session.peer), message.serverPort);
    }
    const Time left = open.created + CeilTime(m_patience * task.deadline) - Simulator::Now();
    open.timer = Simulator::Schedule(std::max(left, Time()),
                                     &UdClient::ComputeLocally,
                                     this,
                                     &open,
                                     Fallback::NO_RESULT);
    open.upload.emplace(
        open.GetServer(),
        open.GetServer().Open(Claim{task.slot, grant.priority, grant.bandwidthShare}),
        task.bits,
        [&open] { ++open.record.retransmissions; });
}

void
UdClient::ComputeLocally(OpenTask* open, Fallback reason)
{
    const Task& task = open->record.task;
    if (reason != Fallback::NONE)
    {
        NS_LOG_INFO("UD " << m_ud << " falls back on its task of slot " << task.slot);
    }
    open->record.fallback = reason;
    Enter(*open, Stage::LOCAL);
    const Processor::Work work{{task.slot, 0, 1},
                               task.GetCycles(),
                               task.cpuHz,
                               task.GetLocalCycleEnergy()};
    const auto done = [this, open](double energy) {
        open->record.energy += energy;
        End(*open);
    };
    if (GetEffects().Has(Effect::LOCAL_QUEUE))
    {
        m_busyUntil = std::max(m_busyUntil, ToSeconds(Simulator::Now())) + task.GetLocalDelay();
        m_processor->Submit(work, done);
    }
    else
    {
        m_processor->RunUnshared(work, done);
    }
}

void
UdClient::Enter(OpenTask& open, Stage stage)
{
    const double spent = ToSeconds(Simulator::Now() - open.since);
    if (open.stage == Stage::AWAITING_GRANT)
    {
        open.record.grantWait = spent;
    }
    else if (open.stage == Stage::LOCAL)
    {
        open.record.compute = spent;
    }
    else
    {
        open.record.upload = spent;
        open.upload->Close();
        open.record.energy += open.upload->GetEnergy();
    }
    open.timer.Cancel();
    open.since = Simulator::Now();
    open.stage = stage;
}

void
UdClient::End(OpenTask& open)
{
    Enter(open, Stage::ENDED);
    open.record.delay = ToSeconds(Simulator::Now() - open.created);
    open.session.control->SetProgressCallback([this, &open] { Publish(open); });
    Publish(open);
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
    TaskRecord record = open.record;
    record.energy += open.session.control->GetEnergy();
    if (open.elsewhere)
    {
        open.elsewhere->control->Close();
        record.energy += open.elsewhere->control->GetEnergy();
    }
    m_tasks.erase(record.task.slot);
    NS_LOG_INFO("UD " << m_ud << " ended its task of slot " << record.task.slot << " in "
                      << record.delay << " s");
    m_endedTrace(record);
}

} // namespace ns3::uavmec
