// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-scenario-builder.h"

#include "model/system/uav-mec-fields.h"
#include "scenario/config/uav-mec-flags.h"
#include "scenario/config/uav-mec-fleet-flags.h"
#include "scenario/config/uav-mec-presets.h"
#include "scenario/input/text/uav-mec-quantity.h"
#include "scenario/output/uav-mec-warnings.h"

#include "ns3/node.h"
#include "ns3/uav-mec-error.h"
#include "ns3/uav-mec-scheme.h"

#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(ScenarioBuilder);

namespace
{
bool
IsOn(const char* flag)
{
    const std::string text = GetFlag(flag).GetText();
    return !text.empty() && text != "0";
}
} // namespace

TypeId
ScenarioBuilder::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::Scenario")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddConstructor<ScenarioBuilder>()
            .AddAttribute("Uds",
                          "Number of UDs (M).",
                          UintegerValue(20),
                          MakeUintegerAccessor(&ScenarioBuilder::m_uds),
                          MakeRangeChecker({1, MAX_UDS, "", true}))
            .AddAttribute("Scheme",
                          "ojoa, elc, era, flp, ocq, social, serial, pipeline, or one of your own.",
                          StringValue("ojoa"),
                          MakeStringAccessor(&ScenarioBuilder::m_scheme),
                          MakeStringChecker())
            .AddAttribute("Fidelity",
                          "analytic, ideal or realistic.",
                          StringValue("ideal"),
                          MakeStringAccessor(&ScenarioBuilder::m_fidelity),
                          MakeStringChecker())
            .AddAttribute("Effects",
                          "On top of ideal, some of " + Effects::All().ToString() + ".",
                          StringValue(""),
                          MakeStringAccessor(&ScenarioBuilder::m_effects),
                          MakeStringChecker())
            .AddAttribute("Battery",
                          "Energy after which a UAV leaves service; 0 for no limit.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&ScenarioBuilder::m_battery),
                          MakeRangeChecker(BATTERY_RANGE))
            .AddAttribute("PacketLoss",
                          "Probability that a frame is lost, above the link's own retransmissions.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&ScenarioBuilder::m_packetLoss),
                          MakeRangeChecker({0, 1}))
            .AddAttribute("Outage",
                          "START:END in seconds, in which every frame is lost.",
                          StringValue(""),
                          MakeStringAccessor(&ScenarioBuilder::m_outage),
                          MakeStringChecker())
            .AddAttribute("TaskTrace",
                          "A table of tasks: slot, ud, bits, cycles_per_bit, deadline_s.",
                          StringValue(""),
                          MakeStringAccessor(&ScenarioBuilder::m_taskTrace),
                          MakeStringChecker())
            .AddAttribute("MobilityTrace",
                          "Where the UDs are: an ns-2 file, SUMO's FCD, or a table of positions.",
                          StringValue(""),
                          MakeStringAccessor(&ScenarioBuilder::m_mobilityTrace),
                          MakeStringChecker())
            .AddAttribute("ActivityTrace",
                          "An ns-2 activity file that says when each UD joins and leaves.",
                          StringValue(""),
                          MakeStringAccessor(&ScenarioBuilder::m_activityTrace),
                          MakeStringChecker())
            .AddAttribute("TraceStart",
                          "The time in the traces at which slot 0 begins, or first. For ns-2 files "
                          "auto is 0, and else first.",
                          StringValue("auto"),
                          MakeStringAccessor(&ScenarioBuilder::m_traceStart),
                          MakeStringChecker())
            .AddAttribute("UavX",
                          "Where the UAV starts, or the centre of a fleet's grid, in m.",
                          StringValue("centre"),
                          MakeStringAccessor(&ScenarioBuilder::m_uavX),
                          MakeStringChecker())
            .AddAttribute("UavY",
                          "Where the UAV starts, or the centre of a fleet's grid, in m.",
                          StringValue("centre"),
                          MakeStringAccessor(&ScenarioBuilder::m_uavY),
                          MakeStringChecker())
            .AddAttribute("Radio",
                          "ofdma, or ns-3's own lte or wifi.",
                          StringValue("ofdma"),
                          MakeStringAccessor(&ScenarioBuilder::m_radio),
                          MakeStringChecker())
            .AddAttribute("Environment",
                          "Presets the channel: suburban, urban, dense-urban or high-rise.",
                          StringValue(""),
                          MakeStringAccessor(&ScenarioBuilder::m_environment),
                          MakeStringChecker())
            .AddAttribute("Airframe",
                          "Presets the rotor, the top speed and the propulsion budget: matrice100.",
                          StringValue(""),
                          MakeStringAccessor(&ScenarioBuilder::m_airframe),
                          MakeStringChecker())
            .AddAttribute("Uavs",
                          "Number of UAVs, each with its own CPU, band, budgets and battery.",
                          UintegerValue(1),
                          MakeUintegerAccessor(&ScenarioBuilder::m_uavs),
                          MakeRangeChecker({1, MAX_UAVS, "", true}))
            .AddAttribute(
                "UavStarts",
                "X:Y in m for each UAV, with commas between; if none, a grid over the area.",
                StringValue(""),
                MakeStringAccessor(&ScenarioBuilder::m_uavStarts),
                MakeStringChecker())
            .AddAttribute(
                "Association",
                "joint: one UAV decides for the fleet. nearest: each for the UDs closest to it.",
                StringValue("joint"),
                MakeStringAccessor(&ScenarioBuilder::m_association),
                MakeStringChecker())
            .AddAttribute("Pcap",
                          "Write a capture of each device into the output folder.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&ScenarioBuilder::m_pcap),
                          MakeBooleanChecker())
            .AddAttribute("Check",
                          "Only check the flags and the files; run nothing and write nothing.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&ScenarioBuilder::m_check),
                          MakeBooleanChecker())
            .AddAttribute("Out",
                          "Folder for the results.",
                          StringValue("results"),
                          MakeStringAccessor(&ScenarioBuilder::m_out),
                          MakeStringChecker());
    return tid;
}

