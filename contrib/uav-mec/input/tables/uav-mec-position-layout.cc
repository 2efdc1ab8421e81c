// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-position-layout.h"

#include "input/text/uav-mec-quantity.h"

#include <boost/algorithm/string/predicate.hpp>
#include <set>

namespace ns3::uavmec
{

PositionLayout::PositionLayout(const TextFile& file,
                               PositionColumns wanted,
                               const ColumnChoices& given)
    : m_file(file),
      m_wanted(std::move(wanted)),
      m_given(given),
      m_table(std::make_unique<Table>(file, m_wanted.columns))
{
    given.CheckUnits(*m_table, {"x", "y", "z"});
    FindTimes();
    FindIds();
    CheckIds();
    CheckHeader();
}

void
PositionLayout::Use(Index column, size_t place)
{
    Column& wanted = m_wanted.columns[column];
    wanted = {{m_table->GetSpelling(place)}, wanted.range, false, wanted.kind};
    wanted.place = place;
    m_table = std::make_unique<Table>(m_file, m_wanted.columns);
}

void
PositionLayout::FindTimes()
{
    if (IsTimed() || m_given.Has("time"))
    {
        return;
    }
    const auto dated = FindOthers([](const ColumnSurvey& it) { return it.dates; });
    const auto ids = Has(Index::ID)
                         ? std::optional(ColumnSurvey(*m_table, m_table->GetPlace(Index::ID)))
                         : std::nullopt;
    const bool repeat = ids && ids->distinct < ids->rows;
    if (repeat && dated.size() == 1)
    {
        Use(Index::TIME, dated[0]);
        return;
    }
    const auto found =
        dated.empty() ? FindOthers([](const ColumnSurvey& it) { return it.stamps; }) : dated;
    if (found.empty())
    {
        return;
    }
    const std::string time = "time=" + m_table->GetSelector(found[0]);
    if (repeat)
    {
        RefuseHeader("an id stands twice, and the column ",
                     Quote(m_table->GetSpelling(found[0])),
                     " may hold times; expected ",
                     m_given.Suggest(time),
                     ", or id=none,time=none for a crowd");
    }
    warnings.push_back(std::string("was read as UDs that stand still, but has a column of ") +
                       (dated.empty() ? "what may be Unix times" : "dates") + "; give " +
                       m_given.Suggest(ids ? time + ",id=none" : time) +
                       " for a trajectory, or time=none for a crowd");
}

void
PositionLayout::FindIds()
{
    if (!Has(Index::TIME) || !Has(Index::ID) || m_given.Has("id"))
    {
        return;
    }
    const std::vector<std::string>& header = m_table->GetHeader();
    const size_t first = m_table->GetPlace(Index::ID);
    for (const std::string& key : m_wanted.columns[Index::ID].keys)
    {
        const size_t place = std::find(header.begin(), header.end(), key) - header.begin();
        if (place == header.size() || place == first || key == "name")
        {
            continue;
        }
        if (!ColumnSurvey(*m_table, first).counts)
        {
            return;
        }
        if (const ColumnSurvey other(*m_table, place);
            other.distinct < other.rows &&
            ColumnSurvey(*m_table, m_table->GetPlace(Index::TIME)).distinct * other.distinct >=
                other.rows)
        {
            warnings.push_back("has " + GetSelector(Index::ID) + ", which counts its rows, so " +
                               m_table->GetSelector(place) +
                               " is taken for the ids; --traceColumns=id=" +
                               m_table->GetSelector(place) + " says so");
            Use(Index::ID, place);
            return;
        }
    }
}

void
PositionLayout::CheckIds()
{
    if (!IsTimed() || !Has(Index::ID) || m_given.Has("id"))
    {
        return;
    }
    const std::vector<std::string>& header = m_table->GetHeader();
    const size_t own = m_table->GetPlace(Index::ID);
    const PositionColumns usual(m_wanted.degrees, {});
    for (const std::string& key : usual.columns[Index::ID].keys)
    {
        const size_t place = std::find(header.begin(), header.end(), key) - header.begin();
        if (place == header.size() || place == own || key == "name")
        {
            continue;
        }
        std::set<std::pair<std::string_view, std::string_view>> pairs;
        m_table->ForEachRow(
            [&](const Table::Row& row) { pairs.emplace(row.GetField(own), row.GetField(place)); });
        const ColumnSurvey other(*m_table, place);
        if (other.distinct < other.rows &&
            pairs.size() > std::min(other.distinct, ColumnSurvey(*m_table, own).distinct))
        {
            warnings.push_back("was read with " + GetSelector(Index::ID) + " for its ids, but " +
                               m_table->GetSelector(place) + " would give other UDs; " +
                               m_given.Suggest("id=" + GetSelector(Index::ID)) +
                               " or id=" + m_table->GetSelector(place) + " chooses");
            return;
        }
    }
}

void
PositionLayout::CheckHeader() const
{
    const std::vector<std::string>& header = m_table->GetHeader();
    for (const char* word :
         {"time", "date", "step", "slot", "frame", "tick", "second", "minute", "hour"})
    {
        for (size_t i = 0; !IsTimed() && !m_given.Has("time") && i < header.size(); ++i)
        {
            if (boost::contains(header[i], word))
            {
                RefuseHeader("the column ",
                             Quote(m_table->GetSpelling(i)),
                             " may hold times; expected --traceColumns=time=",
                             m_table->GetSelector(i),
                             ColumnSurvey(*m_table, i).dates ? ","
                                                             : ":UNIT, such as s, ms or 40ms,",
                             " or time=none if the UDs stand still");
            }
        }
    }
}

} // namespace ns3::uavmec
