// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-unused-settings.h"

#include "model/laws/uav-mec-law.h"
#include "model/propagation/uav-mec-propagation.h"
#include "model/propagation/uav-mec-radio-map.h"
#include "model/site/uav-mec-site-fields.h"
#include "model/task/uav-mec-fields.h"
#include "scenario/config/uav-mec-flags.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

namespace
{
/// What some settings need in order to act.
struct Need
{
    bool met;
    const char* lack; ///< ends the sentence "It changes nothing"
    /// Flags, and the beginnings of attributes' names after "ns3::uavmec::".
    std::vector<const char*> settings;

    bool Covers(const Setting& setting) const
    {
        return std::any_of(settings.begin(), settings.end(), [&](const std::string& name) {
            return setting.IsNamedBy(name);
        });
    }
};

/// Whether the links between sites are radio links, and have no fixed rate.
bool
HasCrosslinkBand(const Configuration& config)
{
    return config.sites.size() > 1 && GetFlag("crosslinkBandwidth").GetNumber() > 0;
}

/// The first that is unmet is named, so the wider ones come first.
std::vector<Need>
ListLinkNeeds(const Configuration& config, const Engine& engine)
{
    const bool packets = !config.IsAnalytic();
    const bool stock = config.radio != "ofdma";
    const auto has = [&](Effect effect) { return config.effects.Has(effect); };
    const bool signalling = stock || has(Effect::SIGNALLING);
    const bool results = stock || has(Effect::RESULTS);
    const bool fleet = config.sites.size() > 1;
    const bool radiates = HasCrosslinkBand(config);
    const bool varies = has(Effect::FADING) || has(Effect::DRIFT);
    const double usualGroup = GetDefault("Placement::GroupSize", true);
    const bool blocks = GetDefault("Fading::BlockLength") > 0;
    const bool ownLoss = IsDefaultChanged("ns3::uavmec::OfdmaChannel::PropagationLossModel");
    return {
        {packets,
         "at the analytic fidelity, which has no packets",
         {"Controller::Report",
          "Controller::DecisionTime",
          "Controller::Port",
          "Calibration::",
          "UdClient::GrantTimeout",
          "UdClient::ReportInterval",
          "MecApplication::",
          "EdgeServer::Port",
          "LinkAdaptation::",
          "OfdmaNetDevice::",
          "OfdmaChannel::BlockWidth",
          "OfdmaChannel::Control",
          "OfdmaChannel::QueueSize",
          "OfdmaChannel::PropagationDelayModel"}},
        {packets || GetFlag("calibrate").GetChoice() != true,
         "at the analytic fidelity, which has no packets to measure",
         {"calibrate"}},
        {config.radio != "existing",
         "on an existing network",
         {"Fading::",
          "LinkAdaptation::",
          "OfdmaNetDevice::",
          "OfdmaChannel::BlockWidth",
          "OfdmaChannel::Interval",
          "OfdmaChannel::Control",
          "OfdmaChannel::QueueSize",
          "OfdmaChannel::PropagationDelayModel"}},
        {!engine.SlotsStandAlone(),
         "where every task ends within its slot, as the analytic fidelity assumes here",
         {"UdClient::Patience"}},
        {!config.dropLate, "with --dropLate=1", {"UdClient::Patience"}},
        {signalling,
         "without the effect signalling",
         {"Controller::Report",
          "Controller::DecisionTime",
          "OfdmaChannel::Control",
          "LinkAdaptation::ControlMargin"}},
        {has(Effect::FADING), "without the effect fading", {"Fading::"}},
        {Propagation(*engine.GetParts().sites.front().cell, false).KnowsLineOfSight(),
         "under a loss model that gives no line of sight",
         {"Fading::Nlos",
          "Fading::UavAzimuthSpreadNlos",
          "Fading::UavZenithSpreadNlos",
          "Fading::UdAzimuthSpreadNlos",
          "Fading::UdZenithSpreadNlos"}},
        {!blocks,
         "under a Fading::BlockLength",
         {"Fading::Frequency", "Fading::Uav", "Fading::Ud", "Fading::LosDistance"}},
        {has(Effect::MCS), "without the effect mcs", {"LinkAdaptation::"}},
        {varies || config.sharedBand,
         "without the effect fading or drift",
         {"LinkAdaptation::MeasurementDelay"}},
        {GetDefault("LinkAdaptation::Step") > 0,
         "while the outer loop is off",
         {"LinkAdaptation::TargetErrorRate"}},
        {has(Effect::GRID), "without the effect grid", {"OfdmaChannel::BlockWidth"}},
        {has(Effect::GRID) || has(Effect::MCS) || varies || config.sharedBand,
         "without the effect grid, mcs, fading or drift",
         {"OfdmaChannel::Interval"}},
        {has(Effect::GRID) || has(Effect::MCS) || signalling || fleet || config.cloudCpu > 0,
         "where every sender waits for room",
         {"OfdmaChannel::QueueSize"}},
        {results, "without the effect results", {"EdgeServer::ResultRatio"}},
        {results || signalling || radiates || ownLoss ||
             (fleet && law::HasCrosslink(engine.GetSite(0).parts.laws)),
         "without the effect results or signalling",
         {"OfdmaChannel::DownlinkPower"}},
        {GetFlag("background").GetNumber() > 0, "without --background", {"BackgroundTraffic::"}},
        {config.radio != "wifi" && config.radio != "existing",
         "where nothing schedules the band",
         {"BackgroundTraffic::Share"}},
        {engine.IsCalibrated(), "without --calibrate=1", {"Calibration::"}},
        {fleet, "without a second site", {"FleetNetwork::", "association", "Placement::GroupSize"}},
        {config.radio == "lte", "without --radio=lte", {"FleetNetwork::HandoverDelay"}},
        {engine.GetParts().joint || config.radio == "lte",
         "under the association nearest",
         {"FleetNetwork::LinkDelay"}},
        {engine.GetParts().joint,
         "under the association nearest",
         {"FleetNetwork::LinkRate", "FleetNetwork::LinkBandwidth"}},
        {static_cast<double>(config.sites.size()) >
             std::min(GetDefault("Placement::GroupSize"), usualGroup),
         "while all sites fit into one group",
         {"Placement::GroupSize"}},
        {ownLoss || !Propagation(*engine.GetParts().sites.front().cell, false).IsAsPlanned() ||
             (packets && (signalling || varies || fleet)),
         "while the channel is the formula that schemes plan with",
         {"channelGain"}},
        {!radiates, "with --crosslinkBandwidth", {"FleetNetwork::LinkRate"}},
        {config.cloudCpu > 0, "without --cloudCpu", {"Cloud::"}}};
}

std::vector<Need>
ListFlightNeeds(const Configuration& config, const Traces& traces)
{
    const Vector2D& centre = traces.centre;
    const bool moved =
        config.uavX.value_or(centre.x) != centre.x || config.uavY.value_or(centre.y) != centre.y;
    const bool accelerates = GetFlag("maxAcceleration").GetNumber() > 0;
    return {{config.uavs > 0,
             "without a UAV",
             {"FlightModel::",
              "PropulsionEnergyModel::",
              "RotorcraftPlatform::",
              "height",
              "battery",
              "airframe",
              "platform",
              "computeBudget",
              "propulsionBudget",
              "uavCapacitance"}},
            {config.uavs > 0 || !moved, "without a UAV", {"uavX", "uavY"}},
            {config.uavs > 1, "without a second UAV", {"separation"}},
            {config.controls.height,
             "without --controls=height",
             {"minHeight", "maxHeight", "FlightModel::MaxClimb", "FlightModel::MaxSink"}},
            {accelerates, "without --maxAcceleration", {"RotorcraftPlatform::Brakes"}},
            {accelerates || config.controls.height || traces.flights,
             "without --maxAcceleration or --controls=height",
             {"PropulsionEnergyModel::Weight"}},
            {GetFlag("uavCapacitance").GetNumber() == 0 || config.sites.size() > config.uavs,
             "with --uavCapacitance and no base station",
             {"cycleEnergy"}}};
}

std::vector<Need>
ListTaskNeeds(const Configuration& config, const Traces& traces)
{
    const bool traced =
        traces.movement || traces.flights || traces.tasks || !config.activityTrace.empty();
    return {
        {config.arrivals != "slot" || traces.tasks,
         "without --arrivals=bernoulli or poisson",
         {"arrivalRate"}},
        {!config.dropCost || config.dropLate || config.udBuffer > 0,
         "without --udBuffer or --dropLate=1",
         {"dropCost"}},
        {traces.movement && traces.movement->kind == Movement::Kind::SAMPLES,
         "without a --mobilityTrace that has samples with times",
         {"maxGap"}},
        {traces.flights != nullptr, "without a --uavTrace", {"uavColumns"}},
        {traces.tasks.has_value(), "without a --taskTrace", {"taskColumns"}},
        {!config.siteTable.empty(), "without --sites", {"siteColumns", "siteMargin", "siteMerge"}},
        {traces.hasDegrees || !config.areaCentreInDegrees,
         "without a file in degrees",
         {"areaCentre"}},
        {traced || GetFlag("traceStart").GetText() == "0", "without a trace", {"traceStart"}}};
}

std::vector<Need>
ListCityNeeds(const Configuration& config, const Traces& traces, const Engine& engine)
{
    const bool built = !config.buildings.empty();
    const bool level = !traces.flights || GetBounds(traces.flights->tracks).high.z == 0;
    const PropagationSettings& links = *engine.GetParts().sites.front().cell;
    const bool mapped = engine.GetSite(0).parts.planner->PlansOnMap();
    return {
        {config.uavs > 0, "without a UAV", {"beamwidth", "noFly", "clearance"}},
        {built || !config.noFly.empty(), "without --buildings or --noFly", {"clearance"}},
        {traces.assumesHeights, "while no building of a map lacks a height", {"buildingHeight"}},
        {links.shadowing != nullptr, "without --shadowing", {"shadowingDistance"}},
        {RadioMap::Make(links, 0) != nullptr,
         "while the radio map is the formula that schemes plan with",
         {"radioMap"}},
        {!built, "where buildings decide the line of sight", {"Fading::LosDistance"}},
        {!built || !mapped,
         "where buildings decide the line of sight, and the scheme plans on the radio map",
         {"losA", "losB", "AirToGroundLossModel::AverageInDb"}},
        {!traces.flights,
         "under a --uavTrace",
         {"uavX",
          "uavY",
          "uavStarts",
          "maxAcceleration",
          "minHeight",
          "maxHeight",
          "FlightModel::MaxClimb",
          "FlightModel::MaxSink",
          "RotorcraftPlatform::Brakes"}},
        {level, "under a --uavTrace that has heights", {"height"}}};
}

/// A column of the table of sites stands in for an attribute.
std::vector<Need>
ListSiteNeeds(const Configuration& config)
{
    const auto anySite = [&](auto holds) {
        return std::any_of(config.sites.begin(), config.sites.end(), holds);
    };
    std::vector<Need> needs{
        {config.uavs > 0 || anySite([](const SiteSettings& site) { return site.computeBudget; }),
         "while no site has a budget",
         {"V"}}};
    // The links between sites take their gain and noise from the attributes.
    const bool radiates = HasCrosslinkBand(config);
    for (const SiteField& field : GetSiteFields())
    {
        const auto isAmong =
            [&](std::initializer_list<std::optional<double> SiteSettings::*> members) {
                return std::find(members.begin(), members.end(), field.member) != members.end();
            };
        using Own = SiteSettings;
        const bool onlyUavs =
            field.ofFlight || isAmong({&Own::z, &Own::computeBudget, &Own::battery});
        const bool ofElevation = isAmong({&Own::losA, &Own::losB, &Own::nlosGain});
        const bool used = anySite([&](const SiteSettings& site) {
            return !(site.*field.member) && (site.kind == SiteKind::UAV || !onlyUavs) &&
                   (site.losModel == LosModel::ELEVATION || !ofElevation);
        });
        const bool betweenSites =
            isAmong({&Own::referenceGain, &Own::pathLossExponent, &Own::noise, &Own::bandwidth});
        needs.push_back({used || (radiates && betweenSites),
                         "while each site has its own in --sites",
                         {field.attribute ? field.attribute : "battery"}});
    }
    return needs;
}

/// Why a setting of one of ns-3's own modules cannot act; empty if it may.
std::string
FindMissingModule(const Configuration& config, const Setting& setting)
{
    const std::string& group = setting.group;
    if (boost::starts_with(setting.path, "ns3::Tcp") && config.transport != "tcp" &&
        !config.IsAnalytic())
    {
        return "without --transport=tcp";
    }
    if ((group == "lte" || group == "wifi") && !boost::starts_with(config.radio, group))
    {
        return "without --radio=" + group + (group == "wifi" ? " or wifi6" : "");
    }
    const bool carriesPackets =
        group == "network" || group == "internet" || group == "trafficcontrol";
    return carriesPackets && config.IsAnalytic() ? "at the analytic fidelity, which has no packets"
                                                 : "";
}

bool
IsNamedIn(const std::vector<std::string>& warnings, const Setting& setting)
{
    return std::any_of(warnings.begin(), warnings.end(), [&](const std::string& warning) {
        return boost::starts_with(warning, "--" + setting.name + " ") ||
               boost::ends_with(warning, " --" + setting.name);
    });
}
} // namespace

