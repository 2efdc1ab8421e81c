// SPDX-License-Identifier: GPL-2.0-only

// The part of UavMecHelper that gives a script the program's files and warnings.

#include "helper/uav-mec-installation.h"
#include "input/text/uav-mec-quantity.h"
#include "model/common/uav-mec-warn.h"
#include "model/compute/uav-mec-arrivals.h"
#include "model/control/uav-mec-flight-limits.h"
#include "model/mobility/uav-mec-flight-model.h"
#include "scenario/config/uav-mec-attribute-text.h"
#include "scenario/config/uav-mec-flags.h"
#include "scenario/results/uav-mec-run-files.h"
#include "scenario/warnings/uav-mec-unused-settings.h"
#include "scenario/warnings/uav-mec-warnings.h"

#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

/// The results of one deployment of a script. It lasts until its simulation is destroyed.
class ScriptResults : public SimpleRefCount<ScriptResults>
{
  public:
    ScriptResults(const Installation& installation, const std::string& folder)
        : m_engine(dynamic_cast<Engine&>(*installation.deployment)),
          m_files(std::in_place, m_engine, folder, "EnableResults(\"" + folder + "\")", UdIds())
    {
        m_config.out = folder;
        m_config.sites = installation.GetSites();
        ReadChoices(*installation.choices);
        if (GetFlag("linkLog").GetChoice() == true)
        {
            m_files->LogLinks();
        }
        m_engine.TraceConnectWithoutContext("Task", MakeCallback(&ScriptResults::OnTask, this));
        m_engine.TraceConnectWithoutContext("Slot", MakeCallback(&ScriptResults::OnSlot, this));
        m_engine.TraceConnectWithoutContext("Finished",
                                            MakeCallback(&ScriptResults::OnFinished, this));
        // By then the script has set what it will on the objects.
        Simulator::ScheduleNow(&ScriptResults::OnStart, this);
    }

    void OnDestroy()
    {
        if (m_files)
        {
            PrintWarning(
                "nothing was written to " + ToOneLine(m_config.out) +
                ", since the simulation stopped before the last slot and its tasks had ended; stop "
                "it later or not at all, or lower ns3::uavmec::SlotClock::Slots");
            m_files.reset();
        }
    }

  private:
    void ReadChoices(const UavMecHelper& helper)
    {
        Configuration& config = m_config;
        const EngineParts& parts = m_engine.GetParts();
        config.uds = parts.uds.GetN();
        config.uavs = m_engine.GetUavs();
        config.schemeType = helper.m_scheme.GetTypeId();
        config.scheme = GetSchemeName(config.schemeType);
        config.effects = helper.m_effects;
        const bool all = config.effects.ToString() == Effects::All().ToString();
        config.fidelity = helper.m_analytic ? "analytic" : all ? "realistic" : "ideal";
        config.radio = helper.m_radio;
        config.transport = helper.m_tcp ? "tcp" : "udp";
        config.association = helper.m_joint ? "joint" : "nearest";
        config.controls = helper.m_controls;
        config.arrivals = GetArrivalProcesses().GetShortName(
            parts.workloads.front().arrivals->GetInstanceTypeId());
        config.platform = GetPlatforms().GetShortName(helper.m_platform.GetTypeId());
        config.udBuffer = helper.m_udBuffer;
        config.dropLate = helper.m_dropLate;
        config.dropCost = helper.m_dropCost;
        config.sharedBand = parts.sites.front().sharedBand;
        config.environment = helper.m_generatedBuildings;
        if (!config.environment.empty())
        {
            config.buildings = "generated";
        }
        else if (helper.m_city)
        {
            config.buildings = "script";
        }

        std::string outages;
        for (const auto& [from, to] : helper.m_ofdma.m_outages)
        {
            outages.append(outages.empty() ? "" : ",")
                .append(FormatNumber(ToSeconds(from)))
                .append(":")
                .append(FormatNumber(ToSeconds(to)));
        }
        config.spelled = {{"battery", FormatNumber(helper.m_battery)},
                          {"packetLoss", FormatNumber(helper.m_ofdma.m_packetLoss)},
                          {"outage", outages},
                          {"udBuffer", FormatNumber(config.udBuffer)},
                          {"dropLate", config.dropLate ? "1" : "0"}};
        m_traces.centre = helper.m_origin +
                          Vector2D(parts.placement->GetArea() / 2, parts.placement->GetArea() / 2);
    }

    /// The models of the first site and the first UD, whose attributes the flags stand for.
    std::vector<const ObjectBase*> ListModels() const
    {
        const EngineParts& parts = m_engine.GetParts();
        const Site::Parts& site = parts.sites.front();
        const auto peek = [](const auto& model) -> const ObjectBase* { return PeekPointer(model); };
        return {peek(parts.clock),
                peek(parts.placement),
                peek(parts.servers.Get(0)),
                site.autopilot ? peek(site.planner) : nullptr,
                peek(site.node->GetObject<MobilityModel>()),
                site.cell ? peek(site.cell->loss) : nullptr,
                peek(parts.workloads.front().source),
                peek(parts.workloads.front().arrivals),
                peek(parts.uds.Get(0)->GetObject<MobilityModel>())};
    }

