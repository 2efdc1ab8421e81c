// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-trace-columns.h"

#include "input/text/uav-mec-quantity.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string.hpp>
#include <cmath>
#include <set>
#include <vector>

namespace ns3::uavmec
{

namespace
{
/// In s or m. It may be a symbol, or any length of that kind.
double
ParseUnit(const std::string& unit, bool ofTime)
{
    const std::map<std::string, double> times{{CLOCK_DIGITS, 1}, {"d", 86400}};
    const std::map<std::string, double> lengths{{"ft", 0.3048}, {"cm", 0.01}};
    if (const auto& own = ofTime ? times : lengths; own.count(unit) > 0)
    {
        return own.at(unit);
    }
    try
    {
        const bool counted = unit.find_first_of("0123456789.") == 0;
        return ParseQuantity(counted || unit.empty() ? unit : "1" + unit,
                             {1e-12, 1e4 * (ofTime ? 100 : 1), ofTime ? "s" : "m"});
    }
    catch (const InputError&)
    {
        Refuse("the unit is ",
               Quote(unit),
               ofTime ? "; expected ns, us, ms, s, min, h, d, a length such as 40ms, or hhmmss"
                      : "; expected mm, cm, m, km, ft, or a length such as 0.05m");
    }
}
} // namespace

TraceColumns
TraceColumns::Parse(const std::string& text)
{
    const std::set<std::string> keys{"id", "time", "date", "x", "y", "z", "lat", "lon"};
    TraceColumns columns;
    std::vector<std::string> items;
    if (!text.empty())
    {
        boost::split(items, text, boost::is_any_of(","));
    }
    for (const std::string& item : items)
    {
        const size_t equals = item.find('=');
        const std::string key = boost::to_lower_copy(std::string(Trim(item.substr(0, equals))));
        std::string selector(Trim(equals == std::string::npos ? "" : item.substr(equals + 1)));
        const size_t axis = key.size() == 1 ? std::string_view("xyz").find(key) : std::string::npos;
        const size_t colon = selector.rfind(':');
        if (colon != std::string::npos && key == "time")
        {
            columns.unit = Trim(selector.substr(colon + 1));
            columns.unitLength = ParseUnit(columns.unit, true);
            selector.resize(colon);
        }
        else if (colon != std::string::npos && axis != std::string::npos)
        {
            columns.metres.at(axis) =
                ParseUnit(std::string(Trim(selector.substr(colon + 1))), false);
            selector.resize(colon);
        }
        const auto number = ParseNumber(selector);
        if (keys.count(key) == 0 || selector.empty() ||
            (number && !Range{1, 1e6, "", true}.Holds(*number)))
        {
            Refuse(Quote(item),
                   " picks no column; expected id, time, date, x, y, z, lat or lon, then = and a "
                   "column's name or its number from 1, as in id=cab,time=stamp:ms,lat=3,lon=4");
        }
        for (const auto& [other, taken] : columns.selectors)
        {
            if (other == key || (taken == selector && !boost::iequals(taken, "none")))
            {
                Refuse(Quote(other == key ? key : taken), " stands twice; expected it once");
            }
        }
        columns.selectors[key] = selector;
    }
    if ((columns.Has("x") || columns.Has("y")) && (columns.Has("lat") || columns.Has("lon")))
    {
        Refuse("expected x and y for metres, or lat and lon for degrees, but not both");
    }
    if (columns.metres[0] != columns.metres[1])
    {
        Refuse("expected the same unit for x and y");
    }
    return columns;
}

bool
TraceColumns::Is(const std::string& key, const char* word) const
{
    return Has(key) && boost::iequals(selectors.at(key), word);
}

std::optional<bool>
TraceColumns::SaysDegrees() const
{
    const bool degrees = Has("lat") || Has("lon");
    return degrees || Has("x") || Has("y") ? std::optional(degrees) : std::nullopt;
}

std::optional<double>
TraceColumns::ToSeconds(double time) const
{
    if (unit == CLOCK_DIGITS)
    {
        return ReadClockDigits(time);
    }
    // A division by 1000 is exact where a product with 0.001 is not.
    const double parts = std::round(1 / unitLength);
    return std::abs(parts * unitLength - 1) < 1e-12 ? time / parts : time * unitLength;
}

std::optional<double>
ReadClockDigits(double digits)
{
    const double seconds = std::fmod(digits, 100);
    const double minutes = std::fmod(std::floor(digits / 100), 100);
    if (digits < 0 || digits >= 240000 || minutes >= 60 || seconds >= 60)
    {
        return std::nullopt;
    }
    return 3600 * std::floor(digits / 10000) + 60 * minutes + seconds;
}

} // namespace ns3::uavmec
