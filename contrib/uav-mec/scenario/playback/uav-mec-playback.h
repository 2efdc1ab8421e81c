// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PLAYBACK_H
#define UAV_MEC_PLAYBACK_H

#include "model/common/uav-mec-time.h"
#include "model/deployment/uav-mec-engine.h"
#include "scenario/input/movement/uav-mec-activity-trace.h"
#include "scenario/input/movement/uav-mec-movement.h"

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

    /// The time since slot 0 began. What is too far off for ns-3's clock is brought nearer.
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
    Presence GetPresence(const Track& track, uint32_t slots) const;

    /// The slots that begin while the UD is present, as the first and one past the last.
    std::pair<uint32_t, uint32_t> GetSlots(const Presence& presence, uint32_t slots) const;

    /// Gives the node a mobility model. Slot 0 begins at this time of the simulation.
    void Install(const Ptr<Node>& node, const Track& track, const Time& firstSlot) const;

  private:
    double m_start;
    Time m_slotLength;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PLAYBACK_H
