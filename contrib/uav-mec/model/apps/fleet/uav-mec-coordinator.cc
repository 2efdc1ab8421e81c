// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-coordinator.h"

#include "ns3/simulator.h"

namespace ns3::uavmec
{

Coordinator::Coordinator(MecApplication& owner, SiteId site, Outcomes outcomes)
    : link(owner,
           site,
           [this](SiteId from, FleetMessage message) { OnMessage(from, std::move(message)); }),
      m_directory(owner.GetDirectory()),
      m_site(site),
      m_outcomes(std::move(outcomes))
{
}

void
Coordinator::BeginSlot(uint32_t slot)
{
    m_timer.Cancel();
    m_reports = {};
    m_phase = Phase::GATHERING;
    link.BeginSlot(slot);
}

void
Coordinator::Stop()
{
    m_timer.Cancel();
    link.Stop();
}

void
Coordinator::Join(const std::function<CellReport()>& describe,
                  const Time& due,
                  const Time& decisionTime)
{
    Time wait = due - Simulator::Now();
    m_phase = link.GetLeader() == m_site ? Phase::AWAITING_REPORTS : Phase::AWAITING_ORDERS;
    if (m_phase == Phase::AWAITING_ORDERS)
    {
        // A report that came to a UAV that does not lead is left, and its sender decides alone.
        m_reports = {};
        link.Send(link.GetLeader(), describe());
        wait += decisionTime + m_directory.GetCrossing();
    }
    m_timer = Simulator::Schedule(wait, &Coordinator::Decide, this);
    DecideIfAllReported();
}

void
Coordinator::OnMessage(SiteId from, FleetMessage message)
{
    auto* report = std::get_if<CellReport>(&message);
    if (!report && m_phase == Phase::AWAITING_ORDERS)
    {
        m_timer.Cancel();
        m_phase = Phase::DONE;
        m_outcomes.obey(std::get<Orders>(message));
    }
    else if (report && report->state.uavIndex == from &&
             (m_phase == Phase::GATHERING || m_phase == Phase::AWAITING_REPORTS))
    {
        m_reports.Add(std::move(*report));
        DecideIfAllReported();
    }
}

void
Coordinator::DecideIfAllReported()
{
    for (const SiteId site : m_directory.groups.Of(m_site))
    {
        if (site != m_site && link.IsInService(site) && !m_reports.Has(site))
        {
            return;
        }
    }
    if (m_phase == Phase::AWAITING_REPORTS)
    {
        Decide();
    }
}

void
Coordinator::Decide()
{
    m_timer.Cancel();
    m_phase = Phase::DONE;
    m_outcomes.decide(std::move(m_reports));
}

} // namespace ns3::uavmec
