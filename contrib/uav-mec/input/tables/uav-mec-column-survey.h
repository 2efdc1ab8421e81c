// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_COLUMN_SURVEY_H
#define UAV_MEC_COLUMN_SURVEY_H

#include "input/text/uav-mec-quantity.h"
#include "input/text/uav-mec-time-reader.h"
#include "uav-mec-table.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace ns3::uavmec
{

/// What the fields of any one column are like.
struct ColumnSurvey
{
    ColumnSurvey(const Table& table, size_t place)
    {
        std::unordered_set<std::string_view> seen;
        std::string_view last;
        table.ForEachRow([&](const Table::Row& row) {
            const std::string_view field = row.GetField(place);
            const auto number = counts ? ParseNumber(field) : std::nullopt;
            counts = number && (rows == 0 || ParseNumber(last) == *number - 1);
            dates = dates && TimeReader::IsTime(field) &&
                    std::count_if(field.begin(), field.end(), [](char c) {
                        return c >= '0' && c <= '9';
                    }) >= 5;
            // From 2001 to 2040, in s or in a thousandth of the unit before.
            const double stamp = stamps ? ParseNumber(field).value_or(0) : 0;
            stamps = stamp >= 1e9 && stamp < 1e19 &&
                     stamp / std::pow(1e3, std::floor(std::log10(stamp) / 3) - 3) < 2.2e9;

            runs += rows++ == 0 || field != last ? 1 : 0;
            seen.insert(last = field);
        });
        distinct = seen.size();
    }

    size_t rows{0};
    size_t distinct{0};
    size_t runs{0};    ///< of equal fields
    bool counts{true}; ///< up by one from row to row
    bool dates{true};  ///< or times of day

    bool stamps{true}; ///< numbers that could be Unix time
};

} // namespace ns3::uavmec

#endif // UAV_MEC_COLUMN_SURVEY_H
