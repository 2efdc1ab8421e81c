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

namespace
{
constexpr int USUAL_WINDOW_MS = 20;
constexpr int USUAL_DECISION_MS = 2;
} // namespace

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
                "With auto, pipeline does, and on an existing network every scheme.",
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
                          TimeValue(MilliSeconds(USUAL_WINDOW_MS)),
                          MakeTimeAccessor(&Controller::window),
                          MakeDurationChecker(1e-9, 1e3))
            .AddAttribute("ReportGap",
                          "Silence after a report that ends the wait, where reports take time.",
                          TimeValue(MilliSeconds(3)),
                          MakeTimeAccessor(&Controller::gap),
                          MakeDurationChecker(1e-9, 1e3))
            .AddAttribute("DecisionTime",
                          "Time that a decision takes, with the effect signalling.",
                          TimeValue(MilliSeconds(USUAL_DECISION_MS)),
                          MakeTimeAccessor(&Controller::decision),
                          MakeDurationChecker(0, 1e3))
            .AddAttribute("Port",
                          "UDP port for reports.",
                          UintegerValue(50100),
                          MakeUintegerAccessor(&Controller::m_port),
                          MakeRangeChecker({1, 65535, "", true}));
    return tid;
}

void
Controller::Connect(Site& site, const Ptr<EdgeServer>& server)
{
    m_site = &site;
    m_server = server;
    m_needsCalibration =
        site.parts.planner->GetScheme()->GetNeeds().calibration || !GetNetwork().KeepsShares();
    if (GetDirectory().joint)
    {
        const auto obey = [this](const Orders& orders) {
            m_site->Move({{},
                          orders.waypoint,
                          orders.optimalityGap,
                          orders.height > 0 ? std::optional(orders.height) : std::nullopt});
            Obey(orders);
        };
        m_coordinator = std::make_unique<Coordinator>(
            *this,
            site.id,
            Coordinator::Outcomes{
                [this](CellReports reports) { BeginDecision(std::move(reports)); },
                obey});
        m_relay = std::make_unique<ResultRelay>(*this);
    }
}

void
Controller::DoInitialize()
{
    if (GetEffects().Has(Effect::SIGNALLING) && window + decision >= GetClock().GetSlotLength())
    {
        Refuse(
            "a slotLength of ",
            ToSeconds(GetClock().GetSlotLength()),
            " s is too short for the reports and the decision; expected more than ReportWindow and "
            "DecisionTime, ",
            ToSeconds(window + decision),
            " s");
    }
    if (GetDirectory().GetSites() > 1)
    {
        GetNetwork().GetCells().SetOnAir(false);
    }
    if (IsCalibrated())
    {
        m_calibration = CreateObject<Calibration>();
        m_server->SetReportCallback([this](ServiceReport report) {
            // What a distant UD's way adds is no error of the plan, and must not widen the margin
            // of all.
            const double way = GetExcessDelay(report.demand.task.ud);
            report.computed -= std::min(2 * way, report.computed / 2);
            report.ended = std::max(report.computed, report.ended - 4 * way);
            m_calibration->Observe(m_system, report);
        });
    }
    MecApplication::DoInitialize();
}

void
Controller::DoDispose()
{
    m_server = nullptr;
    m_coordinator.reset();
    m_relay.reset();
    MecApplication::DoDispose();
}

void
Controller::OnStart()
{
    if (GetDirectory().GetSites() > 1)
    {
        GetNetwork().GetCells().SetOnAir(true);
    }
    if (GetDirectory().barrier)
    {
        GetDirectory().barrier->Join(m_site->id);
    }
}

void
Controller::OnStop()
{
    if (GetDirectory().GetSites() > 1)
    {
        GetNetwork().GetCells().SetOnAir(false);
    }
    if (m_coordinator)
    {
        m_coordinator->Stop();
        m_relay->Stop();
    }
    m_collector.Stop();
    m_timer.Cancel();
    if (m_site->parts.autopilot)
    {
        m_site->parts.autopilot->Halt();
    }
    if (GetDirectory().barrier)
    {
        GetDirectory().barrier->Leave(m_site->id);
    }
}

void
Controller::CheckCrossings() const
{
    const Time needed = m_collector.GetWindow(GetSignalling().GetAllowance()) +
                        (GetDirectory().GetCrossing() + GetDecisionTime()) * 2;
    if (GetDirectory().joint && needed >= GetClock().GetSlotLength())
    {
        Refuse("a slotLength of ",
               ToSeconds(GetClock().GetSlotLength()),
               " s is too short for a fleet to decide together; expected more than ",
               std::ceil(1e4 * ToSeconds(needed)) / 1e4,
               " s, a shorter DecisionTime, quicker links between the sites, or the association "
               "nearest");
    }
}

