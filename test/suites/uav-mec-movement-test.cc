// SPDX-License-Identifier: GPL-2.0-only

#include "input/movement/ns2/uav-mec-activity-trace.h"
#include "input/movement/uav-mec-movement-file.h"
#include "input/text/uav-mec-time-reader.h"
#include "kit/uav-mec-files.h"
#include "scenario/playback/uav-mec-playback.h"

#include "ns3/geographic-positions.h"
#include "ns3/mobility-model.h"
#include "ns3/ns2-mobility-helper.h"
#include "ns3/simulator.h"

#include <filesystem>
#include <fstream>
#include <unistd.h>

namespace ns3::uavmec::movement_suite
{

namespace
{
using paper::Dice;

Movement
Read(std::string_view bytes)
{
    return ReadMovement("f", [&bytes] {
        const std::string_view chunk = bytes.substr(0, 100);
        bytes.remove_prefix(chunk.size());
        return std::string(chunk);
    });
}

using Refusals = std::vector<std::pair<std::string, std::string>>;

void
CheckRefusals(Check& check, const Refusals& refusals)
{
    for (const auto& [text, error] : refusals)
    {
        check.Refuses([&text = text] { Read(text); }, error);
    }
}

Vector
Locate(const NodeContainer& nodes, uint32_t index)
{
    return nodes.Get(index)->GetObject<MobilityModel>()->GetPosition();
}

/// ns-3's own player is the reference, on files in the one form that it reads rightly.
void
AgainstNs3(Check& check)
{
    constexpr uint32_t NODES = 30;
    Dice dice(1);
    std::ostringstream text;
    for (uint32_t node = 0; node < NODES; ++node)
    {
        text << "$node_(" << node << ") set X_ " << dice.Real(0, 99) << "\n$node_(" << node
             << ") set Y_ " << dice.Real(0, 99) << "\n";
        for (int leg = 0; leg < 10; ++leg)
        {
            text << "$ns_ at " << 5 * leg + dice.Real(0, 4) << " \"$node_(" << node << ") setdest "
                 << dice.Real(0, 99) << " " << dice.Real(0, 99) << " "
                 << dice.Below(4) * dice.Real(1, 9) << "\"\n";
        }
    }
    const auto path =
        std::filesystem::temp_directory_path() / ("uav-mec-" + std::to_string(getpid()) + ".tcl");
    std::ofstream(path) << text.str();
    const NodeContainer stock(NODES);
    Ns2MobilityHelper(path).Install(stock.Begin(), stock.End());
    std::filesystem::remove(path);

    const NodeContainer ours(NODES);
    const Movement movement = Read(text.str());
    for (uint32_t node = 0; node < NODES; ++node)
    {
        // From 7.5 s on, in the middle of a move.
        const auto track = std::make_shared<const Track>(movement.tracks[node]);
        ours.Get(node)->AggregateObject(CreateObject<TrackMobilityModel>(
            Playback(7.5, Seconds(1)).GetWaypoints(track, Seconds(7.5))));
    }
    for (int step = 0; step < 100; ++step)
    {
        Simulator::Stop(Seconds(step == 0 ? 7.5 : 0.7));
        Simulator::Run();
        for (uint32_t node = 0; node < NODES; ++node)
        {
            check.AtMost(CalculateDistance(Locate(stock, node), Locate(ours, node)), 1e-6, "apart");
        }
    }
}

const std::string MOVES = "$ns_ at 4 \"$node_(0) setdest 30 -40 10\"\r\n# note\r\n$node_(0) set X_ "
                          "0\r\n$node_(0) set Y_ -4e1;\r\n"
                          "$ns_ at 1.0 \"$node_(0) setdest 20 -40 2\"\r\n$god_ set-dist 0 1 "
                          "2\r\n$ns_ at 5 \"$node_(0) setdest 16 -40 3\"\r\n";

void
Ns2Files(Check& check)
{
    // The last command sends it to where it is, so it stops there.
    const Track track = Read(Encode(MOVES, 2)).tracks.at(0);
    for (const auto& [time, x] : {std::pair{1, 0}, {3, 4}, {5, 16}, {9, 16}})
    {
        check.AtMost(CalculateDistance(track.GetPosition(time), Vector(x, -40, 0)),
                     1e-6,
                     "position");
    }

    const std::string at =
        "set god_ [God instance]\n$node_(Bus#A) set X_ 0\n$node_(Bus#A) set Y_ 0\n";
    const std::string high = "$node_(Bus#A) set Z_ 0\n";
    const std::string go = "$ns_ at 0 \"$node_(Bus#A) setdest 30 0 ";
    const Track climb = Read(at + high + go + "40 5\"").tracks.at(0);
    check.True(climb.id == "Bus#A", "the id");
    check.AtMost(CalculateDistance(climb.GetPosition(2), {6, 0, 8}), 1e-9, "X Y Z SPEED");
    check.AtMost(CalculateDistance(Read(at + go + "5 1\"").tracks.at(0).GetPosition(2), {10, 0, 0}),
                 1e-9,
                 "X Y SPEED STATUS");
    CheckRefusals(check,
                  {{at + go + "40 5\"", "f:4: setdest with four values"},
                   {at + high + go + "40 1\"", "could be X Y Z SPEED or"},
                   {MOVES + "$ns_ at 9 \"$node_(0) setdest 1 2\"", "f:8: not a movement"},
                   {MOVES + "$ns_ at 9 \"$node_(0) setdest 1 2 3", "open quote"},
                   {MOVES + "$ns_ at -1 \"$node_(0) setdest 1 2 3\"", "the time is '-1'"},
                   {MOVES + "$ns_ at 9 \"$node_(0) setdest 1,5 2 3\"", "decimal point"},
                   {MOVES + "$ns_ at 9 \"$node_(1) setdest 1 2 3\"", "no first position"},
                   {MOVES + "$node_($i) set X_ 1", "needs Tcl"},
                   {MOVES + "$node_(00) set X_ 1", "second first position"},
                   {MOVES + "$ns_ at 9 \"$node_(0) set X_ 1\"", "timed jump"},
                   {"$ns_ at 2 \"$g(3) start\"", "--activityTrace"}});
    const ActivityTrace activity(
        TextFile::Decode("a.tcl", "$ns_ at 2.5 \"$g(3) start\"; # car\n$ns_ at 7 \"$g(3) stop\""));
    check.True(activity.spans.at("3").start == 2.5 && activity.spans.at("3").stop == 7.0,
               "activity");
}

/// A few UDs that enter one after another, with gaps between their samples.
std::vector<Track>
DrawTracks(Dice& dice)
{
    std::vector<Track> tracks(1 + dice.Below(4));
    const bool named = dice.Below(2) == 0;
    for (size_t ud = 0; ud < tracks.size(); ++ud)
    {
        tracks[ud].id = (named ? "Car_" : "") + std::to_string(1 + 4 * ud);
        for (size_t time = ud; time < 9; time += 1 + dice.Below(3))
        {
            tracks[ud].samples.push_back(
                {static_cast<double>(time), {dice.Real(-999, 999), dice.Real(200, 999), 0}});
        }
    }
    return tracks;
}

/// 2024-02-29 23:59:55 UTC, from date -u +%s.
constexpr double LEAP_NIGHT = 1709251195;

std::string
WriteTime(int time, uint32_t form)
{
    const bool march = time >= 5;
    const std::string second = march ? "0" + std::to_string(time - 5) : std::to_string(55 + time);
    const std::array<std::string, 5> forms = {
        std::to_string(static_cast<int64_t>(LEAP_NIGHT) + time),
        (march ? "2024-03-01 00:00:" : "2024-02-29 23:59:") + second,
        (march ? "2024-03-01T01:00:" : "2024-03-01T00:59:") + second + ".000+01:00",
        (march ? "01/03/2024 00:00:" : "29/02/2024 23:59:") + second,
        (march ? "3/1/2024 12:00:" + second + " AM" : "2/29/2024 11:59:" + second + " PM")};
    return forms.at(form);
}

std::string
WriteTable(const std::vector<Track>& tracks, Dice& dice)
{
    const std::string gap = std::array{",", ";", "\t"}[dice.Below(3)];
    const char mark = gap != "," && dice.Below(2) == 0 ? ',' : '.';
    const uint32_t form = dice.Below(5);
    std::vector<std::array<std::string, 4>> rows;
    for (const Track& track : tracks)
    {
        for (const auto& [time, at] : track.samples)
        {
            std::array row{WriteTime(static_cast<int>(time), form),
                           track.id,
                           FormatNumber(at.x),
                           FormatNumber(at.y)};
            std::replace(row[2].begin(), row[2].end(), '.', mark);
            std::replace(row[3].begin(), row[3].end(), '.', mark);
            rows.insert(rows.begin() + dice.Below(rows.size() + 1), row);
        }
    }
    using Header = std::array<std::string, 4>;
    rows.insert(rows.begin(),
                std::array{Header{"time", "id", "x", "y"},
                           Header{"Timestamp", "Node ID", "X (m)", "Y (m)"},
                           Header{"t", "vehicle", "pos_x", "pos_y"}}[dice.Below(3)]);
    const size_t turn = dice.Below(4);
    std::string text = dice.Below(2) == 0 ? "" : "Our walk\r\n\r\n";
    for (const auto& row : rows)
    {
        for (size_t i = 0; i < 4; ++i)
        {
            text += row[(i + turn) % 4] + (i < 3 ? gap : "\r\n");
        }
    }
    return Encode(text, dice.Below(5));
}

std::string
WriteFcd(const std::vector<Track>& tracks, Dice& dice)
{
    std::ostringstream text;
    text << "<?xml version='1.0'?>\n<!-- a note -->\n<fcd-export>\n";
    for (int time = 0; time < 9; ++time)
    {
        text << "<timestep time='" << WriteTime(time, 0) << "'><note id='c' x='0' y='0'/>\n";
        for (const Track& track : tracks)
        {
            for (const Sample& sample : track.samples)
            {
                if (sample.time == time)
                {
                    text << (track.id.back() == '5' ? "<person" : "<vehicle") << " y='"
                         << FormatNumber(sample.at.y) << "' id=\"" << track.id << "\" lane='e' x='"
                         << FormatNumber(sample.at.x) << "'/>\n";
                }
            }
        }
        text << "</timestep>\n";
    }
    return Encode(text.str() + "</fcd-export>\n", dice.Below(4));
}

void
RoundTrips(Check& check)
{
    for (uint32_t seed = 0; seed < 600; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        Dice dice(seed);
        const std::vector<Track> tracks = DrawTracks(dice);
        const bool xml = seed % 2 == 0;
#ifndef UAV_MEC_WITH_XML
        if (xml)
        {
            continue;
        }
#endif
        const Movement movement = Read(xml ? WriteFcd(tracks, dice) : WriteTable(tracks, dice));
        check.True(movement.tracks.size() == tracks.size() && movement.warnings.empty(), "UDs");
        for (size_t ud = 0; ud < tracks.size(); ++ud)
        {
            const Track& read = movement.tracks.at(ud);
            check.True(read.id == tracks[ud].id && read.samples.size() == tracks[ud].samples.size(),
                       "id");
            for (size_t i = 0; i < read.samples.size(); ++i)
            {
                const Sample& sample = tracks[ud].samples.at(i);
                check.True(read.samples[i].time == LEAP_NIGHT + sample.time &&
                               CalculateDistance(read.samples[i].at, sample.at) == 0,
                           "sample");
            }
        }
    }
}

/// Distances beside chords through ns-3's ellipsoid, from which 10 km of arc differ by 1e-7.
void
Projection(Check& check)
{
    for (uint32_t seed = 0; seed < 200; ++seed)
    {
        check.context = "seed " + std::to_string(seed);
        Dice dice(seed);
        const double latitude = dice.Real(-89, 89);
        // Every other site lies across the date line.
        const double longitude = seed % 2 == 0 ? 180 : dice.Real(-180, 180);
        std::string text = "lon,lat\n";
        std::vector<Vector> places;
        for (int i = 0; i < 5; ++i)
        {
            const double north = latitude + dice.Real(-0.05, 0.05);
            const double east =
                std::remainder(longitude + dice.Real(-0.05, 0.05) / std::cos(latitude * M_PI / 180),
                               360);
            text += FormatNumber(east) + "," + FormatNumber(north) + "\n";
            places.push_back(
                GeographicPositions::GeographicToCartesianCoordinates(north,
                                                                      east,
                                                                      0,
                                                                      GeographicPositions::WGS84));
        }
        const std::vector<Track> tracks = Read(text).tracks;
        for (size_t i = 1; i < places.size(); ++i)
        {
            check.Near(
                CalculateDistance(tracks.at(i).GetPosition(0), tracks.at(i - 1).GetPosition(0)) /
                    CalculateDistance(places[i], places[i - 1]),
                1,
                1e-5,
                "distance");
        }
    }
    // A thousandth of a degree at 10 degrees north, by the ellipsoid's two radii of curvature.
    const std::vector<Track> corner =
        Read("Latitude,Longitude\n10,20\n10.001,20\n10,20.001").tracks;
    check.AtMost(CalculateDistance(corner.at(1).GetPosition(0), {0, 110.608, 0}), 1e-3, "north");
    check.AtMost(CalculateDistance(corner.at(2).GetPosition(0), {109.639, 0, 0}), 1e-3, "east");
}

void
OddTables(Check& check)
{
    for (const char* text :
         {"date,time,id,x,y\n2024-03-01,23:59:59,a,5,-1500\n2024-03-02,00:00:01,a,9,0",
          "time_ms id x y\n1709251195000 a 5 -1500\n1709251197000 a 9 0",
          "id,time,taxi_id,x,y\n1,7:00:00,a,5,-1500\n2,7:00:02,a,9,0\n3,7:00:02,a,9,0",
          "time;id;x;y\n31.03.2024 23:59:59;a;5;-1500\n01.04.2024 00:00:01;a;9;0",
          "time;id;x;y\n0,5;a;5;-1.500\n2,5;a;9;0",
          "time,id,x,y\n1 Mar 2024 07:00:00,a,5,-1500\n1 Mar 2024 07:00:02,a,9,0",
          "timestep_time;vehicle_id;vehicle_x;vehicle_y\n0.00;;;\n1.00;a;5;-1500\n3.00;a;9;0"})
    {
        const Movement movement = Read(text);
        const Track& track = movement.tracks.at(0);
        check.True(movement.tracks.size() == 1 && track.id == "a", text);
        check.AtMost(CalculateDistance(track.GetPosition(track.samples[0].time + 1), {7, -750, 0}),
                     1e-9,
                     text);
    }
    check.Near(Read("x\ty\n123.456\t45.678").tracks.at(0).samples[0].at.x, 123.456, 0, "%.3f");
    check.True(Read("id,x,y\n7.0,1,2").tracks.at(0).id == "7", "an id that was a float");
    check.True(Read("id,x,y\ncaf\xE9,1,2").warnings.size() == 1, "a code page");
    check.Near(ParseTime("07:30"), 27000, 0, "a time of day");
    check.Near(ParseTime("1:02:00:00.5"), 93600.5, 0, "SUMO's days");

    const std::string head = "time,id,x,y\n";
    CheckRefusals(check,
                  {{head + "0,a,1,2\n1,a,,4", "f:3: x is ''"},
                   {head + "0,,1,2", "an id in every row"},
                   {head + "1709251195000,a,1,2", "--traceColumns=time=time:ms"},
                   {head + "01/02/2024 7:00,a,1,2\n02/02/2024 7:00,a,3,4", "the day or the month"},
                   {head + "2023-02-29 7:00,a,1,2", "no such day"},
                   {head + "45352.29,a,1,2\n45352.3,a,3,4", "a spreadsheet's days"},
                   {head + "05:30,a,1,2", "such as 07:00:00"},
                   {head + "23:59:59,a,1,2\n00:00:01,a,3,4", "midnight"},
                   {head + "2024-03-01 7:00Z,a,1,2\n2024-03-01 8:00,a,3,4", "f:3: the time is"},
                   {head + "0,a,13.401,52.5\n1,a,13.402,52.5", "look like degrees"},
                   {"time (min),x,y\n0,1,2\n1,3,4", "may hold times"},
                   {"when,id,x,y\n0,a,1,2\n1,a,3,4", "stands twice"},
                   {"lat,lon\n144.96,-37.81", "lat is '144.96'"},
                   {"lat,lon\n-37.8,144.9\n0,0\n-37.9,144.8", "far from the others"},
                   {"0 10 20 5 30 20\n", "BonnMotion"},
                   {"{\"type\": \"FeatureCollection\"}", "JSON"},
                   {"$GPGGA,070000,5230.0,N\n", "NMEA"},
                   {"slot,ud,bits\n0,0,5", "not a movement"}});
}

#ifdef UAV_MEC_WITH_XML
std::string
Fcd(const std::string& first, const std::string& second = "")
{
    return "<fcd-export>\n<timestep time='0'>" + first + "</timestep>\n<timestep time='00:00:01'>" +
           second + "</timestep></fcd-export>";
}

void
OddFcd(Check& check)
{
    const std::string here = "<vehicle id='a&amp;b' x='20' y='10' speed='0'/>";
    const std::string there = "<vehicle id='a&amp;b' x='20' y='10.0001' ";
    const std::string settings = "<!-- <fcd-output value=\"o\"/>";
    for (const auto& [text, moved] :
         {std::pair{Fcd(here, there + "speed='11'/>"), 11.0608},
          {Fcd(here, there + "speed='0.0001'/>"), 0.0001},
          {settings + "-->" + Fcd(here, there + "/>"), 0.0001},
          {settings + "<fcd-output.geo value=\"true\"/> -->" + Fcd(here, there + "/>"), 11.0608}})
    {
        const Track track = Read(text).tracks.at(0);
        check.True(track.id == "a&b", "the id");
        check.Near((track.GetPosition(1) - track.GetPosition(0)).y / moved, 1, 1e-5, text);
    }
    const Movement both =
        Read(Fcd("<vehicle id='0' x='1' y='2'/><person id='0' x='300' y='4' z='5'/>"));
    check.True(both.tracks.at(1).id == "person 0" && both.tracks[1].samples[0].at.z == 5,
               "a person");
    CheckRefusals(
        check,
        {{Fcd(here, there + "/>"), "degrees or metres"},
         {"<!DOCTYPE a [<!ENTITY e '5'>]>" + Fcd("<vehicle id='a' x='&e;' y='0'/>"), "DOCTYPE"},
         {Fcd("<vehicle id='&e;' x='1' y='0'/>"), "f:2: not well-formed"},
         {Fcd(here, "<vehicle id='a' x='1'/>"), "f:3: no y"},
         {Fcd(here).substr(0, 70), "cut short"},
         {"<fcd-export>" + here + "</fcd-export>", "no time"},
         {Fcd(""), "no vehicle"},
         {"<gpx version='1.1'></gpx>", "GPX"},
         {"<routes/>", "--fcd-output"}});
}
#endif

void
Damage(Check& check)
{
    const auto count = [](const std::string& bytes) { return Read(bytes).tracks.size(); };
    CheckDamage(
        check,
        [](Dice&) { return MOVES; },
        count);
    CheckDamage(
        check,
        [](Dice& dice) { return WriteTable(DrawTracks(dice), dice); },
        count);
#ifdef UAV_MEC_WITH_XML
    CheckDamage(
        check,
        [](Dice& dice) { return WriteFcd(DrawTracks(dice), dice); },
        count);
#endif
}

Suite g_suite("movement",
              {{"beside ns-3's player", AgainstNs3},
               {"ns-2 files", Ns2Files},
               {"tables and FCD as written", RoundTrips},
               {"latitude and longitude", Projection},
               {"odd and bad tables", OddTables},
#ifdef UAV_MEC_WITH_XML
               {"odd and bad FCD", OddFcd},
#endif
               {"damaged files", Damage}});
} // namespace

} // namespace ns3::uavmec::movement_suite
