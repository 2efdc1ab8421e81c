// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-traces.h"

#include "input/movement/uav-mec-movement-file.h"
#include "input/text/uav-mec-quantity.h"
#include "input/text/uav-mec-time-reader.h"
#include "model/task/uav-mec-fields.h"
#include "scenario/config/uav-mec-flags.h"
#include "uav-mec-flight-trace.h"
#include "uav-mec-task-clock.h"
#include "uav-mec-trace-account.h"
#include "uav-mec-trace-warnings.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <set>

namespace ns3::uavmec
{

namespace
{
class TraceReader
{
  public:
    explicit TraceReader(Configuration& config)
        : m_config(config)
    {
    }

    Traces Read()
    {
        ReadFiles();
        ChooseUds();
        const bool startIsChosen = m_config.traceStart.has_value();
        ChooseTime();
        TakeTasks(startIsChosen);
        WarnOfOverrides();
        const bool slotsChosen = m_traces.tasks || m_config.IsGiven("slots");
        ChooseSlots();
        ChoosePresence();
        ChooseArea();
        WarnOfPlayback(m_config, m_traces, slotsChosen);
        return std::move(m_traces);
    }

  private:
    void ReadFiles()
    {
        const Excerpt excerpt = m_config.GetExcerpt();
        if (!m_movementPath.empty())
        {
            m_traces.movement =
                std::make_shared<Movement>(ReadMovement(m_movementPath,
                                                        OpenChunks(m_movementPath),
                                                        {m_config.traceColumns, excerpt}));
            m_traces.ids = m_traces.movement->GetIds();
            m_traces.projection = m_traces.movement->projection;
            m_traces.inOwnMetres = m_traces.projection ? "" : m_movementPath;
            m_traces.account += GiveAccount(m_movementPath, *m_traces.movement);
            for (const std::string& warning : m_traces.movement->warnings)
            {
                m_config.warnings.push_back(warning);
            }
        }
        else if (!m_config.traceColumns.IsEmpty())
        {
            RefuseFlag("traceColumns", "expected a --mobilityTrace whose columns these are");
        }
        m_traces.flights = ReadFlights(m_config);
        if (!m_taskPath.empty())
        {
            m_rows = TaskRows::Read(m_config.taskText ? TextFile{m_taskPath, *m_config.taskText}
                                                      : TextFile::Read(m_taskPath),
                                    m_traces.ids,
                                    m_config.taskColumns);
            m_traces.ids = m_rows->ids;
        }
        if (m_activityPath.empty())
        {
            return;
        }
        for (const auto& [id, span] : ActivityTrace(TextFile::Read(m_activityPath)).spans)
        {
            const auto ud = m_traces.ids.Find(id);
            if (!ud)
            {
                Refuse(m_activityPath,
                       ": it names the node ",
                       Quote(id),
                       "; expected ",
                       m_traces.ids.Describe());
            }
            m_activity[*ud] = span;
        }
        m_activityAccount = GiveAccount(m_activityPath, m_activity.size());
    }

    void TakeTasks(bool startIsChosen)
    {
        if (m_rows)
        {
            auto [tasks, start] = PlaceTasks(m_config, *m_rows, startIsChosen);
            m_sharesClock = start != 0 && start == m_config.traceStart;
            m_traces.account += GiveAccount(m_taskPath,
                                            tasks,
                                            start,
                                            m_rows->namesAdvice.empty() ? 0 : m_rows->uds);
            m_config.deadline = 0;
            for (const auto& [key, task] : tasks.GetEntries())
            {
                m_config.deadline = std::max(m_config.deadline, task.deadline);
            }
            m_traces.tasks = std::move(tasks);
        }
        m_traces.account += m_activityAccount;
    }

    /// Numbers from a database would make a UD of every number between them.
    void CheckIdleUds(const TaskRows& table)
    {
        std::set<uint32_t> busy;
        for (const TaskRows::Row& row : table.rows)
        {
            busy.insert(row.ud);
        }
        if (!table.namesAdvice.empty() && !m_config.IsGiven("uds") &&
            table.uds > 2 * busy.size() + 10)
        {
            m_config.warnings.push_back(
                m_taskPath + " has tasks of " + Count(busy.size(), "UD") + " with numbers up to " +
                std::to_string(table.uds - 1) + ", so the run has " +
                std::to_string(table.uds - busy.size()) + " more that stay idle; " +
                table.namesAdvice + " takes the numbers for names, and --uds=" +
                std::to_string(table.uds) + " says that they count the UDs");
        }
    }

    void WarnOfOverrides()
    {
        for (const char* flag : {"hotspot", "memory", "meanSpeed", "speedSigma"})
        {
            if (m_traces.movement && m_config.IsGiven(flag))
            {
                m_config.warnings.push_back(m_movementPath + " overrides --" + flag);
            }
        }
        if (!m_traces.tasks)
        {
            return;
        }
        for (const std::string& path : m_traces.tasks->ListOverridden())
        {
            if (IsDefaultSet(path))
            {
                const Flag* flag = FindFlag(path);
                m_config.warnings.push_back(m_taskPath + " overrides --" +
                                            (flag ? flag->name : path));
            }
        }
    }

