// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_METER_H
#define UAV_MEC_METER_H

#include "uav-mec-time.h"

#include "ns3/simulator.h"

namespace ns3::uavmec
{

/// The integral over simulated time of a rate that changes in steps: power to energy, say.
class Meter
{
  public:
    double GetRate() const
    {
        return m_rate;
    }

    double GetTotal() const
    {
        return m_rate == 0 ? m_total : m_total + m_rate * ToSeconds(Simulator::Now() - m_since);
    }

    void SetRate(double rate)
    {
        m_total = GetTotal();
        m_since = Simulator::Now();
        m_rate = rate;
    }

  private:
    double m_rate{0};
    double m_total{0};
    Time m_since;
};

/// A sum of positive terms that come and go. It is exactly 0 when none is left.
class RunningSum
{
  public:
    double Get() const
    {
        return m_sum;
    }

    void Replace(double before, double after)
    {
        m_terms += static_cast<int>(after > 0) - static_cast<int>(before > 0);
        m_sum = m_terms == 0 ? 0 : std::fmax(0, m_sum - before + after);
    }

  private:
    double m_sum{0};
    int m_terms{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_METER_H
