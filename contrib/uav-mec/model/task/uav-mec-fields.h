// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FIELDS_H
#define UAV_MEC_FIELDS_H

#include "model/common/uav-mec-attributes.h"

#include "ns3/uav-mec-grant.h"
#include "ns3/uav-mec-task-record.h"
#include "ns3/uav-mec-task.h"

#include <array>

namespace ns3::uavmec
{

// The tables of fields. They give the checks, the columns of tasks.csv and of task traces, what
// Python sees, and what goes over the wire. A new field goes at the end of its table.

constexpr Range BITS_RANGE{1, 1e10, "bit"};
constexpr Range CYCLES_PER_BIT_RANGE{1e-3, 1e6};
constexpr Range DEADLINE_RANGE{1e-6, 1e4, "s"};
constexpr Range CPU_RANGE{1e3, 1e16, "Hz"};
constexpr Range TX_POWER_RANGE{1e-9, 1e3, "W"};
constexpr Range GAMMA_RANGE{0, 1};
constexpr Range CAPACITANCE_RANGE{0, 1e-15};

constexpr Range BATTERY_RANGE{0, 1e12, "J"};
constexpr Range BUFFER_RANGE{0, 1e12, "bit"};
constexpr Range DROP_COST_RANGE{0, 1e12};
constexpr Range COORDINATE_RANGE{-1e8, 1e8, "m"};

/// The paper's P_m.
constexpr double DEFAULT_TX_POWER_W = 0.1;

/// The longest that a task may take on its UD, so that every run ends within ns-3's clock.
constexpr double MAX_LOCAL_DELAY_S = 1e6;

/// The most tasks that may arrive at one UD for one slot. The wire has room for their numbers.
constexpr uint32_t MAX_TASKS_PER_SLOT = 10000;

struct Field
{
    /// Where its column stands. Once a release has columns in LAST, they need a group of their own.
    enum Group : uint8_t
    {
        PAPER,
        CONTROLS,
        RELAYS,
        LAST
    };

    /// What a control acts on. In a fleet, one of the UD is read from the first decision.
    enum Scope : uint8_t
    {
        OF_LEG,
        OF_UD
    };

    const char* name;   ///< in Python
    const char* column; ///< null if it has none
    Range range;
    Group group{LAST};
    bool required{false};                    ///< in a task trace
    std::array<const char*, 3> attributes{}; ///< that a trace's column overrides
    const char* control{nullptr};            ///< that a scheme needs in order to set it
    Scope scope{OF_LEG};

