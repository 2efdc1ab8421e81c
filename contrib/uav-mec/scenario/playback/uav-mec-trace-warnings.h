// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRACE_WARNINGS_H
#define UAV_MEC_TRACE_WARNINGS_H

#include "uav-mec-traces.h"

namespace ns3::uavmec
{

/// Where the traces would give a run that its user is unlikely to want.
/// slotsChosen says whether its length comes from --slots or from a task trace.
void WarnOfPlayback(Configuration& config, const Traces& traces, bool slotsChosen);

} // namespace ns3::uavmec

#endif // UAV_MEC_TRACE_WARNINGS_H
