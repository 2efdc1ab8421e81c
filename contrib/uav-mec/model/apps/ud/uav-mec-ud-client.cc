// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ud-client.h"

#include "model/common/uav-mec-attributes.h"

#include "ns3/log.h"
#include "ns3/node.h"

#include <algorithm>

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecUdClient");
NS_OBJECT_ENSURE_REGISTERED(UdClient);

namespace
{
constexpr int USUAL_TIMEOUT_MS = 50;
} // namespace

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
                          "It grows with a large cell and with a long decision.",
                          TimeValue(MilliSeconds(USUAL_TIMEOUT_MS)),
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
                            "A task was created; only its task, arrival and position are set.",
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

void
UdClient::Connect(uint32_t ud, UdBuffer& buffer, bool reportsGains)
{
    m_ud = ud;
    m_place = ud;
    m_reportsGains = reportsGains;
    m_shared.emplace(
        UdDemand::Ud{*this, buffer, *m_processor, [this](TaskId id) { m_demands.erase(id); }});
    buffer.onArrival = std::ref(m_createdTrace);
    buffer.onEnd = [this](const TaskRecord& record) {
        NS_LOG_INFO("UD " << m_ud << " ended its task of slot " << record.task.slot << " in "
                          << record.delay << " s");
        m_endedTrace(record);
    };
}

void
UdClient::DoDispose()
{
    m_demands.clear();
    m_processor->Dispose();
    MecApplication::DoDispose();
}

void
UdClient::OnStart()
{
    m_presence.start = Simulator::Now() - GetClock().GetStart(0);
    ScheduleSlot(GetClock().GetNextSlot());
}

void
UdClient::OnStop()
{
    m_presence.stop = Simulator::Now() - GetClock().GetStart(0);
    Leave();
}

SiteId
UdClient::FindHome() const
{
    return GetDirectory().GetSites() > 1 ? static_cast<SiteId>(GetNetwork().GetCells().FindHome())
                                         : 0;
}

bool
UdClient::IsPresent() const
{
    return IsRunning() && (m_presence.gaps.empty() ||
                           m_presence.Covers(Simulator::Now() - GetClock().GetStart(0)));
}

void
UdClient::Leave()
{
    for (auto& [id, demand] : m_demands)
    {
        demand.Leave();
    }
}

void
UdClient::ScheduleSlot(uint32_t slot)
{
    if (slot <= GetClock().GetSlots())
    {
        Simulator::Schedule(GetClock().GetStart(slot) - Simulator::Now(),
                            &UdClient::BeginSlot,
                            this,
                            slot);
    }
}

const std::vector<Task>&
UdClient::Gather(uint32_t slot)
{
    UdBuffer& buffer = m_shared.value().buffer;
    for (auto entry = m_demands.begin(); buffer.rules.buffer > 0 && entry != m_demands.end();
         ++entry)
    {
        if (entry->second.VacateIfEnding() && buffer.rules.localQueue)
        {
            break;
        }
    }
    return buffer.Gather(slot, m_presence);
}

void
UdClient::BeginSlot(uint32_t slot)
{
    // Once the UD has left or the slots are over, it computes all that still waits.
    m_hasLaterSlot = IsPresent() && slot < GetClock().GetSlots();
    if (IsRunning())
    {
        ScheduleSlot(slot + 1);
    }
    if (IsRunning() && !IsPresent())
    {
        Leave();
    }
    const std::vector<Task>& tasks = Gather(slot);
    if (tasks.empty())
    {
        return;
    }
    if (beforeReport && m_hasLaterSlot)
    {
        beforeReport(slot);
    }
    const SiteId home = FindHome();
    const auto turn = GetSignalling().GetTurn(m_place, slot);
    for (const Task& task : tasks)
    {
        GetNetwork().SetTxPower(task.txPower);
        UdDemand& demand =
            m_demands.try_emplace(TaskId::Of(task), m_shared.value(), task, home, m_patience)
                .first->second;
        if (!m_hasLaterSlot)
        {
            demand.ComputeAlone(IsPresent() ? Fallback::NONE : Fallback::LEFT);
        }
        else if (!turn || !GetNetwork().IsInReach())
        {
            demand.ComputeAlone(Fallback::NO_GRANT);
        }
    }
    if (m_hasLaterSlot && turn && turn->IsZero())
    {
        Report(slot, Describe());
    }
    else if (m_hasLaterSlot && turn)
    {
        Simulator::Schedule(*turn, &UdClient::Report, this, slot, Describe());
    }
}

