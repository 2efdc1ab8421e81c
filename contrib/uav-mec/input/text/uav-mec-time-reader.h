// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TIME_READER_H
#define UAV_MEC_TIME_READER_H

#include "model/common/uav-mec-attributes.h"

#include "ns3/nstime.h"

#include <array>
#include <optional>
#include <string_view>

namespace ns3::uavmec
{

/// The times of a trace in s, which may count from 1970.
constexpr Range TRACE_TIME_RANGE{-1e11, 1e11, "s"};

/// From 1 to 12, for an English name or its first three letters.
std::optional<int> FindMonth(std::string_view word);

/**
 * Reads the dates and times of day of one file, in s since 1970 or since midnight.
 *
 * "01/02/2024" alone could be either of two days. The other fields decide; where they do not and
 * it matters, it is refused. A date with no time zone is taken as UTC.
 */
class TimeReader
{
  public:
    /// Whether the text is more than a number, and may be for this reader.
    static bool IsForMe(std::string_view text);

    /// Whether it is a whole date or time of day, in any zone. An address is none.
    static bool IsTime(std::string_view text);

    /// Whether it is the digits of a date with its time, such as 20240301070000.
    static bool IsCompact(std::string_view text);
    /// Call it for every field before any is read. Both throw InputError that says what is
    /// expected.
    void Observe(std::string_view text);
    double Read(std::string_view text) const;

    /// Whether the times have no date, and so start again at midnight.
    bool AreTimesOfDay() const
    {
        return m_dated == false;
    }

  private:
    std::optional<bool> m_dated;
    std::optional<bool> m_zoned;
    bool m_sawDayFirst{false};
    bool m_sawMonthFirst{false};
    std::optional<std::array<int, 3>> m_firstDate;
    bool m_severalDates{false};
};

/// The time from start to a time of a trace, both in s. What is too far off for ns-3's clock is
/// brought nearer.
Time ToTimeSince(double time, double start);

/// As a date in UTC if it seems to count from 1970, and else in s.
std::string DescribeTime(double time);

/// From 1980 on, a time is taken for a date.
constexpr double FIRST_DATE_S = 3.2e8;

/// One date or time of day by itself. "07:00" is in hours and minutes.
double ParseTime(std::string_view text);
/// The same, or seconds, as a flag gives the time at which slot 0 begins.
double ParseStart(std::string_view text);

} // namespace ns3::uavmec

#endif // UAV_MEC_TIME_READER_H
