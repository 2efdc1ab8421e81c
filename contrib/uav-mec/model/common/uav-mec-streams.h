// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_STREAMS_H
#define UAV_MEC_STREAMS_H

#include "ns3/object.h"

namespace ns3::uavmec
{

/**
 * Fixes the stream of each random variable that a device's ReceiveErrorModel has as an attribute,
 * and returns how many there are. ErrorModel has no AssignStreams of its own.
 */
int64_t AssignErrorStreams(const Ptr<Object>& device, int64_t stream);

} // namespace ns3::uavmec

#endif // UAV_MEC_STREAMS_H
