// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-edge-server.h"

#include "model/task/uav-mec-fields.h"

#include "ns3/log.h"

#include <cmath>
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
            .AddAttribute("Capacitance",
                          "If above 0, a cycle on a UAV costs this times the square of its task's "
                          "clock rate, and not CycleEnergy.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&EdgeServer::capacitance),
                          MakeRangeChecker(CAPACITANCE_RANGE))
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

EdgeServer::Service&
EdgeServer::Add(const Leg& leg, const ServiceReport& plan, const Address& from, double patience)
{
    const TaskId task = TaskId::Of(plan.demand.task);
    Service& service =
        m_services.try_emplace({task, leg.number}, *this, leg, plan, from).first->second;
    if (leg.cpu.share == 0)
    {
        SetCpuShare(service, m_pauses ? 0 : 1);
    }
    // The server keeps its own timer, since a UD that gives up may have no link to say so.
    const Time left = GetClock().GetStart(task.slot) + CeilTime(patience) - Simulator::Now();
    service.expiry =
        Simulator::Schedule(std::max(left, Time()), &EdgeServer::Release, this, &service);
    return service;
}

bool
EdgeServer::Admit(const Leg& leg,
                  const ServiceReport& plan,
                  const Address& from,
                  double patience,
                  const std::optional<Address>& home)
{
    if (!IsRunning() || (leg.GetHost() == IN_CLOUD && !GetDirectory().cloud))
    {
        return false;
    }
    Service& service = Add(leg, plan, from, patience);
    if (home)
    {
        service.home.emplace(*this, *home, service.session.task, leg.number);
    }
    if (leg.forwardTo)
    {
        service.forwarding.emplace(*this, leg, service.report.demand.task, patience);
    }
    return true;
}

void
EdgeServer::Host(const MessageHeader& header, const ForwardMessage& forward, const Address& from)
{
    const Directory& directory = GetDirectory();
    const bool cloud = GetNetwork().IsCloud();
    if (forward.site >= directory.GetSites() || header.slot > GetClock().GetNextSlot() ||
        (cloud ? !GetNetwork().IsBehindBackhaul(from) : from != directory.servers[forward.site]))
    {
        return;
    }
    if (m_services.count({header.GetTask(), header.leg}) == 0)
    {
        ServiceReport plan{{forward.part, {}, 0, 0, 0, 0}, forward.grant};
        Task& part = plan.demand.task;
        std::tie(part.slot, part.ud, part.seq) = std::tie(header.slot, header.ud, header.seq);
        Leg leg = MakeLegs(part, {{forward.site, forward.grant}}).front();
        leg.number = header.leg;
        Add(leg, plan, from, forward.patience).session.roundTrip =
            CeilTime(2 * directory.getHop(forward.site, cloud ? IN_CLOUD : forward.site).delay);
    }
    m_services.at({header.GetTask(), header.leg}).session.SendControl(ReceiptMessage{});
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
    if (const auto* forward = std::get_if<ForwardMessage>(&header.body))
    {
        Host(header, *forward, from);
        return;
    }
    const auto found = m_services.find({header.GetTask(), header.leg});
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
        else if (service.forwarding && service.forwarding->IsHost(from) &&
                 service.forwarding->OnMessage(header.body))
        {
            Reply(service);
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
        if (payload > 0 && !service.uploaded)
        {
            Measure(service, payload);
        }
        if (service.upload.OnMessage(service.session, header.body))
        {
            OnUploaded(service);
        }
    }
}

double
EdgeServer::GetJointShare(const Service& service) const
{
    const TaskId& task = service.session.task;
    double share = 0;
    for (auto other = m_services.lower_bound({{task.slot, task.ud, 0}, 0});
         other != m_services.end() && other->first.first.slot == task.slot &&
         other->first.first.ud == task.ud;
         ++other)
    {
        const Service& one = other->second;
        share += one.firstArrival && !one.uploaded && !one.IsHosted() ? one.leg.band.share : 0;
    }
    return share;
}

void
EdgeServer::Measure(Service& service, uint32_t payload)
{
    ServiceReport& report = service.report;
    const bool amongCells = m_onReport && !service.IsHosted() && GetDirectory().GetSites() > 1;
    m_uploaded += service.IsHosted() ? 0 : 8.0 * payload;
    if (!service.firstArrival)
    {
        service.firstArrival = Simulator::Now();
        service.uploadedAtFirst = m_uploaded;
        if (amongCells && service.home)
        {
            // The report went to another site, so this is the first that it hears of the link.
            report.demand.measuredGain = GetNetwork().GetGains(service.session.peer).latest;
        }
    }
    else if (Simulator::Now() > *service.firstArrival)
    {
        service.bitsAfterFirst += 8.0 * payload;
        // Where nothing keeps the shares, the band is what all uploads together get.
        const double bits = GetNetwork().KeepsShares() || service.IsHosted()
                                ? service.bitsAfterFirst
                                : service.leg.band.share * (m_uploaded - service.uploadedAtFirst);
        report.goodput = bits / ToSeconds(Simulator::Now() - *service.firstArrival);
        const double interference = amongCells ? GetNetwork().GetCells().GetInterference() : 0;
        double logRise =
            interference > 0 ? std::log1p(interference / GetNetwork().GetBand().noise) : 0;
        if (m_onReport && GetDirectory().ownSinr && !service.IsHosted())
        {
            const double rise = GetNetwork().GetCells().GetRise(GetIpv4(service.session.peer));
            logRise = std::log(std::clamp(rise, 1e-30, 1e30));
        }
        report.logRise += (logRise - report.logRise) * 8.0 * payload / service.bitsAfterFirst;
        if (m_onReport && !service.IsHosted())
        {
            const double logPart = std::log(service.leg.band.share / GetJointShare(service));
            report.logPowerPart +=
                (logPart - report.logPowerPart) * 8.0 * payload / service.bitsAfterFirst;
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
EdgeServer::OnUploaded(Service& service)
{
    service.uploaded = true;
    Mark(service.session.task,
         service.leg.site,
         service.IsHosted() ? ServiceEvent::FORWARDED : ServiceEvent::UPLOADED);
    if (service.forwarding)
    {
        service.forwarding->Send();
        return;
    }
    const Processor::Work work{service.leg.cpu,
                               service.report.demand.task.GetCycles(),
                               {cpuHz, cycleEnergy, capacitance}};
    const auto done = [this, &service](double /* energy */) {
        Mark(service.session.task, service.leg.site, ServiceEvent::COMPUTED);
        Reply(service);
    };
    service.run = GetNetwork().IsCloud() ? m_processor->RunUnshared(work, done)
                                         : m_processor->Submit(work, done);
}

void
EdgeServer::Reply(Service& service)
{
    service.report.computed = GetClock().GetAge(service.session.task.slot);
    const auto claim = GetResultClaim(service.leg);
    const Session& session =
        service.home && GetDirectory().RelaysResults() ? *service.home : service.session;
    // Even a result with no size takes the delay of the link behind a site.
    service.result.emplace(
        session,
        session.Open(service.IsHosted() ? service.leg.band : claim),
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
    if (service->forwarding)
    {
        service->forwarding->Close();
    }
    service->session.control->Close();
    service->report.ended = GetClock().GetAge(service->session.task.slot);
    if (m_onReport && !service->IsHosted())
    {
        m_onReport(service->report);
    }
    m_services.erase(Key(service->session.task, service->leg.number));
}

} // namespace ns3::uavmec
