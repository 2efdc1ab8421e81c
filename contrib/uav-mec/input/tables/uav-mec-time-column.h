// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TIME_COLUMN_H
#define UAV_MEC_TIME_COLUMN_H

#include "input/text/uav-mec-time-reader.h"
#include "uav-mec-column-choices.h"
#include "uav-mec-table.h"

namespace ns3::uavmec
{

/// The times of a table's rows, which may be numbers, times of day or dates. It must not outlive
/// its table.
class TimeColumn
{
  public:
    /// The table has one of these two columns or both, and the key is that of the first. Throws
    /// InputError with the line.
    TimeColumn(const Table& table,
               size_t time,
               size_t date,
               ColumnChoices given,
               std::string key = "time");

    /// In s. Throws InputError that names the field.
    double Read(const Table::Row& row) const;

    /// Throws InputError, which starts with the file, if times of this span may mean otherwise.
    void CheckSpan(double first, double last, const std::string& file) const;

    /// Such as "dates" or "times in ms".
    std::string Describe() const;

    /// Whether they are numbers for which nothing gives a unit.
    bool PresumesSeconds() const
    {
        return !m_dated && m_unit.text.empty();
    }

    /// Whether they are dates or times of day, and not numbers.
    bool IsDated() const
    {
        return m_dated;
    }

    /// The flag that gives the column this unit.
    std::string Suggest(const char* unit) const;

  private:
    Unit FindUnitInName() const;

    /// The places of the columns that may hold the day alone, by their names or by this row.
    std::vector<size_t> FindDays(const Table::Row& row) const;

    /// Times of day from several days must not be taken for those of one.
    void CheckDays(const std::vector<size_t>& places) const;

    std::string GetText(const Table::Row& row) const;

    /// Runs a step on a row's date or time of day, and names the field in its error.
    template <typename Step>
    auto WithText(const Table::Row& row, Step step) const;

    const Table& m_table;
    size_t m_time;
    size_t m_date;
    ColumnChoices m_given;
    std::string m_key;
    Unit m_unit;
    bool m_dated{false};
    TimeReader m_dates;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TIME_COLUMN_H
