// SPDX-License-Identifier: GPL-2.0-only

#include "model/apps/uav-mec-background-traffic.h"
#include "model/common/uav-mec-streams.h"
#include "model/compute/uav-mec-arrivals.h"
#include "model/laws/uav-mec-law.h"
#include "model/radio/backhaul/uav-mec-backhaul-net-device.h"
#include "model/site/uav-mec-site-meter.h"
#include "uav-mec-cell-timers.h"

#include "ns3/ipv4.h"

#include <deque>
#include <list>

namespace ns3::uavmec
{

/// Puts the applications and energy models on a network, and runs the slots through them.
class PacketEngine : public Engine
{
  public:
    PacketEngine(EngineParts parts, Network network)
        : Engine(std::move(parts)),
          m_network(std::move(network))
    {
        m_devices = m_network.devices;
        m_interfaces = m_network.interfaces;
        m_backhaulDevices = m_network.backhaul;
        m_directory = MakeDirectory();
        m_timers = std::make_unique<CellTimers>(m_network, *m_directory);
        for (Site& site : m_sites)
        {
            InstallSite(site);
        }
        for (uint32_t ud = 0; ud < m_parts.uds.GetN(); ++ud)
        {
            InstallUd(ud);
        }
        if (m_cloud)
        {
            InstallCloud();
        }
        if (m_background->IsOn())
        {
            ConnectBackground();
        }
        if (m_network.hosts)
        {
            ScheduleProbes();
        }
        // By then the script has said when each UD joins and leaves.
        Simulator::ScheduleNow([this] {
            const Signalling signalling = GetSignalling();
            m_timers->Start(signalling);
            for (const auto& application : m_applications)
            {
                application->SetSignalling(signalling);
            }
            for (const auto& controller : m_controllers)
            {
                controller->Announce(*m_directory);
            }
            m_controllers.front()->CheckCrossings();
        });
    }

    Summary GetSummary() const override
    {
        Summary summary = Engine::GetSummary();
        for (const auto& application : m_applications)
        {
            summary.packets += application->GetReceived();
        }
        return summary;
    }

    bool IsCalibrated() const override
    {
        return m_controllers.front()->IsCalibrated();
    }

    void SetPresence(uint32_t ud, const Presence& presence) override
    {
        // A stop time of 0 means none to ns-3, so a UD that is never there never starts.
        const bool absent = presence.stop <= presence.start;
        const Time first = GetClock().GetStart(0);
        m_clients.Get(ud)->SetStartTime(first + (absent ? ToTime(NEVER_S) : presence.start));
        m_clients.Get(ud)->SetStopTime(
            absent || presence.stop == Time::Max() ? Time() : first + presence.stop);
        m_timers->clients[ud]->SetGaps(presence.gaps);
    }

    uint32_t GetReporters() const override
    {
        return GetSignalling().GetReporters();
    }

    bool TookTurns() const override
    {
        return m_timers->TookTurns();
    }

    bool IsInService(SiteId site) const override
    {
        return m_controllers[site]->IsRunning();
    }

    FleetState ObserveAlone(SiteId site) override
    {
        CellReports own;
        return m_controllers[site]->Observe(own);
    }

    void DecideInStep() override
    {
        if (GetSites() > 1 && !m_directory->joint && !m_network.signalling.IsInstant())
        {
            m_directory->barrier = std::make_shared<Barrier>();
        }
    }

    double GetBackgroundLoss() const override
    {
        return m_background->GetLoss();
    }

  private:
    void DoDispose() override
    {
        m_background->Dispose();
        m_meters.clear();
        m_udSupplies.clear();
        m_network = {};
        m_controllers.clear();
        m_cloud = nullptr;
        m_timers->cells.clear();
        m_timers->clients.clear();
        Engine::DoDispose();
    }

