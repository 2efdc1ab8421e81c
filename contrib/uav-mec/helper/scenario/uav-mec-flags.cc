// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-flags.h"

#include "helper/input/uav-mec-quantity.h"
#include "model/common/uav-mec-time.h"

#include "ns3/command-line.h"
#include "ns3/config.h"
#include "ns3/global-value.h"
#include "ns3/integer.h"
#include "ns3/object-factory.h"
#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <iostream>

namespace ns3::uavmec
{

namespace
{
constexpr const char* NAMESPACE = "ns3::uavmec::";

/// The attribute that a full name such as "ns3::Type::Attribute" stands for.
std::optional<TypeId::AttributeInformation>
FindAttribute(const std::string& path)
{
    const size_t cut = path.rfind("::");
    TypeId tid;
    if (cut != std::string::npos && TypeId::LookupByNameFailSafe(path.substr(0, cut), &tid))
    {
        for (size_t i = 0; i < tid.GetAttributeN(); ++i)
        {
            if (tid.GetAttribute(i).name == path.substr(cut + 2))
            {
                return tid.GetAttribute(i);
            }
        }
    }
    return std::nullopt;
}

template <typename Value>
bool
Takes(const AttributeChecker& checker)
{
    return static_cast<bool>(DynamicCast<Value>(checker.Create()));
}

bool
ParseBoolean(const std::string& text)
{
    const std::string word = boost::to_lower_copy(text);
    for (const auto& [yes, no] :
         {std::pair{"1", "0"}, {"true", "false"}, {"yes", "no"}, {"on", "off"}})
    {
        if (word == yes || word == no)
        {
            return word == yes;
        }
    }
    Refuse("expected 1 or 0");
}

Ptr<AttributeValue> ParseValue(const std::string& text, const AttributeChecker& checker);

/// Checks "Type[Name=value|...]". ns-3 aborts on a mistake there, so each part is read here.
void
CheckDescription(const std::string& text)
{
    const std::string type = text.substr(0, text.find('['));
    TypeId tid;
    if (!TypeId::LookupByNameFailSafe(type, &tid) || !tid.HasConstructor() ||
        (type != text && text.back() != ']'))
    {
        Refuse("expected a type such as ns3::FriisPropagationLossModel[Frequency=2e9]");
    }
    std::istringstream settings(
        type == text ? "" : text.substr(type.size() + 1, text.size() - type.size() - 2));
    for (std::string setting; std::getline(settings, setting, '|');)
    {
        const size_t equals = setting.find('=');
        TypeId::AttributeInformation information;
        if (equals == std::string::npos ||
            !tid.LookupAttributeByName(setting.substr(0, equals), &information))
        {
            Refuse("expected NAME=VALUE with an attribute of ", type);
        }
        const std::string value = setting.substr(equals + 1);
        // ns-3 reads the text again for each object, and knows no units.
        if (Takes<DoubleValue>(*information.checker) && !ParseNumber(value))
        {
            Refuse("expected a plain number for ", information.name);
        }
        ParseValue(value, *information.checker);
    }
}

Ptr<AttributeValue>
ConvertValue(const std::string& text, const AttributeChecker& checker)
{
    const Range* range = GetRange(checker);
    if (Takes<BooleanValue>(checker))
    {
        return Create<BooleanValue>(ParseBoolean(text));
    }
    if (Takes<TimeValue>(checker))
    {
        return Create<TimeValue>(
            ToTime(ParseQuantity(text, range ? *range : Range{-NEVER_S, NEVER_S, "s"})));
    }
    if (Takes<DoubleValue>(checker))
    {
        return Create<DoubleValue>(ParseQuantity(text, range ? *range : Range{-1e308, 1e308}));
    }
    if (Takes<UintegerValue>(checker))
    {
        return Create<UintegerValue>(
            static_cast<uint64_t>(ParseQuantity(text, range ? *range : Range{0, 9e15, "", true})));
    }
    if (Takes<IntegerValue>(checker))
    {
        return Create<IntegerValue>(
            static_cast<int64_t>(ParseQuantity(text, {-9e15, 9e15, "", true})));
    }
    if (Takes<PointerValue>(checker) || Takes<TypeIdValue>(checker) ||
        Takes<ObjectFactoryValue>(checker))
    {
        CheckDescription(text);
    }
    return Create<StringValue>(text);
}

Ptr<AttributeValue>
ParseValue(const std::string& text, const AttributeChecker& checker)
{
    Ptr<AttributeValue> value = ConvertValue(text, checker);
    if (!checker.CreateValidValue(*value))
    {
        Refuse("expected a value of ",
               checker.HasUnderlyingTypeInformation() ? checker.GetUnderlyingTypeInformation()
                                                      : checker.GetValueTypeName());
    }
    return value;
}

void
SetAttributeDefault(const std::string& path, const std::string& text)
{
    const auto information = FindAttribute(path);
    if (!information)
    {
        Refuse("no such attribute; expected one that --PrintAttributes=TYPE lists");
    }
    const Ptr<AttributeValue> value = ParseValue(text, *information->checker);
    // Stored as it is. Config::SetDefault would build one object from a description, for all to
    // share.
    const TypeId tid = TypeId::LookupByName(path.substr(0, path.rfind("::")));
    for (size_t i = 0; i < tid.GetAttributeN(); ++i)
    {
        if (tid.GetAttribute(i).name == information->name)
        {
            TypeId(tid).SetAttributeInitialValue(i, value);
        }
    }
}

/// Returns false if ns-3 has no global value of this name.
bool
SetGlobal(const std::string& name, const std::string& text)
{
    const auto found =
        std::find_if(GlobalValue::Begin(), GlobalValue::End(), [&](const GlobalValue* value) {
            return value->GetName() == name;
        });
    if (found == GlobalValue::End())
    {
        return false;
    }
    // ns-3's generator aborts on a seed of 0 or above its second modulus.
    const Ptr<AttributeValue> value =
        ParseValue(text,
                   name == "RngSeed" ? *MakeRangeChecker({1, 4294944442.0, "", true})
                                     : *(*found)->GetChecker());
    (*found)->SetValue(*value);
    return true;
}

void
Apply(const std::string& name, const std::optional<std::string>& text)
{
    const auto& flags = GetFlags();
    const auto flag = std::find_if(flags.begin(), flags.end(), [&](const Flag& one) {
        return boost::iequals(name, one.name);
    });
    if (flag != flags.end() && name != flag->name)
    {
        Refuse("unknown flag; expected --", flag->name);
    }
    const std::string path =
        flag == flags.end() ? name : NAMESPACE + std::string(flag->type) + "::" + flag->attribute;
    const auto information = FindAttribute(path);
    if (information && !text && !Takes<BooleanValue>(*information->checker))
    {
        Refuse("no value; expected --", name, "=VALUE");
    }
    if (path.find("::") != std::string::npos)
    {
        SetAttributeDefault(path, text.value_or("1"));
    }
    else if (!SetGlobal(name, text.value_or("")))
    {
        Refuse("unknown flag; expected one that --help lists");
    }
}

void
PrintHelp(const std::string& program)
{
    std::cout
        << "Usage: " << program << " [--flag=value ...]\n\n"
        << "Simulates one UAV with an edge server over moving ground devices (UDs).\n"
        << "Numbers are in SI units, or carry their own: 4MHz, 100ms, 20dBm, -50dB, 200kb.\n\n";
    for (const Flag& flag : GetFlags())
    {
        const auto information = flag.GetInformation();
        const Range* range = GetRange(*information.checker);
        const std::string value = FormatAttribute(*information.initialValue, information.checker);
        std::cout << "  --" << flag.name << "  [default: " << (value.empty() ? "none" : value)
                  << "]" << (range ? "  " + range->Describe() : "") << "\n      "
                  << information.help << "\n";
    }
    std::cout
        << "\nFrom ns-3: --RngRun=N, --RngSeed=N, --ns3::Type::Attribute=VALUE, --PrintGlobals,\n"
        << "--PrintGroup=UavMec, --PrintAttributes=TYPE, --PrintTypeIds, --version\n";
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
        {"pcap", "Scenario", "Pcap"},
        {"check", "Scenario", "Check"},
        {"out", "Scenario", "Out"},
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

TypeId::AttributeInformation
Flag::GetInformation() const
{
    return FindAttribute(NAMESPACE + std::string(type) + "::" + attribute).value();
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
    return ParseNumber(GetText()).value();
}

bool
Flag::IsGiven() const
{
    const auto information = GetInformation();
    return information.initialValue != information.originalInitialValue;
}

void
Flag::Set(const std::string& text) const
{
    ApplyCommandLine({"", "--" + std::string(name) + "=" + text});
}

std::string
FormatAttribute(const AttributeValue& value, const Ptr<const AttributeChecker>& checker)
{
    if (const auto* number = dynamic_cast<const DoubleValue*>(&value))
    {
        return FormatNumber(number->Get());
    }
    if (const auto* time = dynamic_cast<const TimeValue*>(&value))
    {
        return FormatNumber(ToSeconds(time->Get()));
    }
    if (const auto* truth = dynamic_cast<const BooleanValue*>(&value))
    {
        return truth->Get() ? "1" : "0";
    }
    if (const auto* pointer = dynamic_cast<const PointerValue*>(&value))
    {
        return pointer->GetObject() ? pointer->GetObject()->GetInstanceTypeId().GetName() : "";
    }
    return value.SerializeToString(checker);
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

std::string
ListChangedAttributes()
{
    std::vector<std::string> changes;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId tid = TypeId::GetRegistered(i);
        for (size_t j = 0; j < tid.GetAttributeN(); ++j)
        {
            const auto information = tid.GetAttribute(j);
            const auto names = [&](const Flag& flag) {
                return information.name == flag.attribute &&
                       tid.GetName() == NAMESPACE + std::string(flag.type);
            };
            if (information.initialValue != information.originalInitialValue &&
                std::none_of(GetFlags().begin(), GetFlags().end(), names))
            {
                changes.push_back(tid.GetAttributeFullName(j) + "=" +
                                  FormatAttribute(*information.initialValue, information.checker));
            }
        }
    }
    std::sort(changes.begin(), changes.end());
    std::string list;
    for (const std::string& change : changes)
    {
        list += (list.empty() ? "" : " ") + change;
    }
    return list;
}

} // namespace ns3::uavmec
