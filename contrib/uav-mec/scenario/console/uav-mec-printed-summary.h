// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PRINTED_SUMMARY_H
#define UAV_MEC_PRINTED_SUMMARY_H

#include "model/deployment/uav-mec-engine.h"
#include "scenario/config/uav-mec-configuration.h"

#include <string>

namespace ns3::uavmec
{

/// Prints the few lines with which the program ends.
void PrintSummary(const Configuration& config, const Engine& engine);

} // namespace ns3::uavmec

#endif // UAV_MEC_PRINTED_SUMMARY_H
