// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SPELLING_H
#define UAV_MEC_SPELLING_H

#include <string_view>

namespace ns3::uavmec
{

/// Whether a word is another one but for a slip: a letter that is wrong, missing, added or swapped,
/// or two such in a word of over six letters.
bool IsMisspelling(std::string_view word, std::string_view right);

} // namespace ns3::uavmec

#endif // UAV_MEC_SPELLING_H
