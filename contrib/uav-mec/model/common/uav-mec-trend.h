// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TREND_H
#define UAV_MEC_TREND_H

#include <cstddef>
#include <vector>

namespace ns3::uavmec
{

/// Tells whether a series is still rising at its end, in a memory that does not grow with it.
class Trend
{
  public:
    void Add(double value);

    /// Whether all of its last quarter lies above all of its second. A short series never does.
    bool KeepsGrowing() const;

  private:
    struct Span
    {
        double least;
        double most;
    };

    std::vector<Span> m_spans; ///< each of m_width values, but the last
    size_t m_width{1};
    size_t m_count{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TREND_H
