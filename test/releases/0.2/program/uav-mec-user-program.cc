// SPDX-License-Identifier: GPL-2.0-only

// A user's program, written against release 0.2. With no argument it prints numbers from what that
// release added. With "names" it lists the attributes and trace sources. With flags it is the
// scenario program.

#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/uav-mec-fleet-scheme.h"
#include "ns3/uav-mec-forecast.h"
#include "ns3/uav-mec-grant.h"
#include "ns3/uav-mec-module.h"
#include "ns3/uav-mec-slot-record.h"
#include "ns3/uav-mec-summary.h"
#include "ns3/uav-mec-task-record.h"
#include "ns3/uinteger.h"

#include <iostream>

using namespace ns3;
using namespace ns3::uavmec;

namespace user
{

template <typename... Values>
void
Print(const std::string& name, const Values&... values)
{
    std::cout << name;
    ((std::cout << " " << values), ...);
    std::cout << "\n";
}

/// The fleet's game, planned around earlier slots' work, with each UAV's offloaders in turn.
class TurnsScheme : public FleetScheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("user::TurnsScheme").SetParent<FleetScheme>().AddConstructor<TurnsScheme>();
        return tid;
    }

    FleetDecision DecideFleet(const FleetState& fleet) override
    {
        std::vector<Weights> weights(fleet.uavs.size());
        for (size_t k = 0; k < weights.size(); ++k)
        {
            weights[k] = GetOptimalWeights(fleet.uavs[k]);
        }
        const std::vector<Profile> profiles = PlayFleetGame(fleet, weights);
        FleetDecision decision(profiles.size());
        for (size_t k = 0; k < profiles.size(); ++k)
        {
            for (uint32_t m = 0; m < fleet.GetTasks(); ++m)
            {
                decision[k].grants.push_back({profiles[k][m], 1, 1, m});
            }
            decision[k].waypoint = FlyWithMovingLos(fleet.uavs[k], decision[k].grants);
        }
        return decision;
    }

    Needs GetNeeds() const override
    {
        return {true, false};
    }
};

NS_OBJECT_ENSURE_REGISTERED(TurnsScheme);

/// A scheme for one UAV that plans with measured rates.
class MeasuredScheme : public Scheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("user::MeasuredScheme").SetParent<Scheme>().AddConstructor<MeasuredScheme>();
        return tid;
    }

    Decision Decide(const SlotState& state) override
    {
        const Weights weights = GetEqualWeights(state);
        return {Allocate(PlayOffloadingGame(state, weights), weights), Hover(state)};
    }

    Needs GetNeeds() const override
    {
        Needs needs = Scheme::GetNeeds();
        needs.calibration = true;
        return needs;
    }
};

NS_OBJECT_ENSURE_REGISTERED(MeasuredScheme);

/// A radio that has lost its cell.
class LostRadio : public Radio
{
  public:
    Ptr<Bearer> Open(Ipv4Address /* peer */, const std::optional<Claim>& /* claim */) override
    {
        return nullptr;
    }

    void SetTxPower(double /* watts */) override
    {
    }

    Ptr<NetDevice> GetDevice() const override
    {
        return nullptr;
    }

    Band GetBand() const override
    {
        return {1e6, 1e-12, false};
    }

    Gains GetGains(Ipv4Address /* peer */) override
    {
        return {0, 0};
    }

    bool IsInReach() const override
    {
        return !Radio::IsInReach();
    }
};

/// Structs are filled by position and read by name, so a field that moves changes a number.
void
UseValues()
{
    const Task task{3, 4, 8e5, 1400, 0.9, 1e9, 0.2, 0.6, 1e-28};
    const Vector uav{200, 200, 100};
    const Vector ud{260, 120, 0};
    const Grant grant{true, 0.5, 0.25, 7};
    const TaskRecord row{task, ud, grant, 1, true, 2, 3, 4, 5, 6, 7, 8, Fallback::LEFT, 9};
    Print("row", row.retransmissions, row.uavIndex, TaskRecord().uavIndex);
    const UavUse use{1, 2, 3, 4};
    const SlotRecord slot{1, uav, {2, 3}, 4, 5, 6, use, 7, 8};
    Print("slot", slot.optimalityGap, slot.uavIndex, SlotRecord().uavIndex);
    const Summary sum{1, 2, 3, 4, 5, 6, 7, 8, use, 9, 10, 11, 12, 13, 14, 15, 16};
    Print("sum", sum.maxOptimalityGap, sum.energyInService, sum.overrunFraction, sum.udLoad);
    Print("sum", sum.maxEnergy, sum.maxEnergyInService);
    const Scheme::Needs needs{true, false};
    Print("needs", needs.backlog, needs.calibration, Scheme::Needs().backlog);

    const Demand demand{task, ud, 1e-10, 2e-10, 3, 0.8, 0.05, 0.3};
    Print("demand", demand.timeLimit, demand.wait, demand.localBacklog);
    const Backlog backlog{0.04, 0.07, 0.09};
    Print("backlog", backlog.band, backlog.cpu, backlog.end);
    const AirToGround air{1e-5, 2.2, 9.61, 0.16, 0.2};
    const SystemModel system{1, 30, 2e10, 8.2e-9, 4e6, 1e-12, air, {80, 22, 263.4, 0.0092, 120}};
    SlotState state{system, 3, uav, 0.9, 500, 4, 2, {demand}, 0.01, 0.02, {}, backlog, false, 5};
    state.Add(task, {30, 50, 0});
    Print("state", state.backlog.cpu, state.allowsForBacklog, state.uavIndex);
    Print("state", state.GetLocalWait(0), state.GetOffloadGain(0));
    state.AllowForBacklog();
    Print("state", state.allowsForBacklog, state.GetLocalWait(0), state.GetOffloadGain(0));
    Print("state", state.demands[1].wait, state.demands[1].timeLimit);
    for (const Forecast& forecast : Predict(state, {grant, {true, 0.5, 0.75, 2}}))
    {
        Print("forecast", forecast.delay, forecast.energy, forecast.uploaded);
    }

    SlotState other{system, 3, {20, 40, 100}, 0.9, 500};
    other.Add(task, ud);
    other.Add(task, {30, 50, 0});
    const FleetState fleet{{state, other}, 25};
    Print("fleet", fleet.uavs.size(), fleet.separation, fleet.GetTasks());
    const Ptr<FleetScheme> scheme = CreateObject<TurnsScheme>();
    for (const Decision& decision : scheme->DecideFleet(fleet))
    {
        Print("decision", decision.grants[0].offload, decision.grants[1].offload);
        Print("decision", decision.waypoint.x, decision.waypoint.y);
    }
    Print("alone", scheme->Decide(other).waypoint.x, scheme->GetNeeds().backlog);
    Print("scheme", FleetScheme::GetTypeId().GetName(), FindScheme("serial").GetName());
    Print("reach", CreateObject<LostRadio>()->IsInReach());
}

