// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-position-layout.h"

#include "input/text/uav-mec-quantity.h"

#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

PositionLayout::PositionLayout(const TextFile& file,
                               PositionColumns wanted,
                               const TraceColumns& given)
    : m_file(file),
      m_wanted(std::move(wanted)),
      m_given(given),
      m_table(std::make_unique<Table>(file, m_wanted.columns))
{
    FindTimes();
    FindIds();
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
    if (dated.empty())
    {
        return;
    }
    if (!Has(Index::ID))
    {
        warnings.push_back("was read as UDs that stand still, but has a column of dates; give "
                           "--traceColumns=time=" +
                           m_table->GetSelector(dated[0]) + " for a way, or time=none for a crowd");
    }
    else if (const ColumnSurvey ids(*m_table, m_table->GetPlace(Index::ID));
             dated.size() == 1 && ids.distinct < ids.rows)
    {
        Use(Index::TIME, dated[0]);
    }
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
