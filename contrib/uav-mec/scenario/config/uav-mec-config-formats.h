// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CONFIG_FORMATS_H
#define UAV_MEC_CONFIG_FORMATS_H

#include "input/text/uav-mec-text-file.h"

namespace ns3::uavmec
{

/// One setting in a file of ns-3's ConfigStore.
struct ConfigEntry
{
    std::string kind; ///< "default", "global", or "value" for the attribute of one object
    std::string name;
    std::string value;
    size_t line{0};
    bool isComment{false};
};

/// Tells the format by the text, and leaves out comments. Throws InputError with the line.
std::vector<ConfigEntry> ReadConfigEntries(const TextFile& file);

/// Throws InputError for a value that the format cannot hold.
std::string WriteConfigEntries(const std::vector<ConfigEntry>& entries, bool asXml);

} // namespace ns3::uavmec

#endif // UAV_MEC_CONFIG_FORMATS_H
