// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-time-reader.h"

#include "model/common/uav-mec-time.h"
#include "uav-mec-quantity.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <boost/date_time/gregorian/gregorian_types.hpp>
#include <ctime>

namespace ns3::uavmec
{

namespace
{
constexpr double DAY_S = 86400;

[[noreturn]] void
RefuseForm()
{
    Refuse("expected seconds, a time such as 07:00:00, or a date such as 2024-03-01 07:00:00");
}

/// Takes a text apart from its front.
class Cursor
{
  public:
    explicit Cursor(std::string_view text)
        : m_text(text)
    {
    }

    bool AtEnd() const
    {
        return m_text.empty();
    }

    /// Takes one of these characters if it comes next. Returns it, or 0.
    char Take(std::string_view any)
    {
        const char next =
            AtEnd() || any.find(m_text[0]) == std::string_view::npos ? '\0' : m_text[0];
        m_text.remove_prefix(next == '\0' ? 0 : 1);
        return next;
    }

    std::string_view TakeAll(std::string_view any)
    {
        const std::string_view run = m_text.substr(0, m_text.find_first_not_of(any));
        m_text.remove_prefix(run.size());
        return run;
    }

    std::string_view TakeDigits()
    {
        return TakeAll("0123456789");
    }

    std::string_view TakeWord()
    {
        return TakeAll("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    }

    /// Newer locales put a narrow no-break space before AM and PM.
    void SkipBlanks()
    {
        m_text = Trim(m_text);
    }

  private:
    std::string_view m_text;
};

int
ToInteger(std::string_view digits, int most)
{
    const auto value = ParseNumber(digits);
    if (!value || *value > most)
    {
        RefuseForm();
    }
    return static_cast<int>(*value);
}

struct Stamp
{
    std::optional<std::array<int, 3>> date; ///< year, month and day
    bool open{false};                       ///< the month and the day may stand the other way round
    double seconds{0};
    std::optional<double> zone; ///< s east of UTC
};

void
TakeDate(Cursor& cursor, Stamp& stamp)
{
    std::array<int, 3> parts{};
    std::optional<size_t> named;
    bool yearFirst = false;
    bool dotted = false;
    for (size_t i = 0; i < parts.size(); ++i)
    {
        const std::string_view digits = cursor.TakeDigits();
        const auto month = digits.empty() ? FindMonth(cursor.TakeWord()) : std::nullopt;
        parts[i] = month ? *month : ToInteger(digits, 9999);
        named = month ? i : named;
        yearFirst = yearFirst || (i == 0 && digits.size() == 4);
        const std::string_view gap = i < 2 ? cursor.TakeAll("-/., ") : "";
        dotted = dotted || gap == ".";
    }
    const auto [a, b, c] = parts;
    const int year = c >= 100 ? c : c + (c < 69 ? 2000 : 1900);
    const bool dayFirst = named ? named == size_t{1} : dotted;
    stamp.date = yearFirst ? parts : std::array{year, dayFirst ? b : a, dayFirst ? a : b};
    stamp.open = !yearFirst && !named && !dotted;
}

/// Hours, minutes and seconds. SUMO puts days before them.
double
TakeClock(Cursor& cursor, bool dated, size_t leastParts)
{
    // After a date, the names of files and logs have "10.00.00" or "10-00-00".
    Cursor probe = cursor;
    probe.TakeDigits();
    const char other = dated ? probe.Take(".-") : '\0';
    const std::string gap(1, other == 0 ? ':' : other);
    std::vector<int> parts;
    do
    {
        parts.push_back(ToInteger(cursor.TakeDigits(), parts.empty() ? 9999 : 60));
    } while ((other == 0 || parts.size() < 3) && cursor.Take(gap) != 0);
    if (parts.size() < (other == 0 ? leastParts : 3) || parts.size() > 4)
    {
        RefuseForm();
    }
    double seconds = 0;
    if (parts.size() > 2 && cursor.Take(".,") != 0)
    {
        seconds = ParseNumber("0." + std::string(cursor.TakeDigits())).value_or(0);
    }
    if (parts.size() == 4)
    {
        seconds += DAY_S * parts[0];
        parts.erase(parts.begin());
    }
    parts.resize(3);
    cursor.SkipBlanks();
    Cursor ahead = cursor;
    const std::string_view half = ahead.TakeWord();
    if (parts[0] <= 12 && (boost::iequals(half, "am") || boost::iequals(half, "pm")))
    {
        parts[0] = parts[0] % 12 + (boost::iequals(half, "pm") ? 12 : 0);
        cursor = ahead;
    }
    return seconds + 3600.0 * parts[0] + 60.0 * parts[1] + parts[2];
}

std::optional<double>
TakeZone(Cursor& cursor)
{
    cursor.SkipBlanks();
    const std::string_view word = cursor.TakeWord();
    if (!word.empty() && word != "Z" && word != "UTC" && word != "GMT")
    {
        Refuse("expected no name of a time zone, but an offset such as +01:00");
    }
    const char sign = cursor.Take("+-");
    if (sign == 0)
    {
        return word.empty() ? std::nullopt : std::optional(0.0);
    }
    const std::string_view digits = cursor.TakeDigits();
    const std::string_view minutes = cursor.Take(":") != 0
                                         ? cursor.TakeDigits()
                                         : digits.substr(std::min<size_t>(2, digits.size()));
    return (sign == '-' ? -60.0 : 60.0) * (60 * ToInteger(digits.substr(0, 2), 14) +
                                           (minutes.empty() ? 0 : ToInteger(minutes, 59)));
}

/// ISO 8601's basic form gets its separators, and a web server's brackets go.
std::string
Expand(std::string_view text)
{
    std::string whole = boost::trim_copy_if(std::string(Trim(text)), boost::is_any_of("[]"));
    const auto countDigits = [&](size_t from) {
        return Cursor(std::string_view(whole).substr(from)).TakeDigits().size();
    };
    if (countDigits(0) == 14)
    {
        whole.insert(8, "T");
    }
    if (countDigits(0) == 8)
    {
        if (whole.size() > 8 && countDigits(9) == 6)
        {
            whole.insert(13, ":").insert(11, ":");
        }
        whole.insert(6, "-").insert(4, "-");
    }
    return whole;
}

/// By itself, a time of day needs leastParts, since "05:30" may be minutes and seconds.
Stamp
Parse(std::string_view text, size_t leastParts = 3)
{
    Stamp stamp;
    const std::string whole = Expand(text);
    Cursor cursor(whole);
    Cursor ahead = cursor;
    if (ahead.TakeDigits().empty() || ahead.Take(":") == 0)
    {
        TakeDate(cursor, stamp);
        cursor.TakeAll("T_,: ");
    }
    if (!cursor.AtEnd())
    {
        stamp.seconds = TakeClock(cursor, stamp.date.has_value(), stamp.date ? 2 : leastParts);
        stamp.zone = TakeZone(cursor);
    }
    if (!cursor.AtEnd())
    {
        RefuseForm();
    }
    return stamp;
}

void
Agree(std::optional<bool>& seen, bool has, const char* what)
{
    if (seen && *seen != has)
    {
        Refuse("expected ", what, " in every time, or in none");
    }
    seen = has;
}
} // namespace

std::optional<int>
FindMonth(std::string_view word)
{
    constexpr std::array<std::string_view, 12> MONTHS = {"january",
                                                         "february",
                                                         "march",
                                                         "april",
                                                         "may",
                                                         "june",
                                                         "july",
                                                         "august",
                                                         "september",
                                                         "october",
                                                         "november",
                                                         "december"};
    for (size_t i = 0; i < MONTHS.size(); ++i)
    {
        if (word.size() >= 3 && boost::istarts_with(MONTHS[i], word))
        {
            return static_cast<int>(i) + 1;
        }
    }
    return std::nullopt;
}

bool
TimeReader::IsForMe(std::string_view text)
{
    Cursor cursor(text);
    return text.find_first_of(":/") != std::string_view::npos ||
           (!ParseNumber(text) && text.find('-', 1) != std::string_view::npos &&
            text.find_first_of("eE") + 1 != text.find('-', 1)) ||
           FindMonth(cursor.TakeWord()) ||
           (!cursor.TakeAll("0123456789. ").empty() && FindMonth(cursor.TakeWord())) ||
           (std::count(text.begin(), text.end(), '.') >= 2 &&
            text.find('.', text.find('.') + 1) - text.find('.') < 4);
}

bool
TimeReader::IsTime(std::string_view text)
{
    if (!IsForMe(text))
    {
        return IsCompact(text);
    }
    try
    {
        Parse(boost::trim_right_copy_if(std::string(text), boost::is_upper()), 2);
        return true;
    }
    catch (const InputError&)
    {
        return false;
    }
}

bool
TimeReader::IsCompact(std::string_view text)
{
    // Unix time has 13 digits in ms and 16 in us.
    Cursor cursor(text);
    const size_t digits = cursor.TakeDigits().size();
    return (digits == 14 || (digits == 8 && cursor.Take("T") != 0)) &&
           (text.substr(0, 2) == "19" || text.substr(0, 2) == "20");
}

void
TimeReader::Observe(std::string_view text)
{
    const Stamp stamp = Parse(text);
    Agree(m_dated, stamp.date.has_value(), "a date");
    Agree(m_zoned, stamp.zone.has_value(), "a time zone");
    if (stamp.date)
    {
        m_sawDayFirst = m_sawDayFirst || (stamp.open && (*stamp.date)[1] > 12);
        m_sawMonthFirst = m_sawMonthFirst || (stamp.open && (*stamp.date)[2] > 12);
        m_severalDates = m_severalDates || (m_firstDate && m_firstDate != stamp.date);
        m_firstDate = m_firstDate ? m_firstDate : stamp.date;
    }
}

double
TimeReader::Read(std::string_view text) const
{
    const Stamp stamp = Parse(text);
    if (!stamp.date)
    {
        return stamp.seconds - stamp.zone.value_or(0);
    }
    auto [year, month, day] = *stamp.date;
    if (stamp.open && m_severalDates && m_sawDayFirst == m_sawMonthFirst)
    {
        Refuse("the day or the month could come first; expected dates such as 2024-03-01");
    }
    if (stamp.open && m_sawDayFirst)
    {
        std::swap(month, day);
    }
    try
    {
        using boost::gregorian::date;
        const auto days = (date(year, month, day) - date(1970, 1, 1)).days();
        return DAY_S * static_cast<double>(days) + stamp.seconds - stamp.zone.value_or(0);
    }
    catch (const std::out_of_range&)
    {
        Refuse("there is no such day; expected a date such as 2024-03-01");
    }
}

Time
ToTimeSince(double time, double start)
{
    const double since = std::clamp(time - start, -NEVER_S, NEVER_S);
    // A double holds a date only to a fraction of a microsecond.
    return ToTime(std::abs(start) > 1e6 ? std::round(since * 1e6) / 1e6 : since);
}

std::string
DescribeTime(double time)
{
    const auto whole = static_cast<std::time_t>(std::clamp(time, 0.0, TRACE_TIME_RANGE.max));
    std::tm date{};
    std::array<char, 32> text{};
    if (time < FIRST_DATE_S || !gmtime_r(&whole, &date))
    {
        return FormatNumber(time) + " s";
    }
    return {text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", &date)};
}

double
ParseStart(std::string_view text)
{
    if (TimeReader::IsForMe(text))
    {
        return ParseTime(text);
    }
    try
    {
        return ParseQuantity(text, TRACE_TIME_RANGE);
    }
    catch (const InputError&)
    {
        Refuse("expected seconds, a time of day, a date, or first");
    }
}

double
ParseTime(std::string_view text)
{
    const Stamp stamp = Parse(text, 2);
    if (stamp.open)
    {
        Refuse("expected a date that starts with its year, such as 2024-03-01");
    }
    return stamp.date ? TimeReader().Read(text) : stamp.seconds - stamp.zone.value_or(0);
}

} // namespace ns3::uavmec
