// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-table.h"

#include "model/common/uav-mec-decibel.h"
#include "uav-mec-splitter.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <cctype>
#include <map>

namespace ns3::uavmec
{

namespace
{
constexpr size_t MAX_TITLE_LINES = 1000;

/// How much a line is like a row, where the columns go by their places.
enum class Likeness : uint8_t
{
    NONE,
    DAMAGED, ///< it has a number in one of them
    WHOLE    ///< it has a number wherever one must be
};

Likeness
CompareWithRow(const Record& record, const std::vector<Column>& columns)
{
    bool some = false;
    bool all = true;
    for (const Column& column : columns)
    {
        if (!column.place)
        {
            continue;
        }
        if (*column.place >= record.fields.size())
        {
            return Likeness::NONE;
        }
        const std::string_view field = record.fields[*column.place];
        const bool number = field.find_first_not_of("0123456789+-.,eE") == std::string_view::npos &&
                            field.find_first_of("0123456789") != std::string_view::npos;
        some = some || number;
        all = all && (number || column.kind != Column::Kind::FRACTION);
    }
    if (!some)
    {
        return Likeness::NONE;
    }
    return all ? Likeness::WHOLE : Likeness::DAMAGED;
}

bool
GoByPlaces(const std::vector<Column>& columns)
{
    return std::all_of(columns.begin(), columns.end(), [](const Column& column) {
        return column.place || !column.required;
    });
}
} // namespace

std::string
NormaliseName(std::string_view name)
{
    std::string plain;
    for (const char c : name)
    {
        if (std::string_view(" _-.#()[]").find(c) == std::string_view::npos)
        {
            plain += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
        }
    }
    return plain;
}

Column::Column(std::vector<std::string> aliases, const Range& limits, bool needed, Kind content)
    : names(std::move(aliases)),
      range(limits),
      required(needed),
      kind(content),
      keys(names.size())
{
    std::transform(names.begin(), names.end(), keys.begin(), NormaliseName);
}

std::string
Table::Row::GetText(size_t column) const
{
    return boost::replace_all_copy(std::string(m_fields[column]), "\"\"", "\"");
}

double
Table::Row::GetNumber(size_t column) const
{
    const Column& wanted = m_table->m_columns[column];
    if (wanted.constant)
    {
        return *wanted.constant;
    }
    try
    {
        const Unit& unit = wanted.unit;
        if (unit.text.empty())
        {
            return m_table->m_style.Read(m_fields[column], wanted.range);
        }
        const auto toUnit = [&](double si) {
            return unit.decibels ? ToDb(si / unit.length) : si / unit.length;
        };
        // The ends of the range must stay within it, whatever the conversion rounds.
        const double least = toUnit(wanted.range.min);
        const double most = toUnit(wanted.range.max);
        const double number =
            m_table->m_style.Read(m_fields[column], {least, most, unit.text.c_str()});
        return std::clamp(unit.length * (unit.decibels ? FromDb(number) : number),
                          wanted.range.min,
                          wanted.range.max);
    }
    catch (const InputError& error)
    {
        RefuseField(column, error.what());
    }
}

std::optional<double>
Table::Row::GetOptional(size_t column) const
{
    if ((m_fields[column].empty() || m_fields[column] == "NA") &&
        !m_table->m_columns[column].constant)
    {
        return std::nullopt;
    }
    return GetNumber(column);
}

void
Table::Row::RefuseField(size_t column, const std::string& reason) const
{
    Refuse(m_table->m_layout.names[column], " is ", Quote(m_fields[column]), ": ", reason);
}

Table::Table(const TextFile& file, const std::vector<Column>& columns)
    : m_file(file),
      m_columns(columns),
      m_layout(FindHeader(file, columns)),
      m_style(m_layout.delimiter)
{
    if (!m_layout.lacking.empty())
    {
        Layout none;
        Match(file, columns, none);
        if (m_layout.body.empty() && GoByPlaces(columns))
        {
            Refuse(file.Locate(1),
                   "no row has a number in each column that is to hold one; expected a table with ",
                   boost::join(none.lacking, ", "));
        }
        Refuse(file.Locate(GetHeaderLine()),
               "no column ",
               m_layout.lacking.front(),
               "; expected a header with ",
               boost::join(none.lacking, ", "));
    }
    LearnNumberStyle();
}

std::unique_ptr<Table>
Table::Guess(const TextFile& file)
{
    std::vector<std::string_view> widest;
    std::string_view rest = file.text;
    for (size_t line = 1; !rest.empty() && line <= 20; ++line)
    {
        const std::string_view text = TakeLine(rest);
        for (const char delimiter : {',', ';', '\t', '|'})
        {
            const auto fields = Splitter(text, line, delimiter).Next().fields;
            widest = fields.size() > widest.size() ? fields : widest;
        }
    }
    try
    {
        if (widest.size() > 1)
        {
            const auto ask = [](std::string_view name) {
                return Column({std::string(name)}, {0, 0}, true, Column::Kind::TEXT);
            };
            return std::make_unique<Table>(file, std::vector{ask(widest[1]), ask(widest.back())});
        }
    }
    catch (const InputError&)
    {
        // The caller has an error of its own, for which it only wanted advice.
    }
    return nullptr;
}

std::vector<std::string>
Table::PeekHeader(const TextFile& file, const std::vector<Column>& columns)
{
    Layout layout = FindHeader(file, columns);
    return layout.lacking.empty() ? std::move(layout.header) : std::vector<std::string>();
}

bool
Table::Fits(const TextFile& file, const std::vector<Column>& columns)
{
    return FindHeader(file, columns).lacking.empty();
}

std::string
Table::GetSelector(size_t i) const
{
    const std::string& name = m_layout.spellings[i];
    const auto plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '.'; };
    const auto& header = m_layout.header;
    return !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
                   std::all_of(name.begin(), name.end(), plain) && header[i] != "none" &&
                   header[i] != "row" && std::count(header.begin(), header.end(), header[i]) == 1
               ? name
               : std::to_string(i + 1);
}

