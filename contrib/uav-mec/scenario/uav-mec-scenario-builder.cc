// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-scenario-builder.h"

#include "model/deployment/uav-mec-start-grid.h"
#include "scenario/output/uav-mec-warnings.h"

namespace ns3::uavmec
{

Ptr<Engine>
ScenarioBuilder::Install()
{
    traces = Traces::Read(config);
    config.Publish();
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
    helper.m_defaultsAreFlags = true;
    ChooseStarts();
    if (traces.tasks)
    {
        helper.SetTaskSource(
            [trace = *traces.tasks](uint32_t /* ud */) { return trace.MakeSource(); });
        helper.m_makeArrivals = [trace = *traces.tasks] { return trace.MakeArrivals(); };
        config.deadline = 0;
        for (const auto& [key, task] : traces.tasks->GetEntries())
        {
            config.deadline = std::max(config.deadline, task.deadline);
        }
    }

    const NodeContainer uavs(config.uavs);
    NodeContainer uds;
    uds.Create(config.uds);
    for (uint32_t ud = 0; traces.movement && ud < config.uds; ++ud)
    {
        traces.playback.Install(uds.Get(ud),
                                traces.movement->tracks[ud],
                                helper.GetSetupTime(config.uds));
    }
    traces.movement.reset();
    auto engine = DynamicCast<Engine>(helper.InstallFleet(uavs, uds));
    engine->AssignStreams(0);
    for (uint32_t ud = 0; ud < config.uds; ++ud)
    {
        if (const Presence& presence = traces.presence[ud]; !presence.IsAlways())
        {
            engine->SetPresence(ud, presence);
        }
    }
    config.calibrate = engine->IsCalibrated();
    WarnBeforeRun(config, *engine);
    return engine;
}

void
ScenarioBuilder::ChooseStarts()
{
    const Vector2D usual = config.uavStarts.size() == 1 ? config.uavStarts.front() : traces.centre;
    const Vector2D centre{config.uavX.value_or(usual.x), config.uavY.value_or(usual.y)};
    config.uavX = centre.x;
    config.uavY = centre.y;
    const std::vector<Vector2D> grid =
        MakeStartGrid(config.uavs, centre, traces.size, config.separation);
    helper.SetUavStarts(config.uavStarts.empty() ? grid : config.uavStarts);
    if (config.uavStarts.empty() && grid.size() > 1)
    {
        config.uavStarts = grid;
    }
    else if (!config.uavStarts.empty() && config.uavStarts != grid &&
             (config.IsGiven("uavX") || config.IsGiven("uavY")))
    {
        config.warnings.emplace_back("--uavStarts overrides --uavX and --uavY");
    }
}

} // namespace ns3::uavmec
