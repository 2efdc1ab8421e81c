// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-service-totals.h"

#include <algorithm>

namespace ns3::uavmec
{

void
ServiceTotals::Add(const TaskRecord& record)
{
    Ud& ud = m_uds[record.task.ud];
    const bool late = record.IsLate();
    ++ud.sums.tasks;
    ud.sums.energy += record.energy;
    ud.sums.cost += record.GetCost();
    ud.sums.lateFraction += late ? 1 : 0;
    ud.sums.offloadFraction += record.uavIndex >= 0 ? 1 : 0;
    ud.sums.droppedFraction += record.IsDropped() ? 1 : 0;
    m_bitsOnTime += late ? 0 : record.task.bits;
    if (!record.hadNoRoom)
    {
        ++ud.admitted;
        ud.sums.meanDelay += record.delay;
        ud.delays.Add(record.delay);
        m_delays.Add(record.delay);
    }
}

void
ServiceTotals::Complete(Summary& summary, double seconds) const
{
    summary.p50Delay = m_delays.GetQuantile(0.5);
    summary.p95Delay = m_delays.GetQuantile(0.95);
    summary.p99Delay = m_delays.GetQuantile(0.99);
    summary.throughput = seconds > 0 ? m_bitsOnTime / seconds : 0;
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (const Ud& ud : m_uds)
    {
        if (ud.admitted > 0)
        {
            const double mean = ud.sums.meanDelay / ud.admitted;
            ++count;
            sum += mean;
            squares += mean * mean;
            summary.maxUdDelay = std::max(summary.maxUdDelay, mean);
        }
    }
    summary.fairness = squares > 0 ? std::min(1.0, sum * sum / (count * squares)) : 1;
}

std::vector<UdSummary>
ServiceTotals::GetUds() const
{
    std::vector<UdSummary> all;
    all.reserve(m_uds.size());
    for (const Ud& ud : m_uds)
    {
        UdSummary& one = all.emplace_back(ud.sums);
        one.meanDelay = ud.admitted > 0 ? one.meanDelay / ud.admitted : NAN;
        one.p95Delay = ud.admitted > 0 ? ud.delays.GetQuantile(0.95) : NAN;
        for (double* fraction : {&one.lateFraction, &one.offloadFraction, &one.droppedFraction})
        {
            *fraction = one.tasks > 0 ? *fraction / static_cast<double>(one.tasks) : NAN;
        }
    }
    return all;
}

} // namespace ns3::uavmec
