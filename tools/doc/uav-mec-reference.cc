// SPDX-License-Identifier: GPL-2.0-only

// Prints doc/reference.rst from the flags and TypeIds of the module.

#include "model/common/uav-mec-attributes.h"
#include "scenario/config/uav-mec-attribute-text.h"
#include "scenario/config/uav-mec-flags.h"

#include <iomanip>
#include <iostream>
#include <map>

using namespace ns3;
using namespace ns3::uavmec;

namespace
{
std::string
Code(const std::string& text)
{
    return text.empty() ? "none" : "``" + text + "``";
}

void
PrintHeading(const std::string& title, char rule)
{
    std::cout << "\n" << title << "\n" << std::string(title.size(), rule) << "\n";
}

/// The first row is the header.
void
PrintTable(const std::vector<std::vector<std::string>>& rows, const char* widths)
{
    if (rows.size() < 2)
    {
        return;
    }
    std::cout << "\n.. csv-table::\n   :header-rows: 1\n   :widths: " << widths << "\n\n";
    for (const auto& row : rows)
    {
        for (size_t i = 0; i < row.size(); ++i)
        {
            std::cout << (i == 0 ? "   " : ",") << std::quoted(row[i], '"', '"');
        }
        std::cout << "\n";
    }
}

std::string
Spell(const Range* range)
{
    if (range == nullptr)
    {
        return "";
    }
    const std::string unit = range->unit;
    return FormatNumber(range->min) + "…" + FormatNumber(range->max) +
           (unit.empty() || unit == "ratio" ? "" : " " + unit);
}

void
PrintType(const TypeId& tid)
{
    std::vector<std::vector<std::string>> attributes = {
        {"Attribute", "Default", "Range", "Meaning"}};
    for (size_t i = 0; i < tid.GetAttributeN(); ++i)
    {
        const auto information = tid.GetAttribute(i);
        const Flag* flag = FindFlag(tid.GetAttributeFullName(i));
        attributes.push_back(
            {Code(information.name) + (flag ? ", " + Code("--" + std::string(flag->name)) : ""),
             (information.flags & TypeId::ATTR_SET) != 0
                 ? Code(FormatAttribute(*information.initialValue, information.checker))
                 : "read only",
             Spell(GetRange(*information.checker)),
             information.help});
    }
    std::vector<std::vector<std::string>> sources = {{"Trace source", "Signature", "Fired when"}};
    for (size_t i = 0; i < tid.GetTraceSourceN(); ++i)
    {
        const auto source = tid.GetTraceSource(i);
        sources.push_back({Code(source.name),
                           Code(source.callback.substr(
                               source.callback.find("uavmec") == std::string::npos ? 5 : 13)),
                           source.help});
    }
    PrintHeading(tid.GetName().substr(13), '-');
    if (tid.GetParent().GetGroupName() == "UavMec")
    {
        std::cout << "\nIt extends " << Code(tid.GetParent().GetName().substr(13)) << ".\n";
    }
    PrintTable(attributes, "5,2,3,8");
    PrintTable(sources, "4,7,9");
}
} // namespace

int
main()
{
    std::cout
        << ".. Made by build/bin/uav-mec-reference > doc/reference.rst; a test keeps it true.\n";
    PrintHeading("Attributes, flags and trace sources", '=');
    std::cout
        << "\nThis page lists every attribute with its flag, default and range, and every trace\n"
           "source. Every type is in ``ns3::uavmec``. A flag sets the default of its\n"
           "attribute, and an attribute with no flag is set by its full name:\n\n"
           ".. code-block:: console\n\n"
           "   $ ./uav-mec run --effects=fading --ns3::uavmec::Fading::Branches=1\n";
    std::map<std::string, TypeId> types;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        if (const TypeId tid = TypeId::GetRegistered(i);
            tid.GetGroupName() == "UavMec" && tid.GetAttributeN() + tid.GetTraceSourceN() > 0)
        {
            types.emplace(tid.GetName(), tid);
        }
    }
    for (const auto& [name, tid] : types)
    {
        PrintType(tid);
    }
    return 0;
}
