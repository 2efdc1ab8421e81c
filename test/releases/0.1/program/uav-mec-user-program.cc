// SPDX-License-Identifier: GPL-2.0-only

// A user's program, written against release 0.1. With no argument it prints numbers from every
// published header. With "names" it lists the attributes and trace sources. With flags it is the
// scenario program.

#include "ns3/core-module.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/neighbor-cache-helper.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/uav-mec-air-to-ground-loss-model.h"
#include "ns3/uav-mec-air-to-ground.h"
#include "ns3/uav-mec-claim.h"
#include "ns3/uav-mec-deployment.h"
#include "ns3/uav-mec-effects.h"
#include "ns3/uav-mec-error.h"
#include "ns3/uav-mec-helper.h"
#include "ns3/uav-mec-module.h"
#include "ns3/uav-mec-ofdma-helper.h"
#include "ns3/uav-mec-radio-events.h"
#include "ns3/uav-mec-radio.h"
#include "ns3/uav-mec-records.h"
#include "ns3/uav-mec-rotor.h"
#include "ns3/uav-mec-scenario.h"
#include "ns3/uav-mec-scheme-parts.h"
#include "ns3/uav-mec-scheme.h"
#include "ns3/uav-mec-slot-state.h"
#include "ns3/uav-mec-task-source.h"
#include "ns3/uav-mec-task.h"

#include <iostream>
#include <map>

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

/// The game under equal shares, with every offloader at a priority of its own.
class TurnsScheme : public Scheme
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("user::TurnsScheme")
                                .SetParent<Scheme>()
                                .AddConstructor<TurnsScheme>()
                                .AddAttribute("Share",
                                              "Of the band.",
                                              DoubleValue(1),
                                              MakeDoubleAccessor(&TurnsScheme::m_share),
                                              MakeDoubleChecker<double>());
        return tid;
    }

    Decision Decide(const SlotState& state) override
    {
        std::vector<Grant> grants;
        for (const bool offloads : PlayOffloadingGame(state, GetEqualWeights(state)))
        {
            grants.push_back({offloads, m_share, 1, static_cast<uint32_t>(grants.size())});
        }
        return {grants, FlyWithMovingLos(state, grants), 0};
    }

    int64_t AssignStreams(int64_t /* stream */) override
    {
        return 0;
    }

  private:
    double m_share{0};
};

NS_OBJECT_ENSURE_REGISTERED(TurnsScheme);

/// A task in two slots of three, which grows with the UD's number.
class Camera : public TaskSource
{
  public:
    int64_t AssignStreams(int64_t stream) override
    {
        return TaskSource::AssignStreams(stream);
    }

  private:
    bool Fill(Task& task) override
    {
        task.bits = 3e5 + 1e5 * task.ud;
        task.cyclesPerBit = 1200;
        task.deadline = 0.9;
        return (task.slot + task.ud) % 3 != 0;
    }
};

class WireBearer : public Bearer
{
  public:
    void Label(Packet& /* datagram */) const override
    {
    }

    bool HasRoom() const override
    {
        return true;
    }

    bool IsIdle() const override
    {
        return true;
    }

    double GetEnergy() const override
    {
        return 1e-3;
    }

    void Close() override
    {
        SetProgressCallback(nullptr);
        NotifyProgress();
    }
};

/// A wire that takes no time.
class WireRadio : public Radio
{
  public:
    explicit WireRadio(const Ptr<NetDevice>& device)
        : m_device(PeekPointer(device))
    {
    }

    Ptr<Bearer> Open(Ipv4Address /* peer */, const std::optional<Claim>& /* claim */) override
    {
        return Create<WireBearer>();
    }

    void SetTxPower(double /* watts */) override
    {
        NotifyPower(0);
    }

    Ptr<NetDevice> GetDevice() const override
    {
        return m_device;
    }

    Band GetBand() const override
    {
        return {8e6, 1e-12, false};
    }

    Gains GetGains(Ipv4Address /* peer */) override
    {
        return {1e-10, 2e-10};
    }

  private:
    NetDevice* m_device;
};

