// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-attributes.h"

#include "uav-mec-time.h"

#include <array>
#include <charconv>
#include <cmath>

namespace ns3::uavmec
{

namespace
{
/// A stock checker that remembers its range and unit.
class RangeChecker : public AttributeChecker
{
  public:
    RangeChecker(const Range& range, const Ptr<const AttributeChecker>& stock)
        : m_range(range),
          m_stock(stock)
    {
    }

    const Range& GetRange() const
    {
        return m_range;
    }

    bool Check(const AttributeValue& value) const override
    {
        return m_stock->Check(value);
    }

    std::string GetValueTypeName() const override
    {
        return m_stock->GetValueTypeName();
    }

    bool HasUnderlyingTypeInformation() const override
    {
        return true;
    }

    std::string GetUnderlyingTypeInformation() const override
    {
        return m_stock->GetUnderlyingTypeInformation();
    }

    Ptr<AttributeValue> Create() const override
    {
        return m_stock->Create();
    }

    bool Copy(const AttributeValue& source, AttributeValue& destination) const override
    {
        return m_stock->Copy(source, destination);
    }

  private:
    Range m_range;
    Ptr<const AttributeChecker> m_stock;
};

/// The same text for equal values, whether they were given as text or not.
std::string
SpellValue(const Ptr<const AttributeValue>& value, const Ptr<const AttributeChecker>& checker)
{
    // Text that describes an object would make one.
    const bool object = dynamic_cast<const PointerChecker*>(PeekPointer(checker)) != nullptr;
    const Ptr<const AttributeValue> valid = object ? nullptr : checker->CreateValidValue(*value);
    return (valid ? valid : value)->SerializeToString(checker);
}
} // namespace

bool
Range::Holds(double value) const
{
    return value >= min && value <= max && (!whole || value == std::floor(value));
}

std::string
Range::Describe() const
{
    const std::string name = unit;
    return std::string(whole ? "a whole number" : "a number") + " from " + FormatNumber(min) +
           " to " + FormatNumber(max) + (name.empty() || name == "ratio" ? "" : " " + name);
}

Ptr<const AttributeChecker>
MakeRangeChecker(const Range& range)
{
    return Create<RangeChecker>(
        range,
        range.whole ? MakeUintegerChecker<uint32_t>(static_cast<uint64_t>(range.min),
                                                    static_cast<uint64_t>(range.max))
                    : MakeDoubleChecker<double>(range.min, range.max));
}

Ptr<const AttributeChecker>
MakeDurationChecker(double minSeconds, double maxSeconds)
{
    return Create<RangeChecker>(Range{minSeconds, maxSeconds, "s"},
                                MakeTimeChecker(ToTime(minSeconds), ToTime(maxSeconds)));
}

const Range*
GetRange(const AttributeChecker& checker)
{
    const auto* ours = dynamic_cast<const RangeChecker*>(&checker);
    return ours ? &ours->GetRange() : nullptr;
}

std::optional<AttributePlace>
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
                return AttributePlace{tid, i};
            }
        }
    }
    return std::nullopt;
}

bool
IsDefaultSet(const std::string& path)
{
    const auto place = FindAttribute(path);
    return place && place->Get().initialValue != place->Get().originalInitialValue;
}

std::string
SpellDefault(const std::string& path)
{
    const auto information = FindAttribute(path).value().Get();
    return SpellValue(information.initialValue, information.checker);
}

bool
IsDefaultChanged(const std::string& path)
{
    if (!IsDefaultSet(path))
    {
        return false;
    }
    const auto information = FindAttribute(path).value().Get();
    return SpellDefault(path) != SpellValue(information.originalInitialValue, information.checker);
}

size_t
WriteNumber(Digits& digits, double value)
{
    // Counts stay in plain digits, so that readers type their columns as integers.
    const bool count =
        std::abs(value) < 1e9 && value == static_cast<double>(static_cast<int64_t>(value));
    char* const first = digits.data();
    char* const last = first + digits.size();
    return (count ? std::to_chars(first, last, static_cast<int64_t>(value)).ptr
                  : std::to_chars(first, last, value).ptr) -
           first;
}

std::string
FormatNumber(double value)
{
    Digits digits{};
    return {digits.data(), WriteNumber(digits, value)};
}

std::string
FormatWhole(double value)
{
    return std::to_string(std::llround(value));
}

} // namespace ns3::uavmec
