// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-ns2-movement.h"

#include "input/text/uav-mec-quantity.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-ns2-command.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <array>

namespace ns3::uavmec
{

namespace
{
constexpr Range SPEED_RANGE{0, 1e4, "m/s"};
constexpr double LEAST_SPEED = 1e-6; ///< m/s; anything slower is a stop

struct Move
{
    size_t line;
    double time;
    Vector2D to;
    double third;                 ///< the speed, or the height if a speed follows
    std::optional<double> fourth; ///< the speed after a height, or a status after the speed
};

struct Ns2Node
{
    size_t line{0}; ///< where it is first named
    std::array<std::optional<double>, 3> start;
    std::vector<Move> moves;
};

class Ns2Reader
{
  public:
    explicit Ns2Reader(const TextFile& file)
        : m_file(file)
    {
        m_movement.kind = Movement::Kind::COMMANDS;
        m_movement.reading = "ns-2's commands, with times in s and positions in metres";
    }

    Movement Read()
    {
        ForEachNs2Command(m_file, [this](const Ns2Command& command) { Take(command); });
        if (m_nodes.empty())
        {
            Refuse(m_file.Locate(1), "no node; expected lines such as $node_(0) set X_ 10");
        }
        ChooseFourthField();
        for (auto& [id, node] : m_nodes)
        {
            if (!node.start[0] || !node.start[1])
            {
                Refuse(m_file.Locate(node.line),
                       "node ",
                       Quote(id),
                       " has no first position; expected its set X_ and set Y_");
            }
            m_movement.tracks.push_back(Play(id, node));
        }
        SortTracks(m_movement.tracks);
        // SUMO writes a speed of 0 for the step in which a vehicle comes to rest, but not often.
        if (m_stalled * 10 > m_departures)
        {
            m_movement.warnings.push_back(
                m_file.Locate(m_firstStalled) + std::to_string(m_stalled) + " of " +
                std::to_string(m_departures) +
                " commands with a new destination have a speed of 0, so the node stays where it "
                "is; give a table of time, id, x and y to have the speeds worked out");
        }
        return std::move(m_movement);
    }

  private:
    Ns2Node& Find(const Ns2Command& command, size_t word)
    {
        return m_nodes.try_emplace(command.GetId(word, "$node_"), Ns2Node{command.line, {}, {}})
            .first->second;
    }

    void Take(const Ns2Command& command)
    {
        const size_t words = command.words.size();
        const bool scheduled = command.IsScheduled();
        // ns-2's own generator adds hop counts for its "god" object, which are not movement.
        if (command.Is(0, "$god_") || (command.Is(0, "set") && command.Is(1, "god_")) ||
            (scheduled && command.Is(3, "$god_")))
        {
            return;
        }
        if (words == 4 && command.Is(1, "set") &&
            (command.Is(2, "X_") || command.Is(2, "Y_") || command.Is(2, "Z_")))
        {
            auto& coordinate = Find(command, 0).start.at(std::tolower(command.words[2][0]) - 'x');
            const double value = command.GetValue(3, "the coordinate", COORDINATE_RANGE);
            if (coordinate && *coordinate != value)
            {
                Refuse("a second first position of this node; expected one, and then setdest");
            }
            coordinate = value;
        }
        else if (scheduled && (words == 8 || words == 9) && command.Is(4, "setdest"))
        {
            TakeMove(command);
        }
        else if (scheduled && command.Is(4, "set"))
        {
            Refuse("a timed jump, which ns-3 would also apply at time 0; expected setdest");
        }
        else if (scheduled && (command.Is(4, "start") || command.Is(4, "stop")))
        {
            Refuse("this is a line of an activity file; expected that as --activityTrace");
        }
        else
        {
            Refuse("not a movement; expected $node_(N) set X_ VALUE, or $ns_ at TIME \"$node_(N) "
                   "setdest X Y SPEED\"");
        }
    }

