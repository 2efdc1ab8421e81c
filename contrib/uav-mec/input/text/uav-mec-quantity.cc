// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-quantity.h"

#include "model/common/uav-mec-decibel.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace ns3::uavmec
{

namespace
{
struct Prefix
{
    std::string_view symbol;
    int exponent;
};

constexpr std::array<Prefix, 12> PREFIXES = {{{"", 0},
                                              {"f", -15},
                                              {"p", -12},
                                              {"n", -9},
                                              {"u", -6},
                                              {"\xC2\xB5", -6},
                                              {"m", -3},
                                              {"k", 3},
                                              {"K", 3},
                                              {"M", 6},
                                              {"G", 9},
                                              {"T", 12}}};

/// A spelling of an SI unit, or of a multiple that is no power of ten.
struct Spelling
{
    std::string_view unit;
    std::string_view symbol;
    double factor;
    bool takesPrefix;
};

constexpr std::array<Spelling, 20> SPELLINGS = {{{"Hz", "Hz", 1, true},
                                                 {"s", "s", 1, true},
                                                 {"s", "min", 60, false},
                                                 {"s", "h", 3600, false},
                                                 {"m", "m", 1, true},
                                                 {"m/s", "m/s", 1, false},
                                                 {"m/s", "km/h", 1 / 3.6, false},
                                                 {"m/s^2", "m/s^2", 1, false},
                                                 {"m/s^2", "m/s²", 1, false},
                                                 {"W", "W", 1, true},
                                                 {"J", "J", 1, true},
                                                 {"J", "Wh", 3600, true},
                                                 {"bit", "bit", 1, true},
                                                 {"bit", "bits", 1, true},
                                                 {"bit", "b", 1, true},
                                                 {"bit", "B", 8, true},
                                                 {"bit/s", "bit/s", 1, true},
                                                 {"bit/s", "b/s", 1, true},
                                                 {"bit/s", "bps", 1, true},
                                                 {"dB", "dB", 1, false}}};

/// Shifts the decimal point in the text, so that "100ms" is the very double that "0.1" is.
std::optional<double>
ScaleByTen(double value, int exponent)
{
    std::array<char, 32> digits{};
    const std::string text(digits.data(),
                           std::to_chars(digits.data(),
                                         digits.data() + digits.size(),
                                         value,
                                         std::chars_format::scientific)
                               .ptr);
    const size_t mark = text.find('e');
    return ParseNumber(text.substr(0, mark + 1) +
                       std::to_string(std::stoi(text.substr(mark + 1)) + exponent));
}

std::optional<double>
ApplyUnit(double value, std::string_view suffix, std::string_view unit)
{
    if (suffix.empty())
    {
        return value;
    }
    const auto decibels = [&](double offset) { return std::pow(10, (value + offset) / 10); };
    if ((unit == "ratio" && suffix == "dB") || (unit == "W" && suffix == "dBW"))
    {
        return decibels(0);
    }
    if (unit == "W" && suffix == "dBm")
    {
        return decibels(-30);
    }
    for (const Spelling& spelling : SPELLINGS)
    {
        for (const Prefix& prefix : PREFIXES)
        {
            // Nobody means millihertz or millibits: "4mHz" is a slip of the shift key.
            const bool sensible =
                prefix.exponent >= 0 || (unit != "Hz" && unit.substr(0, 3) != "bit");
            if (spelling.unit == unit && sensible &&
                (spelling.takesPrefix || prefix.exponent == 0) &&
                suffix == std::string(prefix.symbol).append(spelling.symbol))
            {
                const auto scaled = ScaleByTen(value, prefix.exponent);
                return scaled ? std::optional(*scaled * spelling.factor) : std::nullopt;
            }
        }
    }
    return std::nullopt;
}

/// Reads a number from the front of the text, and leaves the rest.
std::optional<double>
TakeNumber(std::string_view& text)
{
    if (text.size() > 1 && text[0] == '+' && text[1] != '-')
    {
        text.remove_prefix(1);
    }
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || !std::isfinite(value))
    {
        return std::nullopt;
    }
    text.remove_prefix(end - text.data());
    return value + 0.0; // turns -0 into 0
}

std::string
GetExamples(std::string_view unit)
{
    for (const auto& [name, examples] : {std::pair{"Hz", "4MHz or 20GHz"},
                                         {"s", "100ms"},
                                         {"m", "2km"},
                                         {"m/s", "50km/h"},
                                         {"W", "100mW or 20dBm"},
                                         {"J", "5kJ or 2Wh"},
                                         {"bit", "200kb or 1MB"},
                                         {"bit/s", "10Mbps"},
                                         {"ratio", "-50dB"}})
    {
        if (unit == name)
        {
            return std::string(", or with a unit as in ") + examples;
        }
    }
    return "";
}
} // namespace

std::optional<double>
ParseNumber(std::string_view text)
{
    const auto value = TakeNumber(text);
    return text.empty() ? value : std::nullopt;
}

double
ParseQuantity(std::string_view text, const Range& range)
{
    std::string_view rest = Trim(text);
    auto value = TakeNumber(rest);
    if (value)
    {
        value = ApplyUnit(*value, Trim(rest), range.unit);
    }
    if (!value)
    {
        Refuse("expected ",
               range.Describe(),
               text.find(',') == std::string_view::npos ? GetExamples(range.unit)
                                                        : ", with a decimal point and no comma");
    }
    if (!range.Holds(*value))
    {
        Refuse("expected ", range.Describe());
    }
    return *value;
}

std::string_view
Trim(std::string_view text)
{
    for (size_t before = std::string_view::npos; text.size() != before;)
    {
        before = text.size();
        for (const std::string_view space :
             {" ", "\t", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B", "\xEF\xBB\xBF"})
        {
            if (text.substr(0, space.size()) == space)
            {
                text.remove_prefix(space.size());
            }
            if (text.size() >= space.size() && text.substr(text.size() - space.size()) == space)
            {
                text.remove_suffix(space.size());
            }
        }
    }
    return text;
}

std::string
Quote(std::string_view text)
{
    constexpr size_t LONGEST = 60;
    std::string shown(text.substr(0, LONGEST));
    for (char& c : shown)
    {
        c = c >= ' ' && c <= '~' ? c : '?';
    }
    return "'" + shown + (text.size() > LONGEST ? "...'" : "'");
}

std::string
ToOneLine(std::string text)
{
    std::replace_if(
        text.begin(),
        text.end(),
        [](unsigned char c) { return c < ' '; },
        '?');
    return text;
}

std::string
Count(size_t number, const std::string& thing)
{
    return std::to_string(number) + " " + thing + (number == 1 ? "" : "s");
}

} // namespace ns3::uavmec
