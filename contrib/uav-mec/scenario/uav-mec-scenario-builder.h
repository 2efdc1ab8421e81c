// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SCENARIO_BUILDER_H
#define UAV_MEC_SCENARIO_BUILDER_H

#include "scenario/playback/uav-mec-traces.h"

#include "ns3/uav-mec-helper.h"

namespace ns3::uavmec
{

/// Builds one run of the program.
class ScenarioBuilder
{
  public:
    explicit ScenarioBuilder(Configuration given)
        : config(std::move(given))
    {
    }

    /// Reads the traces, completes the configuration by them, and installs everything.
    Ptr<Engine> Install();

    Configuration config;
    UavMecHelper helper; ///< where a scheme that is not the library's is set, before Install
    Traces traces;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SCENARIO_BUILDER_H
