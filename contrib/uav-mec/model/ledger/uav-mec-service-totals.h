// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SERVICE_TOTALS_H
#define UAV_MEC_SERVICE_TOTALS_H

#include "uav-mec-delay-histogram.h"

#include "ns3/uav-mec-records.h"

#include <vector>

namespace ns3::uavmec
{

/// How the tasks were served: the tail of their delay, the throughput, and each UD's part.
class ServiceTotals
{
  public:
    explicit ServiceTotals(uint32_t uds)
        : m_uds(uds)
    {
    }

    void Add(const TaskRecord& record);
    /// Fills in its figures, for tasks of slots that took so many seconds.
    void Complete(Summary& summary, double seconds) const;
    std::vector<UdSummary> GetUds() const;

  private:
    struct Ud
    {
        UdSummary sums;
        double admitted{0}; ///< the tasks that it had room for
        DelayHistogram delays;
    };

    std::vector<Ud> m_uds;
    DelayHistogram m_delays;
    double m_bitsOnTime{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SERVICE_TOTALS_H
