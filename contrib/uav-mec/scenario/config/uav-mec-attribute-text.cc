// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-attribute-text.h"

#include "model/common/uav-mec-auto-boolean.h"
#include "model/common/uav-mec-time.h"
#include "scenario/input/text/uav-mec-quantity.h"

#include "ns3/global-value.h"
#include "ns3/integer.h"
#include "ns3/object-factory.h"
#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>

namespace ns3::uavmec
{

namespace
{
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
    if (Takes<AutoBooleanValue>(checker) && boost::to_lower_copy(text) == "auto")
    {
        return Create<AutoBooleanValue>();
    }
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

} // namespace

bool
IsSwitch(const AttributeChecker& checker)
{
    return Takes<BooleanValue>(checker);
}

void
SetAttributeDefault(const std::string& path, const std::string& text)
{
    auto place = FindAttribute(path);
    if (!place)
    {
        for (const std::string& whole :
             {"ns3::uavmec::" + path, "ns3::" + path, "ns3::uavmec" + path.substr(path.find("::"))})
        {
            if (FindAttribute(whole))
            {
                Refuse("no such attribute; expected its full name, --", whole);
            }
        }
        Refuse("no such attribute; expected one that --PrintAttributes=TYPE lists");
    }
    // Stored as it is. Config::SetDefault would build one object from a description, for all to
    // share.
    place->type.SetAttributeInitialValue(place->index, ParseValue(text, *place->Get().checker));
}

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
        const auto choice = AutoBooleanValue::Read(*truth);
        return choice ? std::to_string(static_cast<int>(*choice)) : "auto";
    }
    if (const auto* pointer = dynamic_cast<const PointerValue*>(&value))
    {
        return pointer->GetObject() ? pointer->GetObject()->GetInstanceTypeId().GetName() : "";
    }
    return value.SerializeToString(checker);
}

} // namespace ns3::uavmec
