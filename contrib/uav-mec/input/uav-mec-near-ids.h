// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_NEAR_IDS_H
#define UAV_MEC_NEAR_IDS_H

#include <optional>
#include <string>
#include <vector>

namespace ns3::uavmec
{

/**
 * A warning of two ids that a reader would take for one, to follow the name of their file: they
 * differ in case or by a closing period, or Unicode spells them in two ways. A slip in one row of a
 * file would so split a UD in two.
 */
std::optional<std::string> WarnOfNearIds(const std::vector<std::string>& ids);

} // namespace ns3::uavmec

#endif // UAV_MEC_NEAR_IDS_H
