// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-help.h"

#include "input/text/uav-mec-spelling.h"
#include "uav-mec-attribute-text.h"
#include "uav-mec-flags.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string.hpp>
#include <iostream>

namespace ns3::uavmec
{

namespace
{
/// Each heading with its flags. The last also takes any flag that none names.
constexpr std::array<std::pair<const char*, const char*>, 12> TOPICS = {
    {{"Everyday", "scheme fidelity uds uavs slots area out check"},
     {"Tasks and their UDs",
      "slotLength minBits maxBits minCyclesPerBit maxCyclesPerBit deadline gamma capacitance "
      "arrivals arrivalRate udBuffer dropLate dropCost"},
     {"Movement of the UDs", "areaCentre hotspot meanSpeed speedSigma memory"},
     {"Servers, budgets and decisions",
      "uavCpu cycleEnergy uavCapacitance computeBudget propulsionBudget battery V controls "
      "calibrate channelGain model"},
     {"Flight", "height uavX uavY maxSpeed maxAcceleration minHeight maxHeight airframe platform"},
     {"Radio",
      "radio effects bandwidth txPower noise environment referenceGain pathLossExponent losA losB "
      "nlosGain"},
     {"Cities",
      "buildings buildingHeight shadowing shadowingDistance beamwidth noFly clearance radioMap"},
     {"Fleets, base stations and the cloud",
      "uavStarts separation association sharedBand sites siteColumns siteMargin siteMerge "
      "crosslinkBandwidth cloudCpu cloudDelay "
      "backhaulRate backhaulPower"},
     {"Traces",
      "taskTrace mobilityTrace activityTrace uavTrace uavColumns traceStart traceColumns "
      "taskColumns maxGap"},
     {"Transport, other traffic and faults", "transport background packetLoss outage"},
     {"Results", "warmUp linkLog"},
     {"Other", ""}}};

void
PrintFlag(const Flag& flag)
{
    const auto information = flag.GetInformation();
    const Range* range = GetRange(*information.checker);
    const std::string value = FormatAttribute(*information.initialValue, information.checker);
    std::cout << "  --" << flag.name << "  [default: " << (value.empty() ? "none" : value) << "]"
              << (range ? "  " + range->Describe() : "") << "\n      " << information.help << "\n";
}

/// "max_speed" and "max-speed" are "maxspeed".
std::string
FoldFlag(std::string name)
{
    name.erase(std::remove_if(name.begin(), name.end(), boost::is_any_of("_-")), name.end());
    return boost::to_lower_copy(name);
}
} // namespace

void
PrintHelp(const std::string& program)
{
    std::cout << "Usage: " << program << " [--flag=value ...]\n\n"
              << "Simulates UAVs with edge servers over moving ground devices (UDs).\n"
              << "Numbers are in SI units, or carry their own: 4MHz, 100ms, 20dBm, -50dB, 200kb.\n";
    std::vector<Flag> rest = GetFlags();
    for (const auto& [heading, list] : TOPICS)
    {
        std::cout << "\n" << heading << "\n";
        std::vector<std::string> names;
        boost::split(names, list, boost::is_any_of(" "), boost::token_compress_on);
        for (const std::string& name : names)
        {
            const auto flag = std::find_if(rest.begin(), rest.end(), [&](const Flag& one) {
                return name == one.name;
            });
            if (flag != rest.end())
            {
                PrintFlag(*flag);
                rest.erase(flag);
            }
        }
    }
    std::for_each(rest.begin(), rest.end(), PrintFlag);
    std::cout
        << "\nFrom ns-3: --RngRun=N, --RngSeed=N, --ns3::Type::Attribute=VALUE, --PrintGlobals,\n"
        << "--PrintGroup=UavMec, --PrintAttributes=TYPE, --PrintTypeIds, --version\n";
}

std::string
SuggestFlags(const std::string& name)
{
    std::vector<std::string> all{"RngRun", "RngSeed"};
    for (const Flag& flag : GetFlags())
    {
        all.emplace_back(flag.name);
    }
    // The same name in another style, then a slip, a part of a name, and a name with more around
    // it.
    const std::string typed = FoldFlag(name);
    std::array<std::vector<std::string>, 4> near;
    for (const std::string& flag : all)
    {
        const std::string right = FoldFlag(flag);
        const std::array fits{typed == right,
                              IsMisspelling(typed, right),
                              typed.size() >= 3 && boost::contains(right, typed),
                              right.size() >= 3 && boost::contains(typed, right)};
        if (const auto* fit = std::find(fits.begin(), fits.end(), true); fit != fits.end())
        {
            near.at(fit - fits.begin()).push_back("--" + flag);
        }
    }
    for (const auto& flags : near)
    {
        if (!flags.empty())
        {
            return boost::join(flags, " or ");
        }
    }
    return "";
}

} // namespace ns3::uavmec
