// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-cell-timers.h"

namespace ns3::uavmec
{

void
CellTimers::Start(const Signalling& usual)
{
    m_usual = usual;
    m_directory.reporters = usual.GetReporters();
}

void
CellTimers::FollowDelays()
{
    m_network.hosts->EndSlot();
    MeasuredDelays& delays = *m_directory.delays;
    delays.EndSlot();
    m_usual = Signalling::Measured(static_cast<uint32_t>(clients.size()), delays.GetOfReports());
    m_directory.linkDelay = delays.GetBetweenSitesForTimers();
}

void
CellTimers::Fit(uint32_t slot)
{
    const bool fleet = cells.size() > 1;
    if (m_network.signalling.IsInstant() || !(fleet || countsDemands || m_network.hosts) ||
        std::exchange(m_slot, slot) == slot)
    {
        return;
    }
    if (m_network.hosts && slot > 0)
    {
        FollowDelays();
    }
    std::vector<Signalling::Cell> loads(cells.size());
    std::vector<std::pair<UdClient*, size_t>> members;
    uint32_t further = 0;
    for (const auto& client : clients)
    {
        if (!client->IsPresent())
        {
            continue;
        }
        const size_t home = client->FindHome();
        const auto demands = static_cast<uint32_t>(countsDemands ? client->Gather(slot).size() : 0);
        const uint32_t more = std::max(1U, demands) - 1;
        members.emplace_back(PeekPointer(client), home);
        if (fleet)
        {
            client->SetPlace(loads[home].uds++);
        }
        ++loads[home].load;
        loads[home].demands += demands;
        loads[home].further += more;
        loads[home].longest = std::max(loads[home].longest, more);
        further += more;
        // On a shared band, a UD counts for another cell as far as it is heard there.
        const auto gains =
            m_network.sharedBand ? client->GetNetwork().GetCells().Listen() : std::vector<double>();
        for (size_t uav = 0; uav < gains.size(); ++uav)
        {
            loads[uav].load += uav != home && gains[uav] > 0 && gains[home] > 0
                                   ? (1 + more) * gains[uav] / gains[home]
                                   : 0;
        }
    }
    for (size_t site = 0; fleet && site < cells.size(); ++site)
    {
        loads[site].reportSeconds =
            Signalling::GetReportSeconds(cells[site].controller->GetNetwork().GetBand().width);
    }
    if (!fleet)
    {
        loads.front().uds = static_cast<uint32_t>(clients.size());
    }
    const auto timers = fleet || further > 0 ? (m_network.hosts ? m_usual : m_network.signalling)
                                                   .ForCells(loads, m_directory.WaitsForAll())
                                             : std::vector{m_usual};
    m_directory.reporters = m_usual.GetReporters() + further;
    for (const auto& [client, home] : members)
    {
        client->SetSignalling(timers[home]);
    }
    for (size_t uav = 0; uav < cells.size(); ++uav)
    {
        cells[uav].controller->SetSignalling(timers[uav]);
        if (cells[uav].settings)
        {
            cells[uav].settings->controlAllowance = timers[uav].GetAllowance();
        }
        m_tookTurns = m_tookTurns || timers[uav].TakesTurns();
    }
}

} // namespace ns3::uavmec