    static Field OfControl(const char* name,
                           const char* column,
                           const Range& range,
                           const char* control,
                           Scope scope,
                           Group group = LAST)
    {
        return {name, column, range, group, false, {}, control, scope};
    }
};

/// Calls visit with each Field of a task but its name, and that member of each of these tasks.
/// All are doubles.
template <typename Visit, typename... AnyTask>
void
ForEachTaskField(Visit visit, AnyTask&... task)
{
    // clang-format off
    visit(Field{"bits", "bits", BITS_RANGE, Field::PAPER, true,
                {"RandomTaskSource::MinBits", "RandomTaskSource::MaxBits"}}, task.bits...);
    visit(Field{"cycles_per_bit", "cycles_per_bit", CYCLES_PER_BIT_RANGE, Field::PAPER, true,
                {"RandomTaskSource::MinCyclesPerBit", "RandomTaskSource::MaxCyclesPerBit"}},
          task.cyclesPerBit...);
    visit(Field{"deadline", "deadline_s", DEADLINE_RANGE, Field::PAPER, true,
                {"RandomTaskSource::Deadline"}}, task.deadline...);
    visit(Field{"cpu_hz", "cpu_hz", CPU_RANGE, Field::PAPER, false,
                {"TaskSource::MinCpu", "TaskSource::MaxCpu", "TaskSource::CpuLevels"}},
          task.cpuHz...);
    visit(Field{"tx_power", "tx_power_w", TX_POWER_RANGE, Field::PAPER, false,
                {"TaskSource::TxPower"}}, task.txPower...);
    visit(Field{"gamma", "gamma", GAMMA_RANGE, Field::PAPER, false,
                {"TaskSource::Gamma"}}, task.gamma...);
    visit(Field{"capacitance", "capacitance", CAPACITANCE_RANGE, Field::CONTROLS, false,
                {"TaskSource::Capacitance"}}, task.capacitance...);
    visit(Field{"age", nullptr, {0, 1e10, "s"}}, task.age...);
    // clang-format on
}

/// The same for a Grant. Grant::IsValid says what an offload needs besides.
template <typename Visit, typename... AnyGrant>
void
ForEachGrantField(Visit visit, AnyGrant&... grant)
{
    // clang-format off
    visit(Field{"offload", "offload", {0, 1, "", true}, Field::PAPER}, grant.offload...);
    visit(Field{"bandwidth_share", "bandwidth_share", {0, 1}, Field::PAPER},
          grant.bandwidthShare...);
    visit(Field{"cpu_share", "cpu_share", {0, 1}, Field::PAPER}, grant.cpuShare...);
    visit(Field{"priority", "priority", {0, UINT32_MAX, "", true}, Field::PAPER},
          grant.priority...);
    visit(Field::OfControl("hold", nullptr, {0, 1}, "hold", Field::OF_UD), grant.hold...);
    visit(Field::OfControl("fraction", nullptr, {0, 1}, "split", Field::OF_LEG), grant.fraction...);
    visit(Field::OfControl("ud_cpu_hz", "ud_cpu_hz", {0, CPU_RANGE.max, "Hz"}, "clock",
                           Field::OF_UD, Field::CONTROLS), grant.udCpuHz...);
    visit(Field::OfControl("tx_power", "upload_power_w", {0, TX_POWER_RANGE.max, "W"}, "power",
                           Field::OF_LEG, Field::CONTROLS), grant.txPower...);
    visit(Field{"forward_to", "forward_to", {CLOUD, MAX_SITES - 1, "", true}, Field::CONTROLS},
          grant.forwardTo...);
    visit(Field{"forward_share", "forward_share", {0, 1}, Field::RELAYS}, grant.forwardShare...);
    // clang-format on
}

/// Calls visit with the name and the switch of each control.
template <typename Visit, typename AnyControls>
void
ForEachControl(Visit visit, AnyControls& controls)
{
    visit("split", controls.split);
    visit("hold", controls.hold);
    visit("clock", controls.clock);
    visit("power", controls.power);
    visit("height", controls.height);
    visit("reschedule", controls.reschedule);
}

/// Its name in the files and in the log.
inline const char*
ToString(Fallback reason)
{
    constexpr std::array NAMES{"none", "no-grant", "no-result", "left"};
    return NAMES.at(static_cast<size_t>(reason));
}

/// Calls visit with the name and the value of each number of a SystemModel that goes over the wire.
template <typename Visit, typename System>
void
ForEachSystemField(Visit visit, System& system)
{
    visit("slot_length", system.slotLength);
    visit("max_speed", system.maxSpeed);
    visit("uav_cpu_hz", system.cpuHz);
    visit("cycle_energy", system.cycleEnergy);
    visit("bandwidth", system.bandwidth);
    visit("noise", system.noise);
    auto& channel = system.channel;
    auto& rotor = system.rotor;
    // Python has no names for these.
    for (auto* number : {&channel.referenceGain,
                         &channel.pathLossExponent,
                         &channel.losA,
                         &channel.losB,
                         &channel.nlosGain,
                         &rotor.c1,
                         &rotor.c2,
                         &rotor.c3,
                         &rotor.c4,
                         &rotor.tipSpeed})
    {
        visit("", *number);
    }
}

/// What Python also learns of flight beyond the paper.
template <typename Visit, typename System>
void
ForEachFlightLimit(Visit visit, System& system)
{
    visit("max_acceleration", system.maxAcceleration);
    visit("min_height", system.minHeight);
    visit("max_height", system.maxHeight);
    visit("max_climb", system.maxClimb);
    visit("max_sink", system.maxSink);
    visit("", system.rotor.weight);
}

/// What Python also learns of a site's CPU and backhaul.
template <typename Visit, typename System>
void
ForEachSiteFact(Visit visit, System& system)
{
    auto& backhaul = system.backhaul;
    visit("uav_capacitance", system.capacitance);
    visit("shared_band", system.sharedBand);
    visit("cloud_cpu_hz", backhaul.cloudCpuHz);
    visit("cloud_delay", backhaul.toCloud.delay);
    visit("backhaul_rate", backhaul.toCloud.rate);
    visit("backhaul_power", backhaul.toCloud.power);
    for (auto* number : {&backhaul.crosslink.rate,
                         &backhaul.crosslink.delay,
                         &backhaul.crosslink.power,
                         &backhaul.crosslinkBandwidth,
                         &backhaul.crosslinkSnr,
                         &backhaul.crosslinkExponent})
    {
        visit("", *number);
    }
}

/// Gives a grant what another says of the UD.
inline void
CopyUdFields(Grant& to, const Grant& from)
{
    ForEachGrantField([](const Field& field,
                         auto& value,
                         auto given) { value = field.scope == Field::OF_UD ? given : value; },
                      to,
                      from);
}

/// Whether its shares are in range if it may wait on its host with no share of the CPU.
inline bool
IsValidIfPaused(Grant grant)
{
    grant.cpuShare = grant.cpuShare == 0 ? 1 : grant.cpuShare;
    return grant.IsValid();
}

/// Whether each field of a grant is within the limits that hold for any task.
inline bool
IsSound(const Grant& grant)
{
    bool sound = IsValidIfPaused(grant);
    ForEachGrantField(
        [&](const Field& field, double value) {
            sound = sound && (field.group == Field::PAPER || field.range.Holds(value));
        },
        grant);
    return sound;
}

/// Empty for a task within its limits. Else it says which field is not, and what was expected.
inline std::string
FindFault(const Task& task)
{
    std::optional<std::pair<Field, double>> fault;
    ForEachTaskField(
        [&](const Field& field, double value) {
            if (!fault && !field.range.Holds(value))
            {
                fault = {field, value};
            }
        },
        task);
    if (!fault)
    {
        return "";
    }
    const auto& [field, value] = *fault;
    return (field.column ? field.column : field.name) + (" " + FormatNumber(value)) +
           "; expected " + field.range.Describe();
}

} // namespace ns3::uavmec

#endif // UAV_MEC_FIELDS_H
