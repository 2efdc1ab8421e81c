// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SCENARIO_BUILDER_H
#define UAV_MEC_SCENARIO_BUILDER_H

#include "scenario/playback/uav-mec-traces.h"

#include "ns3/uav-mec-helper.h"

namespace ns3::uavmec
{

/// Reads the files that the flags name, completes the configuration by them, and chooses the sites.
Traces ReadInputs(Configuration& config);

/// Builds one run of the program.
class ScenarioBuilder
{
  public:
    /// Both have been through ReadInputs, and the traces must outlive the run.
    ScenarioBuilder(Configuration given, const Traces& read)
        : config(std::move(given)),
          traces(read)
    {
    }

    Ptr<Engine> Install();

    Configuration config;
    UavMecHelper helper; ///< where a scheme that is not the library's is set, before Install
    const Traces& traces;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SCENARIO_BUILDER_H
