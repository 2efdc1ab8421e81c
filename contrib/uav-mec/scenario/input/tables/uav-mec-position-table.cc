// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-position-table.h"

#include "scenario/input/movement/uav-mec-doubts.h"
#include "scenario/input/movement/uav-mec-projection.h"
#include "scenario/input/movement/uav-mec-strays.h"
#include "scenario/input/text/uav-mec-quantity.h"
#include "scenario/input/uav-mec-near-ids.h"
#include "uav-mec-column-survey.h"
#include "uav-mec-time-column.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <memory>

namespace ns3::uavmec
{

namespace
{
using Index = PositionColumns::Index;

/// pandas and NumPy write 7 as 7.0 once a column has been floats.
void
MendWholeIds(std::vector<Track>& tracks)
{
    const auto floated = [](const Track& track) {
        return track.id.size() > 2 &&
               track.id.find_first_not_of("0123456789") == track.id.size() - 2 &&
               boost::ends_with(track.id, ".0");
    };
    if (std::all_of(tracks.begin(), tracks.end(), floated))
    {
        for (Track& track : tracks)
        {
            track.id.resize(track.id.size() - 2);
        }
    }
}

class PositionReader
{
  public:
    PositionReader(const TextFile& file, PositionColumns wanted, const MovementOptions& options)
        : m_file(file),
          m_wanted(std::move(wanted)),
          m_given(options.columns),
          m_excerpt(options.excerpt),
          m_table(std::make_unique<Table>(file, m_wanted.columns))
    {
    }

    Movement Read()
    {
        FindTimes();
        FindIds();
        CheckHeader();
        if (Has(Index::TIME) || Has(Index::DATE))
        {
            m_times.emplace(*m_table, Index::TIME, Index::DATE, m_given);
        }
        m_table->ForEachRow([this](const Table::Row& row) { Take(row); });
        m_movement.kind = IsTimed() ? Movement::Kind::SAMPLES : Movement::Kind::STILL;
        std::vector<Track>& tracks = m_movement.tracks;
        tracks = m_tracks.Finish(m_file.name, m_movement.warnings);
        if (tracks.empty())
        {
            RefuseHeader("no row has a position; expected at least one");
        }
        MendWholeIds(tracks);
        SortTracks(tracks);
        if (const auto span = m_movement.GetSpan(); span && m_times)
        {
            m_times->CheckSpan(span->first, span->second, m_file.name);
        }
        if (const auto warning = WarnOfNearIds(m_movement.GetIds().GetAll()))
        {
            Warn(*warning);
        }
        SettlePositions(m_movement, m_wanted.degrees, m_excerpt, m_file.name);
        AskWhereInDoubt();
        m_movement.reading = Describe();
        return std::move(m_movement);
    }

  private:
    bool Has(Index column) const
    {
        return m_table->Has(column);
    }

    bool IsTimed() const
    {
        return Has(Index::TIME) || Has(Index::DATE) || m_given.Is("time", "row");
    }

    std::string GetSelector(Index column) const
    {
        return m_table->GetSelector(m_table->GetPlace(column));
    }

    void Warn(const std::string& text)
    {
        m_movement.warnings.push_back(m_file.name + " " + text);
    }

    template <typename... Parts>
    [[noreturn]] void RefuseHeader(const Parts&... parts) const
    {
        Refuse(m_file.Locate(m_table->GetHeaderLine()), parts...);
    }

    /// The places of the columns that are not read, and whose fields pass a test.
    template <typename Test>
    std::vector<size_t> FindOthers(Test test) const
    {
        std::vector<bool> read(m_table->GetHeader().size());
        for (size_t column = 0; column < m_wanted.columns.size(); ++column)
        {
            if (m_table->Has(column))
            {
                read[m_table->GetPlace(column)] = true;
            }
        }
        // Each survey is a pass over the table.
        constexpr size_t MOST_SURVEYED = 32;
        std::vector<size_t> places;
        for (size_t place = 0; place < std::min(read.size(), MOST_SURVEYED); ++place)
        {
            if (!read[place] && test(ColumnSurvey(*m_table, place)))
            {
                places.push_back(place);
            }
        }
        return places;
    }

    /// Takes the column with this name in the header for one of the wanted.
    void Use(Index column, size_t place)
    {
        Column& wanted = m_wanted.columns[column];
        wanted = {{m_table->GetSpelling(place)}, wanted.range, false, wanted.kind};
        wanted.place = place;
        m_table = std::make_unique<Table>(m_file, m_wanted.columns);
    }