    /// Where a count is not given it follows from a trace, which has this many.
    void Follow(const char* flag,
                uint32_t& value,
                double count,
                double most,
                const std::string& trace)
    {
        const std::string has = FormatWhole(count) + " " + flag;
        if (m_config.IsGiven(flag))
        {
            if (value < count)
            {
                m_config.warnings.push_back(trace + " has " + has + ", of which --" + flag +
                                            " keeps the first " + std::to_string(value));
            }
            return;
        }
        if (count > most)
        {
            Refuse(trace,
                   ": it has ",
                   has,
                   "; expected at most ",
                   FormatWhole(most),
                   ", or --",
                   flag,
                   " to keep the first ones");
        }
        value = static_cast<uint32_t>(count);
    }

    void ChooseUds()
    {
        auto& movement = m_traces.movement;
        const size_t moving = movement ? movement->tracks.size() : 0;
        if (const size_t working = m_rows ? m_rows->uds : 0; moving + working > 0)
        {
            Follow("uds",
                   m_config.uds,
                   static_cast<double>(std::max(moving, working)),
                   MAX_UDS,
                   moving >= working ? m_movementPath : m_taskPath);
        }
        if (m_rows)
        {
            CheckIdleUds(*m_rows);
        }
        const uint32_t uds = m_config.uds;
        if (movement && moving < uds)
        {
            Refuse(m_movementPath,
                   ": it has ",
                   moving,
                   " nodes; expected one for each of the ",
                   uds,
                   " UDs");
        }
        if (movement)
        {
            movement->tracks.resize(uds);
        }
        if (const auto beyond = m_activity.lower_bound(uds); beyond != m_activity.end())
        {
            m_config.warnings.push_back(m_activityPath + " names UDs beyond the " +
                                        std::to_string(uds) + " of this run");
            m_activity.erase(beyond, m_activity.end());
        }
    }

    std::optional<std::pair<double, double>> GetSpan() const
    {
        return m_traces.movement ? m_traces.movement->GetSpan() : std::nullopt;
    }

    bool IsSampled() const
    {
        return m_traces.movement && m_traces.movement->kind == Movement::Kind::SAMPLES;
    }

    /// The first time at which anything happens, if anything has a time.
    std::optional<double> GetFirstTime() const
    {
        std::optional<double> first;
        if (const auto span = GetSpan())
        {
            first = span->first;
        }
        for (const auto& [ud, span] : m_activity)
        {
            const double start = span.start.value_or(0);
            first = std::min(first.value_or(start), start);
        }
        return first;
    }

    /// That of the UAVs' trace, which sets the times only where no other does.
    std::optional<std::pair<double, double>> GetFlightSpan() const
    {
        return m_traces.flights && !GetFirstTime() ? m_traces.flights->GetSpan() : std::nullopt;
    }

    void ChooseTime()
    {
        const auto flown = GetFlightSpan();
        auto first = flown ? flown->first : GetFirstTime();
        // The tasks set the time only where no other trace does.
        const bool byTasks = !first && m_rows &&
                             m_rows->timing == TaskColumns::Timing::BY_ARRIVAL &&
                             !m_config.taskColumns.Has("start");
        first = byTasks ? m_rows->first : first;
        const bool sampled = IsSampled() || (byTasks && m_rows->dated) ||
                             (flown && m_traces.flights->kind == Movement::Kind::SAMPLES);
        const double start =
            m_config.traceStart.value_or(m_config.startsAtFirst || sampled ? first.value_or(0) : 0);
        if (!first && start != 0)
        {
            RefuseFlag("traceStart",
                       "there is no time to start from; expected a --mobilityTrace with times, "
                       "an --activityTrace, or a --taskTrace with arrival_s");
        }
        if (const auto span = GetSpan(); m_config.traceStart && span && start > span->second)
        {
            RefuseFlag("traceStart",
                       "expected at most ",
                       DescribeTime(span->second),
                       ", the last time in ",
                       m_movementPath);
        }
        if (IsSampled() && first >= FIRST_DATE_S && start < FIRST_DATE_S)
        {
            RefuseFlag("traceStart",
                       m_movementPath,
                       " has dates; expected one such as ",
                       DescribeTime(first.value_or(0)),
                       ", its first");
        }
        m_config.traceStart = start;
        m_traces.playback = {start, ToTime(m_config.slotLength)};
    }