/// Structs are filled by position and read by name, so a field that moves changes a number.
void
UseValues()
{
    const Task task{3, 4, 8e5, 1400, 0.9, 1e9, 0.2, 0.6, 1e-28};
    Print("task", task.slot, task.ud, task.bits, task.cyclesPerBit, task.deadline, task.cpuHz);
    Print("task", task.txPower, task.gamma, task.capacitance, task.GetCycles(), task.GetCost(2, 3));
    Print("task", task.GetLocalCycleEnergy(), task.GetLocalDelay(), task.GetLocalEnergy());
    Print("task", task.GetLocalCost(), task.GetUploadCostRate());

    const AirToGround air{1e-5, 2.2, 9.61, 0.16, 0.2};
    const Vector uav{200, 200, 100};
    const Vector ud{260, 120, 0};
    Print("air", air.referenceGain, air.pathLossExponent, air.losA, air.losB, air.nlosGain);
    Print("air", air.GetLosProbability(uav, ud), air.GetMeanBlockage(0.3));
    Print("air", air.GetMeanGain(uav, ud), ShannonEfficiency(9));
    Print("loss", CreateObject<AirToGroundLossModel>()->GetParameters().GetMeanGain(uav, ud));

    const Rotor rotor{80, 22, 263.4, 0.0092, 120};
    Print("rotor", rotor.c1, rotor.c2, rotor.c3, rotor.c4, rotor.tipSpeed, rotor.GetPower(7));
    Print("rotor", rotor.GetInducedVelocity(7), rotor.GetPower(7, 2), rotor.GetLeastPowerSpeed(30));

    const Claim claim{5, 6, 0.7};
    const Allocation part{1, true, claim, 0.25, 2, 3};
    const BlockOutcome block{1, false, 9, 2, true};
    Print("claim", claim.slot, claim.priority, claim.share);
    Print("part", part.node, part.uplink, part.claim.slot, part.fraction, part.firstBlock);
    Print("block", part.blocks, block.node, block.uplink, block.cqi, block.transmission);
    const Radio::Band band{1, 2, true};
    const Radio::Gains gains{3, 4};
    Print("radio", block.decoded, band.width, band.noise, band.noiseFollowsShare, gains.latest);

    const Grant grant{true, 0.5, 0.25, 7};
    Print("grant", grant.offload, grant.bandwidthShare, grant.cpuShare, grant.priority);
    const TaskRecord row{task, ud, grant, 1, true, 2, 3, 4, 5, 6, 7, 8, Fallback::NO_RESULT};
    Print("row", row.task.ud, row.position.x, row.grant.IsValid(), row.plannedDelay, row.ranOnUav);
    Print("row", row.delay, row.energy, row.grantWait, row.upload, row.compute, row.result);
    Print("row", row.retransmissions, static_cast<int>(row.fallback), row.GetCost(), row.IsLate());
    for (const Fallback reason : {Fallback::NONE, Fallback::NO_GRANT, Fallback::LEFT})
    {
        Print("fallback", static_cast<int>(reason));
    }
    const UavUse use{1, 2, 3, 4};
    Print("use", use.compute, use.propulsion, use.radio, use.cycles, use.GetEnergy());
    const SlotRecord slot{1, uav, {2, 3}, 4, 5, 6, use, 7};
    Print("slot", slot.slot, slot.uav.z, slot.waypoint.y, slot.computeQueue, slot.propulsionQueue);
    Print("slot", slot.cost, slot.use.radio, slot.optimalityGap);
    const Summary sum{1, 2, 3, 4, 5, 6, 7, 8, use, 9, 10, 11};
    Print("sum", sum.tasks, sum.packets, sum.meanCost, sum.meanDelay, sum.lateFraction);
    Print("sum", sum.offloadFraction, sum.offloadedLateFraction, sum.fallbackFraction);
    Print("sum", sum.use.cycles, sum.budget, sum.serviceTime, sum.maxOptimalityGap);

    const SystemModel system{1, 30, 2e10, 8.2e-9, 4e6, 1e-12, air, rotor};
    Print("system", system.slotLength, system.maxSpeed, system.cpuHz, system.cycleEnergy);
    Print("system", system.bandwidth, system.noise, system.channel.losA, system.rotor.c2);
    const Demand demand{task, ud, 1e-10, 2e-10, 3, 0.8};
    Print("demand", demand.gain, demand.measuredGain, demand.efficiency, demand.timeLimit);
    const auto efficiency = [](const Demand& one, double share) { return one.efficiency / share; };
    SlotState state{system, 3, uav, 0.9, 500, 4, 2, {demand}, 0.01, 0.02, efficiency};
    state.Add(task, {150, 220, 0});
    state.Add(task, {300, 300, 0}, 5e-11);
    Print("state", state.slot, state.flightTime, state.v, state.computeQueue, state.GetReach());
    Print("state", state.propulsionQueue, state.grantWait, state.offloadOverhead);
    Print("state", state.GetUploadTime(1), state.GetUploadTime(2, 0.5), state.GetComputeTime(0));
    Print("state", state.GetOffloadGain(1), state.demands[2].position.x, Hover(state).x);

    const Weights weights = GetOptimalWeights(state);
    const Profile profile = PlayOffloadingGame(state, weights);
    const Decision decision{Allocate(profile, weights), {1, 2}, 3};
    const Weight weight{1, 2};
    Print("weight", weight.band, weight.cpu, weights[1].band, weights[1].cpu);
    Print("decision", decision.waypoint.y, decision.optimalityGap);
    Print("sca", FlyBySca(state, decision.grants).x);
    std::vector<Forecast> forecasts = Predict(state, decision.grants);
    forecasts.push_back({1, 2, 3});
    for (const Forecast& forecast : forecasts)
    {
        Print("forecast", forecast.delay, forecast.energy, forecast.uploaded);
    }
}

