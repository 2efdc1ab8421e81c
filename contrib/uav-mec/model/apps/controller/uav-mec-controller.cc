// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-controller.h"

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-auto-boolean.h"

#include "ns3/log.h"
#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecController");
NS_OBJECT_ENSURE_REGISTERED(Controller);

TypeId
Controller::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::Controller")
            .SetParent<MecApplication>()
            .SetGroupName("UavMec")
            .AddConstructor<Controller>()
            .AddAttribute(
                "Calibrate",
                "Plan with the goodput and overheads measured from packets, and a margin. "
                "With auto, pipeline does and the other schemes do not.",
                AutoBooleanValue(),
                MakeAutoBooleanAccessor(&Controller::m_calibrate, &Controller::IsCalibrated),
                MakeAutoBooleanChecker())
            .AddAttribute(
                "ChannelGain",
                "Plan with the mean gains of the radio's channel, not the paper's formula.",
                BooleanValue(false),
                MakeBooleanAccessor(&Controller::m_channelGain),
                MakeBooleanChecker())
            .AddAttribute("ReportWindow",
                          "Longest wait for reports that take time. It grows with a large cell.",
                          TimeValue(MilliSeconds(20)),
                          MakeTimeAccessor(&Controller::m_reportWindow),
                          MakeDurationChecker(1e-9, 1e3))
            .AddAttribute("ReportGap",
                          "Silence after a report that ends the wait, where reports take time.",
                          TimeValue(MilliSeconds(3)),
                          MakeTimeAccessor(&Controller::m_reportGap),
                          MakeDurationChecker(1e-9, 1e3))
            .AddAttribute("DecisionTime",
                          "Time that a decision takes, with the effect signalling.",
                          TimeValue(MilliSeconds(2)),
                          MakeTimeAccessor(&Controller::m_decisionTime),
                          MakeDurationChecker(0, 1e3))
            .AddAttribute("Port",
                          "UDP port for reports.",
                          UintegerValue(50100),
                          MakeUintegerAccessor(&Controller::m_port),
                          MakeRangeChecker({1, 65535, "", true}));
    return tid;
}

void
Controller::Connect(Wiring wiring)
{
    m_wiring = std::move(wiring);
    if (GetRoster().joint)
    {
        m_peerLink = std::make_unique<PeerLink>(*this,
                                                GetRoster(),
                                                m_wiring.uav,
                                                [this](uint32_t from, FleetMessage message) {
                                                    OnFleetMessage(from, std::move(message));
                                                });
        m_relay = std::make_unique<ResultRelay>(*this, [this](uint32_t slot, uint32_t ud) {
            m_wiring.server->Notify(slot, ud, EdgeServer::Event::RESENT);
        });
    }
}

void
Controller::DoInitialize()
{
    if (GetEffects().Has(Effect::SIGNALLING) &&
        m_reportWindow + m_decisionTime >= GetClock().GetSlotLength())
    {
        Refuse(
            "a slotLength of ",
            ToSeconds(GetClock().GetSlotLength()),
            " s is too short for the reports and the decision; expected more than ReportWindow and "
            "DecisionTime, ",
            ToSeconds(m_reportWindow + m_decisionTime),
            " s");
    }
    if (GetRoster().GetUavs() > 1)
    {
        GetNode()->GetObject<CellRadio>()->SetOnAir(false);
    }
    if (IsCalibrated())
    {
        m_calibration = CreateObject<Calibration>();
        m_wiring.server->SetReportCallback(
            [this](const ServiceReport& report) { m_calibration->Observe(m_system, report); });
    }
    MecApplication::DoInitialize();
}

void
Controller::DoDispose()
{
    m_wiring = {};
    m_peerLink.reset();
    m_relay.reset();
    MecApplication::DoDispose();
}

void
Controller::OnStart()
{
    if (GetRoster().GetUavs() > 1)
    {
        GetCellRadio().SetOnAir(true);
    }
}

void
Controller::OnStop()
{
    if (GetRoster().GetUavs() > 1)
    {
        GetCellRadio().SetOnAir(false);
    }
    if (m_peerLink)
    {
        m_peerLink->Stop();
        m_relay->Stop();
    }
    m_timer.Cancel();
    m_wiring.flight->Halt();
}

void
Controller::Gather(uint32_t slot)
{
    m_slot = slot;
    m_reporters.clear();
    m_reports = {};
    m_stage = Stage::GATHERING;
    m_windowEnd = Simulator::Now() + GetWindow(GetSignalling().GetAllowance());
    EndGatheringAt(m_windowEnd);
    if (m_peerLink)
    {
        m_peerLink->BeginSlot(slot);
    }
    if ((m_peerLink || GetRoster().inStep) && !GetSignalling().IsInstant())
    {
        Simulator::Schedule(NanoSeconds(1), &Controller::EndIfUnasked, this);
    }
}

