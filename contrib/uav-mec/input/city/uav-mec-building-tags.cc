// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-building-tags.h"

#include "input/text/uav-mec-quantity.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

namespace
{
/// The words are in lower case.
bool
IsAnyOf(std::string_view text, std::initializer_list<std::string_view> words)
{
    return std::any_of(words.begin(), words.end(), [text](std::string_view word) {
        return text.size() == word.size() && boost::iequals(text, word);
    });
}

/// A length in m from such as "12.5", "12,5 m", "40 ft" or "11'4\"".
std::optional<double>
ParseLength(std::string_view text)
{
    text = Trim(text);
    // OpenStreetMap lists several values with semicolons.
    if (const size_t next = text.find(';'); next != std::string_view::npos && text.size() < 100)
    {
        const auto first = ParseLength(text.substr(0, next));
        const auto rest = ParseLength(text.substr(next + 1));
        return first && rest ? std::max(first, rest) : std::nullopt;
    }
    if (const auto plain = ParseNumber(text))
    {
        return plain;
    }
    std::string digits(text.substr(0, text.find_first_not_of("0123456789.,")));
    const std::string_view unit = Trim(text.substr(digits.size()));
    // A comma before three digits could also part thousands.
    if (digits.size() > 4 && digits[digits.size() - 4] == ',')
    {
        return std::nullopt;
    }
    std::replace(digits.begin(), digits.end(), ',', '.');
    const auto number = ParseNumber(digits);
    constexpr double FOOT_M = 0.3048;
    if (!number || IsAnyOf(unit, {"", "m", "m.", "meter", "meters", "metre", "metres"}))
    {
        return number;
    }
    if (IsAnyOf(unit, {"'", "ft", "ft.", "foot", "feet"}))
    {
        return *number * FOOT_M;
    }
    const auto inches = unit.size() > 2 && unit.front() == '\'' && unit.back() == '"'
                            ? ParseNumber(Trim(unit.substr(1, unit.size() - 2)))
                            : std::nullopt;
    return inches ? std::optional((*number + *inches / 12) * FOOT_M) : std::nullopt;
}
} // namespace

void
BuildingTags::Add(std::string_view key, std::string_view value)
{
    key = Trim(key);
    value = Trim(value);
    if (value.empty())
    {
        return;
    }
    const bool denied = IsAnyOf(value, {"no", "false", "0"});
    const auto read = [&](std::optional<double>& field, double most) {
        const auto number = ParseLength(value);
        if (!number || *number > most)
        {
            unreadable = Quote(std::string(key) + "=" + std::string(value));
        }
        // Some sources write 0 or -1 for a value that they do not know.
        else if (*number > 0)
        {
            field = number;
        }
    };
    constexpr double MOST_M = 2000;
    constexpr double MOST_LEVELS = 300;
    if (IsAnyOf(key, {"building"}))
    {
        isBuilding = !denied;
        isOther = isOther || denied;
    }
    else if (IsAnyOf(key, {"building:part", "building_part"}))
    {
        isPart = isPart || !denied;
    }
    else if (IsAnyOf(key, {"building_id"}))
    {
        namesBuilding = true;
    }
    else if (IsAnyOf(key, {"has_parts"}))
    {
        hasParts = !denied;
    }
    else if (IsAnyOf(key, {"type"}))
    {
        isPart = isPart || IsAnyOf(value, {"building_part"});
    }
    else if (IsAnyOf(key, {"height", "building:height", "building_height", "height_m"}))
    {
        read(height, MOST_M);
    }
    else if (IsAnyOf(key, {"building:levels", "building_levels", "levels", "num_floors", "floors"}))
    {
        read(levels, MOST_LEVELS);
    }
    else if (IsAnyOf(key, {"roof:levels"}))
    {
        read(roofLevels, MOST_LEVELS);
    }
    else if (IsAnyOf(key, {"min_height", "building:min_height"}))
    {
        read(base, MOST_M);
    }
    else if (IsAnyOf(key, {"building:min_level", "min_floor"}))
    {
        read(baseLevels, MOST_LEVELS);
    }
    else if (IsAnyOf(key, {"location", "is_underground"}))
    {
        isUnderground = isUnderground || IsAnyOf(value, {"underground", "true", "1"});
    }
    else if (IsAnyOf(key,
                     {"amenity",
                      "boundary",
                      "highway",
                      "landuse",
                      "leisure",
                      "natural",
                      "place",
                      "waterway"}))
    {
        isOther = true;
    }
}

std::optional<double>
BuildingTags::GetHeight() const
{
    return height || !levels ? height : (*levels + roofLevels.value_or(0)) * LEVEL_M;
}

double
BuildingTags::GetBase() const
{
    return base.value_or(baseLevels.value_or(0) * LEVEL_M);
}

} // namespace ns3::uavmec