    /// Where ids repeat there must be times, and the one column of dates has them under any name.
    void FindTimes()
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
            Warn("was read as UDs that stand still, but has a column of dates; give "
                 "--traceColumns=time=" +
                 m_table->GetSelector(dated[0]) + " for a way, or time=none for a crowd");
        }
        else if (const ColumnSurvey ids(*m_table, m_table->GetPlace(Index::ID));
                 dated.size() == 1 && ids.distinct < ids.rows)
        {
            Use(Index::TIME, dated[0]);
        }
    }

    /// A column that counts the rows of a timed table gives way to another with the name of an id.
    void FindIds()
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
                Warn("has " + GetSelector(Index::ID) + ", which counts its rows, so " +
                     m_table->GetSelector(place) + " is taken for the ids; --traceColumns=id=" +
                     m_table->GetSelector(place) + " says so");
                Use(Index::ID, place);
                return;
            }
        }
    }

    /// A column that is passed over must not turn a walk into a crowd that stands still.
    void CheckHeader() const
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

    /// Several things may bear one name. Another column then divides the ids further.
    void CheckNames()
    {
        for (const size_t place : FindOthers([&](const ColumnSurvey& it) {
                 return it.distinct > m_movement.tracks.size() && 2 * it.distinct <= it.rows;
             }))
        {
            std::unordered_map<std::string_view, std::string> names;
            bool divides = true;
            m_table->ForEachRow([&](const Table::Row& row) {
                const std::string_view field = row.GetField(place);
                const std::string name = row.GetText(Index::ID);
                divides = divides && field.find_first_of(".,") == std::string_view::npos &&
                          names.try_emplace(field, name).first->second == name;
            });
            if (divides)
            {
                Warn("was read by its names, but " + m_table->GetSelector(place) +
                     " tells more UDs apart; give --traceColumns=id=" +
                     m_table->GetSelector(place) + " or id=" + GetSelector(Index::ID));
                return;
            }
        }
    }

    void Take(const Table::Row& row)
    {
        std::string id = row.GetText(Index::ID);
        // A simulator may write a row for a step with nobody in it.
        if (IsTimed() && id.empty() && row.GetText(Index::X).empty() &&
            row.GetText(Index::Y).empty())
        {
            return;
        }
        if (!Has(Index::ID))
        {
            id = std::to_string(IsTimed() ? 0 : m_rows[""]++);
        }
        else if (id.empty())
        {
            row.RefuseField(Index::ID,
                            "expected an id in every row, or another --traceColumns=id=COLUMN");
        }
        else if (!IsTimed() && m_tracks.Has(id))
        {
            row.RefuseField(Index::ID,
                            "it stands twice; expected each id once, or --traceColumns with "
                            "time=COLUMN, time=row:1s or id=none");
        }
        double time = m_times ? m_times->Read(row) : 0;
        if (!m_times && IsTimed())
        {
            time = m_given.ToSeconds(static_cast<double>(m_rows[id]++)).value_or(0);
        }
        Vector at;
        std::string fault;
        try
        {
            at = {m_given.metres[0] * row.GetNumber(Index::X),
                  m_given.metres[1] * row.GetNumber(Index::Y),
                  m_given.metres[2] * row.GetOptional(Index::Z).value_or(0)};
        }
        catch (const InputError& error)
        {
            at.x = NAN;
            fault = m_file.Locate(row.GetLine()) + error.what();
        }
        if (Track& track = m_tracks.Add(id, {time, at}); !fault.empty())
        {
            track.faults.emplace(time, std::move(fault));
        }
    }

    void AskWhereInDoubt()
    {
        Assumptions assumed;
        if (!m_wanted.degrees && !m_given.SaysDegrees())
        {
            CompareWithDegrees();
            if (!boost::ends_with(m_table->GetName(Index::X), "m"))
            {
                assumed.x = GetSelector(Index::X);
                assumed.y = GetSelector(Index::Y);
            }
        }
        if (!assumed.x.empty() && LookLikeDegrees(GetBounds(m_movement.tracks)))
        {
            RefuseHeader("x and y look like degrees; expected --traceColumns=lon=",
                         assumed.x,
                         ",lat=",
                         assumed.y,
                         " if they are, or x=",
                         assumed.x,
                         ",y=",
                         assumed.y,
                         " for metres");
        }
        assumed.seconds = m_times && m_times->PresumesSeconds() ? GetSelector(Index::TIME) : "";
        if (IsTimed() && !m_given.Has("id") && Has(Index::ID))
        {
            assumed.id = GetSelector(Index::ID);
            if (m_table->GetName(Index::ID) == "name")
            {
                CheckNames();
            }
        }
        else if (IsTimed() && !m_given.Has("id"))
        {
            Warn("has no column of ids, so it is the way of one UD; --traceColumns=id=COLUMN names "
                 "one, and id=none says that there is none");
        }
        assumed.standStill = !IsTimed() && !m_given.Has("time");
        if (assumed.standStill)
        {
            const auto groups = FindOthers([](const ColumnSurvey& it) {
                return it.distinct > 1 && it.runs == it.distinct && 2 * it.distinct <= it.rows;
            });
            assumed.groups = groups.empty() ? "" : m_table->GetSelector(groups[0]);
        }
        Doubt(m_movement, assumed, m_file.name);
    }

    /// Beside latitude and longitude, x and y may be the axes of a sensor.
    void CompareWithDegrees()
    {
        const std::vector<Column> columns = GetPlaceColumns(true);
        const auto has = [&](const Column& column) {
            const std::vector<std::string>& header = m_table->GetHeader();
            return std::count_if(header.begin(), header.end(), [&](const std::string& name) {
                       return std::count(column.keys.begin(), column.keys.end(), name) > 0;
                   }) == 1;
        };
        if (!has(columns[Index::X]) || !has(columns[Index::Y]))
        {
            return;
        }
        const Table table(m_file, {columns[Index::X], columns[Index::Y]});
        Bounds degrees;
        table.ForEachRow([&](const Table::Row& row) {
            const auto getNumber = [&](Index column) {
                return ParseNumber(boost::replace_all_copy(row.GetText(column), ",", "."));
            };
            if (const auto lon = getNumber(Index::X), lat = getNumber(Index::Y); lon && lat)
            {
                degrees.Add({*lon, *lat, 0});
            }
        });
        constexpr double DEGREE_M = 111.2e3;
        const Vector size = degrees.high - degrees.low;
        const double theirs =
            DEGREE_M * std::max(size.x * std::cos(degrees.low.y * M_PI / 180), size.y);
        const double ours = GetBounds(m_movement.tracks).GetSide();
        if (theirs > 0 && std::abs(theirs - ours) > std::max(20.0, 0.15 * theirs))
        {
            const std::string advice =
                "its x and y span " + FormatWhole(ours) + " m, but its degrees " +
                FormatWhole(theirs) +
                " m; expected --traceColumns=lon=" + table.GetSelector(table.GetPlace(Index::X)) +
                ",lat=" + table.GetSelector(table.GetPlace(Index::Y)) +
                " or x=" + GetSelector(Index::X) + ",y=" + GetSelector(Index::Y) + " to choose";
            if (LookLikeDegrees(GetBounds(m_movement.tracks)))
            {
                RefuseHeader(advice);
            }
            Warn("was read in metres; " + advice);
        }
    }

    std::string Describe() const
    {
        const bool degrees = m_wanted.degrees;
        std::string text;
        for (const auto& [key, column] : {std::pair{"id", Index::ID},
                                          {"date", Index::DATE},
                                          {"time", Index::TIME},
                                          {degrees ? "lon" : "x", Index::X},
                                          {degrees ? "lat" : "y", Index::Y},
                                          {"z", Index::Z}})
        {
            if (Has(column))
            {
                text.append(text.empty() ? "" : ",").append(key).append("=") += GetSelector(column);
            }
        }
        std::string times = "no times";
        if (IsTimed())
        {
            times = m_times ? m_times->Describe()
                            : "a row every " + FormatNumber(m_given.unitLength) + " s";
        }
        const double unit = m_given.metres[0];
        const std::string lengths = unit == 1 ? "metres" : "units of " + FormatNumber(unit) + " m";
        return "the columns " + text + ", with " + times + " and positions in " +
               (degrees ? "degrees" : lengths);
    }

    const TextFile& m_file;
    PositionColumns m_wanted;
    const TraceColumns& m_given;
    Excerpt m_excerpt;
    std::unique_ptr<Table> m_table;
    std::optional<TimeColumn> m_times;
    TrackCollector m_tracks;
    std::unordered_map<std::string, size_t> m_rows; ///< so far, by id
    Movement m_movement;
};
} // namespace

Movement
ReadPositionTable(const TextFile& file,
                  const PositionColumns& columns,
                  const MovementOptions& options)
{
    return PositionReader(file, columns, options).Read();
}

} // namespace ns3::uavmec
