// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_DELAY_HISTOGRAM_H
#define UAV_MEC_DELAY_HISTOGRAM_H

#include <boost/container/flat_map.hpp>
#include <cmath>
#include <cstdint>

namespace ns3::uavmec
{

/**
 * The percentiles of delays, in memory that does not grow with their number.
 *
 * As in HdrHistogram, each power of two has 64 buckets of equal width. A delay counts as the middle
 * of its bucket, so each percentile is within 1/128 of the true one, or 0.8%.
 */
class DelayHistogram
{
  public:
    void Add(double seconds);
    /// For a level from 0 to 1, interpolated between the two nearest delays as NumPy does. It is 0
    /// with no delay.
    double GetQuantile(double level) const;

  private:
    /// The delay of a rank that counts from 0.
    double Get(uint64_t rank) const;

    boost::container::flat_map<int32_t, uint32_t> m_counts; ///< by bucket
    uint64_t m_total{0};
    double m_least{HUGE_VAL};
    double m_most{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_DELAY_HISTOGRAM_H
