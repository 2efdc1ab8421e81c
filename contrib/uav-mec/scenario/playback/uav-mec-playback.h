// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLAYBACK_H
#define UAV_MEC_PLAYBACK_H

#include "input/movement/ns2/uav-mec-activity-trace.h"
#include "input/movement/uav-mec-movement.h"
#include "model/common/uav-mec-time.h"
#include "model/deployment/uav-mec-engine.h"
#include "uav-mec-track-mobility-model.h"

#include <memory>

namespace ns3::uavmec
{

/// The part of a trace's time that a run plays.
class Playback
{
  public:
    /// Slot 0 begins at this time of the trace, in s.
    Playback(double start, Time slotLength)
        : m_start(start),
          m_slotLength(std::move(slotLength))
    {
    }

    /// The time since slot 0 began.
    Time ToRun(double traceTime) const;

    /// The time of the trace at which a slot begins.
    double GetStart(double slot) const
    {
        return m_start + slot * ToSeconds(m_slotLength);
    }

    /// The slot in which a time of the trace falls.
    double GetSlot(double traceTime) const;

    Presence GetPresence(const ActivityTrace::Span& span) const;
    /// From the first sample to the end of the slot of the last, so that its last task can run.
    /// The same holds around each step longer than maxGap, in s, unless that is 0.
    Presence GetPresence(const Track& track, uint32_t slots, double maxGap) const;

    /// Each run of slots that begin while the UD is present, as its first and one past its last.
    std::vector<std::pair<uint32_t, uint32_t>> GetStays(const Presence& presence,
                                                        uint32_t slots) const;

    /// Where a UD is, for ns-3's model. Slot 0 begins at this time of the simulation.
    Waypoints GetWaypoints(const std::shared_ptr<const Track>& track, const Time& firstSlot) const;

  private:
    double m_start;
    Time m_slotLength;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PLAYBACK_H
