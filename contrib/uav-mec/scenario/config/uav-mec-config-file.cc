// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-config-file.h"

#include "input/text/uav-mec-quantity.h"
#include "uav-mec-attribute-text.h"
#include "uav-mec-config-formats.h"
#include "uav-mec-flags.h"

#include "ns3/global-value.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cstring>
#include <filesystem>
#include <fstream>

namespace ns3::uavmec
{

namespace
{
constexpr const char* STORE_PREFIX = "ns3::ConfigStore::";
/// ns-3 saves every default. In a file that has more than so many unchanged, those count as not
/// given, so that traces and presets may still set them.
constexpr ptrdiff_t MOST_CHOSEN_DEFAULTS = 100;
constexpr size_t LONGEST_NAME = 160; ///< in a message

std::string
ChooseWord(const std::string& text, const std::vector<std::string>& words)
{
    for (const std::string& word : words)
    {
        if (boost::iequals(text, word))
        {
            return word;
        }
    }
    Refuse("expected one of ", boost::join(words, ", "));
}

bool
RepeatsDefault(const ConfigEntry& entry)
{
    const auto place = entry.kind == "default" ? FindAttribute(entry.name) : std::nullopt;
    return place && entry.value ==
                        place->Get().originalInitialValue->SerializeToString(place->Get().checker);
}

/// Returns false for what another program may have, and this one has not.
bool
ApplyEntry(const ConfigEntry& entry)
{
    if (entry.kind == "global")
    {
        return SetGlobal(entry.name, entry.value);
    }
    TypeId type;
    const bool foreign =
        boost::starts_with(entry.name, "ns3::") &&
        !boost::starts_with(entry.name, "ns3::uavmec::") &&
        !TypeId::LookupByNameFailSafe(entry.name.substr(0, entry.name.rfind("::")), &type);
    if (entry.kind == "value" || foreign)
    {
        return false;
    }
    if (!boost::contains(entry.name, "::"))
    {
        Refuse("expected the full name of an attribute, such as ns3::uavmec::EdgeServer::Cpu");
    }
    SetAttributeDefault(entry.name, entry.value);
    return true;
}

bool
MayReplace(const std::string& path)
{
    std::error_code absent;
    if (!std::filesystem::is_regular_file(path, absent) || std::filesystem::is_empty(path, absent))
    {
        return true;
    }
    try
    {
        return !ReadConfigEntries(TextFile::Read(path)).empty();
    }
    catch (const InputError&)
    {
        return false;
    }
}

std::vector<ConfigEntry>
ListEntries(const std::vector<Setting>& given)
{
    std::vector<ConfigEntry> entries;
    for (const Setting& setting : given)
    {
        // With these a later run would do nothing, or replace this one's results.
        if (setting.name != "check" && setting.name != "out")
        {
            entries.push_back({"default", setting.path, setting.text});
        }
    }
    for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
    {
        StringValue value;
        (*global)->GetValue(value);
        entries.push_back({"global", (*global)->GetName(), value.Get()});
    }
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        for (size_t j = 0; type.GetGroupName() == "UavMec" && j < type.GetAttributeN(); ++j)
        {
            const TypeId::AttributeInformation information = type.GetAttribute(j);
            const std::string path = type.GetAttributeFullName(j);
            const auto isIt = [&](const Setting& setting) { return setting.path == path; };
            const bool isObject =
                dynamic_cast<const PointerChecker*>(PeekPointer(information.checker)) != nullptr;
            if (!isObject && std::none_of(given.begin(), given.end(), isIt))
            {
                entries.push_back(
                    {"default",
                     path,
                     FormatAttribute(*information.originalInitialValue, information.checker),
                     0,
                     true});
            }
        }
    }
    return entries;
}
} // namespace

ConfigFile::ConfigFile(std::vector<std::string>& arguments)
{
    const std::string prefix = std::string("--") + STORE_PREFIX;
    const auto own =
        std::stable_partition(arguments.begin(), arguments.end(), [&](const std::string& argument) {
            return !boost::starts_with(argument, prefix);
        });
    for (auto argument = own; argument != arguments.end(); ++argument)
    {
        const size_t equals = argument->find('=');
        const std::string value = equals == std::string::npos ? "" : argument->substr(equals + 1);
        try
        {
            const std::string name =
                ChooseWord(argument->substr(prefix.size(), equals - prefix.size()),
                           {"Mode", "Filename", "FileFormat"});
            if (name == "Mode" && m_mode != "None" && !boost::iequals(value, m_mode))
            {
                Refuse("the mode is ",
                       m_mode,
                       " already; expected a run that loads or one that saves");
            }
            m_mode = name == "Mode" ? ChooseWord(value, {"Load", "Save", "None"}) : m_mode;
            m_format = name == "FileFormat" ? ChooseWord(value, {"RawText", "Xml"}) : m_format;
            m_path = name == "Filename" ? value : m_path;
        }
        catch (const InputError& error)
        {
            Refuse(*argument, ": ", error.what());
        }
    }
    arguments.erase(own, arguments.end());
    if (m_mode != "None" && m_path.empty())
    {
        Refuse(prefix, "Mode=", m_mode, ": no file; expected ", prefix, "Filename=FILE");
    }
    if (m_mode == "None" && !m_path.empty())
    {
        warnings.push_back(prefix + "Filename changes nothing without " + prefix +
                           "Mode=Load or Save");
    }
}

void
ConfigFile::Load()
{
    if (m_mode != "Load")
    {
        return;
    }
    const TextFile file = TextFile::Read(m_path);
    const std::vector<ConfigEntry> entries = ReadConfigEntries(file);
    if (entries.empty())
    {
        Refuse(file.name, ": no setting; expected a file of ConfigStore");
    }
    const bool listsAll =
        std::count_if(entries.begin(), entries.end(), RepeatsDefault) > MOST_CHOSEN_DEFAULTS;
    std::vector<const ConfigEntry*> skipped;
    for (const ConfigEntry& entry : entries)
    {
        // What ns-3 saves includes the flags that made it save.
        if (boost::starts_with(entry.name, STORE_PREFIX) || (listsAll && RepeatsDefault(entry)))
        {
            continue;
        }
        try
        {
            if (!ApplyEntry(entry))
            {
                skipped.push_back(&entry);
            }
        }
        catch (const InputError& error)
        {
            Refuse(file.Locate(entry.line),
                   entry.name.substr(0, LONGEST_NAME),
                   "=",
                   Quote(entry.value),
                   ": ",
                   error.what());
        }
    }
    if (!skipped.empty())
    {
        warnings.push_back(
            file.Locate(skipped.front()->line) + skipped.front()->name.substr(0, LONGEST_NAME) +
            " changes nothing" +
            (skipped.size() > 1 ? ", nor do " + std::to_string(skipped.size() - 1) + " more like it"
                                : "") +
            "; only the defaults and global values that this program has are loaded");
    }
}

void
ConfigFile::Save(const std::vector<Setting>& given) const
{
    if (m_mode != "Save")
    {
        return;
    }
    const std::string text = WriteConfigEntries(ListEntries(given), m_format == "Xml");
    if (!MayReplace(m_path))
    {
        Refuse(
            "--",
            STORE_PREFIX,
            "Filename=",
            m_path,
            ": it holds something other than settings; expected a new file, or one of ConfigStore");
    }
    std::ofstream file(m_path, std::ios::binary);
    if (!(file << text << std::flush))
    {
        Refuse("--",
               STORE_PREFIX,
               "Filename=",
               m_path,
               ": ",
               std::strerror(errno),
               "; expected a file that can be written");
    }
}

} // namespace ns3::uavmec
