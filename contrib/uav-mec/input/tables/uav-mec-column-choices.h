// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_COLUMN_CHOICES_H
#define UAV_MEC_COLUMN_CHOICES_H

#include "uav-mec-table.h"

#include <map>

namespace ns3::uavmec
{

/// The unit of a time that is the digits of a clock.
constexpr const char* CLOCK_DIGITS = "hhmmss";

/// What --traceColumns, --taskColumns or --siteColumns says: which column of a table is which, its
/// unit, and the constants that stand in for columns which the table lacks.
struct ColumnChoices
{
    /// Something that a table may have.
    struct Key
    {
        enum class Kind : uint8_t
        {
            PLAIN,  ///< a column, and nothing else
            TIME,   ///< it takes a unit of time
            LENGTH, ///< it takes a unit of length
            NUMBER, ///< it takes a unit of its range, or a constant
            WORD,   ///< it takes a constant
            VALUE   ///< it is no column, and its text is kept as a word
        };

        std::string name;
        Kind kind{Kind::PLAIN};
        Range range{0, 0};
    };

    /// The example ends the message for an item that makes no sense. Throws InputError.
    static ColumnChoices Parse(const std::string& flag,
                               const std::string& text,
                               const std::vector<Key>& keys,
                               const char* example);

    bool IsEmpty() const
    {
        return m_items.empty();
    }

    bool Has(const std::string& key) const
    {
        return m_items.count(key) > 0;
    }

    /// Whether a key has this word, such as "none", in place of a column.
    bool Is(const std::string& key, const char* word) const;
    /// Whether the positions are in degrees, if it says.
    std::optional<bool> SaysDegrees() const;
    Unit GetUnit(const std::string& key) const;
    /// The column to read for a key, given the one that is read without the flag.
    Column Apply(const std::string& key, Column usual) const;
    /// The whole flag, ready to paste, with these items such as "time=t:ms" in place of their
    /// keys'.
    std::string Suggest(const std::string& items) const;
    /// How a table was read, as such items. The keys are those of its columns, in their order.
    /// Throws InputError if two are one column.
    std::string Describe(const Table& table, const std::vector<std::string>& keys) const;

    /// Throws InputError if the flag picks a column and gives no unit, though its name has one.
    void CheckUnits(const Table& table, const std::vector<std::string>& keys) const;

    std::string flag{"traceColumns"};
    std::map<std::string, std::string> selectors; ///< by key: a name, or a number from 1
    std::map<std::string, std::string> words;     ///< by key

  private:
    void Add(const Key& key, const std::string& value);

    std::map<std::string, std::string> m_items; ///< by key, as they were given
    std::map<std::string, Unit> m_units;
    std::map<std::string, std::string> m_siUnits; ///< of the keys that were given no unit
    std::map<std::string, double> m_constants;
};

/// The unit that a name such as "size_kb" or "Height (ft)" has for a value in this SI unit, as a
/// flag spells it. Empty if it has no other than that.
std::string FindUnitInName(const std::string& name, const std::string& si);

/// A unit of time, such as "ms", "40ms" or CLOCK_DIGITS. Throws InputError.
Unit ParseTimeUnit(const std::string& text);
/// A number of that unit as seconds; none if it cannot be one.
std::optional<double> ToSeconds(double time, const Unit& unit);
/// The digits of a clock, such as 115958, in s since midnight; none if they are no time of day.
std::optional<double> ReadClockDigits(double digits);

} // namespace ns3::uavmec

#endif // UAV_MEC_COLUMN_CHOICES_H
