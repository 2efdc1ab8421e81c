// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-edge-server.h"

#include "model/system/uav-mec-fields.h"

#include "ns3/log.h"

#include <map>
#include <tuple>

namespace ns3::uavmec
{

NS_LOG_COMPONENT_DEFINE("UavMecEdgeServer");
NS_OBJECT_ENSURE_REGISTERED(EdgeServer);

TypeId
EdgeServer::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::EdgeServer")
            .SetParent<MecApplication>()
            .SetGroupName("UavMec")
            .AddConstructor<EdgeServer>()
            .AddAttribute("Cpu",
                          "Clock rate of the UAV's CPU (F).",
                          DoubleValue(20e9),
                          MakeDoubleAccessor(&EdgeServer::cpuHz),
                          MakeRangeChecker(CPU_RANGE))
            .AddAttribute("CycleEnergy",
                          "Energy of one cycle of the UAV's CPU (varpi).",
                          DoubleValue(8.2e-9),
                          MakeDoubleAccessor(&EdgeServer::cycleEnergy),
                          MakeRangeChecker({0, 1e-3, "J"}))
            .AddAttribute("ResultRatio",
                          "Size of a result over that of its input, with the effect results.",
                          DoubleValue(0.1),
                          MakeDoubleAccessor(&EdgeServer::m_resultRatio),
                          MakeRangeChecker({0, 10}))
            .AddAttribute("Port",
                          "UDP port for task data.",
                          UintegerValue(50101),
                          MakeUintegerAccessor(&EdgeServer::m_port),
                          MakeRangeChecker({1, 65535, "", true}))
            .AddAttribute("Processor",
                          "The UAV's CPU.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&EdgeServer::m_processor),
                          MakePointerChecker<Processor>());
    return tid;
}

EdgeServer::EdgeServer()
    : m_processor(CreateObject<Processor>())
{
}

EdgeServer::Service::Service(EdgeServer& server,
                             const Leg& own,
                             const ServiceReport& plan,
                             const Address& from)
    : leg(own),
      report(plan),
      session(server, from, TaskId::Of(plan.demand.task), own.number)
{
    report.demand.task = leg.GetPart(report.demand.task);
}

void
EdgeServer::DoDispose()
{
    m_services.clear();
    m_processor->Dispose();

    m_onReport = nullptr;
    MecApplication::DoDispose();
}

bool
EdgeServer::Admit(const Leg& leg,
                  const ServiceReport& plan,
                  const Address& from,
                  double patience,
                  const std::optional<Address>& home)
{
    if (!IsRunning())
    {
        return false;
    }
    const TaskId task = TaskId::Of(plan.demand.task);
    Service& service = m_services.try_emplace(task, *this, leg, plan, from).first->second;
    if (home)
    {
        service.home.emplace(*this, *home, task, leg.number);
    }

    // The server keeps its own timer, since a UD that gives up may have no link to say so.
    const Time left = GetClock().GetStart(task.slot) + CeilTime(patience) - Simulator::Now();
    service.expiry =
        Simulator::Schedule(std::max(left, Time()), &EdgeServer::Release, this, &service);
    return true;
}

Backlog
EdgeServer::GetBacklog() const
{
    std::map<std::tuple<uint32_t, uint32_t, TaskId>, const Service*> inTurn;
    for (const auto& [task, service] : m_services)
    {
        inTurn[{task.slot, service.leg.cpu.priority, task}] = &service;
    }
    Backlog backlog;
    for (const auto& [turn, service] : inTurn)
    {
        const Task& task = service->report.demand.task;
        if (service->run != 0)
        {
            const double left = m_processor->GetCyclesLeft(service->run) / cpuHz;
            backlog.cpu += left;
            backlog.end += left;
        }
        // A UD that is silent past its deadline has most likely never had its grant.
        else if (service->firstArrival || GetClock().GetAge(task.slot) < GetFullDeadline(task))
        {
            // An upload that has turned out slower than its plan is taken to stay so.
            const ServiceReport& report = service->report;
            const double measured =
                report.goodput > 0 ? task.bits * service->leg.band.share / report.goodput : 0;
            backlog.band += service->upload.GetMissing() * std::max(report.bandTime, measured);
            backlog.cpu += task.GetCycles() / cpuHz;
            backlog.end = std::max(backlog.end, backlog.band) + task.GetCycles() / cpuHz;
        }
    }
    return backlog;
}

void
EdgeServer::OnStop()
{
    while (!m_services.empty())
    {
        Release(&m_services.begin()->second);
    }
}

void
EdgeServer::OnMessage(const MessageHeader& header, uint32_t payload, const Address& from)
{
    const auto found = m_services.find(header.GetTask());
    if (found == m_services.end())
    {
        return;
    }
    Service& service = found->second;
    if (from != service.session.peer)
    {
        if (service.home && from == service.home->peer)
        {
            OnMessageFromHome(service, header.body);
        }
        return;
    }
    if (std::holds_alternative<CancelMessage>(header.body))
    {
        Release(&service);
    }
    else if (const auto* status = std::get_if<StatusMessage>(&header.body))
    {
        service.report.acknowledged = service.result && service.result->OnStatus(*status);
        if (service.report.acknowledged)
        {
            Release(&service);
        }
    }
    else
    {
        if (payload > 0 && !service.firstArrival)
        {
            service.firstArrival = Simulator::Now();
        }
        else if (payload > 0 && service.run == 0 && Simulator::Now() > *service.firstArrival)
        {
            service.bitsAfterFirst += 8.0 * payload;
            service.report.goodput =
                service.bitsAfterFirst / ToSeconds(Simulator::Now() - *service.firstArrival);
        }
        if (service.upload.OnMessage(service.session, header.body))
        {
            Compute(service);
        }
    }
}

void
EdgeServer::OnMessageFromHome(Service& service, const MessageHeader::Body& body)
{
    if (std::holds_alternative<CancelMessage>(body))
    {
        service.report.acknowledged = true;
        Release(&service);
    }
    else if (const auto* status = std::get_if<StatusMessage>(&body);
             status && service.result && service.result->OnStatus(*status))
    {
        service.result->Close();
    }
}

void
EdgeServer::Compute(Service& service)
{
    Mark(service.session.task, service.leg.site, ServiceEvent::UPLOADED);
    service.run = m_processor->Submit(
        {service.leg.cpu, service.report.demand.task.GetCycles(), cpuHz, cycleEnergy},
        [this, &service](double /* energy */) { Reply(service); });
}

void
EdgeServer::Reply(Service& service)
{
    Mark(service.session.task, service.leg.site, ServiceEvent::COMPUTED);
    service.report.computed = GetClock().GetAge(service.session.task.slot);
    const auto claim = GetResultClaim(service.leg);
    const Session& session = service.home ? *service.home : service.session;
    service.result.emplace(
        session,
        session.Open(claim),
        claim ? m_resultRatio * service.leg.bits : 0,
        [this, &service] { Mark(service.session.task, service.leg.site, ServiceEvent::RESENT); });
}

void
EdgeServer::Release(Service* service)
{
    NS_LOG_INFO("releases the task of UD "
                << service->session.task.ud << " of slot " << service->session.task.slot
                << (service->report.acknowledged ? "" : " unacknowledged"));
    service->expiry.Cancel();
    m_processor->Cancel(service->run);
    if (service->result)
    {
        service->result->Close();
    }
    service->session.control->Close();
    service->report.ended = GetClock().GetAge(service->session.task.slot);
    if (m_onReport)
    {
        m_onReport(service->report);
    }
    m_services.erase(TaskId(service->session.task));
}

} // namespace ns3::uavmec
