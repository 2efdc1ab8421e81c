// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-time-column.h"

#include "input/text/uav-mec-quantity.h"
#include "uav-mec-column-survey.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string/predicate.hpp>
#include <cmath>

namespace ns3::uavmec
{

template <typename Step>
auto
TimeColumn::WithText(const Table::Row& row, Step step) const
{
    try
    {
        return step(GetText(row));
    }
    catch (const InputError& error)
    {
        Refuse("the time is ", Quote(GetText(row)), ": ", error.what());
    }
}

TimeColumn::TimeColumn(const Table& table,
                       size_t time,
                       size_t date,
                       ColumnChoices given,
                       std::string key)
    : m_table(table),
      m_time(time),
      m_date(date),
      m_given(std::move(given)),
      m_key(std::move(key)),
      m_unit(m_given.GetUnit(m_key))
{
    const Unit named = FindUnitInName();
    // The digits of a clock are a time of day like any other where they come with several dates.
    const bool days = m_unit.text == CLOCK_DIGITS && table.Has(date) &&
                      ColumnSurvey(table, table.GetPlace(date)).distinct > 1;
    // The first row shows whether times are numbers or dates.
    std::optional<bool> dated;
    std::vector<size_t> others;
    table.ForEachRow([&](const Table::Row& row) {
        if (!dated)
        {
            others = FindDays(row);
            dated = days || !table.Has(time) || TimeReader::IsForMe(row.GetText(time)) ||
                    (m_unit.text.empty() && named.text.empty() &&
                     TimeReader::IsCompact(row.GetText(time)));
        }
        if (*dated && !days && !m_unit.text.empty())
        {
            Refuse("the time is ", Quote(GetText(row)), ": expected a number, since it has a unit");
        }
        if (*dated)
        {
            WithText(row, [this](const std::string& text) { m_dates.Observe(text); });
        }
    });
    m_dated = dated.value_or(false);
    m_unit = PresumesSeconds() ? named : m_unit;
    CheckDays(others);
}

Unit
TimeColumn::FindUnitInName() const
{
    // A name may end with the unit, as "time_ms" and "stamp (us)" do.
    const std::string name =
        m_table.Has(m_time) ? m_table.GetSpelling(m_table.GetPlace(m_time)) : "";
    Unit found;
    for (const std::string unit : {"s", "ms", "us", "ns"})
    {
        const bool usual = !name.empty() && unit == "ms" && !m_given.Has(m_key);
        if (boost::iends_with(name, "_" + unit) ||
            boost::iends_with(name, ("(" + unit).append(")")) ||
            (usual && boost::ends_with(m_table.GetName(m_time), unit)))
        {
            found = ParseTimeUnit(unit);
        }
    }
    return found;
}

std::vector<size_t>
TimeColumn::FindDays(const Table::Row& row) const
{
    std::vector<size_t> places;
    for (size_t place = 0; place < m_table.GetHeader().size(); ++place)
    {
        const std::string_view field = row.GetField(place);
        if ((m_table.GetHeader()[place] == "date" || TimeReader::IsTime(field)) &&
            field.find(':') == std::string_view::npos &&
            !(m_table.Has(m_time) && place == m_table.GetPlace(m_time)))
        {
            places.push_back(place);
        }
    }
    return places;
}

void
TimeColumn::CheckDays(const std::vector<size_t>& places) const
{
    const bool ofDay = m_dated ? m_dates.AreTimesOfDay() : m_unit.text == CLOCK_DIGITS;
    for (const size_t place : places)
    {
        if (ofDay && !m_given.Has("date") && ColumnSurvey(m_table, place).distinct > 1)
        {
            Refuse(m_table.Locate(),
                   "its times are times of day, and column ",
                   place + 1,
                   " has several dates; expected ",
                   m_given.Suggest("date=" + m_table.GetSelector(place)),
                   ", or date=none to take them all for one day");
        }
    }
}

std::string
TimeColumn::GetText(const Table::Row& row) const
{
    std::string time = row.GetText(m_time);
    if (const size_t digits = std::min(time.find('.'), time.size());
        m_unit.text == CLOCK_DIGITS && digits <= 6)
    {
        time.insert(0, 6 - digits, '0').insert(4, ":").insert(2, ":");
    }
    const bool whole = time.find_first_of("-/") < time.find(':');
    return whole ? time : std::string(Trim(row.GetText(m_date) + " " + time));
}

std::string
TimeColumn::Suggest(const char* unit) const
{
    return m_given.Suggest(m_key + "=" + m_table.GetSelector(m_table.GetPlace(m_time)) + ":" +
                           unit);
}

double
TimeColumn::Read(const Table::Row& row) const
{
    if (m_dated)
    {
        return WithText(row, [this](const std::string& text) { return m_dates.Read(text); });
    }
    const double number = row.GetNumber(m_time);
    const auto time = ToSeconds(number, m_unit);
    if (!time)
    {
        row.RefuseField(m_time, "expected a time of day such as 235959");
    }
    if (!TRACE_TIME_RANGE.Holds(*time))
    {
        // Which unit makes it a date of our time, counted from 1970?
        const double size = std::abs(number);
        const char* unit = size < 1e14 ? "ms" : "us";
        row.RefuseField(m_time,
                        "that is too large; expected seconds, or another unit as in " +
                            Suggest(size < 1e17 ? unit : "ns"));
    }
    return *time;
}

void
TimeColumn::CheckSpan(double first, double last, const std::string& file) const
{
    // Sorted by the time of day, what came after midnight would come first.
    if ((m_dates.AreTimesOfDay() || m_unit.text == CLOCK_DIGITS) && first < 3600 &&
        Range{23 * 3600, 24 * 3600}.Holds(last))
    {
        Refuse(file, ": its times of day may cross midnight; expected dates with them, or seconds");
    }
    // A spreadsheet counts days since 1900, and these are from about 1982 to 2064.
    if (PresumesSeconds() && Range{3e4, 6e4}.Holds(first) && last > first && last - first < 1)
    {
        Refuse(file,
               ": its times look like a spreadsheet's days; expected ",
               Suggest("d"),
               " if they are, or else :s");
    }
}

std::string
TimeColumn::Describe() const
{
    if (m_dated)
    {
        return m_dates.AreTimesOfDay() ? "times of day" : "dates";
    }
    return "times in " + (m_unit.text.empty() ? "s" : m_unit.text);
}

} // namespace ns3::uavmec
