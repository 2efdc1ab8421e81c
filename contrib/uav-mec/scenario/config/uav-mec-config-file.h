// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CONFIG_FILE_H
#define UAV_MEC_CONFIG_FILE_H

#include "uav-mec-given-settings.h"

namespace ns3::uavmec
{

/**
 * Loads and saves settings in the two formats of ns-3's ConfigStore, and under its flags.
 *
 * ConfigStore itself would abort on a mistake, read "4MHz" as 4, round numbers to six digits, and
 * pass over a file that is missing. Every function here throws InputError instead.
 */
class ConfigFile
{
  public:
    /// Takes the flags --ns3::ConfigStore::... out of the arguments.
    explicit ConfigFile(std::vector<std::string>& arguments);

    /// Under the mode Load. Call it before the flags are applied, so that they win.
    void Load();
    /// Under the mode Save. The settings that were not given are listed as comments.
    void Save(const std::vector<Setting>& given) const;

    std::vector<std::string> warnings;

  private:
    std::string m_mode{"None"};
    std::string m_path;
    std::string m_format{"RawText"};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CONFIG_FILE_H