void
Controller::Announce(Directory& directory) const
{
    if (GetSignalling().IsInstant())
    {
        return;
    }
    // A site whose leader's orders are lost decides for itself, once it has waited for them.
    const int decisions = !GetEffects().Has(Effect::SIGNALLING) ? 0 : directory.joint ? 2 : 1;
    const Time usual = MilliSeconds(USUAL_WINDOW_MS + USUAL_DECISION_MS * decisions);
    directory.slowerDecision =
        std::max(directory.slowerDecision, window + decision * decisions - usual);
    directory.decisionTime = std::max(directory.decisionTime, GetDecisionTime());
}

void
Controller::BeginSlot(uint32_t slot)
{
    m_slot = slot;
    m_decided = false;
    m_timer.Cancel();
    m_collector.Begin(slot);
    if (m_coordinator)
    {
        m_coordinator->BeginSlot(slot);
    }
}

void
Controller::OnMessage(const MessageHeader& header, uint32_t payload, const Address& from)
{
    const auto* report = std::get_if<ReportMessage>(&header.body);
    if (!report && m_coordinator && !m_coordinator->link.OnMessage(header, from))
    {
        m_relay->OnMessage(header, payload, from);
    }
    if (!report || header.slot != m_slot)
    {
        return;
    }
    for (const ReportMessage& one : report->Unpack())
    {
        OnReport(one, from);
    }
}

void
Controller::OnReport(const ReportMessage& report, const Address& from)
{
    if (m_collector.IsOpen())
    {
        m_collector.Add(report, from);
        return;
    }
    // A repeated report gets its grant again. One that came too late is told to compute locally.
    const auto found = m_collector.reporters.find(TaskId::Of(report.task));
    if (found == m_collector.reporters.end())
    {
        GetLedger().GetTotals().late.reports += GetSignalling().IsInstant() ? 0 : 1;
        SendGrant({report, from, {{}, m_server->GetPort()}});
    }
    else if (m_decided)
    {
        SendGrant(found->second);
    }
}

void
Controller::OnGathered()
{
    if (IsRunning() && m_coordinator)
    {
        // Every UAV knows the longest window, and so by when any other must have been heard.
        const Time longest = m_collector.GetWindow(GetSignalling().GetDecisionAllowance());
        m_coordinator->Join([this] { return DescribeCell(); },
                            GetClock().GetStart(m_slot) + longest + GetDirectory().GetCrossing(),
                            GetDecisionTime());
    }
    else if (IsRunning())
    {
        BeginDecision({});
    }
}

CellReport
Controller::DescribeCell()
{
    CellReport cell{m_site->Observe(), std::nullopt, {}};
    m_system = cell.state.system;
    cell.state.backlog = m_server->GetBacklog();
    if (cell.state.controls.reschedule)
    {
        cell.state.queued = m_server->ListQueued(m_slot);
    }
    m_hadBacklog = cell.state.backlog.end != 0 || cell.state.backlog.forward != 0;
    if (m_calibration)
    {
        m_calibration->SetNoiseFollowsShare(GetNetwork().GetBand().noiseFollowsShare);
        cell.correction = m_calibration->GetCorrection();
    }
    for (const auto& [task, reporter] : m_collector.reporters)
    {
        const auto from = InetSocketAddress::ConvertFrom(reporter.from);
        const NetworkAccess::Gains gains = GetNetwork().GetGains(reporter.from);
        cell.requests.push_back(
            {reporter.report, {from.GetIpv4().Get(), from.GetPort()}, gains.mean, gains.latest});
    }
    return cell;
}

FleetState
Controller::Observe(CellReports& reports)
{
    CellReport own = DescribeCell();
    const double flightTime = own.state.flightTime;
    reports.Add(std::move(own));
    FleetState fleet = m_site->Complete(reports.Merge(
                                            m_site->id,
                                            [this](SlotState& state) { m_site->AddModels(state); },
                                            GetClock().GetAge(m_slot),
                                            flightTime,
                                            ToSeconds(GetDirectory().linkDelay),
                                            m_channelGain,
                                            GetEffects().Has(Effect::FADING),
                                            ToSeconds(GetDirectory().handover)),
                                        IsCalibrated());
    for (auto state = fleet.uavs.begin();
         m_calibration && GetDirectory().delays && state != fleet.uavs.end();
         ++state)
    {
        for (Demand& demand : state->demands)
        {
            // The grant, the upload and the result each take that way.
            demand.timeLimit -= 3 * GetExcessDelay(demand.task.ud);
        }
    }
    return fleet;
}

