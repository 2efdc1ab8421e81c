// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CONFIGURATION_H
#define UAV_MEC_CONFIGURATION_H

#include "input/tables/uav-mec-column-choices.h"
#include "input/uav-mec-excerpt.h"
#include "model/task/uav-mec-task-rules.h"
#include "uav-mec-given-settings.h"

#include "ns3/nstime.h"
#include "ns3/type-id.h"
#include "ns3/uav-mec-effects.h"
#include "ns3/uav-mec-site-settings.h"
#include "ns3/vector.h"

#include <map>
#include <optional>
#include <set>
#include <vector>

namespace ns3::uavmec
{

/// The flags that the program itself acts on, as values. The models read the others as attributes.
struct Configuration
{
    /// Reads the attribute defaults, applies the presets, and checks the flags against each other.
    /// A scheme that is not the library's gives its name. Throws InputError that names a flag.
    static Configuration Read(const std::optional<std::string>& ownScheme = std::nullopt);

    bool IsGiven(const std::string& flag) const
    {
        return given.count(flag) > 0;
    }

    /// The part of a trace that the flags choose.
    Excerpt GetExcerpt() const
    {
        return {IsGiven("uds") ? uds : UINT32_MAX,
                traceStart,
                IsGiven("slots") ? slots * slotLength : HUGE_VAL};
    }

    bool IsAnalytic() const
    {
        return fidelity == "analytic";
    }

    bool GeneratesBuildings() const
    {
        return buildings == "generated";
    }

    /// Sets the defaults of the models' attributes that traces have had a say in.
    void Publish() const;

    /// A flag's value for summary.csv, in one spelling and as the run used it.
    std::string Spell(const std::string& flag) const;

    uint32_t uds{0};
    uint32_t uavs{0};
    uint32_t slots{0};
    double slotLength{0}; ///< s
    double area{0};       ///< m, as are the next three
    double height{0};
    double hotspot{0};
    double separation{0};
    double bandwidth{0};        ///< Hz
    double deadline{0};         ///< the longest, in s
    double propulsionBudget{0}; ///< J per slot
    double battery{0};          ///< J
    double packetLoss{0};
    std::optional<std::pair<Time, Time>> outage;

    TypeId schemeType; ///< unless the scheme is not the library's
    std::string scheme;
    std::string fidelity;
    std::string radio;
    std::string transport;
    std::string association;
    std::string environment;
    std::string airframe;
    Effects effects;
    std::optional<bool> calibrate;
    bool sharedBand{false};

    Controls controls;
    TypeId platformType;
    std::string platform;
    TypeId arrivalsType;
    std::string arrivals;
    double udBuffer{0}; ///< bits
    bool dropLate{false};
    std::optional<double> dropCost; ///< none for "local"

    std::string model; ///< the name of a Python class
    std::string taskTrace;
    std::optional<std::string> taskText; ///< of that table, if it is no file
    std::string mobilityTrace;
    std::string activityTrace;
    std::optional<double> traceStart; ///< s; none for "auto" and "first"
    bool startsAtFirst{false};
    ColumnChoices traceColumns;
    ColumnChoices taskColumns;
    double maxGap{0};           ///< s; 0 for none
    std::optional<double> uavX; ///< m; none for the centre, as for the next
    std::optional<double> uavY;
    std::vector<Vector2D> uavStarts; ///< empty for a grid
    std::string siteTable;
    ColumnChoices siteColumns;
    std::optional<double> siteMargin; ///< m, as is the next
    std::optional<double> siteMerge;
    /// Its x and y, or its longitude and latitude.
    std::optional<Vector2D> areaCentre;
    bool areaCentreInDegrees{false};
    std::vector<SiteSettings> sites; ///< the UAVs and then the stations, once they have been chosen
    double cloudCpu{0};              ///< Hz

    std::string buildings;
    double buildingHeight{0}; ///< m
    std::string noFly;
    std::string uavTrace;
    ColumnChoices uavColumns;

    bool pcap{false};
    bool linkLog{false};
    bool check{false};
    std::string out;

    /// The flags whose objects may not have the defaults, as in a script's run, with their values.
    std::map<std::string, std::string> spelled;
    std::vector<Setting> settings; ///< that the user gave
    std::set<std::string> given;   ///< by the user or by a preset
    std::vector<std::string> warnings;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CONFIGURATION_H