void
UseNames()
{
    Effects effects = Effects::Parse("grid").Add(Effect::LOCAL_QUEUE);
    Print("effects", effects.ToString(), effects.Has(Effect::MCS));
    for (const Effect effect : {Effect::MCS,
                                Effect::FADING,
                                Effect::DRIFT,
                                Effect::NOISE_DENSITY,
                                Effect::SIGNALLING,
                                Effect::RESULTS})
    {
        Print("effect", Effects().Add(effect).ToString(), Effects::All().Has(effect));
    }
    for (const char* name : {"ojoa", "elc", "era", "flp", "ocq", "social", "pipeline", "turns"})
    {
        Print("scheme", FindScheme(name).GetName(), GetSchemeName(FindScheme(name)));
    }
    try
    {
        Refuse("no ", 5);
    }
    catch (const InputError& error)
    {
        Print("error", error.what());
    }
}

std::map<std::string, double> g_sums;

void
Listen(const std::string& path, const CallbackBase& sink)
{
    Config::ConnectWithoutContext(path, sink);
}

void
ListenToDeployments()
{
    const TaskRecord::TracedCallback onTask = [](const TaskRecord& record) {
        g_sums["delays"] += record.delay;
    };
    const SlotRecord::TracedCallback onSlot = [](const SlotRecord& record) {
        g_sums["costs"] += record.cost;
    };
    const Deployment::DecisionCallback onDecision = [](const SlotState& state,
                                                       const Decision& decision) {
        g_sums["waypoints"] += decision.waypoint.x + state.slot;
    };
    const Deployment::FinishedCallback onFinished = [] { ++g_sums["finished"]; };
    Listen("/NodeList/*/$ns3::uavmec::Deployment/Task", MakeCallback(onTask));
    Listen("/NodeList/*/$ns3::uavmec::Deployment/Slot", MakeCallback(onSlot));
    Listen("/NodeList/*/$ns3::uavmec::Deployment/Decision", MakeCallback(onDecision));
    Listen("/NodeList/*/$ns3::uavmec::Deployment/Finished", MakeCallback(onFinished));
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature of the trace source
void
CountFrame(Ptr<const Packet> frame)
{
    g_sums["bytes"] += frame->GetSize();
}

void
ListenToPackets()
{
    const LevelCallback onPower = [](double watts) {
        g_sums["power"] = std::max(g_sums["power"], watts);
    };
    const LevelCallback onRate = [](double rate) {
        g_sums["rate"] = std::max(g_sums["rate"], rate);
    };
    const Allocation::TracedCallback onAllocation = [](const Allocation& allocation) {
        g_sums["fraction"] = std::max(g_sums["fraction"], allocation.fraction);
    };
    const BlockOutcome::TracedCallback onBlock = [](const BlockOutcome&) { ++g_sums["blocks"]; };
    const TaskRecord::TracedCallback onEnded = [](const TaskRecord&) { ++g_sums["ended"]; };
    const std::string application = "/NodeList/*/ApplicationList/*/$ns3::uavmec::";
    Listen("/NodeList/*/$ns3::uavmec::Radio/Power", MakeCallback(onPower));
    Listen("/NodeList/*/DeviceList/*/$ns3::uavmec::OfdmaNetDevice/MacRx",
           MakeCallback(&CountFrame));
    Listen(application + "EdgeServer/Processor/Rate", MakeCallback(onRate));
    Listen(application + "UdClient/TaskEnded", MakeCallback(onEnded));
    Listen("/ChannelList/*/$ns3::uavmec::OfdmaChannel/Allocation", MakeCallback(onAllocation));
    Listen("/ChannelList/*/$ns3::uavmec::OfdmaChannel/Block", MakeCallback(onBlock));
}

void
Run(const std::string& name, const UavMecHelper& mec, const Ptr<Deployment>& deployment)
{
    Print(name, deployment->AssignStreams(0), deployment->IsFinished());
    ListenToDeployments();
    mec.Run();
    const Summary sum = deployment->GetSummary();
    Print(name, deployment->IsFinished(), sum.tasks, sum.packets, sum.meanCost, sum.meanDelay);
    Print(name, sum.offloadFraction, sum.use.GetEnergy(), sum.budget, sum.serviceTime);
    Print(name, deployment->GetDevices().GetN(), deployment->GetInterfaces().GetN());
    Print(name, deployment->GetClients().GetN(), deployment->GetUavApplications().GetN());
    for (const auto& [what, value] : g_sums)
    {
        Print(name, what, value);
    }
    g_sums.clear();
    Simulator::Destroy();
}

void
UseHelper(const std::string& fidelity)
{
    UavMecHelper mec;
    mec.SetScheme("turns");
    mec.SetSchemeAttribute("Share", DoubleValue(0.5));
    mec.SetEffects(Effects::All());
    mec.SetFidelity(fidelity);
    mec.SetTaskSource([](uint32_t /* ud */) { return CreateObject<Camera>(); });
    mec.SetOrigin({-100, 50});
    mec.SetUavStart({80, 240});
    mec.SetBattery(1e4);
    OfdmaHelper& ofdma = mec.GetOfdmaHelper();
    ofdma.SetChannelAttribute("Bandwidth", DoubleValue(6e6));
    ofdma.SetDeviceAttribute("Mtu", UintegerValue(1400));
    if (fidelity == "ideal")
    {
        ofdma.SetPacketLoss(0.02);
        ofdma.AddOutage(Seconds(2.01), Seconds(2.04));
    }
    const auto deployment = mec.Install(CreateObject<Node>(), NodeContainer(6));
    if (fidelity == "ideal")
    {
        const auto controller = deployment->GetUavApplications().Get(0);
        BooleanValue calibrate(true);
        controller->GetAttribute("Calibrate", calibrate);
        controller->SetAttribute("Calibrate", BooleanValue(false));
        Print("calibrate", calibrate.Get());
        deployment->GetClients().Get(5)->SetStopTime(Seconds(3.1));
        ofdma.EnablePcap("user", deployment->GetDevices().Get(0));
        ListenToPackets();
    }
    Run(fidelity, mec, deployment);
}

void
UseOwnRadio()
{
    const auto uav = CreateObject<Node>();
    const NodeContainer uds(8);
    const NodeContainer nodes(uav, uds);
    const NetDeviceContainer devices = SimpleNetDeviceHelper().Install(nodes);
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(nodes);
    NeighborCacheHelper().PopulateNeighborCache(
        Ipv4AddressHelper("192.168.0.0", "255.255.255.0").Assign(devices));
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        nodes.Get(i)->AggregateObject(CreateObject<WireRadio>(devices.Get(i)));
    }
    UavMecHelper mec;
    Run("wire", mec, mec.Install(uav, uds));
}

void
UseRadioAlone()
{
    const NodeContainer nodes(2);
    MobilityHelper().Install(nodes);
    const NetDeviceContainer devices =
        OfdmaHelper().Install(nodes.Get(0), nodes.Get(1), Effects::Parse("grid"), Seconds(2));
    Print("ofdma", devices.GetN(), OfdmaHelper::AssignStreams(devices, 0));
    Print("ofdma", nodes.Get(1)->GetObject<Radio>()->GetBand().width);
    Simulator::Destroy();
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
    user::UseNames();
    Config::SetDefault("ns3::uavmec::SlotClock::Slots", UintegerValue(6));
    Config::SetDefault("ns3::uavmec::Planner::V", StringValue("300"));
    Config::SetDefault("ns3::uavmec::Controller::Calibrate", BooleanValue(false));
    user::UseHelper("analytic");
    user::UseHelper("ideal");
    user::UseOwnRadio();
    user::UseRadioAlone();
    return 0;
}
