// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RECORDS_H
#define UAV_MEC_RECORDS_H

// Everything that the module's trace sources carry, in one header.

#include "ns3/uav-mec-slot-record.h"
#include "ns3/uav-mec-slot-state.h"
#include "ns3/uav-mec-summary.h"
#include "ns3/uav-mec-task-record.h"

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * The signature of trace sources that give a power or a rate.
 */
using LevelCallback = void (*)(double);

} // namespace ns3::uavmec

#endif // UAV_MEC_RECORDS_H