    /// For the most UDs that are present at a time.
    Signalling GetSignalling() const
    {
        std::map<Time, int> changes;
        for (uint32_t ud = 0; ud < m_clients.GetN(); ++ud)
        {
            TimeValue start;
            TimeValue stop;
            m_clients.Get(ud)->GetAttribute("StartTime", start);
            m_clients.Get(ud)->GetAttribute("StopTime", stop);
            ++changes[start.Get()];
            --changes[stop.Get().IsZero() ? Time::Max() : stop.Get()];
        }
        int present = 0;
        int most = 0;
        for (const auto& [time, change] : changes)
        {
            present += change;
            most =
                time < GetClock().GetStart(GetClock().GetSlots()) ? std::max(most, present) : most;
        }
        return m_network.signalling.ForPresent(most, m_network.sharedBand ? 1 : GetSites());
    }

    Ptr<EdgeServer> GetServer(SiteId site) const
    {
        return StaticCast<EdgeServer>(m_parts.servers.Get(site));
    }

    bool IsPresent(uint32_t ud, uint32_t /* slot */) const override
    {
        return m_timers->clients[ud]->IsPresent();
    }

    /// The sites come first, as in the next.
    Ipv4Address GetAddress(uint32_t index) const
    {
        return m_network.hosts ? Hosts::GetName(index) : m_interfaces.GetAddress(index);
    }

    Host GetHost(uint32_t index) const
    {
        return {index < GetSites() ? m_parts.sites[index].node
                                   : m_parts.uds.Get(index - GetSites()),
                m_network.hosts,
                index};
    }

    /// Also makes the controllers, whose ports it needs.
    std::shared_ptr<Directory> MakeDirectory()
    {
        auto directory = std::make_shared<Directory>();
        for (uint32_t uav = 0; uav < GetSites(); ++uav)
        {
            const Ipv4Address address = GetAddress(uav);
            m_controllers.push_back(CreateObject<Controller>());
            directory->controllers.emplace_back(
                InetSocketAddress(address, m_controllers[uav]->GetPort()));
            directory->servers.emplace_back(InetSocketAddress(address, GetServer(uav)->GetPort()));
        }
        directory->joint = m_parts.joint;
        directory->linkRate = m_network.linkRate;
        directory->linkDelay = m_network.linkDelay;
        directory->handover = m_network.handover;
        directory->groups = m_parts.groups;
        directory->reschedules = m_parts.rules.controls.reschedule;
        directory->ownSinr = law::HasSinr(m_parts.sites.front().laws);
        if (m_network.hosts)
        {
            directory->delays = std::make_shared<MeasuredDelays>(GetClock().GetSlotLength());
            directory->linkDelay = directory->delays->GetBetweenSitesForTimers();
            m_network.signalling =
                Signalling::Measured(m_parts.uds.GetN(), directory->delays->GetOfReports());
        }
        directory->getHop = [this](SiteId from, SiteId to) {
            const Backhaul& backhaul = m_sites[from].parts.backhaul;
            // A user's rate between sites holds for a slot.
            const auto place =
                law::HasCrosslink(backhaul.laws) ? &Site::GetSlotPosition : &Site::GetPosition;
            Hop hop = to == IN_CLOUD
                          ? backhaul.toCloud
                          : backhaul.GetCrosslink((m_sites[from].*place)(), (m_sites[to].*place)());
            hop.delay =
                m_directory->delays ? ToSeconds(m_directory->delays->GetBetweenSites()) : hop.delay;
            return hop;
        };
        if (m_backhaulDevices.GetN() > 0)
        {
            m_cloud = CreateObject<EdgeServer>();
            directory->cloud = InetSocketAddress(m_network.cloud, m_cloud->GetPort());
        }
        return directory;
    }

    void Add(const Host& host,
             const Ptr<MecApplication>& application,
             ApplicationContainer& group,
             const Ptr<BackhaulNetDevice>& backhaul = nullptr)
    {
        application->Configure(
            std::make_unique<NetworkAccess>(host, PeekPointer(backhaul), m_network.protocol),
            m_parts.clock,
            m_network.effects,
            m_directory,
            m_ledger);
        host.node->AddApplication(application);
        group.Add(application);
        m_applications.push_back(application);
    }

