// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-flags.h"

#include "model/common/uav-mec-auto-boolean.h"
#include "model/common/uav-mec-time.h"
#include "uav-mec-attribute-text.h"
#include "uav-mec-help.h"

#include "ns3/command-line.h"
#include "ns3/config.h"
#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <iostream>
#include <map>

namespace ns3::uavmec
{

namespace
{

void
Apply(const std::string& name, const std::optional<std::string>& text)
{
    const auto& flags = GetFlags();
    const auto flag =
        std::find_if(flags.begin(), flags.end(), [&](const Flag& one) { return name == one.name; });
    const std::string path = flag == flags.end() ? name : flag->GetPath();
    const auto place = FindAttribute(path);
    if (place && !text && !IsSwitch(*place->Get().checker))
    {
        Refuse("no value; expected --", name, "=VALUE");
    }
    if (path.find("::") != std::string::npos)
    {
        SetAttributeDefault(path, text.value_or("1"));
    }
    else if (!SetGlobal(name, text.value_or("")))
    {
        const std::string near = SuggestFlags(name);
        Refuse("unknown flag; expected ", near.empty() ? "one that --help lists" : near);
    }
}

double
ToNumber(const AttributeValue& value)
{
    if (const auto* time = dynamic_cast<const TimeValue*>(&value))
    {
        return ToSeconds(time->Get());
    }
    const auto* count = dynamic_cast<const UintegerValue*>(&value);
    return count ? static_cast<double>(count->Get())
                 : dynamic_cast<const DoubleValue&>(value).Get();
}

/// Answers a request for information. Returns false if the argument is none.
bool
Answer(const std::string& program, const std::string& argument)
{
    const std::string name = argument.substr(0, argument.find('='));
    if (name == "--help" || name == "--PrintHelp" || name == "-h")
    {
        PrintHelp(program);
    }
    else if (name == "--version" || name == "--PrintVersion")
    {
        std::cout << "uav-mec " << UAV_MEC_VERSION << " on ns-" << UAV_MEC_NS3_VERSION << "\n";
    }
    else if (name == "--PrintGlobals" || name == "--PrintGroups" || name == "--PrintGroup" ||
             name == "--PrintTypeIds" || name == "--PrintAttributes")
    {
        TypeId tid;
        if (name == "--PrintAttributes" &&
            !TypeId::LookupByNameFailSafe(argument.substr(argument.find('=') + 1), &tid))
        {
            Refuse(argument, ": expected a type that --PrintTypeIds lists");
        }
        CommandLine().Parse({program, argument});
    }
    else
    {
        return false;
    }
    return true;
}
} // namespace

const std::vector<Flag>&
GetFlags()
{
    static const std::vector<Flag> flags = {
        {"uds", "Scenario", "Uds"},
        {"slots", "SlotClock", "Slots"},
        {"slotLength", "SlotClock", "SlotLength"},
        {"area", "Placement", "Area"},
        {"height", "Placement", "Height"},
        {"maxSpeed", "FlightModel", "MaxSpeed"},
        {"uavCpu", "EdgeServer", "Cpu"},
        {"bandwidth", "OfdmaChannel", "Bandwidth"},
        {"txPower", "TaskSource", "TxPower"},
        {"minBits", "RandomTaskSource", "MinBits"},
        {"maxBits", "RandomTaskSource", "MaxBits"},
        {"minCyclesPerBit", "RandomTaskSource", "MinCyclesPerBit"},
        {"maxCyclesPerBit", "RandomTaskSource", "MaxCyclesPerBit"},
        {"deadline", "RandomTaskSource", "Deadline"},
        {"gamma", "TaskSource", "Gamma"},
        {"V", "Planner", "V"},
        {"computeBudget", "Planner", "ComputeBudget"},
        {"propulsionBudget", "Planner", "PropulsionBudget"},
        {"capacitance", "TaskSource", "Capacitance"},
        {"cycleEnergy", "EdgeServer", "CycleEnergy"},
        {"noise", "OfdmaChannel", "Noise"},
        {"referenceGain", "AirToGroundLossModel", "ReferenceGain"},
        {"pathLossExponent", "AirToGroundLossModel", "PathLossExponent"},
        {"losA", "AirToGroundLossModel", "LosA"},
        {"losB", "AirToGroundLossModel", "LosB"},
        {"nlosGain", "AirToGroundLossModel", "NlosGain"},
        {"memory", "VectorGaussMarkovMobilityModel", "Memory"},
        {"meanSpeed", "VectorGaussMarkovMobilityModel", "MeanSpeed"},
        {"speedSigma", "VectorGaussMarkovMobilityModel", "SpeedSigma"},
        {"hotspot", "Placement", "Hotspot"},
        {"scheme", "Scenario", "Scheme"},
        {"fidelity", "Scenario", "Fidelity"},
        {"effects", "Scenario", "Effects"},
        {"calibrate", "Controller", "Calibrate"},
        {"channelGain", "Controller", "ChannelGain"},
        {"battery", "Scenario", "Battery"},
        {"packetLoss", "Scenario", "PacketLoss"},
        {"outage", "Scenario", "Outage"},
        {"taskTrace", "Scenario", "TaskTrace"},
        {"mobilityTrace", "Scenario", "MobilityTrace"},
        {"activityTrace", "Scenario", "ActivityTrace"},
        {"uavX", "Scenario", "UavX"},
        {"uavY", "Scenario", "UavY"},
        {"radio", "Scenario", "Radio", Flag::Columns::RADIO},
        {"environment", "Scenario", "Environment", Flag::Columns::RADIO},
        {"airframe", "Scenario", "Airframe", Flag::Columns::RADIO},
        {"traceStart", "Scenario", "TraceStart", Flag::Columns::RADIO},
        {"uavs", "Scenario", "Uavs", Flag::Columns::FLEET},
        {"uavStarts", "Scenario", "UavStarts", Flag::Columns::FLEET},
        {"separation", "Placement", "Separation", Flag::Columns::FLEET},
        {"association", "Scenario", "Association", Flag::Columns::FLEET},
        {"sharedBand", "FleetNetwork", "SharedBand", Flag::Columns::FLEET},
        {"controls", "Scenario", "Controls", Flag::Columns::CONTROLS},
        {"arrivals", "Scenario", "Arrivals", Flag::Columns::CONTROLS},
        {"arrivalRate", "ArrivalProcess", "Rate", Flag::Columns::CONTROLS},
        {"udBuffer", "Scenario", "UdBuffer", Flag::Columns::CONTROLS},
        {"dropLate", "Scenario", "DropLate", Flag::Columns::CONTROLS},
        {"dropCost", "Scenario", "DropCost", Flag::Columns::CONTROLS},
        {"maxAcceleration", "FlightModel", "MaxAcceleration", Flag::Columns::CONTROLS},
        {"minHeight", "FlightModel", "MinHeight", Flag::Columns::CONTROLS},
        {"maxHeight", "FlightModel", "MaxHeight", Flag::Columns::CONTROLS},
        {"platform", "Scenario", "Platform", Flag::Columns::CONTROLS},
        {"sites", "Scenario", "Sites", Flag::Columns::SITES},
        {"cloudCpu", "Cloud", "Cpu", Flag::Columns::SITES},
        {"cloudDelay", "Cloud", "Delay", Flag::Columns::SITES},
        {"backhaulRate", "Cloud", "BackhaulRate", Flag::Columns::SITES},
        {"backhaulPower", "Cloud", "BackhaulPower", Flag::Columns::SITES},
        {"crosslinkBandwidth", "FleetNetwork", "LinkBandwidth", Flag::Columns::SITES},
        {"uavCapacitance", "EdgeServer", "Capacitance", Flag::Columns::SITES},
        {"traceColumns", "Scenario", "TraceColumns", Flag::Columns::CITIES},
        {"maxGap", "Scenario", "MaxGap", Flag::Columns::CITIES},
        {"buildings", "Scenario", "Buildings", Flag::Columns::CITIES},
        {"buildingHeight", "Scenario", "BuildingHeight", Flag::Columns::CITIES},
        {"shadowing", "Shadowing", "Deviation", Flag::Columns::CITIES},
        {"shadowingDistance", "Shadowing", "Distance", Flag::Columns::CITIES},
        {"beamwidth", "DownwardAntennaModel", "Beamwidth", Flag::Columns::CITIES},
        {"noFly", "Scenario", "NoFly", Flag::Columns::CITIES},
        {"clearance", "Placement", "Clearance", Flag::Columns::CITIES},
        {"radioMap", "Planner", "RadioMap", Flag::Columns::CITIES},
        {"uavTrace", "Scenario", "UavTrace", Flag::Columns::CITIES},
        {"uavColumns", "Scenario", "UavColumns", Flag::Columns::CITIES},
        {"taskColumns", "Scenario", "TaskColumns", Flag::Columns::CITIES},
        {"siteColumns", "Scenario", "SiteColumns", Flag::Columns::CITIES},
        {"siteMargin", "Scenario", "SiteMargin", Flag::Columns::CITIES},
        {"siteMerge", "Scenario", "SiteMerge", Flag::Columns::CITIES},
        {"areaCentre", "Scenario", "AreaCentre", Flag::Columns::CITIES},
        {"transport", "Scenario", "Transport", Flag::Columns::CITIES},
        {"background", "BackgroundTraffic", "Rate", Flag::Columns::CITIES},
        {"warmUp", "SlotClock", "WarmUp", Flag::Columns::CITIES},
        {"model", "Scenario", "Model", Flag::Columns::CITIES},
        {"pcap", "Scenario", "Pcap", Flag::Columns::NONE},
        {"linkLog", "Scenario", "LinkLog", Flag::Columns::NONE},
        {"check", "Scenario", "Check", Flag::Columns::NONE},
        {"out", "Scenario", "Out", Flag::Columns::NONE},
    };
    return flags;
}

const Flag&
GetFlag(const std::string& name)
{
    const auto& flags = GetFlags();
    return flags.at(std::find_if(flags.begin(),
                                 flags.end(),
                                 [&](const Flag& flag) { return name == flag.name; }) -
                    flags.begin());
}

const Flag*
FindFlag(const std::string& path)
{
    const auto& flags = GetFlags();
    const auto found = std::find_if(flags.begin(), flags.end(), [&](const Flag& flag) {
        return flag.GetPath() == path;
    });
    return found == flags.end() ? nullptr : &*found;
}

std::string
Flag::GetPath() const
{
    return "ns3::uavmec::" + std::string(type) + "::" + attribute;
}

TypeId::AttributeInformation
Flag::GetInformation() const
{
    // Finding a place by its name takes far longer than reading it, and places never change.
    static std::map<std::string, AttributePlace> places;
    auto found = places.find(name);
    if (found == places.end())
    {
        found = places.emplace(name, FindAttribute(GetPath()).value()).first;
    }
    return found->second.Get();
}

std::string
Flag::GetText() const
{
    const auto information = GetInformation();
    return FormatAttribute(*information.initialValue, information.checker);
}

double
Flag::GetNumber() const
{
    return ToNumber(*GetInformation().initialValue);
}

std::optional<bool>
Flag::GetChoice() const
{
    return AutoBooleanValue::Read(
        dynamic_cast<const BooleanValue&>(*GetInformation().initialValue));
}

bool
Flag::IsGiven() const
{
    const auto information = GetInformation();
    return information.initialValue != information.originalInitialValue;
}

void
Flag::Set(const AttributeValue& value) const
{
    Config::SetDefault(GetPath(), value);
}

bool
ApplyCommandLine(const std::vector<std::string>& arguments)
{
    const std::string program = arguments.at(0).substr(arguments[0].find_last_of('/') + 1);
    for (size_t i = 1; i < arguments.size(); ++i)
    {
        const std::string& argument = arguments[i];
        if (Answer(program, argument))
        {
            return false;
        }
        try
        {
            if (!boost::starts_with(argument, "--"))
            {
                Refuse("not a flag; expected --name=value");
            }
            const size_t equals = argument.find('=');
            Apply(argument.substr(2, equals - 2),
                  equals == std::string::npos ? std::nullopt
                                              : std::optional(argument.substr(equals + 1)));
        }
        catch (const InputError& error)
        {
            Refuse(argument, ": ", error.what());
        }
    }
    return true;
}

double
GetDefault(const std::string& attribute, bool original)
{
    const auto information = FindAttribute("ns3::uavmec::" + attribute).value().Get();
    return ToNumber(original ? *information.originalInitialValue : *information.initialValue);
}

std::vector<std::string>
ListChangedAttributes()
{
    std::vector<std::string> changes;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId tid = TypeId::GetRegistered(i);
        for (size_t j = 0; j < tid.GetAttributeN(); ++j)
        {
            const auto information = tid.GetAttribute(j);
            if (information.initialValue != information.originalInitialValue &&
                !FindFlag(tid.GetAttributeFullName(j)))
            {
                changes.push_back(tid.GetAttributeFullName(j) + "=" +
                                  FormatAttribute(*information.initialValue, information.checker));
            }
        }
    }
    std::sort(changes.begin(), changes.end());
    return changes;
}

} // namespace ns3::uavmec
