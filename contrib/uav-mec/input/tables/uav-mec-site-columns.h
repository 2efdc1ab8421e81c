// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SITE_COLUMNS_H
#define UAV_MEC_SITE_COLUMNS_H

#include "uav-mec-column-choices.h"

namespace ns3::uavmec
{

/// Reads --siteColumns. Throws InputError.
ColumnChoices ParseSiteColumns(const std::string& text);

/// The columns to read of a table of sites, which may be a register with many of its own.
struct SiteColumns
{
    /// The fields of a site follow these.
    enum Index : uint8_t
    {
        EAST,
        NORTH,
        KIND,
        LOS_MODEL,
        FIELDS
    };

    /// A file with both metres and degrees is read in degrees if they are preferred. Throws
    /// InputError if a column is missing, or if one that would be passed over may be meant for a
    /// setting.
    SiteColumns(const TextFile& file, const ColumnChoices& given, bool prefersDegrees);

    bool degrees{false};
    std::vector<Column> columns;
    std::vector<std::string> keys;     ///< of each of those
    std::vector<std::string> warnings; ///< each follows the file's name

  private:
    void List(const ColumnChoices& given);
    /// Leaves out each column that has one of our names, but none of our values.
    void DropForeign(const Table& table, const ColumnChoices& given);
    void CheckOthers(const Table& table, const ColumnChoices& given);
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SITE_COLUMNS_H