ReportMessage
UdClient::Describe() const
{
    ReportMessage report;
    report.position = m_shared.value().buffer.GetPosition();
    report.unreported = m_shared.value().buffer.GetUnreportedBits();
    if (m_reportsGains)
    {
        // As many neighbours as a measurement report of LTE lists.
        constexpr size_t MOST_HEARD = 8;
        auto& heard = report.heard;
        for (const double gain : GetNetwork().GetCells().Listen())
        {
            heard.emplace_back(static_cast<uint8_t>(heard.size()), gain);
        }
        std::stable_sort(heard.begin(), heard.end(), [](const auto& a, const auto& b) {
            return a.second > b.second;
        });
        heard.resize(std::min(heard.size(), MOST_HEARD));
        // Where it must change cells, it lists only those that it can change to.
        while (!GetDirectory().handover.IsZero() && !heard.empty() && heard.back().second == 0)
        {
            heard.pop_back();
        }
    }
    return report;
}

Time
UdClient::GetExtraWait() const
{
    // A timeout that the user has raised allows for that much of it already.
    const Time raised = std::max(Time(), m_grantTimeout - MilliSeconds(USUAL_TIMEOUT_MS));
    return std::max(Time(), GetDirectory().slowerDecision - raised);
}

Time
UdClient::GetGrantTimeout() const
{
    // A report and two repeats, and in a fleet the way to the leader and back.
    return m_grantTimeout + GetExtraWait() + GetSignalling().GetDecisionAllowance() * 3 +
           GetDirectory().GetCrossing() * 2 +
           (GetDirectory().delays ? GetDirectory().delays->GetOfGrants() : Time());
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
UdClient::Report(uint32_t slot, const ReportMessage& description)
{
    const Time start = GetClock().GetStart(slot);
    const Time left = start + std::max(GetGrantTimeout(), m_lateGrant * 2) - Simulator::Now();
    std::vector<const UdDemand*> waiting;
    std::set<TaskId> timedOut;
    for (auto entry = m_demands.lower_bound({slot, m_ud, 0});
         entry != m_demands.end() && entry->first.slot == slot;
         ++entry)
    {
        if (UdDemand& demand = entry->second; demand.AwaitsGrant() && left.IsStrictlyPositive())
        {
            waiting.push_back(&demand);
        }
        else if (demand.AwaitsGrant())
        {
            timedOut.insert(entry->first);
            demand.ComputeAlone(Fallback::NO_GRANT);
        }
    }
    if (!timedOut.empty())
    {
        m_timedOut = std::move(timedOut);
    }
    if (waiting.empty())
    {
        return;
    }
    // All go out in turn on the bearer of the oldest, which pays for them.
    const Session& session = waiting.front()->session;
    const size_t room = waiting.size() > 1 ? ReportMessage::GetRoom(GetSegmentSize()) : 0;
    const bool idle = session.control->IsIdle();
    for (size_t next = 0; idle && next < waiting.size();)
    {
        ReportMessage report = description;
        report.backlog = std::max(0.0, m_shared.value().busyUntil - ToSeconds(start));
        report.task = waiting[next]->task;
        report.patience = waiting[next]->patience;
        for (++next; next < waiting.size() && report.further.size() < room; ++next)
        {
            report.further.emplace_back(waiting[next]->task, waiting[next]->patience);
        }
        const TaskId first = TaskId::Of(report.task);
        Send({first, 0, std::move(report)}, 0, *session.control, session.peer);
    }
    // Repeats during a long decision would only cost energy.
    const Time deciding =
        GetExtraWait().IsZero() ? Time() : start + GetDirectory().decisionTime - Simulator::Now();
    Simulator::Schedule(
        std::min(left,
                 std::max(deciding, Time()) + m_reportInterval + GetSignalling().GetAllowance()),
        &UdClient::Report,
        this,
        slot,
        description);
}

void
UdClient::OnMessage(const MessageHeader& header, uint32_t /* payload */, const Address& from)
{
    if (GetSignalling().IsUnknown() && header.ud == m_ud &&
        from == GetDirectory().controllers.front() && header.slot <= GetClock().GetNextSlot())
    {
        NoteGrant(header.slot);
    }
    if (m_timedOut.erase(header.GetTask()) > 0)
    {
        ++GetLedger().GetTotals().late.grants;
    }
    if (const auto found = m_demands.find(header.GetTask()); found != m_demands.end())
    {
        found->second.OnMessage(header, from, m_hasLaterSlot);
    }
}

} // namespace ns3::uavmec
