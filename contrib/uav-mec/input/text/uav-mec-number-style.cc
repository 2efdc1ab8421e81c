// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-number-style.h"

#include "uav-mec-quantity.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

namespace ns3::uavmec
{

namespace
{
bool
IsDigits(std::string_view text)
{
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Whether the text is an integer in groups of three, as "1,234,567" is for ','.
bool
IsGrouped(std::string_view text, char separator)
{
    const size_t first = text.find(separator);
    if (first > 3 || !IsDigits(text.substr(0, first)) || text[0] == '0')
    {
        return false;
    }
    for (text.remove_prefix(first); !text.empty(); text.remove_prefix(4))
    {
        if (text.size() < 4 || text[0] != separator || !IsDigits(text.substr(1, 3)))
        {
            return false;
        }
    }
    return true;
}

/// The number, if the field is one with this decimal mark.
std::optional<double>
ReadWith(std::string_view field, char mark)
{
    std::string text(field);
    if (text.find_first_not_of("0123456789.,eE+-") != std::string::npos)
    {
        for (const char* space : {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99", "'"})
        {
            boost::replace_all(text, space, " ");
        }
        boost::replace_all(text, "\xE2\x88\x92", "-");
    }
    const std::string sign = text.substr(0, text.substr(0, 1) == "-" ? 1 : 0);
    text.erase(0, sign.size());
    const char other = mark == '.' ? ',' : '.';
    for (const char separator : {other, ' '})
    {
        const std::string_view whole = std::string_view(text).substr(0, text.find(mark));
        if (IsGrouped(whole, separator))
        {
            const auto end = text.begin() + static_cast<ptrdiff_t>(whole.size());
            text.erase(std::remove(text.begin(), end, separator), end);
        }
    }
    if (text.find(other) != std::string::npos)
    {
        return std::nullopt;
    }
    std::replace(text.begin(), text.end(), mark, '.');
    return ParseNumber(sign + text);
}
} // namespace

void
NumberStyle::Observe(std::string_view field)
{
    if (field.find_first_of(".,") == std::string_view::npos)
    {
        return;
    }
    const bool point = ReadWith(field, '.').has_value();
    const bool comma = ReadWith(field, ',').has_value();
    m_sawPoint = m_sawPoint || (point && !comma);
    m_sawComma = m_sawComma || (comma && !point);
}

double
NumberStyle::Read(std::string_view field, const Range& range) const
{
    const auto point = ReadWith(field, '.');
    const auto comma = ReadWith(field, ',');
    auto value = point ? point : comma;
    if (point && comma && *point != *comma)
    {
        if (m_sawPoint != m_sawComma)
        {
            value = m_sawPoint ? point : comma;
        }
        else if (!range.whole && range.Holds(*point) != range.Holds(*comma))
        {
            value = range.Holds(*point) ? point : comma;
        }
        else if (m_sawComma || !m_presumesPoint || field.find(',') != std::string_view::npos)
        {
            Refuse("that could be ",
                   *point,
                   " or ",
                   *comma,
                   "; expected no thousands separators, and one decimal mark in the file");
        }
    }
    if (!value || !range.Holds(*value))
    {
        Refuse("expected ", range.Describe());
    }
    return *value;
}

} // namespace ns3::uavmec
