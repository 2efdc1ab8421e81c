// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SITE_CHOICE_H
#define UAV_MEC_SITE_CHOICE_H

#include "scenario/playback/uav-mec-traces.h"

namespace ns3::uavmec
{

/// Completes the configuration with its sites, from the table, the flags and the traces' area.
/// Throws InputError that names a flag or a row.
void ChooseSites(Configuration& config, Traces& traces);

} // namespace ns3::uavmec

#endif // UAV_MEC_SITE_CHOICE_H
