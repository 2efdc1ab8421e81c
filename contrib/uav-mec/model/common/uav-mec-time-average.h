// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TIME_AVERAGE_H
#define UAV_MEC_TIME_AVERAGE_H

#include <cmath>

namespace ns3::uavmec
{

/// The mean of a value over the times for which it held.
class TimeAverage
{
  public:
    void Add(double value, double seconds)
    {
        m_sum += value * seconds;
        m_seconds += seconds;
    }

    /// NaN if no time has passed.
    double Get() const
    {
        return m_seconds > 0 ? m_sum / m_seconds : NAN;
    }

  private:
    double m_sum{0};
    double m_seconds{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TIME_AVERAGE_H
