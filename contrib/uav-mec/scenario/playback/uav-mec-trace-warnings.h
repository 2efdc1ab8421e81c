// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRACE_WARNINGS_H
#define UAV_MEC_TRACE_WARNINGS_H

#include "uav-mec-traces.h"

namespace ns3::uavmec
{

/// Where the traces would give a run that its user is unlikely to want.
/// slotsChosen says whether its length comes from --slots or from a task trace.
void WarnOfPlayback(Configuration& config, const Traces& traces, bool slotsChosen);

/// Where an ns-2 trace starts far from UAVs that nobody has placed.
void WarnOfStart(Configuration& config, const Traces& traces);

} // namespace ns3::uavmec

#endif // UAV_MEC_TRACE_WARNINGS_H
