// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-scenario-builder.h"

#include "scenario/output/uav-mec-warnings.h"
#include "uav-mec-site-choice.h"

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
    ChooseSites(config, traces);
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

    const NodeContainer sites(static_cast<uint32_t>(config.sites.size()));
    NodeContainer uds;
    uds.Create(config.uds);
    for (uint32_t ud = 0; traces.movement && ud < config.uds; ++ud)
    {
        traces.playback.Install(uds.Get(ud),
                                traces.movement->tracks[ud],
                                helper.GetSetupTime(config.uds));
    }
    traces.movement.reset();
    auto engine = DynamicCast<Engine>(helper.InstallSites(sites, config.sites, uds));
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

} // namespace ns3::uavmec