void
Controller::BeginDecision(CellReports reports)
{
    m_reports = std::move(reports);
    m_timer = Simulator::Schedule(GetDecisionTime(), [this] {
        if (GetDirectory().barrier)
        {
            GetDirectory().barrier->Arrive(m_site->id, [this] { Decide(); });
        }
        else
        {
            Decide();
        }
    });
}

void
Controller::Decide()
{
    const Plan plan = m_site->Decide(Observe(m_reports));
    m_site->Apply(plan);
    std::vector<Orders> orders = m_reports.Split(plan);
    const size_t own = plan.Find(m_site->id);
    for (size_t k = 0; k < orders.size(); ++k)
    {
        if (k != own)
        {
            m_coordinator->link.Send(plan.fleet.uavs[k].uavIndex, std::move(orders[k]));
        }
    }
    Obey(orders[own]);
}

void
Controller::Obey(const Orders& orders)
{
    NS_LOG_INFO("slot " << m_slot << ": " << m_collector.reporters.size() << " reports, waypoint "
                        << orders.waypoint);
    m_decided = true;
    m_server->Reschedule(orders.rescheduled);
    bool serves = false;
    bool served = false; // any of its own UDs, by any site
    for (const Assignment& assignment : orders.assignments)
    {
        std::vector<SiteGrant> grants = assignment.GetGrants();
        const TaskId task = TaskId::Of(assignment.demand.task);
        const auto found = m_collector.reporters.find(task);
        const bool answers = assignment.home == m_site->id && found != m_collector.reporters.end();
        if (answers)
        {
            served = served || assignment.IsRemote();
            GetLedger().PlanDemand(task,
                                   grants,
                                   std::max(assignment.taskDelay, assignment.forecast.delay));
        }
        for (const Leg& leg :
             assignment.IsRemote() ? MakeLegs(assignment.demand.task, grants) : Legs())
        {
            if (leg.site == m_site->id)
            {
                serves = true;
                grants[leg.number].grant.offload = Admit(assignment, leg);
            }
            else if (!leg.IsLocal() && answers && GetDirectory().RelaysResults())
            {
                m_relay->Expect(task,
                                leg,
                                found->second.from,
                                GetClock().GetStart(m_slot) + CeilTime(assignment.patience));
            }
        }
        if (answers)
        {
            found->second.answer = MakeAnswer(grants);
            SendGrant(found->second);
        }
    }
    if (m_calibration)
    {
        m_calibration->NoteDecision(serves,
                                    orders.anyDemand && !m_collector.reporters.empty() && !served &&
                                        !m_hadBacklog);
    }
}

GrantMessage
Controller::MakeAnswer(const std::vector<SiteGrant>& grants) const
{
    const auto getServer = [this](const SiteGrant& part) {
        return InetSocketAddress::ConvertFrom(GetDirectory().servers[part.site]);
    };
    const auto getAddress = [&](const SiteGrant& part) {
        return part.grant.offload && part.site != m_site->id ? getServer(part).GetIpv4().Get() : 0;
    };
    const SiteGrant& first = grants.front();
    GrantMessage answer{first.grant,
                        getAddress(first) != 0 ? getServer(first).GetPort() : m_server->GetPort(),
                        getAddress(first)};
    for (auto part = grants.begin() + 1; part != grants.end(); ++part)
    {
        answer.further.emplace_back(part->grant, getAddress(*part));
    }
    return answer;
}

bool
Controller::Admit(const Assignment& assignment, const Leg& leg)
{
    ServiceReport service{assignment.demand,
                          assignment.GetGrants()[leg.number].grant,
                          assignment.forecast};
    service.bandTime = assignment.bandTime;
    return m_server->Admit(leg,
                           service,
                           assignment.from.ToAddress(),
                           assignment.patience,
                           assignment.home == m_site->id
                               ? std::nullopt
                               : std::optional(GetDirectory().controllers[assignment.home]));
}

void
Controller::SendGrant(const ReportCollector::Reporter& reporter)
{
    Session(*this, reporter.from, TaskId::Of(reporter.report.task)).SendControl(reporter.answer);
}

} // namespace ns3::uavmec
