// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_QUANTITY_H
#define UAV_MEC_QUANTITY_H

#include "model/common/uav-mec-attributes.h"

#include <optional>
#include <string_view>

namespace ns3::uavmec
{

/// A finite decimal number, with nothing before or after it.
std::optional<double> ParseNumber(std::string_view text);

/**
 * A number in the range's SI unit, or with that unit written out: "4MHz", "100 ms", "20dBm".
 * Throws InputError that says what is expected; the caller adds where the text came from.
 */
double ParseQuantity(std::string_view text, const Range& range);

/// The text without the white space around it, no-break spaces included.
std::string_view Trim(std::string_view text);

/// The text in quotes, shortened and made printable, for a one-line message.
std::string Quote(std::string_view text);

/// The text with a question mark for each control character.
std::string ToOneLine(std::string text);

/// Such as "1 UD" or "2 UDs".
std::string Count(size_t number, const std::string& thing);

} // namespace ns3::uavmec

#endif // UAV_MEC_QUANTITY_H