void
WarnOfUnmetNeeds(Configuration& config, const Traces& traces, const Engine& engine)
{
    if (config.settings.empty())
    {
        return;
    }
    std::vector<Need> needs = ListLinkNeeds(config, engine);
    for (const auto& more : {ListCityNeeds(config, traces, engine),
                             ListFlightNeeds(config, traces),
                             ListTaskNeeds(config, traces),
                             ListSiteNeeds(config)})
    {
        needs.insert(needs.end(), more.begin(), more.end());
    }
    for (const Setting& setting : config.settings)
    {
        const auto unmet = std::find_if(needs.begin(), needs.end(), [&](const Need& need) {
            return !need.met && need.Covers(setting);
        });
        const std::string lack =
            unmet != needs.end() ? unmet->lack : FindMissingModule(config, setting);
        if (setting.changed && !lack.empty())
        {
            config.warnings.push_back("--" + setting.name + " changes nothing " + lack);
        }
    }
}

std::vector<std::string>
ListUnusedSettings(const Configuration& config, const Engine& engine)
{
    std::vector<std::string> warnings;
    for (const Setting& setting : config.settings)
    {
        // Where no controller takes it, --calibrate=0 says what the run does anyway.
        if (setting.changed && setting.name != "calibrate" && !setting.wasTaken() &&
            !IsNamedIn(config.warnings, setting))
        {
            warnings.push_back("--" + setting.name + " changes nothing, since no " +
                               setting.path.substr(0, setting.path.rfind("::")) +
                               " of this run took it");
        }
    }
    const Controls& on = config.controls;
    const Controls& used = engine.GetTotals().GetUsedControls();
    const Controls unused{
        on.split && !used.split,
        on.hold && !used.hold,
        on.clock && !used.clock,
        on.power && !used.power,
        on.height && !used.height,
        // In plain analytic it also carries the queues from slot to slot.
        on.reschedule && !used.reschedule &&
            !(config.IsAnalytic() && config.effects.ToString().empty() && !config.dropLate)};
    if (const std::string names = ToString(unused); !names.empty())
    {
        warnings.push_back("--controls=" + names + " changes nothing, since no decision of " +
                           config.scheme + " made use of it");
    }
    return warnings;
}

} // namespace ns3::uavmec