void
Controller::EndIfUnasked()
{
    // The whole fleet would wait out the window of a UAV that is the best for no UD. It waits only
    // for the hellos, which say who leads.
    if (m_stage == Stage::GATHERING && IsRunning() &&
        !GetCellRadio().WasAskedSince(GetClock().GetStart(m_slot)))
    {
        EndGatheringAt(Simulator::Now() + GetRoster().GetRoundTrip() / 2);
    }
}

Time
Controller::GetWindow(const Time& allowance) const
{
    // Instant reports all arrive at the slot's start, so the least step of the clock is enough.
    const Signalling& signalling = GetSignalling();
    const Time window = signalling.IsInstant() ? NanoSeconds(1) : GetLongestWindow();
    return signalling.IsUnknown() ? window : std::min(window, m_reportWindow + allowance);
}

void
Controller::CheckCrossings() const
{
    const Time needed = GetWindow(GetSignalling().GetAllowance()) +
                        (GetRoster().GetCrossing() + GetDecisionTime()) * 2;
    if (GetRoster().joint && needed >= GetClock().GetSlotLength())
    {
        Refuse("a slotLength of ",
               ToSeconds(GetClock().GetSlotLength()),
               " s is too short for a fleet to decide together; expected more than ",
               ToSeconds(needed),
               " s, quicker links between the UAVs, or the association nearest");
    }
}

Time
Controller::GetLongestWindow() const
{
    const Time slot = GetClock().GetSlotLength();
    return GetEffects().Has(Effect::SIGNALLING)
               ? std::max(m_reportWindow, (slot - m_decisionTime) / 2)
               : slot / 2;
}

void
Controller::EndGatheringAt(const Time& end)
{
    m_timer.Cancel();
    m_timer = Simulator::Schedule(std::min(end, m_windowEnd) - Simulator::Now(),
                                  &Controller::EndGathering,
                                  this);
}

void
Controller::OnNewReport()
{
    const Signalling& signalling = GetSignalling();
    const Time now = Simulator::Now();
    if (signalling.IsUnknown() && m_reporters.size() == 1)
    {
        // The first report shows how long this radio takes, which may be no time at all.
        const bool instant =
            now == GetClock().GetStart(m_slot) && !GetEffects().Has(Effect::SIGNALLING);
        m_windowEnd = std::min(m_windowEnd, now + (instant ? NanoSeconds(1) : m_reportWindow));
    }
    const bool complete = m_reporters.size() >= signalling.GetReporters();
    const Time lastTurn = GetClock().GetStart(m_slot) + signalling.GetLastTurn();
    EndGatheringAt(m_reportGap +
                   (complete ? now : std::max(now, lastTurn) + signalling.GetSlack()));
}

void
Controller::OnMessage(const MessageHeader& header, uint32_t payload, const Address& from)
{
    const auto* report = std::get_if<ReportMessage>(&header.body);
    if (!report && m_peerLink && !m_peerLink->OnMessage(header, from))
    {
        m_relay->OnMessage(header, payload, from);
    }
    if (!report || header.slot != m_slot)
    {
        return;
    }
    if (m_stage == Stage::GATHERING)
    {
        const bool fresh = m_reporters.try_emplace(header.ud, Reporter{*report, from}).second;
        if (fresh && !GetSignalling().IsInstant())
        {
            OnNewReport();
        }
        return;
    }

    // A repeated report gets its grant again. One that came too late is told to compute locally.
    const auto found = m_reporters.find(header.ud);
    if (found == m_reporters.end())
    {
        SendGrant({*report, from, {{}, m_wiring.server->GetPort()}});
    }
    else if (m_stage == Stage::DECIDED)
    {
        SendGrant(found->second);
    }
}

void
Controller::EndGathering()
{
    m_stage = Stage::DECIDING;
    if (!IsRunning())
    {
        return;
    }
    if (!m_peerLink)
    {
        StartDeciding();
        return;
    }

    // Every UAV knows the longest window, and so by when any other must have been heard.
    const Time crossing = GetRoster().GetCrossing();
    Time wait = GetClock().GetStart(m_slot) + GetWindow(GetSignalling().GetDecisionAllowance()) +
                crossing - Simulator::Now();
    if (const uint32_t leader = m_peerLink->GetLeader(); leader == m_wiring.uav)
    {
        m_stage = Stage::AWAITING_BRIEFINGS;
    }
    else
    {
        m_stage = Stage::AWAITING_ORDERS;
        m_peerLink->Send(leader, MakeCellReport());
        wait += GetDecisionTime() + crossing;
    }
    m_timer = Simulator::Schedule(wait, &Controller::StartDeciding, this);
    DecideIfAllBriefed();
}

CellReport
Controller::MakeCellReport()
{
    CellReport cell{m_wiring.getOwnState(), std::nullopt, {}};
    m_system = cell.state.system;
    cell.state.backlog = m_wiring.server->GetBacklog();
    m_hadBacklog = cell.state.backlog.end != 0;
    if (m_calibration)
    {
        m_calibration->SetNoiseFollowsShare(GetRadio().GetBand().noiseFollowsShare);
        cell.correction = m_calibration->GetCorrection();
    }
    for (const auto& [ud, reporter] : m_reporters)
    {
        const auto from = InetSocketAddress::ConvertFrom(reporter.from);
        const Radio::Gains gains = GetRadio().GetGains(from.GetIpv4());
        cell.requests.push_back(
            {reporter.report, {from.GetIpv4().Get(), from.GetPort()}, gains.mean, gains.latest});
    }
    return cell;
}

