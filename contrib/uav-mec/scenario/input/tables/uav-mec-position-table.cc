// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-position-table.h"

#include "model/system/uav-mec-fields.h"
#include "scenario/input/movement/uav-mec-projection.h"
#include "scenario/input/text/uav-mec-quantity.h"
#include "scenario/input/text/uav-mec-time-reader.h"
#include "scenario/input/uav-mec-near-ids.h"
#include "uav-mec-table.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

namespace
{
enum PositionField : uint8_t
{
    X,
    Y,
    Z,
    ID,
    TIME,
    DATE
};

using Names = std::vector<std::string>;

/// Each stem with each of the endings.
Names
Combine(const Names& stems, const Names& endings)
{
    Names names;
    for (const std::string& stem : stems)
    {
        for (const std::string& ending : endings)
        {
            names.push_back(stem + ending);
        }
    }
    return names;
}

Names
GetIdNames()
{
    const Names things = {"ud",
                          "ue",
                          "node",
                          "vehicle",
                          "veh",
                          "user",
                          "device",
                          "person",
                          "pedestrian",
                          "agent",
                          "taxi",
                          "car",
                          "bus",
                          "driver",
                          "object",
                          "track",
                          "trajectory",
                          "trip"};
    // Beside one of these, a plain "id" counts the rows.
    Names names = Combine(things, {"_id"});
    for (const Names& more : {Names{"id", "uid"}, things, Names{"name"}})
    {
        names.insert(names.end(), more.begin(), more.end());
    }
    return names;
}

std::vector<Column>
MakeColumns(bool degrees)
{
    const auto metres = [](const std::string& axis, bool required) {
        const Names stems = {axis,
                             "pos_" + axis,
                             axis + "_pos",
                             "position_" + axis,
                             axis + "_position",
                             axis + "_coord",
                             axis + "_coordinate",
                             "loc_" + axis,
                             "vehicle_" + axis};
        return Column{Combine(stems, {"", "_m"}),
                      COORDINATE_RANGE,
                      required,
                      Column::Kind::FRACTION};
    };
    const Names angles = {"", "_deg", "_degrees", "\xC2\xB0"};
    const Names times = {"time",
                         "t",
                         "timestamp",
                         "datetime",
                         "sim_time",
                         "simulation_time",
                         "timestep_time",
                         "unix_time",
                         "epoch",
                         "seconds",
                         "ts"};
    return {degrees ? Column{Combine({"longitude", "lon", "lng", "long"}, angles),
                             {-180, 360, "degrees"},
                             true,
                             Column::Kind::FRACTION}
                    : metres("x", true),
            degrees ? Column{Combine({"latitude", "lat"}, angles),
                             {-90, 90, "degrees"},
                             true,
                             Column::Kind::FRACTION}
                    : metres("y", true),
            metres("z", false),
            {GetIdNames(), {0, 0}, false, Column::Kind::TEXT},
            {Combine(times, {"", "_s", "_sec", "_seconds", "_ms", "_utc"}), {-1e19, 1e19}, false},
            {{"date"}, {0, 0}, false, Column::Kind::TEXT}};
}

const std::vector<Column>&
GetColumns(bool degrees)
{
    static const std::array columns{MakeColumns(false), MakeColumns(true)};
    return columns[degrees ? 1 : 0];
}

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
    explicit PositionReader(const TextFile& file)
        : m_file(file),
          m_degrees(!Table::Fits(file, GetColumns(false))),
          m_table(file, GetColumns(m_degrees)),
          m_timed(m_table.Has(TIME) || m_table.Has(DATE))
    {
    }

    Movement Read()
    {
        CheckHeader();
        LearnTimes();
        m_table.ForEachRow([this](const Table::Row& row) { Take(row); });
        Movement movement;
        movement.kind = m_timed ? Movement::Kind::SAMPLES : Movement::Kind::STILL;
        movement.tracks = m_tracks.Finish(m_file.name);
        if (movement.tracks.empty())
        {
            Refuse(m_file.Locate(m_table.GetHeaderLine()),
                   "no row has a position; expected at least one");
        }
        MendWholeIds(movement.tracks);
        SortTracks(movement.tracks);
        CheckTimes(movement);
        if (const auto near = FindNearIds(movement.tracks))
        {
            movement.warnings.push_back(m_file.name + " has the ids " + Quote(near->first) +
                                        " and " + Quote(near->second) + ", which are two UDs");
        }

        if (m_degrees)
        {
            movement.projection = ProjectToMetres(movement.tracks, m_file.name);
        }
        else if (m_table.GetName(X).back() != 'm' && LookLikeDegrees(GetBounds(movement.tracks)))
        {
            Refuse(m_file.Locate(m_table.GetHeaderLine()),
                   "x and y look like degrees; expected the names longitude and latitude, or x_m "
                   "and y_m if they are metres");
        }
        if (m_timed && !m_table.Has(ID))
        {
            movement.warnings.push_back(m_file.name +
                                        " has no column of ids, so it is the way of one UD");
        }
        return movement;
    }

