// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRACE_COLUMNS_H
#define UAV_MEC_TRACE_COLUMNS_H

#include <array>
#include <map>
#include <optional>
#include <string>

namespace ns3::uavmec
{

/// The unit of a time that is the digits of a clock.
constexpr const char* CLOCK_DIGITS = "hhmmss";

/// What --traceColumns says: which column of a table is which, and their units.
struct TraceColumns
{
    /// Throws InputError that says what is expected.
    static TraceColumns Parse(const std::string& text);

    bool Has(const std::string& key) const
    {
        return selectors.count(key) > 0;
    }

    /// Whether a key has this word, such as "none", in place of a column.
    bool Is(const std::string& key, const char* word) const;

    /// Whether the positions are in degrees, if it says.
    std::optional<bool> SaysDegrees() const;

    /// A number in the column of times as seconds; none if it cannot be one of that unit.
    std::optional<double> ToSeconds(double time) const;

    std::map<std::string, std::string> selectors; ///< by key: a name, or a number from 1
    std::string unit;                             ///< as it was given, or empty
    double unitLength{1};                         ///< s
    std::array<double, 3> metres{1, 1, 1};        ///< in a unit of x, of y and of z
};

/// The digits of a clock, such as 115958, in s since midnight; none if they are no time of day.
std::optional<double> ReadClockDigits(double digits);

} // namespace ns3::uavmec

#endif // UAV_MEC_TRACE_COLUMNS_H
