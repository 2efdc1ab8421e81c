// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-traces.h"

#include "model/system/uav-mec-fields.h"
#include "scenario/config/uav-mec-flags.h"
#include "scenario/input/movement/uav-mec-movement-file.h"
#include "scenario/input/text/uav-mec-quantity.h"
#include "scenario/input/text/uav-mec-time-reader.h"
#include "uav-mec-trace-warnings.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::uavmec
{

namespace
{
class TraceReader
{
  public:
    Traces Read()
    {
        ReadFiles();
        WarnOfOverrides();
        ChooseUds();
        ChooseTime();
        const bool slotsChosen = m_traces.tasks || GetFlag("slots").IsGiven();
        ChooseSlots();
        ChoosePresence();
        ChooseArea();
        for (const std::string& warning : WarnOfPlayback(m_traces, slotsChosen))
        {
            m_traces.warnings.push_back(warning);
        }
        return std::move(m_traces);
    }

  private:
    void ReadFiles()
    {
        if (!m_movementPath.empty())
        {
            m_traces.movement = ReadMovement(m_movementPath, OpenChunks(m_movementPath));
            m_traces.ids = m_traces.movement->GetIds();
            m_traces.warnings = m_traces.movement->warnings;
        }
        if (!m_taskPath.empty())
        {
            m_traces.tasks.emplace(TextFile::Read(m_taskPath), m_traces.ids);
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
    }

    void WarnOfOverride(std::initializer_list<const char*> flags, const std::string& trace)
    {
        for (const char* flag : flags)
        {
            if (GetFlag(flag).IsGiven())
            {
                m_traces.warnings.push_back(trace + " overrides --" + flag);
            }
        }
    }

    void WarnOfOverrides()
    {
        if (m_traces.movement)
        {
            WarnOfOverride({"hotspot", "memory", "meanSpeed", "speedSigma"}, m_movementPath);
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
                m_traces.warnings.push_back(m_taskPath + " overrides --" +
                                            (flag ? flag->name : path));
            }
        }
    }

    /// Where a count is not given it follows from a trace, which has this many.
    void Follow(const char* flag, double count, double most, const std::string& trace)
    {
        const std::string has = FormatWhole(count) + " " + flag;
        if (GetFlag(flag).IsGiven())
        {
            if (GetFlag(flag).GetNumber() < count)
            {
                m_traces.warnings.push_back(trace + " has " + has + ", of which --" + flag +
                                            " keeps the first " + GetFlag(flag).GetText());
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
        GetFlag(flag).Set(FormatWhole(count));
    }

    void ChooseUds()
    {
        auto& movement = m_traces.movement;
        const size_t moving = movement ? movement->tracks.size() : 0;
        if (const size_t working = m_traces.tasks ? m_traces.tasks->GetUds() : 0;
            moving + working > 0)
        {
            Follow("uds",
                   static_cast<double>(std::max(moving, working)),
                   MAX_UDS,
                   moving >= working ? m_movementPath : m_taskPath);
        }
        const uint32_t uds = GetFlag("uds").GetCount();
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
            m_traces.warnings.push_back(m_activityPath + " names UDs beyond the " +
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

    void ChooseTime()
    {
        const std::string text = GetFlag("traceStart").GetText();
        const auto first = GetFirstTime();
        double start = 0;
        if (boost::iequals(text, "first") || (boost::iequals(text, "auto") && IsSampled()))
        {
            start = first.value_or(0);
        }
        else if (!boost::iequals(text, "auto"))
        {
            Reading("traceStart", [&] {
                start = TimeReader::IsForMe(text) ? ParseTime(text) : ParseStart(text);
                if (!first && start != 0)
                {
                    Refuse("there is no time to start from; expected a --mobilityTrace with times, "
                           "or an --activityTrace");
                }
                if (const auto span = GetSpan(); span && start > span->second)
                {
                    Refuse("expected at most ",
                           FormatNumber(span->second),
                           ", the last time in ",
                           m_movementPath);
                }
            });
        }
        GetFlag("traceStart").Set(FormatNumber(start));
        m_traces.playback = {start, ToTime(GetFlag("slotLength").GetNumber())};
    }

    static double ParseStart(const std::string& text)
    {
        try
        {
            return ParseQuantity(text, TRACE_TIME_RANGE);
        }
        catch (const InputError&)
        {
            Refuse("expected seconds, a time of day, a date, or first");
        }
    }

    void ChooseSlots()
    {
        if (m_traces.tasks)
        {
            Follow("slots", m_traces.tasks->GetSlots(), MAX_SLOTS, m_taskPath);
        }
        else if (const auto span = GetSpan(); span && !GetFlag("slots").IsGiven())
        {
            const double slots = m_traces.playback.GetSlot(span->second) + 1;
            if (slots > MAX_SLOTS)
            {
                Refuse(m_movementPath,
                       ": it lasts from ",
                       FormatNumber(span->first),
                       " to ",
                       FormatNumber(span->second),
                       " s; expected at most ",
                       MAX_SLOTS,
                       " slots from --traceStart on, or --slots");
            }
            GetFlag("slots").Set(FormatWhole(slots));
        }
    }

    void ChoosePresence()
    {
        const uint32_t slots = GetFlag("slots").GetCount();
        m_traces.presence.resize(GetFlag("uds").GetCount());
        for (size_t ud = 0; IsSampled() && ud < m_traces.presence.size(); ++ud)
        {
            m_traces.presence[ud] =
                m_traces.playback.GetPresence(m_traces.movement.value().tracks[ud], slots);
        }
        for (const auto& [ud, span] : m_activity)
        {
            m_traces.presence[ud] = m_traces.playback.GetPresence(span);
        }
    }

    /// With any format but ns-2's, the area is the square around where the UDs are during the run.
    void ChooseArea()
    {
        const double area = GetFlag("area").GetNumber();
        m_traces.centre = {area / 2, area / 2};
        m_traces.size = {area, area};
        if (!m_traces.movement || m_traces.movement->kind == Movement::Kind::COMMANDS)
        {
            return;
        }
        const Bounds bounds = m_traces.GetPlayedBounds();
        if (bounds.GetSide() < 0)
        {
            return;
        }
        m_traces.centre = {(bounds.low.x + bounds.high.x) / 2, (bounds.low.y + bounds.high.y) / 2};
        if (!GetFlag("area").IsGiven())
        {
            m_traces.size = {bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y};
            const double least = std::max(1.0, GetFlag("hotspot").GetNumber());
            GetFlag("area").Set(FormatNumber(std::clamp(std::ceil(bounds.GetSide()), least, 1e6)));
        }
    }

    std::string m_taskPath{GetFlag("taskTrace").GetText()};
    std::string m_movementPath{GetFlag("mobilityTrace").GetText()};
    std::string m_activityPath{GetFlag("activityTrace").GetText()};
    std::map<uint32_t, ActivityTrace::Span> m_activity; ///< by UD
    Traces m_traces;
};
} // namespace

Traces
Traces::Read()
{
    return TraceReader().Read();
}

Bounds
Traces::GetPlayedBounds() const
{
    Bounds bounds;
    for (size_t ud = 0; movement && ud < presence.size(); ++ud)
    {
        const auto [first, end] = playback.GetSlots(presence[ud], GetFlag("slots").GetCount());
        if (first == end)
        {
            continue;
        }
        const Track& track = movement->tracks[ud];
        const Range times{playback.GetStart(first), playback.GetStart(end - 1)};
        bounds.Add(track.GetPosition(times.min));
        bounds.Add(track.GetPosition(times.max));
        for (const Sample& sample : track.samples)
        {
            if (times.Holds(sample.time))
            {
                bounds.Add(sample.at);
            }
        }
    }
    return bounds;
}

} // namespace ns3::uavmec
