// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRACES_H
#define UAV_MEC_TRACES_H

#include "input/tables/uav-mec-task-trace.h"
#include "model/geometry/uav-mec-obstacles.h"
#include "scenario/config/uav-mec-configuration.h"
#include "uav-mec-playback.h"

namespace ns3::uavmec
{

/// The trace files of the program's run, and what they say together.
struct Traces
{
    /// Reads the files that the flags name, and completes the configuration by them.
    static Traces Read(Configuration& config);

    /// The box around the moving UDs while they are present in the run.
    Bounds GetPlayedBounds(uint32_t slots) const;

    /// The same on the ground, or with no moving UDs the area.
    Extent GetUdExtent(const Configuration& config) const;

    /// Throws InputError if a file in degrees cannot be placed, for that reason.
    void CheckDegrees(const std::string& path) const;

    std::optional<TaskTrace> tasks;
    std::shared_ptr<Movement> movement; ///< of the run's UDs alone, or null
    std::shared_ptr<Movement> flights;  ///< of the UAVs, or null
    Ptr<const City> city;               ///< as far as files give it, or null
    bool assumesHeights{false};
    bool hasDegrees{false}; ///< whether any map, table of sites or trace of UAVs is in degrees
    /// What the files in degrees share.
    std::optional<Projection> projection;
    /// A file in metres whose origin is not known, so that none in degrees can be placed beside it.
    std::string inOwnMetres;
    std::string account; ///< of what was read, in whole lines
    UdIds ids;
    Playback playback{0, Seconds(1)};
    std::vector<Presence> presence; ///< of each UD
    /// Where the UAV starts unless it is told.
    Vector2D centre;
    /// The width and depth of the rectangle around that centre over which a fleet starts.
    Vector2D size;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TRACES_H
