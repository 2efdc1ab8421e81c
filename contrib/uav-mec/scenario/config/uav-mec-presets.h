// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PRESETS_H
#define UAV_MEC_PRESETS_H

#include <string>

namespace ns3::uavmec
{

// A preset sets the defaults of attributes, but none that the user has given. An empty name sets
// nothing, and an unknown one throws InputError.

void ApplyEnvironment(const std::string& name);
void ApplyAirframe(const std::string& name, double slotLength);

} // namespace ns3::uavmec

#endif // UAV_MEC_PRESETS_H
