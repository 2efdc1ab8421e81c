// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UPLOAD_CONTROLS_H
#define UAV_MEC_UPLOAD_CONTROLS_H

#include "uav-mec-flow-shop.h"

namespace ns3::uavmec
{

/**
 * Completes the grants of a sequence with their routes, and with their fractions and powers as far
 * as those controls are on. Each power is lowered for as long as that lowers the value of the whole
 * sequence. Returns the schedule after the sequence.
 */
PartialSchedule SetUploads(const SlotState& state,
                           const Sequence& sequence,
                           const Pricing& pricing,
                           uint64_t workLimit,
                           std::vector<Grant>& grants);

} // namespace ns3::uavmec

#endif // UAV_MEC_UPLOAD_CONTROLS_H
