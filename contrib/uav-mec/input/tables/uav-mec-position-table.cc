// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-position-table.h"

#include "input/movement/uav-mec-outliers.h"
#include "input/movement/uav-mec-plausibility.h"
#include "input/movement/uav-mec-projection.h"
#include "input/text/uav-mec-quantity.h"
#include "input/uav-mec-near-ids.h"
#include "uav-mec-position-layout.h"
#include "uav-mec-time-column.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/replace.hpp>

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
    PositionReader(const TextFile& file,
                   const PositionColumns& wanted,
                   const MovementOptions& options)
        : m_file(file),
          m_degrees(wanted.degrees),
          m_given(options.columns),
          m_excerpt(options.excerpt),
          m_flies(options.flies),
          m_layout(file, wanted, m_given),
          m_table(m_layout.GetTable())
    {
        for (const std::string& warning : m_layout.warnings)
        {
            Warn(warning);
        }
    }

    Movement Read()
    {
        if (m_layout.Has(Index::TIME) || m_layout.Has(Index::DATE))
        {
            m_times.emplace(m_table, Index::TIME, Index::DATE, m_given);
        }
        m_table.ForEachRow([this](const Table::Row& row) { Take(row); });
        m_movement.kind = m_layout.IsTimed() ? Movement::Kind::SAMPLES : Movement::Kind::STILL;
        std::vector<Track>& tracks = m_movement.tracks;
        tracks = m_tracks.Finish(m_file.name, m_movement.warnings);
        if (tracks.empty())
        {
            m_layout.RefuseHeader("no row has a position; expected at least one");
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
        SettlePositions(m_movement, m_degrees, m_excerpt, m_file.name);
        AskWhereInDoubt();
        AskForHeights();
        m_movement.reading = Describe();
        return std::move(m_movement);
    }

  private:
    void Warn(const std::string& text)
    {
        m_movement.warnings.push_back(m_file.name + " " + text);
    }

    /// Several things may bear one name. Another column then divides the ids further.
    void CheckNames()
    {
        for (const size_t place : m_layout.FindOthers([&](const ColumnSurvey& it) {
                 return it.distinct > m_movement.tracks.size() && 2 * it.distinct <= it.rows;
             }))
        {
            std::unordered_map<std::string_view, std::string> names;
            bool divides = true;
            m_table.ForEachRow([&](const Table::Row& row) {
                const std::string_view field = row.GetField(place);
                const std::string name = row.GetText(Index::ID);
                divides = divides && field.find_first_of(".,") == std::string_view::npos &&
                          names.try_emplace(field, name).first->second == name;
            });
            if (divides)
            {
                Warn("was read by its names, but " + m_table.GetSelector(place) +
                     " tells more UDs apart; give --traceColumns=id=" + m_table.GetSelector(place) +
                     " or id=" + m_layout.GetSelector(Index::ID));
                return;
            }
        }
    }

    void Take(const Table::Row& row)
    {
        std::string id = row.GetText(Index::ID);
        // A simulator may write a row for a step with nobody in it.
        if (m_layout.IsTimed() && id.empty() && row.GetText(Index::X).empty() &&
            row.GetText(Index::Y).empty())
        {
            return;
        }
        if (!m_layout.Has(Index::ID))
        {
            id = std::to_string(m_layout.IsTimed() ? 0 : m_rows[""]++);
        }
        else if (id.empty())
        {
            row.RefuseField(Index::ID,
                            "expected an id in every row, or another --traceColumns=id=COLUMN");
        }
        else if (!m_layout.IsTimed() && m_tracks.Has(id))
        {
            row.RefuseField(Index::ID,
                            "it stands twice; expected each id once, or --traceColumns with "
                            "time=COLUMN, time=row:1s or id=none");
        }
        double time = m_times ? m_times->Read(row) : 0;
        if (!m_times && m_layout.IsTimed())
        {
            time =
                ToSeconds(static_cast<double>(m_rows[id]++), m_given.GetUnit("time")).value_or(0);
        }
        Vector at;
        std::string fault;
        try
        {
            at = {row.GetNumber(Index::X),
                  row.GetNumber(Index::Y),
                  row.GetOptional(Index::Z).value_or(0)};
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
        if (!m_degrees && !m_given.SaysDegrees())
        {
            CompareWithDegrees();
            if (!boost::ends_with(m_table.GetName(Index::X), "m"))
            {
                assumed.x = m_layout.GetSelector(Index::X);
                assumed.y = m_layout.GetSelector(Index::Y);
            }
        }
        if (!assumed.x.empty() && LookLikeDegrees(GetBounds(m_movement.tracks)))
        {
            m_layout.RefuseHeader("x and y look like degrees; expected --traceColumns=lon=",
                                  assumed.x,
                                  ",lat=",
                                  assumed.y,
                                  " if they are, or x=",
                                  assumed.x,
                                  ",y=",
                                  assumed.y,
                                  " for metres");
        }
        assumed.seconds =
            m_times && m_times->PresumesSeconds() ? m_layout.GetSelector(Index::TIME) : "";
        if (m_layout.IsTimed() && !m_given.Has("id") && m_layout.Has(Index::ID))
        {
            assumed.id = m_layout.GetSelector(Index::ID);
            if (m_table.GetName(Index::ID) == "name")
            {
                CheckNames();
            }
        }
        else if (m_layout.IsTimed() && !m_given.Has("id") && !m_flies)
        {
            Warn("has no column of ids, so it is the trajectory of one UD; "
                 "--traceColumns=id=COLUMN names one, and id=none says that there is none");
        }
        assumed.standStill = !m_layout.IsTimed() && !m_given.Has("time");
        if (assumed.standStill)
        {
            const auto groups = m_layout.FindOthers([](const ColumnSurvey& it) {
                return it.distinct > 1 && it.runs == it.distinct && 2 * it.distinct <= it.rows;
            });
            assumed.groups = groups.empty() ? "" : m_table.GetSelector(groups[0]);
        }
        CheckPlausibility(m_movement, assumed, m_file.name);
    }

    void AskForHeights()
    {
        const std::vector<std::string>& header = m_table.GetHeader();
        const auto found = std::find_if(header.begin(), header.end(), [](const std::string& name) {
            return boost::contains(name, "alt") || boost::contains(name, "height") ||
                   boost::contains(name, "elev");
        });
        if (m_flies && !m_layout.Has(Index::Z) && !m_given.Has("z") && found != header.end())
        {
            Warn("has no column z, so the trajectory is at --height; give " +
                 m_given.Suggest("z=" + m_table.GetSelector(found - header.begin())) +
                 " if that counts from the ground, or z=none");
        }
    }

    /// Beside latitude and longitude, x and y may be the axes of a sensor.
    void CompareWithDegrees()
    {
        const std::vector<Column> columns = GetPlaceColumns(true);
        const auto has = [&](const Column& column) {
            const std::vector<std::string>& header = m_table.GetHeader();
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
                " or x=" + m_layout.GetSelector(Index::X) + ",y=" + m_layout.GetSelector(Index::Y) +
                " to choose";
            if (LookLikeDegrees(GetBounds(m_movement.tracks)))
            {
                m_layout.RefuseHeader(advice);
            }
            Warn("was read in metres; " + advice);
        }
    }

    std::string Describe() const
    {
        std::string text;
        for (const auto& [key, column] : {std::pair{"id", Index::ID},
                                          {"date", Index::DATE},
                                          {"time", Index::TIME},
                                          {m_degrees ? "lon" : "x", Index::X},
                                          {m_degrees ? "lat" : "y", Index::Y},
                                          {"z", Index::Z}})
        {
            if (m_layout.Has(column))
            {
                text.append(text.empty() ? "" : ",").append(key).append("=") +=
                    m_layout.GetSelector(column);
            }
        }
        std::string times = "no times";
        if (m_layout.IsTimed())
        {
            times = m_times ? m_times->Describe()
                            : "a row every " + FormatNumber(m_given.GetUnit("time").length) + " s";
        }
        const double unit = m_given.GetUnit("x").length;
        const std::string lengths = unit == 1 ? "metres" : "units of " + FormatNumber(unit) + " m";
        return "the columns " + text + ", with " + times + " and positions in " +
               (m_degrees ? "degrees" : lengths);
    }

    const TextFile& m_file;
    bool m_degrees;
    const ColumnChoices& m_given;
    Excerpt m_excerpt;
    bool m_flies;
    PositionLayout m_layout;
    const Table& m_table;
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