    void TakeMove(const Ns2Command& command)
    {
        const bool four = command.words.size() == 9;
        const double time = command.GetTime();
        Find(command, 3)
            .moves.push_back(
                {command.line,
                 time,
                 {command.GetValue(5, "x", COORDINATE_RANGE),
                  command.GetValue(6, "y", COORDINATE_RANGE)},
                 four ? command.GetValue(7, "the third value", COORDINATE_RANGE)
                      : command.GetValue(7, "the speed", SPEED_RANGE),
                 four ? std::optional(command.GetValue(8, "the fourth value", SPEED_RANGE))
                      : std::nullopt});
        const auto [first, last] = m_movement.commands.value_or(std::pair{time, time});
        m_movement.commands = {std::min(first, time), std::max(last, time)};
    }

    /// BonnMotion writes X Y Z SPEED in 3D, with a set Z_, and X Y SPEED STATUS for DisasterArea.
    void ChooseFourthField()
    {
        std::optional<size_t> line;
        bool allHigh = true;
        bool noneHigh = true;
        bool statuses = true;
        for (const auto& [id, node] : m_nodes)
        {
            for (const Move& move : node.moves)
            {
                if (move.fourth)
                {
                    line = std::min(line.value_or(move.line), move.line);
                    allHigh = allHigh && node.start[2];
                    noneHigh = noneHigh && !node.start[2];
                    statuses = statuses && Range{0, 2, "", true}.Holds(*move.fourth) &&
                               SPEED_RANGE.Holds(move.third);
                }
            }
        }
        m_threeD = allHigh && !statuses;
        if (line && noneHigh && statuses)
        {
            m_movement.warnings.push_back(
                m_file.Locate(*line) + "read as X Y SPEED STATUS; the status is ignored, so every "
                                       "node makes tasks unless --activityTrace says otherwise");
        }
        else if (line && !m_threeD)
        {
            Refuse(m_file.Locate(*line),
                   "setdest with four values could be X Y Z SPEED or X Y SPEED STATUS; expected X "
                   "Y SPEED, so drop the height or the status, or export a table of time, id, x, y "
                   "and z");
        }
    }

    /// A command ends the move before it, wherever that has come to.
    Track Play(const std::string& id, Ns2Node& node)
    {
        auto& moves = node.moves;
        std::stable_sort(moves.begin(), moves.end(), [](const Move& a, const Move& b) {
            return a.time < b.time;
        });
        Vector goal(node.start[0].value(), node.start[1].value(), node.start[2].value_or(0));
        Track track{id, {{moves.empty() ? 0 : moves[0].time, goal}}};
        for (const Move& move : moves)
        {
            const Vector at = track.GetPosition(move.time);
            while (!track.samples.empty() && track.samples.back().time >= move.time)
            {
                track.samples.pop_back();
            }
            track.samples.push_back({move.time, at});
            const bool high = m_threeD && move.fourth;
            const Vector to(move.to.x, move.to.y, high ? move.third : at.z);
            const double speed = high ? move.fourth.value() : move.third;
            const double distance = CalculateDistance(at, to);
            if (speed > LEAST_SPEED && move.time + distance / speed > move.time)
            {
                track.samples.push_back({move.time + distance / speed, to});
            }
            // Less than a metre is rounding.
            if (distance > 1 && CalculateDistance(goal, to) > 1)
            {
                ++m_departures;
                m_stalled += speed > LEAST_SPEED ? 0 : 1;
                m_firstStalled =
                    speed > LEAST_SPEED ? m_firstStalled : std::min(m_firstStalled, move.line);
            }
            goal = to;
        }
        return track;
    }

    const TextFile& m_file;
    std::map<std::string, Ns2Node> m_nodes;
    Movement m_movement;
    bool m_threeD{false};
    size_t m_departures{0};
    size_t m_stalled{0};
    size_t m_firstStalled{SIZE_MAX}; ///< its line
};
} // namespace

Movement
ReadNs2Movement(const TextFile& file)
{
    return Ns2Reader(file).Read();
}

} // namespace ns3::uavmec