    /// Null with no cloud. The cloud's own has the number after the sites.
    Ptr<BackhaulNetDevice> GetBackhaul(SiteId site) const
    {
        return m_cloud ? StaticCast<BackhaulNetDevice>(m_backhaulDevices.Get(site)) : nullptr;
    }

    void InstallCloud()
    {
        m_cloud->cpuHz = m_parts.sites.front().backhaul.cloudCpuHz;
        ApplicationContainer none;
        Add({GetBackhaul(GetSites())->GetNode()}, m_cloud, none, GetBackhaul(GetSites()));
    }

    void InstallSite(Site& site)
    {
        const Ptr<EdgeServer> server = GetServer(site.id);
        if (site.parts.battery > 0)
        {
            PowerSupply::InstallBattery(site.parts.node, site.parts.battery);
        }
        server->GetProcessor()->laws = site.parts.laws;
        m_meters
            .emplace_back(site,
                          server->GetProcessor(),
                          GetBackhaul(site.id),
                          m_network.hosts != nullptr)
            .supply.SetDepletionCallback([this, &site] { OnBatteryEmpty(site.id); });
        Add(GetHost(site.id), m_controllers[site.id], m_uavApplications);
        Add(GetHost(site.id), server, m_uavApplications, GetBackhaul(site.id));
        m_controllers[site.id]->Connect(site, server);
        m_timers->cells.push_back({m_controllers[site.id], site.parts.cell});
    }

    void InstallUd(uint32_t ud)
    {
        const Ptr<Node> node = m_parts.uds.Get(ud);
        const auto client = CreateObject<UdClient>();
        Add(GetHost(GetSites() + ud), client, m_clients);
        m_timers->clients.push_back(client);
        const bool several =
            m_parts.rules.controls.hold || !ArrivesSingly(*m_parts.workloads[ud].arrivals);
        m_timers->countsDemands = m_timers->countsDemands || several;
        if (several || m_network.hosts || GetClock().GetStart(0) > Simulator::Now())
        {
            // Unless slot 0 starts at once, a UD begins its slot before the engine does.
            client->beforeReport = [this](uint32_t slot) { m_timers->Fit(slot); };
        }
        client->Connect(ud,
                        m_buffers[ud],
                        m_parts.joint && (m_controllers.front()->PlansWithChannelGain() ||
                                          !m_network.handover.IsZero()));

        if (node->GetObject<stock::EnergySourceContainer>())
        {
            PowerSupply& supply = m_udSupplies.emplace_back(node);
            supply.Attach(CreateObject<ComputeEnergyModel>(), client->GetProcessor());
            supply.Attach(CreateObject<RadioEnergyModel>(),
                          node->GetObject<Radio>(),
                          !m_network.hosts || !supply.FeedsDevice());
            supply.SetDepletionCallback([client] { client->Halt(); });
        }
    }

    /// ARP asks again after a second, and so in each slot's burst if it first asks there. Three
    /// collisions then cut a node off for 100 s. So the paths are tried before slot 0, one by one.
    void ScheduleProbes()
    {
        const Time first = GetClock().GetStart(0) - Simulator::Now();
        const double span = std::min(1.0, ToSeconds(first));
        const uint32_t count = GetSites() + m_parts.uds.GetN();
        for (uint32_t index = 0; span > 0 && index < count; ++index)
        {
            Simulator::ScheduleWithContext(GetHost(index).node->GetId(),
                                           first - ToTime(span * (0.7 - 0.6 * index / count)),
                                           &PacketEngine::Probe,
                                           this,
                                           index);
        }
    }

    void Probe(uint32_t index)
    {
        if (index >= GetSites())
        {
            UdClient& client = *m_timers->clients[index - GetSites()];
            client.Probe(m_directory->controllers[client.FindHome()]);
            return;
        }
        for (const SiteId other : m_parts.groups.Of(index))
        {
            if (m_parts.joint && other < index)
            {
                m_controllers[index]->Probe(m_directory->controllers[other]);
            }
        }
    }

