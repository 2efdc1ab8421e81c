// SPDX-License-Identifier: GPL-2.0-only

#include "model/apps/controller/uav-mec-controller.h"
#include "model/apps/ud/uav-mec-ud-client.h"
#include "uav-mec-engine.h"
#include "uav-mec-uav-energy.h"

#include "ns3/ipv4.h"

#include <deque>
#include <list>
#include <set>
#include <utility>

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
        m_roster = MakeRoster();
        for (uint32_t uav = 0; uav < GetUavs(); ++uav)
        {
            InstallUav(uav);
        }
        for (uint32_t ud = 0; ud < GetParts().uds.GetN(); ++ud)
        {
            InstallUd(ud);
        }
        // By then the script has said when each UD joins and leaves.
        Simulator::ScheduleNow([this] {
            const Signalling signalling = GetSignalling();
            m_roster->reporters = signalling.GetReporters();
            for (const auto& application : m_applications)
            {
                application->SetSignalling(signalling);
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
    }

    uint32_t GetReporters() const override
    {
        return GetSignalling().GetReporters();
    }

    bool TookTurns() const override
    {
        return m_tookTurns;
    }

    bool IsInService(uint32_t uav) const override
    {
        return m_controllers[uav]->IsRunning();
    }

    void DecideInStep() override
    {
        m_roster->inStep = GetUavs() > 1 && !m_roster->joint && !m_network.signalling.IsInstant();
    }

  private:
    void DoDispose() override
    {
        m_energies.clear();
        m_udSupplies.clear();
        m_network = {};
        m_controllers.clear();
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
        return m_network.signalling.ForPresent(most, m_network.sharedBand ? 1 : GetUavs());
    }

    /// Fits the timers of each cell of a fleet to the UDs that are in it now.
    void FitCells()
    {
        std::vector<Signalling::Cell> cells(GetUavs());
        std::vector<std::pair<UdClient*, size_t>> members;
        for (const auto& client : m_udClients)
        {
            if (!client->IsRunning())
            {
                continue;
            }
            const std::vector<double> gains = dynamic_cast<CellRadio&>(client->GetRadio()).Listen();
            const size_t home = std::max_element(gains.begin(), gains.end()) - gains.begin();
            members.emplace_back(PeekPointer(client), home);
            client->SetPlace(cells[home].uds++);
            ++cells[home].load;
            // On a shared band, a UD counts for another cell as far as it is heard there.
            for (size_t uav = 0; m_network.sharedBand && uav < gains.size(); ++uav)
            {
                cells[uav].load += uav != home && gains[uav] > 0 ? gains[uav] / gains[home] : 0;
            }
        }
        const auto timers =
            m_network.signalling.ForCells(cells, m_roster->joint || m_roster->inStep);
        for (const auto& [client, home] : members)
        {
            client->SetSignalling(timers[home]);
        }
        for (uint32_t uav = 0; uav < GetUavs(); ++uav)
        {
            m_controllers[uav]->SetSignalling(timers[uav]);
            GetParts().uavs[uav].channel->SetControlAllowance(timers[uav].GetAllowance());
            m_tookTurns = m_tookTurns || timers[uav].TakesTurns();
        }
    }

    void OnDecisionDue(uint32_t uav)
    {
        m_due.insert(uav);
        DecideWhatIsDue();
    }

    void DecideWhatIsDue()
    {
        for (uint32_t uav = 0; m_roster->inStep && uav < GetUavs(); ++uav)
        {
            if (IsInService(uav) && m_due.count(uav) == 0)
            {
                return;
            }
        }
        for (const uint32_t uav : std::exchange(m_due, {}))
        {
            Decide(uav);
        }
    }

    bool IsPresent(uint32_t ud, uint32_t /* slot */) const override
    {
        return m_udClients[ud]->IsRunning();
    }

    /// Also makes the controllers, whose ports it needs.
    std::shared_ptr<Roster> MakeRoster()
    {
        auto roster = std::make_shared<Roster>();
        for (uint32_t uav = 0; uav < GetUavs(); ++uav)
        {
            const Ipv4Address address = m_interfaces.GetAddress(uav);
            m_controllers.push_back(CreateObject<Controller>());
            roster->controllers.emplace_back(
                InetSocketAddress(address, m_controllers[uav]->GetPort()));
            roster->servers.emplace_back(
                InetSocketAddress(address, GetParts().uavs[uav].server->GetPort()));
        }
        roster->joint = GetParts().joint;
        roster->linkRate = m_network.linkRate;
        roster->linkDelay = m_network.linkDelay;
        return roster;
    }

    void Add(const Ptr<Node>& node,
             const Ptr<MecApplication>& application,
             ApplicationContainer& group)
    {
        application->Configure(GetParts().clock, m_network.effects, m_roster);
        node->AddApplication(application);
        group.Add(application);
        m_applications.push_back(application);
    }

    void InstallUav(uint32_t uav)
    {
        const UavParts& parts = GetParts().uavs[uav];
        if (GetParts().battery > 0)
        {
            PowerSupply::InstallBattery(parts.node, GetParts().battery);
        }
        m_energies.emplace_back(parts.node, parts.propulsion, parts.server->GetProcessor())
            .GetSupply()
            .SetDepletionCallback([this, uav] { OnBatteryEmpty(uav); });

        Add(parts.node, m_controllers[uav], m_uavApplications);
        Add(parts.node, parts.server, m_uavApplications);
        Controller::Wiring wiring;
        wiring.uav = uav;
        wiring.flight = parts.flight;
        wiring.server = parts.server;
        wiring.getOwnState = [this, uav] { return GetOwnState(uav); };
        wiring.onDecisionDue = [this, uav] { OnDecisionDue(uav); };
        wiring.onOrders = [this, uav](const Orders& orders) {
            Fly(uav, orders.waypoint, orders.optimalityGap);
        };
        wiring.onAssignment = [this](const Assignment& assignment) {
            GetRecorder().OnPlan(assignment.demand.task,
                                 assignment.grant,
                                 assignment.server,
                                 assignment.forecast.delay);
        };
        wiring.schemeNeedsCalibration = parts.planner->GetScheme()->GetNeeds().calibration;
        m_controllers[uav]->Connect(std::move(wiring));
        parts.server->SetObserver([this](uint32_t slot, uint32_t ud, EdgeServer::Event event) {
            GetRecorder().OnService(slot, ud, event, GetParts().clock->GetAge(slot));
        });
    }

    void InstallUd(uint32_t ud)
    {
        const Ptr<Node> node = GetParts().uds.Get(ud);
        const auto client = CreateObject<UdClient>();
        Add(node, client, m_clients);
        m_udClients.push_back(client);
        client->Connect(ud,
                        GetParts().sources[ud],
                        GetParts().joint && m_controllers.front()->PlansWithChannelGain());
        client->TraceConnectWithoutContext("TaskCreated",
                                           MakeCallback(&Recorder::OnTaskCreated, &GetRecorder()));
        client->TraceConnectWithoutContext("TaskEnded",
                                           MakeCallback(&PacketEngine::OnTaskEnded, this));
        if (node->GetObject<stock::EnergySourceContainer>())
        {
            PowerSupply& supply = m_udSupplies.emplace_back(node);
            supply.Attach(CreateObject<ComputeEnergyModel>(), client->GetProcessor());
            supply.Attach(CreateObject<RadioEnergyModel>(), node->GetObject<Radio>());
            supply.SetDepletionCallback([client] { client->Halt(); });
        }
    }

    void OnSlotBoundary(uint32_t slot) override
    {
        if (slot == GetParts().clock->GetSlots())
        {
            EndLastSlot();
            return;
        }
        for (uint32_t uav = 0; uav < GetUavs(); ++uav)
        {
            if (slot == 0)
            {
                m_energies[uav].TakeOff(GetParts().uavs[uav].flight);
            }
            else
            {
                CloseSlot(uav, m_energies[uav].TakeUse());
            }
        }
        OpenSlot(slot);
        if (GetUavs() > 1 && !m_network.signalling.IsInstant())
        {
            FitCells();
        }
        for (const auto& controller : m_controllers)
        {
            controller->Gather(slot);
        }
    }

    Radio::Band GetBand(uint32_t uav) const override
    {
        return GetParts().uavs[uav].node->GetObject<Radio>()->GetBand();
    }

    FleetState Describe(uint32_t decider) override
    {
        return m_controllers[decider]->Describe();
    }

    FleetState DescribeAlone(uint32_t uav) override
    {
        return m_controllers[uav]->DescribeAlone();
    }

    void CarryOut(uint32_t decider,
                  const FleetState& fleet,
                  const std::vector<Plan>& plans) override
    {
        m_controllers[decider]->CarryOut(fleet, plans);
    }

    int64_t AssignRadioStreams(int64_t stream) override
    {
        return m_network.assignStreams(stream);
    }

    void LeaveService(uint32_t uav)
    {
        m_controllers[uav]->Halt();
        GetParts().uavs[uav].server->Halt();
        m_energies[uav].GetSupply().SwitchOff();
    }

    void OnBatteryEmpty(uint32_t uav)
    {
        EndService(uav, GetParts().clock->GetAge(0));
        LeaveService(uav);
        const auto [ipv4, interface] = m_interfaces.Get(uav);
        ipv4->SetDown(interface);
        m_due.erase(uav);
        DecideWhatIsDue();
    }

    void OnTaskEnded(const TaskRecord& record)
    {
        GetRecorder().OnTaskEnded(record);
        if (m_draining && !GetRecorder().HasOpenTasks())
        {
            Simulator::ScheduleNow(&PacketEngine::EndDrain, this);
        }
    }

    void EndLastSlot()
    {
        // The flight ends with its last slot. Else one slow local task would keep the rotors on.
        for (const UavParts& uav : GetParts().uavs)
        {
            uav.propulsion->SwitchOff();
        }
        m_draining = true;
        if (!GetRecorder().HasOpenTasks())
        {
            EndDrain();
        }
    }

    void EndDrain()
    {
        for (uint32_t uav = 0; uav < GetUavs(); ++uav)
        {
            LeaveService(uav);
            CloseSlot(uav, m_energies[uav].TakeUse());
        }
        Finish();
    }

    Network m_network;
    std::vector<Ptr<Controller>> m_controllers;
    std::vector<Ptr<UdClient>> m_udClients;
    std::set<uint32_t> m_due; ///< the UAVs that wait to decide
    bool m_tookTurns{false};
    std::shared_ptr<Roster> m_roster;
    std::vector<Ptr<MecApplication>> m_applications;
    std::deque<UavEnergy> m_energies;
    std::list<PowerSupply> m_udSupplies;
    bool m_draining{false};
};

Ptr<Engine>
MakePacketEngine(EngineParts parts, Network network)
{
    return CreateObject<PacketEngine>(std::move(parts), std::move(network));
}

} // namespace ns3::uavmec