    void ReadModels()
    {
        Configuration& config = m_config;
        for (const Flag& flag : GetFlags())
        {
            const auto checker = flag.GetInformation().checker;
            const TypeId type = FindAttribute(flag.GetPath()).value().type;
            for (const ObjectBase* model : ListModels())
            {
                if (model && !IsSwitch(*checker) &&
                    (model->GetInstanceTypeId() == type ||
                     model->GetInstanceTypeId().IsChildOf(type)))
                {
                    const auto value = checker->Create();
                    model->GetAttribute(flag.attribute, *value);
                    config.spelled[flag.name] = FormatAttribute(*value, checker);
                }
            }
        }
        const Site& first = m_engine.GetSite(0);
        if (const CellSettings* cell = first.parts.cell)
        {
            config.spelled["bandwidth"] = FormatNumber(cell->bandwidth);
            config.spelled["noise"] = FormatNumber(cell->noise);
        }
        if (config.uavs > 0)
        {
            config.spelled["height"] = FormatNumber(first.GetPosition().z);
        }
        for (const auto& [flag, value] : {std::pair{"slotLength", &config.slotLength},
                                          {"area", &config.area},
                                          {"bandwidth", &config.bandwidth},
                                          {"cloudCpu", &config.cloudCpu},
                                          {"deadline", &config.deadline},
                                          {"propulsionBudget", &config.propulsionBudget}})
        {
            *value = std::stod(config.Spell(flag));
        }
        config.slots = m_engine.GetClock().GetSlots();
        config.calibrate = m_engine.IsCalibrated();
        const Vector start = first.GetPosition();
        config.uavX = config.uavs == 1 ? start.x : m_traces.centre.x;
        config.uavY = config.uavs == 1 ? start.y : m_traces.centre.y;
        for (SiteId uav = 0; config.uavs > 1 && uav < config.uavs; ++uav)
        {
            const Vector position = m_engine.GetSite(uav).GetPosition();
            config.uavStarts.emplace_back(position.x, position.y);
        }
    }

    void OnStart()
    {
        ReadModels();
        // The settings of ns-3's own modules may be for the rest of the script.
        for (const Setting& setting : ListGivenSettings())
        {
            if (boost::starts_with(setting.path, "ns3::uavmec::Scenario::"))
            {
                if (setting.changed && setting.name != "linkLog")
                {
                    m_config.warnings.push_back(
                        setting.path +
                        " changes nothing in a script, where the helper's setters take its place");
                }
            }
            else if (boost::starts_with(setting.path, "ns3::uavmec::"))
            {
                m_config.settings.push_back(setting);
                m_config.given.insert(setting.name);
            }
        }
        if (m_engine.GetSite(0).parts.cell)
        {
            WarnOfUnmetNeeds(m_config, m_traces, m_engine);
        }
        WarnBeforeRun(m_config, m_engine);
        for (SiteId uav = 0; uav < m_config.uavs; ++uav)
        {
            const Ptr<Node> node = m_engine.GetSite(uav).parts.node;
            if (!node->GetObject<FlightModel>())
            {
                m_config.warnings.push_back(
                    "the UAV on node " + std::to_string(node->GetId()) +
                    " keeps its own mobility model, so it ignores the scheme's waypoints and "
                    "spends the energy of that trajectory; a server on the ground is a base "
                    "station of InstallSites");
            }
        }
        // Beside the module's device, a node has its loopback.
        const NodeContainer nodes = m_engine.GetParts().GetNodes();
        if (m_config.radio == "ofdma" && m_engine.GetSite(0).parts.cell &&
            std::all_of(nodes.Begin(), nodes.End(), [](const Ptr<Node>& node) {
                return node->GetNDevices() > 2;
            }))
        {
            m_config.warnings.emplace_back(
                "the tasks go over the module's own radio, and not over the other devices that the "
                "nodes have; for those, call SetRadio(\"existing\")");
        }
        PrintWarnings(m_config.warnings);
    }

    void OnTask(const TaskRecord& record)
    {
        m_scene.Add(record.position.x, record.position.y);
    }

    void OnSlot(const SlotRecord& record)
    {
        m_scene.Add(record.uav.x, record.uav.y);
    }

    void OnFinished()
    {
        m_files.value().Commit(m_config, m_scene);
        PrintWarnings(ListUnusedSettings(m_config, m_engine));
        PrintWarnings(WarnAfterRun(m_config, m_engine, m_files.value().queues));
        m_files.reset();
    }

    Engine& m_engine;
    std::optional<RunFiles> m_files; ///< until they are committed or given up
    Configuration m_config;
    Traces m_traces;
    Extent m_scene;
};

namespace
{

void
WarnIfUnused(const std::shared_ptr<bool>& used, const std::string& folder)
{
    if (!*used)
    {
        PrintWarning("nothing was written to " + ToOneLine(folder) +
                     ", since no Install followed EnableResults");
    }
}

} // namespace

void
UavMecHelper::EnableResults(const std::string& folder)
{
    m_ofdma.CheckNoSteps(__func__);
    if (folder.empty())
    {
        Refuse("EnableResults has no name; expected that of a folder");
    }
    const auto used = std::make_shared<bool>(false);
    Simulator::ScheduleDestroy(&WarnIfUnused, used, folder);
    m_onInstalled = [folder, used](const Installation& installation) {
        *used = true;
        Simulator::ScheduleDestroy(&ScriptResults::OnDestroy,
                                   Create<ScriptResults>(installation, folder));
    };
}

} // namespace ns3::uavmec
