// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_WARNINGS_H
#define UAV_MEC_WARNINGS_H

#include "model/deployment/uav-mec-engine.h"
#include "scenario/config/uav-mec-configuration.h"
#include "uav-mec-queue-watch.h"

#include <string>
#include <vector>

namespace ns3::uavmec
{

// Settings that are allowed, but under which a result does not mean what it seems to.

/// Adds those that follow from the flags.
void WarnBeforeRun(Configuration& config, const Engine& engine);
/// From the results. These hold no measured value, so that a study can show each once.
std::vector<std::string> WarnAfterRun(const Configuration& config,
                                      const Engine& engine,
                                      const QueueWatch& queues);

/// Each in one line.
void PrintWarnings(const std::vector<std::string>& warnings);

} // namespace ns3::uavmec

#endif // UAV_MEC_WARNINGS_H
