// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UNUSED_SETTINGS_H
#define UAV_MEC_UNUSED_SETTINGS_H

#include "model/deployment/uav-mec-engine.h"
#include "scenario/playback/uav-mec-traces.h"

namespace ns3::uavmec
{

// A setting acts, or the run says that it does not. A value that is the default gets no warning, so
// that the flags of a summary.csv run again in silence.

/// Adds a warning for each setting whose model this run lacks, or leaves idle.
void WarnOfUnmetNeeds(Configuration& config, const Traces& traces, const Engine& engine);

/// After the run: the other settings that no object took, and the controls that no decision used.
std::vector<std::string> ListUnusedSettings(const Configuration& config, const Engine& engine);

} // namespace ns3::uavmec

#endif // UAV_MEC_UNUSED_SETTINGS_H
