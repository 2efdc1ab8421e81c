// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-column-choices.h"

#include "input/text/uav-mec-quantity.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string.hpp>
#include <cmath>
#include <cstring>

namespace ns3::uavmec
{

namespace
{
using Kind = ColumnChoices::Key::Kind;

/// It may be a symbol, or any amount of that kind. own has the symbols that flags do not take.
Unit
ParseUnit(const std::string& text,
          const Range& range,
          const std::map<std::string, double>& own,
          const std::string& expected)
{
    if (own.count(text) > 0)
    {
        return {text, own.at(text)};
    }
    try
    {
        const bool counted = text.empty() || text.find_first_of("0123456789.") == 0;
        const bool decibels = boost::starts_with(text, "dB");
        return {text,
                ParseQuantity(counted ? text : (decibels ? "0" : "1") + text, range),
                decibels};
    }
    catch (const InputError&)
    {
        Refuse("the unit is ", Quote(text), "; expected ", expected);
    }
}

Unit
ParseUnit(const std::string& text, const ColumnChoices::Key& key)
{
    const std::string si = key.range.unit;
    if (key.kind == Kind::TIME)
    {
        return ParseTimeUnit(text);
    }
    if (key.kind == Kind::LENGTH || si == "m")
    {
        return ParseUnit(text,
                         {1e-12, 1e4, "m"},
                         {{"ft", 0.3048}, {"cm", 0.01}},
                         "mm, cm, m, km, ft, or a length such as 0.05m");
    }
    using Symbols = std::map<std::string, double>;
    const Symbols sizes{{"byte", 8}, {"bytes", 8}, {"KiB", 8 << 10}, {"MiB", 8 << 20}};
    return ParseUnit(text,
                     {1e-30, 1e30, key.range.unit},
                     si == "bit" ? sizes : Symbols(),
                     si.empty() ? "a factor such as 1e6"
                                : "one that a flag takes for a value in " + si +
                                      ", or a factor such as 1e6");
}

std::vector<std::string>
SplitItems(const std::string& text)
{
    std::vector<std::string> items;
    if (!text.empty())
    {
        boost::split(items, text, boost::is_any_of(","));
    }
    return items;
}

/// Its key in lower case, and its value.
std::pair<std::string, std::string>
SplitItem(const std::string& item)
{
    const size_t equals = item.find('=');
    return {boost::to_lower_copy(std::string(Trim(item.substr(0, equals)))),
            std::string(Trim(equals == std::string::npos ? "" : item.substr(equals + 1)))};
}
} // namespace

std::string
FindUnitInName(const std::string& name, const std::string& si)
{
    static const std::map<std::string, std::vector<std::string>> UNITS{
        {"bit", {"kB", "MB", "KiB", "MiB", "kbit", "Mbit", "bytes", "byte"}},
        {"s", {"ms", "us", "ns"}},
        {"m", {"km", "cm", "mm", "ft"}},
        {"Hz", {"kHz", "MHz", "GHz"}},
        {"W", {"mW", "dBm", "dBW"}},
        {"J", {"kJ", "Wh"}}};
    std::vector<std::string> words;
    boost::split(words, name, boost::is_any_of(" _-.()[]"));
    for (const std::string& unit : UNITS.count(si) > 0 ? UNITS.at(si) : std::vector<std::string>())
    {
        const bool bytes = boost::starts_with(unit, "byte");
        if (std::any_of(words.begin(), words.end(), [&](const std::string& word) {
                return bytes ? boost::iends_with(word, unit) : boost::iequals(word, unit);
            }))
        {
            return bytes ? "B" : unit;
        }
    }
    return "";
}

Unit
ParseTimeUnit(const std::string& text)
{
    return ParseUnit(text,
                     {1e-12, 1e6, "s"},
                     {{CLOCK_DIGITS, 1}, {"d", 86400}},
                     "ns, us, ms, s, min, h, d, a length such as 40ms, or hhmmss");
}

void
ColumnChoices::Add(const Key& key, const std::string& value)
{
    const bool marked = boost::istarts_with(value, "const:");
    const std::string constant = marked ? std::string(Trim(value.substr(6))) : value;
    const size_t colon = value.rfind(':');
    // Up to two digits are the number of a column. Any other number is a value.
    const bool numeric =
        colon == std::string::npos && value.find_first_of("0123456789.-") == 0 &&
        (value.size() > 2 || value.find_first_not_of("0123456789") != std::string::npos);
    if (key.kind == Kind::NUMBER && (marked || numeric))
    {
        try
        {
            m_constants[key.name] = ParseQuantity(constant, key.range);
        }
        catch (const InputError& error)
        {
            Refuse(key.name, " is ", Quote(constant), ": ", error.what());
        }
    }
    else if (key.kind == Kind::VALUE || (key.kind == Kind::WORD && marked))
    {
        words[key.name] = constant;
    }
    else if (colon != std::string::npos && key.kind != Kind::PLAIN && key.kind != Kind::WORD)
    {
        m_units[key.name] = ParseUnit(std::string(Trim(value.substr(colon + 1))), key);
        selectors[key.name] = Trim(value.substr(0, colon));
    }
    else
    {
        selectors[key.name] = value;
        m_siUnits[key.name] = key.kind == Kind::LENGTH ? "m" : key.range.unit;
    }
}

ColumnChoices
ColumnChoices::Parse(const std::string& flag,
                     const std::string& text,
                     const std::vector<Key>& keys,
                     const char* example)
{
    ColumnChoices choices;
    choices.flag = flag;
    for (const std::string& item : SplitItems(text))
    {
        const auto [name, value] = SplitItem(item);
        const auto key = std::find_if(keys.begin(), keys.end(), [&name = name](const Key& one) {
            return one.name == name;
        });
        if (!choices.m_items.emplace(name, value).second)
        {
            Refuse(Quote(name), " stands twice; expected it once");
        }
        if (key != keys.end() && !value.empty())
        {
            choices.Add(*key, value);
        }
        const std::string selector =
            choices.selectors.count(name) > 0 ? choices.selectors.at(name) : "none";
        const auto number = ParseNumber(selector);
        if (key == keys.end() || value.empty() || selector.empty() ||
            (number && !Range{1, 1e6, "", true}.Holds(*number)))
        {
            std::string names;
            for (const Key& one : keys)
            {
                names += (names.empty() ? "" : &one == &keys.back() ? " or " : ", ") + one.name;
            }
            Refuse(Quote(item),
                   " picks no column; expected ",
                   names,
                   ", then = and a column's name or its number from 1, as in ",
                   example);
        }
        const auto same = [&](const auto& other) { return other.second == selector; };
        if (!boost::iequals(selector, "none") &&
            std::count_if(choices.selectors.begin(), choices.selectors.end(), same) > 1)
        {
            Refuse(Quote(selector),
                   " stands twice; expected it once",
                   number && key->kind == Kind::NUMBER
                       ? ", or " + name + ("=const:" + selector) + " for a constant"
                       : "");
        }
    }
    if ((choices.Has("x") || choices.Has("y")) && (choices.Has("lat") || choices.Has("lon")))
    {
        Refuse("expected x and y for metres, or lat and lon for degrees, but not both");
    }
    if (choices.GetUnit("x").length != choices.GetUnit("y").length)
    {
        Refuse("expected the same unit for x and y");
    }
    return choices;
}

bool
ColumnChoices::Is(const std::string& key, const char* word) const
{
    return selectors.count(key) > 0 && boost::iequals(selectors.at(key), word);
}

std::optional<bool>
ColumnChoices::SaysDegrees() const
{
    const bool degrees = Has("lat") || Has("lon");
    return degrees || Has("x") || Has("y") ? std::optional(degrees) : std::nullopt;
}

Unit
ColumnChoices::GetUnit(const std::string& key) const
{
    return m_units.count(key) > 0 ? m_units.at(key) : Unit();
}

Column
ColumnChoices::Apply(const std::string& key, Column usual) const
{
    if (!Has(key))
    {
        return usual;
    }
    // A column that is needed cannot be done without, so there "none" is a name like any other.
    if (selectors.count(key) == 0 || (Is(key, "none") && !usual.required))
    {
        Column absent({}, usual.range, false, usual.kind);
        absent.constant =
            m_constants.count(key) > 0 ? std::optional(m_constants.at(key)) : std::nullopt;
        return absent;
    }
    Column column({selectors.at(key)}, usual.range, true, usual.kind);
    if (const auto number = ParseNumber(selectors.at(key)))
    {
        column.place = static_cast<size_t>(*number) - 1;
    }
    column.unit = GetUnit(key);
    return column;
}

std::string
ColumnChoices::Suggest(const std::string& items) const
{
    std::map<std::string, std::string> others = m_items;
    for (const std::string& item : SplitItems(items))
    {
        others.erase(SplitItem(item).first);
    }
    std::string text = items;
    for (const auto& [key, value] : others)
    {
        text.append(",").append(key).append("=") += value;
    }
    text = ToOneLine("--" + flag + "=" + text);
    const auto plain = [](unsigned char c) {
        return std::isalnum(c) != 0 || std::strchr("-_=,.:/+", c) != nullptr;
    };
    return std::all_of(text.begin(), text.end(), plain)
               ? text
               : "'" + boost::replace_all_copy(text, "'", "'\\''") + "'";
}

void
ColumnChoices::CheckUnits(const Table& table, const std::vector<std::string>& keys) const
{
    for (size_t column = 0; column < keys.size(); ++column)
    {
        const std::string& key = keys[column];
        if (m_siUnits.count(key) == 0 || !table.Has(column))
        {
            continue;
        }
        const size_t place = table.GetPlace(column);
        const std::string unit = FindUnitInName(table.GetSpelling(place), m_siUnits.at(key));
        if (!unit.empty())
        {
            const std::string item = key + "=" + table.GetSelector(place) + ":";
            Refuse(table.Locate(),
                   "the column ",
                   Quote(table.GetSpelling(place)),
                   " seems to have a unit; expected ",
                   Suggest(item + unit),
                   " or another unit, or :1 if its numbers are in ",
                   m_siUnits.at(key));
        }
    }
}

std::string
ColumnChoices::Describe(const Table& table, const std::vector<std::string>& keys) const
{
    std::vector<std::string> items;
    std::map<size_t, std::string> taken;
    for (size_t column = 0; column < keys.size(); ++column)
    {
        const std::string& key = keys[column];
        if (m_constants.count(key) > 0 || words.count(key) > 0)
        {
            items.push_back(key + "=const:" +
                            (words.count(key) > 0 ? ToOneLine(words.at(key))
                                                  : FormatNumber(m_constants.at(key))));
        }
        if (key.empty() || !table.Has(column))
        {
            continue;
        }
        const size_t place = table.GetPlace(column);
        if (const auto [other, fresh] = taken.emplace(place, key); !fresh)
        {
            Refuse(table.Locate(),
                   "column ",
                   place + 1,
                   " would be both ",
                   other->second,
                   " and ",
                   key,
                   "; expected --",
                   flag,
                   " to give each a column of its own, or none, or a constant as in const:1");
        }
        const std::string unit = GetUnit(key).text;
        const bool usual = NormaliseName(key) == table.GetName(column) && unit.empty();
        items.push_back((usual ? "" : key + "=") + table.GetSelector(place) +
                        (unit.empty() ? "" : ":" + unit));
    }
    return boost::join(items, ",");
}

std::optional<double>
ToSeconds(double time, const Unit& unit)
{
    if (unit.text == CLOCK_DIGITS)
    {
        return ReadClockDigits(time);
    }
    // A division by 1000 is exact where a product with 0.001 is not.
    const double parts = std::round(1 / unit.length);
    return std::abs(parts * unit.length - 1) < 1e-12 ? time / parts : time * unit.length;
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