    void ConnectBackground()
    {
        std::vector<BackgroundTraffic::End> sites;
        std::vector<BackgroundTraffic::End> uds;
        for (uint32_t index = 0; index < GetSites() + m_parts.uds.GetN(); ++index)
        {
            const bool ud = index >= GetSites();
            (ud ? uds : sites)
                .push_back({GetHost(index),
                            GetAddress(index),
                            ud ? m_timers->clients[index - GetSites()] : nullptr});
        }
        m_background->Connect(sites, uds);
    }

    void OnSlotBoundary(uint32_t slot) override
    {
        if (slot == m_parts.clock->GetSlots())
        {
            EndLastSlot();
            return;
        }
        for (Site& site : m_sites)
        {
            m_meters[site.id].BeginSlot(GetClock().GetSlotLength());
            if (slot > 0)
            {
                site.CloseSlot(m_meters[site.id].TakeUse());
            }
            else if (site.parts.autopilot)
            {
                site.parts.autopilot->StartDrawing(GetClock().GetSlotLength());
            }
        }
        OpenSlot(slot);
        m_timers->Fit(slot);
        for (const auto& controller : m_controllers)
        {
            controller->BeginSlot(slot);
        }
        if (m_background->IsOn())
        {
            m_background->BeginSlot([this](SiteId site) { return IsInService(site); });
        }
    }

    void AssignFarStreams(int64_t stream) override
    {
        if (m_background->IsOn())
        {
            m_background->AssignStreams(stream);
        }
    }

    int64_t AssignRadioStreams(int64_t stream) override
    {
        int64_t used = m_network.assignStreams(stream);
        for (uint32_t i = 0; i < m_backhaulDevices.GetN(); ++i)
        {
            used += AssignErrorStreams(m_backhaulDevices.Get(i), stream + used);
        }
        return used;
    }

    void LeaveService(SiteId site)
    {
        m_controllers[site]->Halt();
        GetServer(site)->Halt();
        m_meters[site].supply.SwitchOff();
    }

    void OnBatteryEmpty(SiteId site)
    {
        m_ledger.GetTotals().EndService(site, GetClock().GetAge(0));
        LeaveService(site);
        if (m_network.hosts)
        {
            // The devices are the script's, and may carry more than the tasks.
            m_network.hosts->Excuse(site);
            return;
        }
        const auto [ipv4, interface] = m_interfaces.Get(site);
        ipv4->SetDown(interface);
    }

    void EndLastSlot()
    {
        // The flight ends with its last slot. Else one slow local task would keep the rotors on.
        for (const Site& site : m_sites)
        {
            site.parts.GetRotorDraw()->SwitchOff();
            GetServer(site.id)->Resume();
        }
        m_ledger.sinks.idle = [this] { Simulator::ScheduleNow(&PacketEngine::EndDrain, this); };
        if (!m_ledger.HasOpenTasks())
        {
            EndDrain();
        }
    }

    void EndDrain()
    {
        m_background->Stop();
        if (m_network.hosts)
        {
            m_network.hosts->EndRun();
        }
        for (Site& site : m_sites)
        {
            LeaveService(site.id);
            site.CloseSlot(m_meters[site.id].TakeUse());
        }
        if (m_cloud)
        {
            m_cloud->Halt();
        }
        Finish();
    }

    Network m_network;
    std::vector<Ptr<Controller>> m_controllers;
    Ptr<EdgeServer> m_cloud; ///< null if there is none
    std::unique_ptr<CellTimers> m_timers;
    std::shared_ptr<Directory> m_directory;
    std::vector<Ptr<MecApplication>> m_applications;
    std::deque<SiteMeter> m_meters;
    std::list<PowerSupply> m_udSupplies;
    Ptr<BackgroundTraffic> m_background{CreateObject<BackgroundTraffic>()};
};

Ptr<Engine>
MakePacketEngine(EngineParts parts, Network network)
{
    return CreateObject<PacketEngine>(std::move(parts), std::move(network));
}

} // namespace ns3::uavmec
