// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-program-attributes.h"

#include "model/task/uav-mec-fields.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(ProgramAttributes);

namespace
{
TypeId
RegisterProgramAttributes()
{
    using Own = ProgramAttributes;
    TypeId tid = TypeId("ns3::uavmec::Scenario")
                     .SetParent<Object>()
                     .SetGroupName("UavMec")
                     .AddConstructor<Own>();
    const auto addText = [&](const char* name,
                             const std::string& help,
                             const char* usual,
                             std::string Own::*member) {
        tid.AddAttribute(name,
                         help,
                         StringValue(usual),
                         MakeStringAccessor(member),
                         MakeStringChecker());
    };
    tid.AddAttribute("Uds",
                     "Number of UDs (M).",
                     UintegerValue(20),
                     MakeUintegerAccessor(&Own::uds),
                     MakeRangeChecker({1, MAX_UDS, "", true}));
    addText("Scheme",
            "ojoa, elc, era, flp, ocq, social, serial, balanced, pipeline, or one of your own.",
            "ojoa",
            &Own::scheme);
    addText("Fidelity", "analytic, ideal or realistic.", "ideal", &Own::fidelity);
    addText("Effects",
            "On top of ideal or analytic, some of " + Effects::All().ToString() + ".",
            "",
            &Own::effectsText);
    tid.AddAttribute("Battery",
                     "Energy after which a UAV leaves service; 0 for no limit.",
                     DoubleValue(0),
                     MakeDoubleAccessor(&Own::battery),
                     MakeRangeChecker(BATTERY_RANGE));
    tid.AddAttribute("PacketLoss",
                     "Probability that a frame is lost, above the link's own retransmissions.",
                     DoubleValue(0),
                     MakeDoubleAccessor(&Own::packetLoss),
                     MakeRangeChecker({0, 1}));
    addText("Outage", "START:END in seconds, in which every frame is lost.", "", &Own::outageText);
    addText("TaskTrace",
            "A table of tasks: slot or arrival_s, ud, bits, cycles_per_bit, deadline_s.",
            "",
            &Own::taskTrace);
    addText("MobilityTrace",
            "Where the UDs are: an ns-2 file, SUMO's FCD, or a table of positions.",
            "",
            &Own::mobilityTrace);
    addText("ActivityTrace",
            "An ns-2 activity file that says when each UD joins and leaves.",
            "",
            &Own::activityTrace);
    addText("TraceStart",
            "The time in the traces at which slot 0 begins, or first. With auto it is 0 for ns-2 "
            "files and for tasks in plain seconds, and else first.",
            "auto",
            &Own::traceStartText);
    addText(
        "TraceColumns",
        "The columns of a table of positions, by name or number: id=cab,time=stamp:ms,lat=3,lon=4.",
        "",
        &Own::traceColumnsText);
    tid.AddAttribute("MaxGap",
                     "A UD is absent between two samples that are farther apart; 0 for never.",
                     DoubleValue(0),
                     MakeDoubleAccessor(&Own::maxGap),
                     MakeRangeChecker({0, 1e9, "s"}));
    addText("UavX",
            "Where the UAV starts, or the centre of a fleet's grid, in m.",
            "centre",
            &Own::uavXText);
    addText("UavY",
            "Where the UAV starts, or the centre of a fleet's grid, in m.",
            "centre",
            &Own::uavYText);
    addText("Radio",
            "ofdma, or ns-3's own lte, wifi (802.11a) or wifi6 (802.11ax with OFDMA).",
            "ofdma",
            &Own::radio);
    addText("Environment",
            "Presets the channel: suburban, urban, dense-urban or high-rise.",
            "",
            &Own::environment);
    addText("Airframe",
            "Presets the rotor, the top speed and the propulsion budget: matrice100.",
            "",
            &Own::airframe);
    tid.AddAttribute("Uavs",
                     "Number of UAVs, each with its own CPU, band, budgets and battery.",
                     UintegerValue(1),
                     MakeUintegerAccessor(&Own::uavs),
                     MakeRangeChecker({0, MAX_SITES, "", true}));
    addText("UavStarts",
            "X:Y in m for each UAV, with commas between; if none, a grid over the area.",
            "",
            &Own::uavStartsText);
    addText("Association",
            "joint: one site decides for all. nearest: each for the UDs it receives best.",
            "joint",
            &Own::association);
    addText("Controls",
            "What a scheme may decide beyond the paper: some of " + ListControls() + ".",
            "",
            &Own::controlsText);
    addText("Arrivals",
            "slot, a task as each slot begins; bernoulli, poisson, or a process of your own.",
            "slot",
            &Own::arrivals);
    tid.AddAttribute("UdBuffer",
                     "Room on a UD for tasks that have not ended; 0 for no limit. One that does "
                     "not fit is dropped.",
                     DoubleValue(0),
                     MakeDoubleAccessor(&Own::udBuffer),
                     MakeRangeChecker(BUFFER_RANGE));
    tid.AddAttribute("DropLate",
                     "Drop what is left of a task at its deadline.",
                     BooleanValue(false),
                     MakeBooleanAccessor(&Own::dropLate),
                     MakeBooleanChecker());
    addText("DropCost",
            "Added to the cost of a dropped task: a number, or local for its cost on its UD.",
            "local",
            &Own::dropCostText);
    addText("Platform",
            "What carries a server: rotorcraft, or a platform of your own.",
            "rotorcraft",
            &Own::platform);
    addText("Sites",
            "A table of base stations and UAVs: kind, x, y, and what sets each apart.",
            "",
            &Own::siteTable);
    addText("Buildings",
            "A map in GeoJSON or OSM XML, or generated for a city with the statistics of "
            "--environment.",
            "",
            &Own::buildings);
    tid.AddAttribute("BuildingHeight",
                     "Height of the buildings of a map that have neither a height nor levels.",
                     DoubleValue(10),
                     MakeDoubleAccessor(&Own::buildingHeight),
                     MakeRangeChecker({0.1, 2000, "m"}));
    addText("NoFly",
            "A map of polygons that no UAV enters, in GeoJSON or OSM XML.",
            "",
            &Own::noFly);
    addText("UavTrace",
            "A movement trace with the UAVs' trajectories. They fly them and spend the energy "
            "for that, whatever the scheme's waypoints are.",
            "",
            &Own::uavTrace);
    addText("UavColumns",
            "The columns of the UAVs' trace, as in --traceColumns: time=stamp:ms,z=altitude.",
            "",
            &Own::uavColumnsText);
    addText("TaskColumns",
            "The columns, units and constants of a table of tasks: "
            "arrival_s=stamp:ms,ud_id=client,bits=size:B,deadline_s=const:1s.",
            "",
            &Own::taskColumnsText);
    addText("SiteColumns",
            "The columns, units and constants of a table of sites: "
            "lat=1,lon=2,z=height:ft,cpu_hz=const:30GHz.",
            "",
            &Own::siteColumnsText);
    addText("SiteMargin",
            "Keep only the table's base stations that are in the area or within this distance of "
            "it, in m.",
            "",
            &Own::siteMarginText);
    addText("SiteMerge",
            "Base stations of the table within this distance in m of an earlier one are merged "
            "with it, as its sectors.",
            "",
            &Own::siteMergeText);
    addText("AreaCentre",
            "Where the area's centre is: on the Earth as in 48.137N,11.575E, or as X:Y in the "
            "files' metres.",
            "",
            &Own::areaCentreText);
    addText("Transport", "What carries uploads and results: udp or tcp.", "udp", &Own::transport);
    addText(
        "Model",
        "FILE.py:CLASS of a uavmec.Model, with your own equations of gain, SINR, energy or tasks.",
        "",
        &Own::model);
    tid.AddAttribute("Pcap",
                     "Write a capture of each device into the output folder.",
                     BooleanValue(false),
                     MakeBooleanAccessor(&Own::pcap),
                     MakeBooleanChecker());
    tid.AddAttribute("LinkLog",
                     "Write links.csv, with the SINR, MCS, resource blocks and fate of each uplink "
                     "transmission.",
                     BooleanValue(false),
                     MakeBooleanAccessor(&Own::linkLog),
                     MakeBooleanChecker());
    tid.AddAttribute("Check",
                     "Only check the flags and the files; run nothing and write nothing.",
                     BooleanValue(false),
                     MakeBooleanAccessor(&Own::check),
                     MakeBooleanChecker());
    addText("Out", "Folder for the results.", "results", &Own::out);
    return tid;
}
} // namespace

TypeId
ProgramAttributes::GetTypeId()
{
    static const TypeId tid = RegisterProgramAttributes();
    return tid;
}

} // namespace ns3::uavmec
