// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CELL_REPORTS_H
#define UAV_MEC_CELL_REPORTS_H

#include "model/apps/wire/uav-mec-fleet-messages.h"
#include "model/control/uav-mec-plan.h"

#include <map>

namespace ns3::uavmec
{

/// The cells' reports on which a slot is decided, in the order of their UAVs.
class CellReports
{
  public:
    /// It ignores a UAV that is there already, and any report that another has.
    void Add(CellReport cell);

    bool Has(uint32_t uav) const
    {
        return m_reports.count(uav) > 0;
    }

    /**
     * What the scheme is to see, at this time in s after the slot's start.
     *
     * The UAVs other than the decider get their orders hop seconds later. With channelGain, the
     * gains are those that the radios measured and not the formula's. addModels gives a state
     * what no message carries, before it gets its demands. handover is the time in s that a UD
     * needs to change cells.
     */
    FleetState Merge(uint32_t decider,
                     const std::function<void(SlotState&)>& addModels,
                     double age,
                     double flightTime,
                     double hop,
                     bool channelGain,
                     bool fades = false,
                     double handover = 0) const;

    /// The orders for each state of what Merge gave.
    std::vector<Orders> Split(const Plan& plan) const;

  private:
    struct Reported
    {
        uint32_t home;
        Request request;
    };

    std::map<uint32_t, CellReport> m_reports; ///< by UAV, less their requests
    std::map<TaskId, Reported> m_reported;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CELL_REPORTS_H
