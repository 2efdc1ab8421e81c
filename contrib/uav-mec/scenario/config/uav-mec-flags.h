// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FLAGS_H
#define UAV_MEC_FLAGS_H

#include "ns3/type-id.h"
#include "ns3/uav-mec-error.h"

#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace ns3::uavmec
{

/// A flag of the scenario program: another name for the default of an attribute.
struct Flag
{
    /// The group of columns in summary.csv that a flag's own is in. Results stand between them.
    enum class Columns
    {
        FIRST,
        RADIO,
        FLEET,
        CONTROLS,
        SITES,
        CITIES,
        LAST, ///< where a new one goes
        NONE  ///< it cannot change a result
    };

    const char* name;
    const char* type; ///< without "ns3::uavmec::"
    const char* attribute;
    Columns columns{Columns::FIRST};

    /// The full name of its attribute.
    std::string GetPath() const;
    TypeId::AttributeInformation GetInformation() const;
    /// The attribute's present default, as text that reads back exactly.
    std::string GetText() const;
    /// The same, for a number or a time in s.
    double GetNumber() const;
    /// The same, for a switch; none for auto.
    std::optional<bool> GetChoice() const;
    bool IsGiven() const;
    void Set(const AttributeValue& value) const;
};

/// In the order of their columns in summary.csv.
const std::vector<Flag>& GetFlags();
const Flag& GetFlag(const std::string& name);
/// The flag of the attribute with this full name, or null.
const Flag* FindFlag(const std::string& path);

/**
 * Applies a command line to the attribute defaults and to ns-3's global values.
 *
 * ns-3's CommandLine reads "4MHz" as 4 and "-5" as 4294967291. This reads each value whole or
 * throws InputError. Returns false if it printed what was asked for, and there is nothing to run.
 */
bool ApplyCommandLine(const std::vector<std::string>& arguments);

/// Throws InputError that names a flag and its value.
template <typename... Parts>
[[noreturn]] void
RefuseFlag(const char* flag, const Parts&... parts)
{
    Refuse("--", flag, "=", GetFlag(flag).GetText(), ": ", parts...);
}

/// Runs a step that reads a flag, and names the flag in its error.
template <typename Step>
void
Reading(const char* flag, Step step)
{
    try
    {
        step();
    }
    catch (const InputError& error)
    {
        RefuseFlag(flag, error.what());
    }
}

/// The present default of a number or a time in s, or with original the module's own. The name is
/// that after "ns3::uavmec::".
double GetDefault(const std::string& attribute, bool original = false);

/// The attribute defaults that were changed and have no flag, each as "Name=value".
std::vector<std::string> ListChangedAttributes();

} // namespace ns3::uavmec

#endif // UAV_MEC_FLAGS_H
