// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-scenario-builder.h"

#include "scenario/playback/uav-mec-flight-trace.h"
#include "scenario/warnings/uav-mec-unused-settings.h"
#include "scenario/warnings/uav-mec-warnings.h"
#include "uav-mec-city-choice.h"
#include "uav-mec-site-choice.h"

#include "ns3/global-value.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

namespace
{
/// A heap gives events in the same order as ns-3's default, a map, and sooner. But it is slow to
/// remove one, which a battery does at every change of power.
void
ChooseScheduler(const EngineParts& parts)
{
    TypeIdValue chosen;
    GlobalValue::GetValueByName("SchedulerType", chosen);
    if (chosen.Get().GetName() == "ns3::MapScheduler" &&
        std::none_of(parts.sites.begin(), parts.sites.end(), [](const Site::Parts& site) {
            return site.battery > 0;
        }))
    {
        Simulator::SetScheduler(ObjectFactory("ns3::PriorityQueueScheduler"));
    }
}

/// What BuildingsHelper does in a script, for a loss model that a flag has named. The type is found
/// by its name, since the module does not depend on ns-3's buildings.
void
AddBuildingInformation(const Configuration& config, const NodeContainer& nodes)
{
    TypeId information;
    const auto namesLoss = [](const Setting& setting) {
        return boost::ends_with(setting.path, "::PropagationLossModel");
    };
    if (std::none_of(config.settings.begin(), config.settings.end(), namesLoss) ||
        !TypeId::LookupByNameFailSafe("ns3::MobilityBuildingInfo", &information))
    {
        return;
    }
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        (*node)->AggregateObject(ObjectFactory(information.GetName()).Create());
    }
}
} // namespace

Traces
ReadInputs(Configuration& config)
{
    Traces traces = Traces::Read(config);
    config.Publish();
    std::vector<Prism> buildings = ReadBuildings(config, traces);
    PlaceFlights(config, traces);
    ChooseSites(config, traces);
    MakeCity(config, traces, std::move(buildings));
    return traces;
}

Ptr<Engine>
ScenarioBuilder::Install()
{
    if (config.schemeType != TypeId())
    {
        helper.SetScheme(config.schemeType.GetName());
    }
    if (config.IsAnalytic())
    {
        helper.SetAnalyticEffects(config.effects);
    }
    else
    {
        helper.SetEffects(config.effects);
    }
    helper.SetRadio(config.radio);
    helper.SetTransport(config.transport);
    helper.SetAssociation(config.association);
    helper.SetBattery(config.battery);
    helper.SetControls(ToString(config.controls));
    helper.SetArrivals(config.arrivalsType.GetName());
    helper.SetPlatform(config.platformType.GetName());
    helper.SetUdBuffer(config.udBuffer);
    helper.SetDropLate(config.dropLate);
    if (config.dropCost)
    {
        helper.SetDropCost(*config.dropCost);
    }
    helper.GetOfdmaHelper().SetPacketLoss(config.packetLoss);
    if (config.outage)
    {
        helper.GetOfdmaHelper().AddOutage(config.outage->first, config.outage->second);
    }
    helper.SetDefaultsAreChoices(true);
    helper.SetCity(traces.city);
    if (config.GeneratesBuildings())
    {
        // The formula's own curve is the urban one.
        helper.SetGeneratedBuildings(config.environment.empty() ? "urban" : config.environment);
    }
    if (!config.buildings.empty() || config.areaCentre)
    {
        helper.SetOrigin(traces.centre - Vector2D(config.area / 2, config.area / 2));
    }
    if (traces.tasks)
    {
        helper.SetTaskSource(
            [trace = *traces.tasks](uint32_t /* ud */) { return trace.MakeSource(); });
        helper.SetArrivalProcess(
            [trace = *traces.tasks](uint32_t /* ud */) { return trace.MakeArrivals(); });
    }

    const NodeContainer sites(static_cast<uint32_t>(config.sites.size()));
    NodeContainer uds;
    uds.Create(config.uds);
    for (uint32_t ud = 0; traces.movement && ud < config.uds; ++ud)
    {
        const std::shared_ptr<const Track> track(traces.movement, &traces.movement->tracks[ud]);
        uds.Get(ud)->AggregateObject(CreateObject<TrackMobilityModel>(
            traces.playback.GetWaypoints(track, helper.GetSetupTime(config.uds))));
    }
    auto engine = DynamicCast<Engine>(helper.InstallSites(sites, config.sites, uds));
    AddBuildingInformation(config, engine->GetParts().GetNodes());
    engine->AssignStreams(0);
    ChooseScheduler(engine->GetParts());
    for (uint32_t ud = 0; ud < config.uds; ++ud)
    {
        if (const Presence& presence = traces.presence[ud]; !presence.IsAlways())
        {
            engine->SetPresence(ud, presence);
        }
    }
    config.calibrate = engine->IsCalibrated();
    WarnOfUnmetNeeds(config, traces, *engine);
    WarnOfCity(config, traces, *engine);
    WarnBeforeRun(config, *engine);
    return engine;
}

} // namespace ns3::uavmec