void
Controller::OnFleetMessage(uint32_t from, FleetMessage message)
{
    if (const auto* orders = std::get_if<Orders>(&message))
    {
        if (m_stage == Stage::AWAITING_ORDERS)
        {
            m_timer.Cancel();
            m_wiring.onOrders(*orders);
            Obey(*orders);
        }
    }
    // One that comes to a UAV that does not lead is left, and its sender decides alone.
    else if (auto& cell = std::get<CellReport>(message);
             cell.state.uavIndex == from &&
             (m_stage == Stage::GATHERING || m_stage == Stage::AWAITING_BRIEFINGS))
    {
        m_reports.Add(std::move(cell));
        DecideIfAllBriefed();
    }
}

void
Controller::DecideIfAllBriefed()
{
    for (uint32_t uav = 0; uav < GetRoster().GetUavs(); ++uav)
    {
        if (uav != m_wiring.uav && m_peerLink->IsInService(uav) && !m_reports.Has(uav))
        {
            return;
        }
    }
    if (m_stage == Stage::AWAITING_BRIEFINGS)
    {
        StartDeciding();
    }
}

void
Controller::StartDeciding()
{
    if (m_stage == Stage::AWAITING_ORDERS)
    {
        m_reports = {};
    }
    m_stage = Stage::DECIDING;
    m_timer.Cancel();
    m_timer = Simulator::Schedule(GetDecisionTime(), m_wiring.onDecisionDue);
}

FleetState
Controller::Describe()
{
    return Describe(m_reports);
}

FleetState
Controller::DescribeAlone()
{
    CellReports own;
    return Describe(own);
}

FleetState
Controller::Describe(CellReports& reports)
{
    CellReport own = MakeCellReport();
    const double flightTime = own.state.flightTime;
    reports.Add(std::move(own));
    return reports.Merge(m_wiring.uav,
                         GetClock().GetAge(m_slot),
                         flightTime,
                         ToSeconds(GetRoster().linkDelay),
                         m_channelGain);
}

void
Controller::CarryOut(const FleetState& fleet, const std::vector<Plan>& plans)
{
    std::vector<Orders> orders = m_reports.Split(fleet, plans);
    size_t own = 0;
    for (size_t k = 0; k < orders.size(); ++k)
    {
        if (fleet.uavs[k].uavIndex == m_wiring.uav)
        {
            own = k;
        }
        else
        {
            m_peerLink->Send(fleet.uavs[k].uavIndex, std::move(orders[k]));
        }
    }
    Obey(orders[own]);
}

void
Controller::Obey(const Orders& orders)
{
    NS_LOG_INFO("slot " << m_slot << ": " << m_reporters.size() << " reports, waypoint "
                        << orders.waypoint);
    m_stage = Stage::DECIDED;
    bool serves = false;
    for (const Assignment& assignment : orders.assignments)
    {
        const Task& task = assignment.demand.task;
        const bool here = assignment.grant.offload && assignment.server == m_wiring.uav;
        const bool refused = here && !Admit(assignment);
        serves = serves || here;

        const auto found = m_reporters.find(task.ud);
        if (assignment.home != m_wiring.uav || found == m_reporters.end())
        {
            continue;
        }
        m_wiring.onAssignment(assignment);
        Reporter& reporter = found->second;
        reporter.answer = {refused ? Grant() : assignment.grant, m_wiring.server->GetPort()};
        if (assignment.grant.offload && !here)
        {
            const auto server =
                InetSocketAddress::ConvertFrom(GetRoster().servers[assignment.server]);
            reporter.answer = {assignment.grant, server.GetPort(), server.GetIpv4().Get()};
            m_relay->Expect(task,
                            server,
                            reporter.from,
                            GetResultClaim(task, assignment.grant),
                            GetClock().GetStart(m_slot) + CeilTime(assignment.patience));
        }
        SendGrant(reporter);
    }
    if (m_calibration)
    {
        m_calibration->NoteDecision(serves, orders.anyDemand && !m_hadBacklog);
    }
}

bool
Controller::Admit(const Assignment& assignment)
{
    ServiceReport service{assignment.demand, assignment.grant, assignment.forecast};
    service.bandTime = assignment.bandTime;
    return m_wiring.server->Admit(service,
                                  assignment.from.ToAddress(),
                                  assignment.patience,
                                  assignment.home == m_wiring.uav
                                      ? std::nullopt
                                      : std::optional(GetRoster().controllers[assignment.home]));
}

void
Controller::SendGrant(const Reporter& reporter)
{
    const Task& task = reporter.report.task;
    Session(*this, reporter.from, task.slot, task.ud).SendControl(reporter.answer);
}

} // namespace ns3::uavmec
