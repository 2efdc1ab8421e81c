// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-task-rules.h"

#include "uav-mec-fields.h"
#include "uav-mec-leg.h"

#include "ns3/uav-mec-error.h"

#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <sstream>

namespace ns3::uavmec
{

Controls
ParseControls(const std::string& names)
{
    Controls controls;
    std::istringstream list(names);
    for (std::string name; std::getline(list, name, ',');)
    {
        boost::trim(name);
        bool known = boost::iequals(name, "none");
        ForEachControl(
            [&](const char* own, bool& on) {
                if (boost::iequals(name, own))
                {
                    known = on = true;
                }
            },
            controls);
        if (!known)
        {
            Refuse("unknown control '", name, "'; expected some of ", ListControls());
        }
    }
    return controls;
}

std::string
ListControls()
{
    Controls all;
    ForEachControl([](const char* /* name */, bool& on) { on = true; }, all);
    return ToString(all);
}

std::string
ToString(const Controls& controls)
{
    std::string names;
    ForEachControl(
        [&](const char* name, bool on) {
            if (on)
            {
                names.append(names.empty() ? "" : ",").append(name);
            }
        },
        controls);
    return names;
}

std::string
FindMisuse(const Grant& grant, const Task& task, const Controls& controls)
{
    std::string misuse;
    const auto check = [&](const Field& field, double value, double usual) {
        const std::string_view control = field.control;
        Range range = field.range;
        if (control == "clock")
        {
            const double cycles = (task.bits - GetHeldBits(task, grant)) * task.cyclesPerBit;
            range = {cycles / MAX_LOCAL_DELAY_S, task.cpuHz, range.unit};
        }
        else if (control == "power")
        {
            range = {TX_POWER_RANGE.min, task.txPower, range.unit};
        }
        bool on = false;
        ForEachControl([&](const char* name, bool set) { on = on || (set && control == name); },
                       controls);
        // A scheme's arithmetic may round its way past the UD's own limit.
        const bool own = range.max != field.range.max;
        if (on &&
            (range.Holds(value) || (own && value > range.max && value <= range.max * (1 + 1e-9))))
        {
            return;
        }
        misuse = field.name + (" " + FormatNumber(value)) +
                 (on ? "; expected " + std::string(own ? "0 or " : "") + range.Describe() + " under"
                     : ", but that control is off; expected " + FormatNumber(usual) + ", or") +
                 " --controls=" + field.control;
    };
    const Grant usual;
    ForEachGrantField(
        [&](const Field& field, double value, double itsUsual) {
            if (value != itsUsual && field.control && misuse.empty())
            {
                check(field, value, itsUsual);
            }
        },
        grant,
        usual);
    return misuse;
}

} // namespace ns3::uavmec
