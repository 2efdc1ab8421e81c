// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_WARN_H
#define UAV_MEC_WARN_H

#include <iostream>
#include <string>

namespace ns3::uavmec
{

/// Tells the user, in every build, of something that changes what a result means.
inline void
PrintWarning(const std::string& line)
{
    std::cerr << "uav-mec: warning: " << line << "\n";
}

} // namespace ns3::uavmec

#endif // UAV_MEC_WARN_H