void
OnTask(const TaskRecord& record)
{
    Print("task", record.task.slot, record.task.ud, record.uavIndex, record.delay, record.energy);
}

void
OnSlot(const SlotRecord& record)
{
    Print("slot", record.slot, record.uavIndex, record.waypoint.x, record.cost);
}

void
OnDecision(const SlotState& state, const Decision& decision)
{
    Print("state", state.uavIndex, state.allowsForBacklog, state.grantWait, decision.grants.size());
}

void
Run(const std::string& name, const UavMecHelper& mec, const Ptr<Deployment>& deployment)
{
    Print(name, deployment->AssignStreams(0), deployment->GetDevices().GetN());
    Print(name, deployment->GetClients().GetN(), deployment->GetUavApplications().GetN());
    deployment->TraceConnectWithoutContext("Task", MakeCallback(&OnTask));
    deployment->TraceConnectWithoutContext("Slot", MakeCallback(&OnSlot));
    deployment->TraceConnectWithoutContext("Decision", MakeCallback(&OnDecision));
    mec.Run();
    const Summary sum = deployment->GetSummary();
    Print(name, sum.tasks, sum.packets, sum.meanCost, sum.offloadFraction, sum.serviceTime);
    Print(name, sum.energyInService, sum.overrunFraction, sum.udLoad);
    Print(name, sum.maxEnergy, sum.maxEnergyInService);
    Simulator::Destroy();
}

void
UseFleet(const std::string& fidelity, const std::string& association, const std::string& scheme)
{
    UavMecHelper mec;
    mec.SetScheme(scheme);
    mec.SetFidelity(fidelity);
    mec.SetAssociation(association);
    mec.SetUavStarts({{100, 120}, {310, 280}});
    mec.GetOfdmaHelper().SetChannelAttribute("Bandwidth", DoubleValue(6e6));
    const NodeContainer uavs(2);
    const NodeContainer uds(5);
    Run(fidelity + "-" + association, mec, mec.InstallFleet(uavs, uds));
}

void
UseRadio(const std::string& radio)
{
    UavMecHelper mec;
    mec.SetRadio(radio);
    Print(radio, mec.GetSetupTime(2).GetSeconds());
    const auto uav = CreateObject<Node>();
    const NodeContainer uds(2);
    Run(radio, mec, mec.Install(uav, uds));
}

void
ListNames()
{
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        if (type.GetGroupName() != "UavMec")
        {
            continue;
        }
        Print("type", type.GetName());
        for (size_t j = 0; j < type.GetAttributeN(); ++j)
        {
            const auto attribute = type.GetAttribute(j);
            Print("attribute",
                  type.GetAttributeFullName(j),
                  attribute.checker->GetValueTypeName(),
                  attribute.initialValue->SerializeToString(attribute.checker));
        }
        for (size_t j = 0; j < type.GetTraceSourceN(); ++j)
        {
            const auto source = type.GetTraceSource(j);
            Print("source", type.GetName() + "::" + source.name, source.callback);
        }
    }
}

} // namespace user

int
main(int argc, char* argv[])
{
    if (argc == 2 && std::string(argv[1]) == "names")
    {
        user::ListNames();
        return 0;
    }
    if (argc > 1)
    {
        return RunScenario(argc, argv);
    }
    std::cout.precision(15);
    user::UseValues();
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(2));
    user::UseFleet("analytic", "joint", "turns");
    user::UseFleet("realistic", "joint", "turns");
    user::UseFleet("ideal", "nearest", "measured");
    for (const char* radio : {"ofdma", "lte", "wifi"})
    {
        user::UseRadio(radio);
    }
    return 0;
}
