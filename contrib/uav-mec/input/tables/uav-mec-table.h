// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TABLE_H
#define UAV_MEC_TABLE_H

#include "input/text/uav-mec-number-style.h"
#include "input/text/uav-mec-text-file.h"

#include <algorithm>
#include <memory>
#include <optional>

namespace ns3::uavmec
{

/// "Cycles per bit", "cyclesPerBit" and "cycles_per_bit" are one name, as are "x (m)" and "x_m".
std::string NormaliseName(std::string_view name);

/// The unit of a column's numbers.
struct Unit
{
    std::string text; ///< as it was given, or empty
    double length{1}; ///< in SI units; for decibels, that of 0 dB
    bool decibels{false};
};

/// A column that is wanted of a table.
struct Column
{
    enum class Kind : uint8_t
    {
        NUMBER,
        FRACTION, ///< a number that programs print with a fixed count of decimals
        TEXT
    };

    Column(std::vector<std::string> aliases,
           const Range& limits,
           bool needed,
           Kind content = Kind::NUMBER);

    std::vector<std::string>
        names; ///< the first that the header has is taken; with none, it is never read
    Range range;
    bool required;
    Kind kind;
    std::vector<std::string> keys; ///< the names, normalised
    std::optional<size_t> place;   ///< from 0; with one, the names are not looked for
    bool mayBeNested{false};       ///< whether "vehicle.position.lat" has the name "lat"
    Unit unit; ///< from which its numbers are converted, before their range is checked
    std::optional<double> constant; ///< in every row, where it is not read
};

/**
 * A table as spreadsheets, R and pandas save it. It must not outlive its file.
 *
 * The header is the first line that has all required columns, and it shows the delimiter. If all
 * of those go by their places, the rows are found by their numbers, and need no header. Anything
 * that is wrong or could be read in two ways throws InputError with the line.
 */
class Table
{
  public:
    /// One row, by the index of each wanted column.
    class Row
    {
      public:
        size_t GetLine() const
        {
            return m_line;
        }

        /// Empty where the table lacks the column.
        std::string GetText(size_t column) const;
        double GetNumber(size_t column) const;

        /// Any field, by its place in the row.
        std::string_view GetField(size_t place) const
        {
            return m_all[place];
        }

        /// Nothing for an empty field or NA.
        std::optional<double> GetOptional(size_t column) const;
        /// Throws InputError that names the column and its field.
        [[noreturn]] void RefuseField(size_t column, const std::string& reason) const;

      private:
        friend class Table;
        const Table* m_table{nullptr};
        size_t m_line{0};
        std::vector<std::string_view> m_fields;
        const std::string_view* m_all{nullptr};
    };

    Table(const TextFile& file, const std::vector<Column>& columns);

    /// Whether the file has a header with all required columns.
    static bool Fits(const TextFile& file, const std::vector<Column>& columns);

    /// The file as a table of which no column is wanted, under the widest of its first lines. Null
    /// if it cannot be read so.
    static std::unique_ptr<Table> Guess(const TextFile& file);

    /// The normalised names in that header; none if there is no such header.
    static std::vector<std::string> PeekHeader(const TextFile& file,
                                               const std::vector<Column>& columns);

    bool Has(size_t column) const
    {
        return m_layout.places[column].has_value();
    }

    size_t GetPlace(size_t column) const
    {
        return m_layout.places[column].value();
    }

    /// The normalised name under which it has a column.
    const std::string& GetName(size_t column) const
    {
        return m_layout.header[GetPlace(column)];
    }

    /// The normalised names of all its columns.
    const std::vector<std::string>& GetHeader() const
    {
        return m_layout.header;
    }

    /// The name of its i-th column as the file spells it.
    const std::string& GetSpelling(size_t i) const
    {
        return m_layout.spellings[i];
    }

    /// How a user would pick its i-th column: by its name, or by its number where that is plainer.
    std::string GetSelector(size_t i) const;

    /// The file and the line of the header, for the start of a message.
    std::string Locate() const
    {
        return m_file.Locate(GetHeaderLine());
    }

    size_t GetHeaderLine() const
    {
        return std::max<size_t>(1, m_layout.firstLine - 1);
    }

    /// An InputError that visit throws gets the file and the line put before it.
    void ForEachRow(const std::function<void(const Row&)>& visit) const;

  private:
    struct Layout
    {
        char delimiter{','};
        std::vector<std::string> header;
        std::vector<std::optional<size_t>> places; ///< of each Column
        std::vector<std::string> names;            ///< under which it has each Column
        std::vector<std::string> lacking;          ///< the required columns that it does not have
        std::string_view body;
        size_t firstLine{2};
        std::vector<std::string> spellings{};

        void SetHeader(const std::vector<std::string_view>& fields);
        std::optional<size_t> Find(const Column& column, const std::string& key) const;
    };

    /// The header, or else the line that comes nearest to being it.
    static Layout FindHeader(const TextFile& file, const std::vector<Column>& columns);
    static Layout FindRows(const TextFile& file, const std::vector<Column>& columns);
    static void Match(const TextFile& file, const std::vector<Column>& columns, Layout& layout);
    void LearnNumberStyle();

    const TextFile& m_file;
    std::vector<Column> m_columns;
    Layout m_layout;
    NumberStyle m_style;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TABLE_H