Ptr<Deployment>
ScenarioBuilder::Install()
{
    CheckOrder("minBits", "maxBits");
    CheckOrder("minCyclesPerBit", "maxCyclesPerBit");
    CheckOrder("hotspot", "area");
    for (const auto& [flag, apply] :
         {std::pair{"environment", &ApplyEnvironment}, {"airframe", &ApplyAirframe}})
    {
        GetFlag(flag).Set(boost::to_lower_copy(GetFlag(flag).GetText()));
        Reading(flag, [flag = flag, apply = apply] { apply(GetFlag(flag).GetText()); });
    }
    ChooseModel();
    ChooseRadio();
    m_traces = Traces::Read();
    AddFaults();
    m_warnings.insert(m_warnings.end(), m_traces.warnings.begin(), m_traces.warnings.end());
    m_uds = GetFlag("uds").GetCount();
    ChooseFleet();
    const double deadline = ChooseTasks();

    const NodeContainer uavs(m_uavs);
    NodeContainer uds;
    uds.Create(m_uds);
    for (uint32_t ud = 0; m_traces.movement && ud < m_uds; ++ud)
    {
        m_traces.playback.Install(uds.Get(ud),
                                  m_traces.movement->tracks[ud],
                                  m_helper.GetSetupTime(m_uds));
    }
    m_traces.movement.reset();
    auto deployment = m_helper.InstallFleet(uavs, uds);
    deployment->AssignStreams(0);
    Engine& engine = *DynamicCast<Engine>(deployment);
    for (uint32_t ud = 0; ud < m_uds; ++ud)
    {
        if (const Presence& presence = m_traces.presence[ud]; !presence.IsAlways())
        {
            engine.SetPresence(ud, presence);
        }
    }
    GetFlag("calibrate").Set(engine.IsCalibrated() ? "1" : "0");
    for (const std::string& warning : WarnBeforeRun(engine, deadline))
    {
        m_warnings.push_back(warning);
    }
    return deployment;
}

void
ScenarioBuilder::CheckOrder(const char* least, const char* most) const
{
    if (GetFlag(least).GetNumber() > GetFlag(most).GetNumber())
    {
        Refuse("--",
               least,
               "=",
               GetFlag(least).GetText(),
               ": expected at most --",
               most,
               ", which is ",
               GetFlag(most).GetText());
    }
}

void
ScenarioBuilder::ChooseModel()
{
    // The summary names each choice in one spelling.
    if (!m_schemeIsSet)
    {
        Reading("scheme", [&] {
            m_helper.SetScheme(m_scheme);
            GetFlag("scheme").Set(GetSchemeName(FindScheme(m_scheme)));
        });
    }
    boost::to_lower(m_fidelity);
    Reading("fidelity", [&] { m_helper.SetFidelity(m_fidelity); });
    GetFlag("fidelity").Set(m_fidelity);
    Effects effects;
    Reading("effects", [&] {
        effects = m_effects.empty() && m_fidelity == "realistic" ? Effects::All()
                                                                 : Effects::Parse(m_effects);
        if (m_fidelity == "realistic" && effects.ToString() != Effects::All().ToString())
        {
            Refuse("realistic has every effect on; expected --effects with --fidelity=ideal");
        }
    });
    if (m_fidelity != "analytic")
    {
        m_helper.SetEffects(effects);
        GetFlag("effects").Set(effects.ToString());
        return;
    }
    for (const char* flag : {"effects", "packetLoss", "outage", "pcap", "channelGain"})
    {
        if (IsOn(flag))
        {
            Reading(flag, [] {
                Refuse("the analytic fidelity has no packets; expected ideal or realistic");
            });
        }
    }
    if (GetFlag("calibrate").GetText() == "1")
    {
        m_warnings.emplace_back(
            "--calibrate has no packets to measure at the analytic fidelity, and changes nothing");
    }
}

