// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ATTRIBUTES_H
#define UAV_MEC_ATTRIBUTES_H

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/nstime.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <array>
#include <optional>
#include <string>

namespace ns3::uavmec
{

/// Limits on the size of a run.
constexpr uint32_t MAX_UDS = 20000;
constexpr uint32_t MAX_SITES = 256;
constexpr uint32_t MAX_SLOTS = 1000000;

/// The values that a number may take, ends included.
struct Range
{
    double min;
    double max;
    const char* unit = ""; ///< SI unit; "ratio" for a power ratio, which may be written in dB
    bool whole = false;

    bool Holds(double value) const;
    /// For example "a number from 1 to 10000 m".
    std::string Describe() const;
};

/// Checker of a DoubleValue, or of a UintegerValue where the range is whole.
Ptr<const AttributeChecker> MakeRangeChecker(const Range& range);

/// Checker of a TimeValue.
Ptr<const AttributeChecker> MakeDurationChecker(double minSeconds, double maxSeconds);

/// The range behind a checker that was made above; else null. Flags and the manual read it.
const Range* GetRange(const AttributeChecker& checker);

/// Where an attribute is registered.
struct AttributePlace
{
    TypeId type;
    size_t index;

    TypeId::AttributeInformation Get() const
    {
        return type.GetAttribute(index);
    }
};

/// The attribute that a full name such as "ns3::Type::Attribute" stands for.
std::optional<AttributePlace> FindAttribute(const std::string& path);
/// Whether the default of the attribute with this full name was set, even to what it had been.
bool IsDefaultSet(const std::string& path);
/// That default as ns-3 would print it. The attribute must exist.
std::string SpellDefault(const std::string& path);
/// Whether it was set to another value. ConfigStore sets every default when it loads a file.
bool IsDefaultChanged(const std::string& path);

/// The shortest text that reads back as the same double.
std::string FormatNumber(double value);
using Digits = std::array<char, 32>;
/// Writes that text with no allocation, and returns its length.
size_t WriteNumber(Digits& digits, double value);
/// The nearest whole number, with no exponent.
std::string FormatWhole(double value);

} // namespace ns3::uavmec

#endif // UAV_MEC_ATTRIBUTES_H