    void ChooseSlots()
    {
        if (m_traces.tasks)
        {
            Follow("slots", m_config.slots, m_traces.tasks->GetSlots(), MAX_SLOTS, m_taskPath);
            if (const auto span = GetSpan(); span && m_sharesClock && !m_config.IsGiven("slots"))
            {
                const double slots =
                    std::min<double>(m_traces.playback.GetSlot(span->second) + 1, MAX_SLOTS);
                m_config.slots = std::max(m_config.slots, static_cast<uint32_t>(slots));
            }
        }
        else if (const auto span = GetSpan(); span && !m_config.IsGiven("slots"))
        {
            const double slots = m_traces.playback.GetSlot(span->second) + 1;
            if (slots > MAX_SLOTS)
            {
                const std::string& advice = m_traces.movement->unitAdvice;
                Refuse(m_movementPath,
                       ": it lasts from ",
                       FormatNumber(span->first),
                       " to ",
                       FormatNumber(span->second),
                       " s; expected at most ",
                       MAX_SLOTS,
                       " slots from --traceStart on, or ",
                       advice.empty() ? "--slots" : advice);
            }
            m_config.slots = static_cast<uint32_t>(std::llround(slots));
        }
        else if (GetFlightSpan() && !m_config.IsGiven("slots"))
        {
            const double seconds = ToSeconds(m_traces.playback.ToRun(m_traces.flights->GetEnd()));
            Follow("slots",
                   m_config.slots,
                   std::max(1.0, std::ceil(seconds / m_config.slotLength - 1e-6)),
                   MAX_SLOTS,
                   m_config.uavTrace);
        }
    }

    void ChoosePresence()
    {
        const uint32_t slots = m_config.slots;
        m_traces.presence.resize(m_config.uds);
        for (size_t ud = 0; IsSampled() && ud < m_traces.presence.size(); ++ud)
        {
            m_traces.presence[ud] = m_traces.playback.GetPresence(m_traces.movement->tracks[ud],
                                                                  slots,
                                                                  m_config.maxGap);
        }
        for (const auto& [ud, span] : m_activity)
        {
            const Presence active = m_traces.playback.GetPresence(span);
            m_traces.presence[ud].start = active.start;
            m_traces.presence[ud].stop = active.stop;
        }
    }

    /// With any format but ns-2's, the area is the square around where the UDs are during the run.
    void ChooseArea()
    {
        const double area = m_config.area;
        m_traces.centre = {area / 2, area / 2};
        m_traces.size = {area, area};
        if (const auto& centre = m_config.areaCentre; centre && m_config.areaCentreInDegrees)
        {
            m_traces.projection = {*centre, {-area / 2, -area / 2}};
        }
        else if (centre)
        {
            m_traces.centre = *centre;
        }
        if (!m_traces.movement || m_traces.movement->kind == Movement::Kind::COMMANDS)
        {
            return;
        }
        const Bounds bounds = m_traces.GetPlayedBounds(m_config.slots);
        if (bounds.GetSide() < 0)
        {
            return;
        }
        m_traces.centre = {(bounds.low.x + bounds.high.x) / 2, (bounds.low.y + bounds.high.y) / 2};
        if (!m_config.IsGiven("area"))
        {
            m_traces.size = {bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y};
            const double least = std::max(1.0, m_config.hotspot);
            m_config.area = std::clamp(std::ceil(bounds.GetSide()), least, 1e6);
        }
    }

    Configuration& m_config;
    const std::string& m_taskPath{m_config.taskTrace};
    const std::string& m_movementPath{m_config.mobilityTrace};
    const std::string& m_activityPath{m_config.activityTrace};
    std::map<uint32_t, ActivityTrace::Span> m_activity; ///< by UD
    std::string m_activityAccount;
    std::optional<TaskRows> m_rows;
    bool m_sharesClock{false}; ///< whether the tasks were shifted with the other traces
    Traces m_traces;
};
} // namespace

Traces
Traces::Read(Configuration& config)
{
    return TraceReader(config).Read();
}

void
Traces::CheckDegrees(const std::string& path) const
{
    if (!projection && !inOwnMetres.empty())
    {
        Refuse(
            path,
            ": it is in degrees, but ",
            inOwnMetres,
            " is in metres from an origin that is not known; expected x and y in the same metres");
    }
}

Extent
Traces::GetUdExtent(const Configuration& config) const
{
    const Bounds played = GetPlayedBounds(config.slots);
    return played.GetSide() >= 0
               ? Extent{{played.low.x, played.low.y}, {played.high.x, played.high.y}}
               : Extent{centre, centre}.Widen(config.area / 2);
}

Bounds
Traces::GetPlayedBounds(uint32_t slots) const
{
    Bounds bounds;
    for (size_t ud = 0; movement && ud < presence.size(); ++ud)
    {
        const Track& track = movement->tracks[ud];
        auto sample = track.samples.begin();
        for (const auto& [first, end] : playback.GetStays(presence[ud], slots))
        {
            const Range times{playback.GetStart(first), playback.GetStart(end - 1)};
            bounds.Add(track.GetPosition(times.min));
            bounds.Add(track.GetPosition(times.max));
            for (; sample != track.samples.end() && sample->time <= times.max; ++sample)
            {
                if (sample->time >= times.min)
                {
                    bounds.Add(sample->at);
                }
            }
        }
    }
    return bounds;
}

} // namespace ns3::uavmec
