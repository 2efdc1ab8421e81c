// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_HELP_H
#define UAV_MEC_HELP_H

#include <string>

namespace ns3::uavmec
{

/// The text of --help, with the flags by topic.
void PrintHelp(const std::string& program);

/// What an unknown flag was probably meant for, such as "--slots". It is empty if nothing is near.
std::string SuggestFlags(const std::string& name);

} // namespace ns3::uavmec

#endif // UAV_MEC_HELP_H
