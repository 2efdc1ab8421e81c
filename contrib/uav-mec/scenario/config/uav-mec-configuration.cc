// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-configuration.h"

#include "helper/uav-mec-network-setup.h"
#include "input/movement/uav-mec-movement.h"
#include "input/tables/uav-mec-position-columns.h"
#include "input/tables/uav-mec-site-columns.h"
#include "input/tables/uav-mec-task-columns.h"
#include "input/text/uav-mec-quantity.h"
#include "input/text/uav-mec-time-reader.h"
#include "model/compute/uav-mec-arrivals.h"
#include "model/control/uav-mec-flight-limits.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-flags.h"
#include "uav-mec-presets.h"
#include "uav-mec-program-attributes.h"

#include "ns3/uav-mec-helper.h"

#include <boost/algorithm/string.hpp>

namespace ns3::uavmec
{

namespace
{
/// Two numbers with a colon between.
std::pair<double, double>
ParsePair(const std::string& text, const Range& range, const char* expected)
{
    const size_t colon = text.find(':');
    if (colon == std::string::npos)
    {
        Refuse("expected ", expected);
    }
    return {ParseQuantity(text.substr(0, colon), range),
            ParseQuantity(text.substr(colon + 1), range)};
}

void
ReadModels(ProgramAttributes& config)
{
    for (const auto& [least, most] : {std::pair{"minBits", "maxBits"},
                                      {"minCyclesPerBit", "maxCyclesPerBit"},
                                      {"hotspot", "area"}})
    {
        if (GetFlag(least).GetNumber() > GetFlag(most).GetNumber())
        {
            RefuseFlag(least, "expected at most --", most, ", which is ", GetFlag(most).GetText());
        }
    }
    config.slotLength = GetFlag("slotLength").GetNumber();
    Reading("environment", [&] { ApplyEnvironment(config.environment); });
    Reading("airframe", [&] { ApplyAirframe(config.airframe, config.slotLength); });
    for (const auto& [flag, value] : {std::pair{"area", &config.area},
                                      {"height", &config.height},
                                      {"hotspot", &config.hotspot},
                                      {"separation", &config.separation},
                                      {"bandwidth", &config.bandwidth},
                                      {"cloudCpu", &config.cloudCpu},
                                      {"deadline", &config.deadline},
                                      {"propulsionBudget", &config.propulsionBudget}})
    {
        *value = GetFlag(flag).GetNumber();
    }
    config.slots = static_cast<uint32_t>(GetFlag("slots").GetNumber());
    config.calibrate = GetFlag("calibrate").GetChoice();
    config.sharedBand = GetFlag("sharedBand").GetChoice().value_or(false);
    for (const Flag& flag : GetFlags())
    {
        if (flag.IsGiven())
        {
            config.given.insert(flag.name);
        }
    }
}

void
ReadFidelity(ProgramAttributes& config)
{
    const bool realistic = config.fidelity == "realistic";
    Reading("fidelity", [&] { UavMecHelper().SetFidelity(config.fidelity); });
    Reading("effects", [&] {
        config.effects = realistic && config.effectsText.empty()
                             ? Effects::All()
                             : Effects::Parse(config.effectsText);
    });
    if (realistic && config.effects.ToString() != Effects::All().ToString())
    {
        RefuseFlag("effects",
                   "realistic has every effect on; expected --effects with --fidelity=ideal");
    }
    Reading("radio", [&] { CheckRadio(config.radio); });
    if (config.radio == "existing")
    {
        RefuseFlag("radio",
                   "the program has no network of its own; expected ofdma, lte, wifi or wifi6, or "
                   "SetRadio(\"existing\") in a script");
    }
    Reading("transport", [&] { UavMecHelper().SetTransport(config.transport); });
    if (config.IsAnalytic())
    {
        Reading("effects", [&] { CheckAnalyticEffects(config.effects); });
        for (const auto& [flag, on] : {std::pair{"packetLoss", config.packetLoss > 0},
                                       {"outage", !config.outageText.empty()},
                                       {"pcap", config.pcap},
                                       {"linkLog", config.linkLog},
                                       {"radio", config.radio != "ofdma"},
                                       {"transport", config.transport != "udp"},
                                       {"background", GetFlag("background").GetNumber() > 0}})
        {
            if (on)
            {
                RefuseFlag(flag,
                           "the analytic fidelity has no packets; expected ideal or realistic");
            }
        }
    }
    Effects heeded;
    for (const Effect effect : {Effect::FADING, Effect::LOCAL_QUEUE})
    {
        heeded = config.effects.Has(effect) ? heeded.Add(effect) : heeded;
    }
    if (config.radio != "ofdma" && !realistic && heeded.ToString() != config.effects.ToString())
    {
        RefuseFlag("effects",
                   "the radio ",
                   config.radio,
                   " has its own; expected only fading and local-queue");
    }
}

void
ReadTasks(ProgramAttributes& config)
{
    Reading("controls", [&] { config.controls = ParseControls(config.controlsText); });
    Reading("arrivals", [&] {
        const TypeFamily processes = GetArrivalProcesses();
        config.arrivalsType = processes.Find(config.arrivals);
        config.arrivals = processes.GetShortName(config.arrivalsType);
    });
    if (!boost::iequals(config.dropCostText, "local"))
    {
        Reading("dropCost",
                [&] { config.dropCost = ParseQuantity(config.dropCostText, DROP_COST_RANGE); });
    }
}

void
ReadFlight(ProgramAttributes& config)
{
    Reading("platform", [&] {
        config.platformType = GetPlatforms().Find(config.platform);
        config.platform = GetPlatforms().GetShortName(config.platformType);
    });
    const double least = GetFlag("minHeight").GetNumber();
    const double most = GetFlag("maxHeight").GetNumber();
    const bool climbs = config.controls.height;
    const bool hasLeast = climbs || config.IsGiven("minHeight");
    const bool hasMost = climbs || config.IsGiven("maxHeight");
    if (hasLeast && hasMost && least > most)
    {
        RefuseFlag("minHeight", "expected at most --maxHeight, which is ", most);
    }
    if ((hasLeast && config.height < least) || (hasMost && config.height > most))
    {
        RefuseFlag("height", "expected a start from --minHeight=", least, " to --maxHeight=", most);
    }
}

/// An attribute that was given as "Name=value" must have an effect.
void
CheckAttribute(const Configuration& config, const std::string& setting)
{
    const std::string path = setting.substr(0, setting.find('='));
    for (const char* own : {"LinkAdaptation::",
                            "OfdmaNetDevice::",
                            "OfdmaChannel::BlockWidth",
                            "OfdmaChannel::Interval",
                            "OfdmaChannel::ControlShare",
                            "OfdmaChannel::QueueSize"})
    {
        if (config.radio != "ofdma" && boost::starts_with(path, std::string("ns3::uavmec::") + own))
        {
            Refuse("--",
                   setting,
                   ": the radio ",
                   config.radio,
                   " does not use it; expected --radio=ofdma");
        }
    }
    const bool loss = config.packetLoss > 0;
    for (const auto& [attribute, flag, overwritten] :
         {std::tuple{"::BasicEnergySourceInitialEnergyJ=", "battery", true},
          {"::BasicEnergyLowBatteryThreshold=", "battery", true},
          {"::BasicEnergyHighBatteryThreshold=", "battery", true},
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

void
ReadTimes(ProgramAttributes& config)
{
    if (!config.outageText.empty())
    {
        Reading("outage", [&] {
            const auto [start, end] =
                ParsePair(config.outageText, {0, NEVER_S, "s"}, "START:END in seconds");
            config.outage = {ToTime(start), ToTime(end)};
            OfdmaHelper().AddOutage(ToTime(start), ToTime(end));
        });
    }
    Reading("traceColumns",
            [&] { config.traceColumns = ParseTraceColumns(config.traceColumnsText); });
    Reading("uavColumns", [&] { config.uavColumns = ParseTraceColumns(config.uavColumnsText); });
    Reading("taskColumns", [&] { config.taskColumns = ParseTaskColumns(config.taskColumnsText); });
    const std::string& text = config.traceStartText;
    config.startsAtFirst = boost::iequals(text, "first");
    if (!config.startsAtFirst && !boost::iequals(text, "auto"))
    {
        Reading("traceStart", [&] { config.traceStart = ParseStart(text); });
    }
}

/// Such as "48.137N", where signs has the letter of either side.
double
ParseAngle(const std::string& text, double most, std::string_view signs)
{
    const size_t side =
        text.empty()
            ? std::string::npos
            : signs.find(static_cast<char>(std::toupper(static_cast<unsigned char>(text.back()))));
    if (side == std::string::npos)
    {
        Refuse("expected a latitude and a longitude as in 48.137N,11.575E, or X:Y in m");
    }
    return (side == 0 ? 1 : -1) * ParseQuantity(text.substr(0, text.size() - 1), {0, most});
}

void
ReadPlaces(ProgramAttributes& config)
{
    Reading("siteColumns", [&] { config.siteColumns = ParseSiteColumns(config.siteColumnsText); });
    const auto read = [](const char* flag, const std::string& text, std::optional<double>& value) {
        if (!text.empty())
        {
            Reading(flag, [&] { value = ParseQuantity(text, {0, 1e6, "m"}); });
        }
    };
    read("siteMargin", config.siteMarginText, config.siteMargin);
    read("siteMerge", config.siteMergeText, config.siteMerge);
    const std::string& text = config.areaCentreText;
    if (text.empty())
    {
        return;
    }
    if (!config.mobilityTrace.empty())
    {
        RefuseFlag("areaCentre",
                   "the area is where the UDs of --mobilityTrace are; expected one of the two");
    }
    config.areaCentreInDegrees = text.find(':') == std::string::npos;
    Reading("areaCentre", [&] {
        if (!config.areaCentreInDegrees)
        {
            const auto [x, y] = ParsePair(text, COORDINATE_RANGE, "X:Y");
            config.areaCentre = {x, y};
            return;
        }
        const size_t comma = std::min(text.find(','), text.size());
        const double latitude = ParseAngle(text.substr(0, comma), 90, "NS");
        config.areaCentre = {ParseAngle(text.substr(std::min(comma + 1, text.size())), 180, "EW"),
                             latitude};
    });
}

void
ReadStarts(ProgramAttributes& config)
{
    const auto read = [](const char* flag, const std::string& text, std::optional<double>& value) {
        if (text != "centre")
        {
            Reading(flag, [&] { value = ParseQuantity(text, COORDINATE_RANGE); });
        }
    };
    read("uavX", config.uavXText, config.uavX);
    read("uavY", config.uavYText, config.uavY);
    if (config.uavStartsText.empty())
    {
        return;
    }
    std::vector<std::string> points;
    boost::split(points, config.uavStartsText, boost::is_any_of(",;"));
    Reading("uavStarts", [&] {
        for (const std::string& point : points)
        {
            const auto [x, y] =
                ParsePair(point,
                          COORDINATE_RANGE,
                          "X:Y in m for each UAV, with commas between, such as 200:200,600:200");
            config.uavStarts.emplace_back(x, y);
        }
    });
    if (points.size() > MAX_SITES)
    {
        RefuseFlag("uavStarts", points.size(), " starts; expected at most ", MAX_SITES);
    }
    if (config.IsGiven("uavs") && config.uavs != points.size())
    {
        RefuseFlag("uavStarts", "expected as many starts as --uavs, which is ", config.uavs);
    }
    config.uavs = static_cast<uint32_t>(points.size());
}
} // namespace

Configuration
Configuration::Read(const std::optional<std::string>& ownScheme)
{
    const auto attributes = CreateObject<ProgramAttributes>();
    ProgramAttributes& config = *attributes;
    for (std::string* name : {&config.fidelity,
                              &config.radio,
                              &config.transport,
                              &config.association,
                              &config.environment,
                              &config.airframe})
    {
        boost::to_lower(*name);
    }
    for (std::string* text : {&config.buildings,
                              &config.noFly,
                              &config.uavTrace,
                              &config.siteMarginText,
                              &config.siteMergeText,
                              &config.areaCentreText,
                              &config.model,
                              &config.environment,
                              &config.airframe,
                              &config.outageText,
                              &config.uavStartsText})
    {
        // As --help shows their defaults.
        *text = *text == "none" ? "" : *text;
    }
    config.buildings =
        boost::iequals(config.buildings, "generated") ? "generated" : config.buildings;
    ReadModels(config);
    if (!ownScheme)
    {
        Reading("scheme", [&] { config.schemeType = FindScheme(config.scheme); });
    }
    config.scheme = ownScheme ? *ownScheme : GetSchemeName(config.schemeType);
    ReadFidelity(config);
    for (const std::string& setting : ListChangedAttributes())
    {
        CheckAttribute(config, setting);
    }
    ReadTasks(config);
    ReadFlight(config);
    ReadTimes(config);
    ReadPlaces(config);
    ReadStarts(config);
    Reading("association", [&] { UavMecHelper().SetAssociation(config.association); });
    return config;
}

void
Configuration::Publish() const
{
    GetFlag("slots").Set(UintegerValue(slots));
    GetFlag("area").Set(DoubleValue(area));
}

std::string
Configuration::Spell(const std::string& flag) const
{
    std::string starts;
    for (const Vector2D& start : uavStarts)
    {
        starts += (starts.empty() ? "" : ",") + FormatNumber(start.x) + ":" + FormatNumber(start.y);
    }
    const std::map<std::string, std::string> own{
        {"uds", std::to_string(uds)},
        {"uavs", std::to_string(uavs)},
        {"scheme", scheme},
        {"fidelity", fidelity},
        {"radio", radio},
        {"transport", transport},
        {"association", association},
        {"environment", environment},
        {"airframe", airframe},
        {"buildings", buildings},
        {"noFly", noFly},
        {"uavTrace", uavTrace},
        {"model", model},
        {"effects", effects.ToString()},
        {"calibrate", calibrate == true ? "1" : "0"},
        {"traceStart", FormatNumber(traceStart.value_or(0))},
        {"uavX", FormatNumber(uavX.value_or(0))},
        {"uavY", FormatNumber(uavY.value_or(0))},
        {"uavStarts", starts},
        {"controls", ToString(controls)},
        {"arrivals", arrivals},
        {"platform", platform},
        {"dropCost", dropCost ? FormatNumber(*dropCost) : "local"}};
    if (spelled.count(flag) > 0)
    {
        return spelled.at(flag);
    }
    return own.count(flag) > 0 ? own.at(flag) : GetFlag(flag).GetText();
}

} // namespace ns3::uavmec
