// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ud-client.h"

#include "model/common/uav-mec-attributes.h"

#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"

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
                          "Wait for a grant, after which the UD computes the task itself.",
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

UdClient::Job::Job(UdClient& client, const Task& task)
    : created(Simulator::Now()),
      since(created),
      session(client, client.m_controller, task.slot, task.ud)
{
    record.task = task;
    record.position = client.GetNode()->GetObject<MobilityModel>()->GetPosition();
}

void
UdClient::Connect(uint32_t ud, const Ptr<TaskSource>& source, const Address& controller)
{
    m_ud = ud;
    m_source = source;
    m_controller = controller;
}

void
UdClient::DoDispose()
{
    m_jobs.clear();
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
    for (auto& [slot, job] : m_jobs)
    {
        if (job.stage == Stage::AWAITING_GRANT || job.stage == Stage::OFFLOADING)
        {
            if (job.stage == Stage::OFFLOADING)
            {
                job.session.SendControl(CancelMessage{});
            }
            ComputeLocally(&job, Fallback::LEFT);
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
        Job& job = m_jobs.try_emplace(slot, *this, *task).first->second;
        m_createdTrace(job.record);
        Report(&job);
    }
}

void
UdClient::Report(Job* job)
{
    const Time left = job->created + m_grantTimeout - Simulator::Now();
    if (!left.IsStrictlyPositive())
    {
        ComputeLocally(job, Fallback::NO_GRANT);
        return;
    }
    const TaskRecord& record = job->record;
    if (job->session.control->IsIdle())
    {
        job->session.SendControl(
            ReportMessage{record.task, record.position, m_patience * record.task.deadline});
    }
    job->timer =
        Simulator::Schedule(std::min(left, m_reportInterval), &UdClient::Report, this, job);
}

void
UdClient::OnMessage(const MessageHeader& header, uint32_t /* payload */, const Address& from)
{
    const auto found = m_jobs.find(header.slot);
    if (header.ud != m_ud || found == m_jobs.end() || from != found->second.session.peer)
    {
        return;
    }
    Job& job = found->second;
    if (const auto* grant = std::get_if<GrantMessage>(&header.body);
        grant && job.stage == Stage::AWAITING_GRANT)
    {
        OnGrant(job, *grant);
    }
    else if (job.stage != Stage::OFFLOADING)
    {
        return;
    }
    else if (const auto* status = std::get_if<StatusMessage>(&header.body))
    {
        if (job.upload->OnStatus(*status))
        {
            job.upload->Close();
        }
    }
    else if (job.result.OnMessage(job.session, header.body))
    {
        job.record.ranOnUav = true;
        End(job);
    }
}

void
UdClient::OnGrant(Job& job, const GrantMessage& message)
{
    const Task& task = job.record.task;
    const Grant& grant = message.grant;
    job.record.grant = grant;
    if (!grant.offload)
    {
        ComputeLocally(&job, Fallback::NONE);
        return;
    }
    Enter(job, Stage::OFFLOADING);
    job.session.peer = InetSocketAddress(GetIpv4(m_controller), message.serverPort);
    const Time left = job.created + CeilTime(m_patience * task.deadline) - Simulator::Now();
    job.timer = Simulator::Schedule(std::max(left, Time()),
                                    &UdClient::ComputeLocally,
                                    this,
                                    &job,
                                    Fallback::NO_RESULT);
    job.upload.emplace(job.session,
                       job.session.Open(Claim{task.slot, grant.priority, grant.bandwidthShare}),
                       task.bits,
                       [&job] { ++job.record.retransmissions; });
}

void
UdClient::ComputeLocally(Job* job, Fallback reason)
{
    const Task& task = job->record.task;
    if (reason != Fallback::NONE)
    {
        NS_LOG_INFO("UD " << m_ud << " falls back on its task of slot " << task.slot);
    }
    job->record.fallback = reason;
    Enter(*job, Stage::LOCAL);
    const Processor::Work work{{task.slot, 0, 1},
                               task.GetCycles(),
                               task.cpuHz,
                               task.GetLocalCycleEnergy()};
    const auto done = [this, job](double energy) {
        job->record.energy += energy;
        End(*job);
    };
    if (GetEffects().Has(Effect::LOCAL_QUEUE))
    {
        m_processor->Submit(work, done);
    }
    else
    {
        m_processor->RunUnshared(work, done);
    }
}

void
UdClient::Enter(Job& job, Stage stage)
{
    const double spent = ToSeconds(Simulator::Now() - job.since);
    if (job.stage == Stage::AWAITING_GRANT)
    {
        job.record.grantWait = spent;
    }
    else if (job.stage == Stage::LOCAL)
    {
        job.record.compute = spent;
    }
    else
    {
        job.record.upload = spent;
        job.upload->Close();
        job.record.energy += job.upload->GetEnergy();
    }
    job.timer.Cancel();
    job.since = Simulator::Now();
    job.stage = stage;
}

void
UdClient::End(Job& job)
{
    Enter(job, Stage::ENDED);
    job.record.delay = ToSeconds(Simulator::Now() - job.created);
    job.session.control->SetProgressCallback([this, &job] { Publish(job); });
    Publish(job);
}

void
UdClient::Publish(Job& job)
{
    // The last acknowledgement is still the task's to pay for.
    if (!job.session.control->IsIdle())
    {
        return;
    }
    job.session.control->Close();
    TaskRecord record = job.record;
    record.energy += job.session.control->GetEnergy();
    m_jobs.erase(record.task.slot);
    NS_LOG_INFO("UD " << m_ud << " ended its task of slot " << record.task.slot << " in "
                      << record.delay << " s");
    m_endedTrace(record);
}

} // namespace ns3::uavmec