  private:
    /// A column that is passed over must not turn a walk into a crowd that stands still.
    void CheckHeader() const
    {
        for (const std::string& name : m_table.GetHeader())
        {
            for (const char* word :
                 {"time", "date", "step", "slot", "frame", "tick", "second", "minute", "hour"})
            {
                if (!m_timed && boost::contains(name, word))
                {
                    Refuse(
                        m_file.Locate(m_table.GetHeaderLine()),
                        "the column ",
                        Quote(name),
                        " may hold times, in a unit that it does not give; expected the name time "
                        "for seconds or dates, or time_ms, or another name if the UDs stand still");
                }
            }
            if (name == "personx" && m_table.GetName(X) == "vehiclex")
            {
                Refuse(m_file.Locate(m_table.GetHeaderLine()),
                       "this is SUMO's output as a table, with persons in columns of their own; "
                       "expected its FCD XML");
            }
        }
    }

    std::string GetTimeText(const Table::Row& row) const
    {
        const std::string time = row.GetText(TIME);
        const bool whole = time.find_first_of("-/") < time.find(':');
        return whole ? time : std::string(Trim(row.GetText(DATE) + " " + time));
    }

    /// Runs a step on a row's date or time of day, and names the field in its error.
    template <typename Step>
    auto WithTime(const Table::Row& row, Step step) const
    {
        try
        {
            return step(GetTimeText(row));
        }
        catch (const InputError& error)
        {
            Refuse("the time is ", Quote(GetTimeText(row)), ": ", error.what());
        }
    }

    /// The first row shows whether times are numbers or dates.
    void LearnTimes()
    {
        std::optional<bool> dated;
        m_table.ForEachRow([&](const Table::Row& row) {
            if (!dated)
            {
                dated = m_table.Has(TIME) ? TimeReader::IsForMe(row.GetText(TIME)) : m_timed;
            }
            if (*dated)
            {
                WithTime(row, [this](const std::string& text) { m_dates.Observe(text); });
            }
        });
        m_dated = dated.value_or(false);
    }

    double ReadTime(const Table::Row& row) const
    {
        if (m_dated)
        {
            return WithTime(row, [this](const std::string& text) { return m_dates.Read(text); });
        }
        const double time =
            row.GetNumber(TIME) / (boost::ends_with(m_table.GetName(TIME), "ms") ? 1000 : 1);
        if (!TRACE_TIME_RANGE.Holds(time))
        {
            row.RefuseField(
                TIME,
                "that is too large; expected seconds, or milliseconds in a column time_ms");
        }
        return time;
    }

    void Take(const Table::Row& row)
    {
        std::string id = row.GetText(ID);
        // SUMO's xml2csv writes a row for a step with no vehicle.
        if (m_timed && id.empty() && row.GetText(X).empty() && row.GetText(Y).empty())
        {
            return;
        }
        if (!m_table.Has(ID))
        {
            id = std::to_string(m_timed ? 0 : m_rows++);
        }
        else if (id.empty())
        {
            row.RefuseField(ID, "expected an id in every row");
        }
        else if (!m_timed && m_tracks.Has(id))
        {
            row.RefuseField(ID, "it stands twice; expected each id once, or a column named time");
        }
        m_tracks.Add(id,
                     {m_timed ? ReadTime(row) : 0,
                      {row.GetNumber(X), row.GetNumber(Y), row.GetOptional(Z).value_or(0)}});
    }

    void CheckTimes(const Movement& movement) const
    {
        const auto [first, last] = movement.GetSpan().value_or(std::pair{0.0, 0.0});
        // Sorted by the time of day, what came after midnight would come first.
        if (m_dates.AreTimesOfDay() && first < 3600 && Range{23 * 3600, 24 * 3600}.Holds(last))
        {
            Refuse(m_file.name,
                   ": its times of day may cross midnight; expected dates with them, or seconds");
        }
        // A spreadsheet counts days since 1900, and these are from about 1982 to 2064.
        if (!m_dated && Range{3e4, 6e4}.Holds(first) && last > first && last - first < 1)
        {
            Refuse(m_file.name,
                   ": its times look like a spreadsheet's days; expected them formatted as dates, "
                   "or seconds from 0");
        }
    }

    const TextFile& m_file;
    bool m_degrees;
    Table m_table;
    bool m_timed;
    bool m_dated{false};
    TimeReader m_dates;
    TrackCollector m_tracks;
    size_t m_rows{0};
};
} // namespace

std::vector<Column>
GetPlaceColumns(bool degrees)
{
    return {GetColumns(degrees)[X], GetColumns(degrees)[Y], GetColumns(degrees)[Z]};
}

bool
IsPositionTable(const TextFile& file)
{
    return Table::Fits(file, GetColumns(false)) || Table::Fits(file, GetColumns(true));
}

Movement
ReadPositionTable(const TextFile& file)
{
    return PositionReader(file).Read();
}

} // namespace ns3::uavmec