void
Table::Layout::SetHeader(const std::vector<std::string_view>& fields)
{
    for (const std::string_view field : fields)
    {
        header.push_back(NormaliseName(field));
        spellings.emplace_back(field);
    }
}

std::optional<size_t>
Table::Layout::Find(const Column& column, const std::string& key) const
{
    for (size_t i = 0; i < header.size(); ++i)
    {
        bool found = header[i] == key;
        for (size_t dot = column.mayBeNested ? spellings[i].find('.') : std::string::npos;
             !found && dot != std::string::npos;
             dot = spellings[i].find('.', dot + 1))
        {
            found = boost::ends_with(header[i], key) &&
                    NormaliseName(std::string_view(spellings[i]).substr(dot)) == key;
        }
        if (found)
        {
            return i;
        }
    }
    return std::nullopt;
}

void
Table::Match(const TextFile& file, const std::vector<Column>& columns, Layout& layout)
{
    const auto& header = layout.header;
    std::string twice;
    for (const Column& column : columns)
    {
        auto& place = layout.places.emplace_back();
        std::string& name = layout.names.emplace_back(column.names.empty() ? "" : column.names[0]);
        if (column.place)
        {
            name = "column " + std::to_string(*column.place + 1);
            place = *column.place < header.size() ? column.place : std::nullopt;
        }
        for (size_t i = 0; !column.place && !place && i < column.keys.size(); ++i)
        {
            place = layout.Find(column, column.keys[i]);
            if (place)
            {
                name = column.names[i];
                twice = std::count(header.begin(), header.end(), header[*place]) > 1 ? name : twice;
            }
        }
        if (!place && column.required)
        {
            layout.lacking.push_back(name);
        }
    }
    if (layout.lacking.empty() && !twice.empty())
    {
        Refuse(file.Locate(layout.firstLine - 1),
               "the column ",
               twice,
               " stands twice; expected it once");
    }
}

Table::Layout
Table::FindHeader(const TextFile& file, const std::vector<Column>& columns)
{
    if (GoByPlaces(columns))
    {
        return FindRows(file, columns);
    }
    std::string_view rest = file.text;
    Layout nearest;
    Match(file, columns, nearest);
    for (size_t line = 1; !rest.empty() && line <= MAX_TITLE_LINES; ++line)
    {
        std::string_view text = TakeLine(rest);
        // NumPy writes its header as a comment.
        text.remove_prefix(text.substr(0, 2) == "# " ? 2 : 0);
        // The W3C's and Zeek's logs put a word before it.
        if (const size_t gap = text.find_first_of(" \t");
            gap != std::string_view::npos &&
            (text.substr(0, gap) == "#Fields:" || text.substr(0, gap) == "#fields"))
        {
            text.remove_prefix(gap + 1);
        }
        for (const char delimiter : {',', ';', '\t', '|', ' '})
        {
            Layout layout{delimiter, {}, {}, {}, {}, rest, line + 1};
            layout.SetHeader(Splitter(text, line, delimiter).Next().fields);
            Match(file, columns, layout);
            if (layout.lacking.empty())
            {
                return layout;
            }
            if (layout.lacking.size() < nearest.lacking.size())
            {
                nearest = layout;
            }
        }
    }
    return nearest;
}