void
ScenarioBuilder::ChooseRadio()
{
    boost::to_lower(m_radio);
    Reading("radio", [&] {
        m_helper.SetRadio(m_radio);
        if (m_radio != "ofdma" && m_fidelity == "analytic")
        {
            Refuse("the analytic fidelity has no packets; expected ideal or realistic");
        }
    });
    GetFlag("radio").Set(m_radio);
    m_helper.m_defaultsAreFlags = true;
    for (const std::string& setting : ListChangedAttributes())
    {
        const std::string path = setting.substr(0, setting.find('='));
        const std::string group =
            boost::to_lower_copy(FindAttribute(path).value().type.GetGroupName());
        if ((group == "lte" || group == "wifi") && group != m_radio)
        {
            m_warnings.push_back(std::string("--")
                                     .append(path)
                                     .append(" changes nothing without --radio=")
                                     .append(group));
        }
    }
    if (m_radio == "ofdma")
    {
        return;
    }

    const Effects given = Effects::Parse(GetFlag("effects").GetText());
    Effects heeded;
    for (const Effect effect : {Effect::FADING, Effect::LOCAL_QUEUE})
    {
        heeded = given.Has(effect) ? heeded.Add(effect) : heeded;
    }
    if (m_fidelity != "realistic" && heeded.ToString() != given.ToString())
    {
        Reading("effects", [&] {
            Refuse("the radio ", m_radio, " has its own; expected only fading and local-queue");
        });
    }
    for (const std::string& path : ListChangedAttributes())
    {
        for (const char* unused : {"LinkAdaptation::",
                                   "OfdmaNetDevice::",
                                   "OfdmaChannel::BlockWidth",
                                   "OfdmaChannel::Interval",
                                   "OfdmaChannel::ControlShare",
                                   "OfdmaChannel::QueueSize"})
        {
            if (boost::starts_with(path, std::string("ns3::uavmec::") + unused))
            {
                Refuse("--",
                       path,
                       ": the radio ",
                       m_radio,
                       " does not use it; expected --radio=ofdma");
            }
        }
    }
}

void
ScenarioBuilder::AddFaults()
{
    for (const std::string& setting : ListChangedAttributes())
    {
        const bool loss = m_packetLoss > 0;
        for (const auto& [attribute, flag, overwritten] :
             {std::tuple{"BasicEnergySource::BasicEnergySourceInitialEnergyJ=", "battery", true},
              {"BasicEnergySource::BasicEnergyLowBatteryThreshold=", "battery", true},
              {"BasicEnergySource::BasicEnergyHighBatteryThreshold=", "battery", true},
              {"::RateErrorModel::Error", "packetLoss", loss},
              {"NetDevice::ReceiveErrorModel=", "packetLoss", loss},
              {"::RandomVariableStream::Stream=", "RngRun", true}})
        {
            if (overwritten && boost::contains(setting, attribute))
            {
                Refuse("--", setting, ": the program sets it itself; expected --", flag, " alone");
            }
        }
    }
    m_helper.SetBattery(m_battery);
    m_helper.GetOfdmaHelper().SetPacketLoss(m_packetLoss);
    if (m_outage.empty())
    {
        return;
    }
    Reading("outage", [&] {
        const size_t colon = m_outage.find(':');
        if (colon == std::string::npos)
        {
            Refuse("expected START:END in seconds");
        }
        const Range times{0, NEVER_S, "s"};
        const double start = ParseQuantity(m_outage.substr(0, colon), times);
        m_helper.GetOfdmaHelper().AddOutage(
            ToTime(start),
            ToTime(ParseQuantity(m_outage.substr(colon + 1), times)));
        if (start >= GetFlag("slots").GetNumber() * GetFlag("slotLength").GetNumber())
        {
            m_warnings.emplace_back("--outage begins after the last slot");
        }
    });
}

void
ScenarioBuilder::ChooseFleet()
{
    m_helper.SetUavStarts(ChooseUavStarts(m_traces, m_warnings));
    m_uavs = GetFlag("uavs").GetCount();
    boost::to_lower(m_association);
    Reading("association", [&] { m_helper.SetAssociation(m_association); });
    GetFlag("association").Set(m_association);
}

double
ScenarioBuilder::ChooseTasks()
{
    if (!m_traces.tasks)
    {
        return GetFlag("deadline").GetNumber();
    }
    m_helper.SetTaskSource(
        [trace = *m_traces.tasks](uint32_t /* ud */) { return trace.MakeSource(); });
    double longest = 0;
    for (const auto& [key, task] : m_traces.tasks->GetEntries())
    {
        longest = std::max(longest, task.deadline);
    }
    return longest;
}

} // namespace ns3::uavmec
