// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-given-settings.h"

#include "uav-mec-attribute-text.h"
#include "uav-mec-flags.h"

#include "ns3/integer.h"

#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <memory>

namespace ns3::uavmec
{

namespace
{
using Mark = std::shared_ptr<bool>;

/// ns-3 copies a default into each object that it makes, and tells of that in no other way.
template <typename Value>
class Watched : public Value
{
  public:
    Watched(const Value& value, Mark copied)
        : Value(value),
          m_copied(std::move(copied))
    {
    }

    Ptr<AttributeValue> Copy() const override
    {
        *m_copied = true;
        return Value::Copy();
    }

  private:
    Mark m_copied;
};

/// Null unless the value has one of these very types.
template <typename Value, typename... Others>
Ptr<const AttributeValue>
Watch(const AttributeValue& value, const Mark& copied)
{
    if (typeid(value) == typeid(Value))
    {
        return Create<Watched<Value>>(static_cast<const Value&>(value), copied);
    }
    if constexpr (sizeof...(Others) > 0)
    {
        return Watch<Others...>(value, copied);
    }
    return nullptr;
}

std::function<bool()>
WatchDefault(AttributePlace place)
{
    const TypeId::AttributeInformation information = place.Get();
    if ((information.flags & TypeId::ATTR_CONSTRUCT) == 0)
    {
        return [] { return false; };
    }
    const auto copied = std::make_shared<bool>(false);
    // Text that stands for a value of another type is read, and not copied.
    const auto watched =
        information.checker->Check(*information.initialValue)
            ? Watch<DoubleValue, UintegerValue, IntegerValue, BooleanValue, TimeValue, StringValue>(
                  *information.initialValue,
                  copied)
            : nullptr;
    if (!watched)
    {
        return [] { return true; };
    }
    place.type.SetAttributeInitialValue(place.index, watched);
    return [place, watched, copied] { return *copied || place.Get().initialValue != watched; };
}
} // namespace

bool
Setting::IsNamedBy(const std::string& start) const
{
    return start == name ||
           (boost::contains(start, "::") && boost::starts_with(path, "ns3::uavmec::" + start));
}

std::vector<Setting>
ListGivenSettings()
{
    std::vector<Setting> settings;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        for (size_t j = 0; j < type.GetAttributeN(); ++j)
        {
            const TypeId::AttributeInformation information = type.GetAttribute(j);
            if (information.initialValue == information.originalInitialValue)
            {
                continue;
            }
            const std::string path = type.GetAttributeFullName(j);
            const Flag* flag = FindFlag(path);
            const std::string text =
                FormatAttribute(*information.initialValue, information.checker);
            settings.push_back(
                {path,
                 flag ? flag->name : path,
                 text,
                 boost::to_lower_copy(type.GetGroupName()),
                 text != FormatAttribute(*information.originalInitialValue, information.checker),
                 [] { return true; }});
        }
    }
    return settings;
}

std::vector<Setting>
WatchGivenSettings()
{
    std::vector<Setting> settings = ListGivenSettings();
    for (Setting& setting : settings)
    {
        setting.wasTaken = WatchDefault(FindAttribute(setting.path).value());
    }
    return settings;
}

} // namespace ns3::uavmec
