// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-attribute-text.h"

#include "input/text/uav-mec-quantity.h"
#include "model/common/uav-mec-auto-boolean.h"
#include "model/common/uav-mec-time.h"

#include "ns3/global-value.h"
#include "ns3/integer.h"
#include "ns3/mobility-model.h"
#include "ns3/object-factory.h"
#include "ns3/object-ptr-container.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

namespace
{

/// Some releases of ns-3 register TCP's default congestion control as a kind of socket.
constexpr const char* CUBIC = "ns3::TcpCubic";
constexpr const char* CONGESTION_CONTROL = "ns3::TcpCongestionOps";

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

Ptr<AttributeValue> ParseValue(const std::string& text,
                               const AttributeChecker& checker,
                               const AttributeValue& usual);

/// The class of which a setting names a subclass; none for any other setting. Where its checker
/// does not say, that is the root of its default's hierarchy.
std::optional<TypeId>
FindBase(const AttributeChecker& checker, const AttributeValue& usual)
{
    if (const auto* pointer = dynamic_cast<const PointerChecker*>(&checker))
    {
        return pointer->GetPointeeTypeId();
    }
    TypeId base;
    const auto* text = dynamic_cast<const StringValue*>(&usual);
    if (const auto* type = dynamic_cast<const TypeIdValue*>(&usual))
    {
        base = type->Get();
    }
    else if (const auto* factory = dynamic_cast<const ObjectFactoryValue*>(&usual))
    {
        base = factory->Get().GetTypeId();
    }
    else if (!text || !TypeId::LookupByNameFailSafe(text->Get(), &base))
    {
        return std::nullopt;
    }
    if (base == TypeId())
    {
        return Object::GetTypeId();
    }
    if (base.GetName() == CUBIC)
    {
        return TypeId::LookupByName(CONGESTION_CONTROL);
    }
    while (base.HasParent() && base.GetParent() != Object::GetTypeId())
    {
        base = base.GetParent();
    }
    return base;
}

/// ns-3 makes the object before it looks at its type, and may not survive that. isChecked says
/// whether it looks at all.
TypeId
FindType(const std::string& name, const TypeId& base, bool isChecked)
{
    const std::string family = base.GetName();
    TypeId type;
    if (!TypeId::LookupByNameFailSafe(name, &type))
    {
        Refuse("no such type; expected the full name of a ",
               family,
               ", as --PrintTypeIds lists it");
    }
    // Some, such as AlwaysLosChannelConditionModel, are registered under the wrong parent.
    const bool mayBe =
        (isChecked && boost::ends_with(name, family.substr(family.rfind(':') + 1))) ||
        (name == CUBIC && family == CONGESTION_CONTROL);
    if (type != base && !type.IsChildOf(base) && !mayBe)
    {
        Refuse("it is of another family; expected a type of ", family);
    }
    // A socket factory is looked up, and never made.
    if (!type.HasConstructor() && family != "ns3::SocketFactory")
    {
        Refuse("it cannot be made from its name; expected another type of ", family);
    }
    return type;
}

/// Checks "Type[Name=value|...]". ns-3 aborts on a mistake there, so each part is read here.
void
CheckDescription(const std::string& text, const TypeId& base)
{
    const std::string type = text.substr(0, text.find('['));
    const TypeId tid = FindType(type, base, true);
    if (type != text && text.back() != ']')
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
            Refuse("expected a plain number for ",
                   information.name,
                   ", and | before any other attribute");
        }
        ParseValue(value, *information.checker, *information.originalInitialValue);
    }
}

/// Most of ns-3's 3GPP loss models bring a model of line of sight. The others crash without one.
void
CheckCondition(const Ptr<Object>& model)
{
    if (PointerValue condition; DynamicCast<PropagationLossModel>(model) &&
                                model->GetAttributeFailSafe("ChannelConditionModel", condition) &&
                                !condition.GetObject())
    {
        // It could not even be destroyed.
        model->SetAttribute("ChannelConditionModel",
                            StringValue("ns3::AlwaysLosChannelConditionModel"));
        Refuse("it has no model of line of sight; expected one such as "
               "[ChannelConditionModel=ns3::AlwaysLosChannelConditionModel] after its name");
    }
}

/// An object's default must not be of its own type, nor replace a part that ns-3 wires up itself.
void
CheckPart(const TypeId& owner,
          const TypeId::AttributeInformation& information,
          const std::string& text)
{
    const auto* pointer = dynamic_cast<const PointerChecker*>(PeekPointer(information.checker));
    TypeId type;
    if (!pointer || !TypeId::LookupByNameFailSafe(text.substr(0, text.find('[')), &type))
    {
        return;
    }
    if (type == owner || type.IsChildOf(owner))
    {
        Refuse("each would make another without end; expected a type that is no ", owner.GetName());
    }
    if (type == pointer->GetPointeeTypeId() && owner.GetGroupName() != "UavMec" &&
        FormatAttribute(*information.originalInitialValue, information.checker).empty())
    {
        Refuse("ns-3 makes that part itself; expected its attributes, as --",
               type.GetName(),
               "::NAME=VALUE");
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
    return Create<StringValue>(text);
}

Ptr<AttributeValue>
ParseValue(const std::string& text, const AttributeChecker& checker, const AttributeValue& usual)
{
    if (Takes<ObjectPtrContainerValue>(checker) || Takes<CallbackValue>(checker))
    {
        Refuse("it holds objects or a callback; expected an attribute that text can set");
    }
    const std::optional<TypeId> base = FindBase(checker, usual);
    if (base)
    {
        if (Takes<PointerValue>(checker) || Takes<ObjectFactoryValue>(checker))
        {
            CheckDescription(text, *base);
        }
        else
        {
            FindType(text, *base, false);
        }
    }
    Ptr<AttributeValue> value = ConvertValue(text, checker);
    // Some mobility models schedule an event as they are made, which must not outlive them.
    if (base == MobilityModel::GetTypeId())
    {
        return value;
    }
    const Ptr<AttributeValue> valid = checker.CreateValidValue(*value);
    if (!valid)
    {
        Refuse("expected a value of ",
               checker.HasUnderlyingTypeInformation() ? checker.GetUnderlyingTypeInformation()
                                                      : checker.GetValueTypeName());
    }
    if (const auto pointer = DynamicCast<PointerValue>(valid))
    {
        CheckCondition(pointer->GetObject());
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
    const TypeId::AttributeInformation information = place->Get();
    CheckPart(place->type, information, text);
    place->type.SetAttributeInitialValue(
        place->index,
        ParseValue(text, *information.checker, *information.originalInitialValue));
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
    const Ptr<AttributeValue> usual = (*found)->GetChecker()->Create();
    (*found)->GetValue(*usual);
    // ns-3's generator aborts on a seed of 0 or above its second modulus.
    const Ptr<AttributeValue> value =
        ParseValue(text,
                   name == "RngSeed" ? *MakeRangeChecker({1, 4294944442.0, "", true})
                                     : *(*found)->GetChecker(),
                   *usual);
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