Table::Layout
Table::FindRows(const TextFile& file, const std::vector<Column>& columns)
{
    // The rows are the lines that have their numbers, at the delimiter and width of the most.
    Layout best;
    size_t most = 0;
    for (const char delimiter : {';', '\t', '|', ',', ' '})
    {
        std::map<size_t, std::pair<size_t, Layout>> widths; // how many, and where they begin
        std::string_view rest = file.text;
        Record above;
        std::optional<Layout> run;
        for (size_t line = 1; !rest.empty() && line <= MAX_TITLE_LINES; ++line)
        {
            const std::string_view from = rest;
            const Record record = Splitter(TakeLine(rest), line, delimiter).Next();
            const size_t width = record.fields.size();
            if (record.IsBlank(2))
            {
                continue;
            }
            const Likeness likeness = CompareWithRow(record, columns);
            if (likeness == Likeness::NONE)
            {
                above = record;
                run.reset();
                continue;
            }
            if (!run)
            {
                run = Layout{delimiter, {}, {}, {}, {}, from, line};
                above.fields.resize(above.fields.size() == width ? width : 0);
                above.fields.resize(width);
                run->SetHeader(above.fields);
            }
            auto& [count, start] = widths.try_emplace(width, 0, *run).first->second;
            if (likeness == Likeness::WHOLE && ++count > most)
            {
                most = count;
                best = start;
            }
        }
    }
    Match(file, columns, best);
    return best;
}

void
Table::LearnNumberStyle()
{
    size_t rows = 0;
    size_t fractions = 0;
    size_t pointed = 0;
    ForEachRow([&](const Row& row) {
        ++rows;
        for (size_t i = 0; i < m_columns.size(); ++i)
        {
            const std::string_view field = row.m_fields[i];
            if (m_columns[i].kind != Column::Kind::TEXT)
            {
                m_style.Observe(field);
            }
            if (m_columns[i].kind == Column::Kind::FRACTION && !field.empty())
            {
                ++fractions;
                pointed += field.find('.') != std::string_view::npos ? 1 : 0;
            }
        }
    });
    if (rows == 0)
    {
        Refuse(m_file.Locate(GetHeaderLine()),
               "a header and nothing else; expected at least one row");
    }
    // Semicolons come with decimal commas. Elsewhere a point in every field is a program's %.3f.
    if (fractions > 0 && pointed == fractions && m_layout.delimiter != ';')
    {
        m_style.PresumePoint();
    }
}

void
Table::ForEachRow(const std::function<void(const Row&)>& visit) const
{
    const size_t width = m_layout.header.size();
    std::optional<size_t> shift;
    Row row;
    row.m_table = this;
    row.m_fields.resize(m_columns.size());
    for (Splitter splitter(m_layout.body, m_layout.firstLine, m_layout.delimiter);
         !splitter.AtEnd();)
    {
        Record record = splitter.Next();
        if (record.IsBlank(width))
        {
            continue;
        }
        if (record.broken)
        {
            Refuse(m_file.Locate(record.line),
                   "a stray quote; expected quotes around a whole field");
        }
        auto& fields = record.fields;
        // R's write.table gives each row a quoted name, and the header no field for it.
        if (!shift)
        {
            shift =
                record.startsQuoted && fields.size() == width + 1 && !fields.back().empty() ? 1 : 0;
        }
        while (fields.size() > width + *shift && fields.back().empty())
        {
            fields.pop_back();
        }
        if (fields.size() != width + *shift)
        {
            Refuse(m_file.Locate(record.line),
                   fields.size(),
                   " fields; expected the header's ",
                   width,
                   m_layout.delimiter == ',' && fields.size() > width
                       ? " (decimal commas need quotes, or semicolons between fields)"
                       : "");
        }
        row.m_line = record.line;
        row.m_all = fields.data() + *shift;
        for (size_t i = 0; i < m_columns.size(); ++i)
        {
            const auto& place = m_layout.places[i];
            row.m_fields[i] = place ? fields[*place + *shift] : "";
        }
        try
        {
            visit(row);
        }
        catch (const InputError& error)
        {
            Refuse(m_file.Locate(record.line), error.what());
        }
    }
}

} // namespace ns3::uavmec
