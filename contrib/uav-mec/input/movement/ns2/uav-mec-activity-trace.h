// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ACTIVITY_TRACE_H
#define UAV_MEC_ACTIVITY_TRACE_H

#include "input/text/uav-mec-text-file.h"

#include <map>
#include <optional>

namespace ns3::uavmec
{

/// When each UD is present, from an ns-2 activity file as SUMO's trace exporter writes it.
struct ActivityTrace
{
    struct Span
    {
        std::optional<double> start; ///< s
        std::optional<double> stop;  ///< s
    };

    /// Throws InputError with the line.
    explicit ActivityTrace(const TextFile& file);

    std::map<std::string, Span> spans; ///< by id
};

} // namespace ns3::uavmec

#endif // UAV_MEC_ACTIVITY_TRACE_H
