// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_COORDINATOR_H
#define UAV_MEC_COORDINATOR_H

#include "uav-mec-cell-reports.h"
#include "uav-mec-peer-link.h"

namespace ns3::uavmec
{

/**
 * A controller's part in a joint decision. The leader waits for the other cells' reports. Any other
 * sends its own and waits for orders, and decides for its own cell only if none come.
 */
class Coordinator
{
  public:
    /// In each slot it calls one of these: with the other cells' reports, or with the leader's
    /// orders.
    struct Outcomes
    {
        std::function<void(CellReports)> decide;
        std::function<void(const Orders&)> obey;
    };

    Coordinator(MecApplication& owner, SiteId site, Outcomes outcomes);

    void BeginSlot(uint32_t slot);
    void Stop();

    /// Once its own cell is gathered. All others' reports are due by then, and a decision takes so
    /// long.
    void Join(const std::function<CellReport()>& describe,
              const Time& due,
              const Time& decisionTime);

    PeerLink link;

  private:
    enum class Phase
    {
        GATHERING,
        AWAITING_REPORTS,
        AWAITING_ORDERS,
        DONE
    };

    void OnMessage(SiteId from, FleetMessage message);
    void DecideIfAllReported();
    void Decide();

    const Directory& m_directory;
    SiteId m_site;
    Outcomes m_outcomes;
    Phase m_phase{Phase::DONE};
    CellReports m_reports;
    EventId m_timer;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_COORDINATOR_H
