// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SPLITTER_H
#define UAV_MEC_SPLITTER_H

#include "input/text/uav-mec-quantity.h"

#include <algorithm>
#include <vector>

namespace ns3::uavmec
{

/// The fields of one row of a table.
struct Record
{
    size_t line{0};
    std::vector<std::string_view> fields; ///< trimmed, and without their quotes
    bool startsQuoted{false};
    bool broken{false}; ///< by a quote that is not closed, or by text after one

    /// A line that starts with # is a comment, unless it is as wide as a row: it may be "#REF!".
    bool IsBlank(size_t width) const
    {
        return !broken &&
               (std::all_of(fields.begin(),
                            fields.end(),
                            [](auto field) { return field.empty(); }) ||
                (!startsQuoted && fields.size() < width && fields[0].substr(0, 1) == "#"));
    }
};

/// Splits text into records as RFC 4180 does. The delimiter ' ' stands for any run of blanks.
class Splitter
{
  public:
    Splitter(std::string_view text, size_t line, char delimiter)
        : m_text(text),
          m_line(line),
          m_delimiter(delimiter)
    {
    }

    bool AtEnd() const
    {
        return m_text.empty();
    }

    Record Next()
    {
        Record record{m_line, {}};
        SkipBlanks();
        record.startsQuoted = Peek() == '"';
        for (bool more = true; more;)
        {
            SkipBlanks();
            record.fields.push_back(Trim(Peek() == '"' ? TakeQuoted(record) : TakePlain()));
            if (m_delimiter == ' ')
            {
                SkipBlanks();
            }
            more = Peek() != '\n';
            if (!m_text.empty() && (m_delimiter != ' ' || !more))
            {
                m_text.remove_prefix(1);
            }
        }
        ++m_line;
        return record;
    }

  private:
    char Peek() const
    {
        return m_text.empty() ? '\n' : m_text[0];
    }

    void SkipBlanks()
    {
        while (Peek() == ' ' || (Peek() == '\t' && m_delimiter != '\t'))
        {
            m_text.remove_prefix(1);
        }
    }

    std::string_view TakePlain()
    {
        const auto ends = [this](char c) {
            return c == m_delimiter || c == '\n' || (c == '\t' && m_delimiter == ' ');
        };
        const std::string_view field =
            m_text.substr(0, std::find_if(m_text.begin(), m_text.end(), ends) - m_text.begin());
        m_text.remove_prefix(field.size());
        return field;
    }

    std::string_view TakeQuoted(Record& record)
    {
        size_t end = m_text.find('"', 1);
        while (end != std::string_view::npos && m_text.substr(end, 2) == "\"\"")
        {
            end = m_text.find('"', end + 2);
        }
        const std::string_view field = m_text.substr(1, end - 1);
        m_line += std::count(field.begin(), field.end(), '\n');
        m_text.remove_prefix(std::min(m_text.size(), field.size() + 2));
        const bool trailed = !Trim(TakePlain()).empty();
        record.broken = record.broken || trailed || end == std::string_view::npos;
        return field;
    }

    std::string_view m_text;
    size_t m_line;
    char m_delimiter;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SPLITTER_H
