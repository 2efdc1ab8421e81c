// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-trend.h"

#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

void
Trend::Add(double value)
{
    constexpr size_t MOST_SPANS = 128;
    if (m_count == MOST_SPANS * m_width)
    {
        for (size_t i = 0; i < MOST_SPANS / 2; ++i)
        {
            m_spans[i] = {std::min(m_spans[2 * i].least, m_spans[2 * i + 1].least),
                          std::max(m_spans[2 * i].most, m_spans[2 * i + 1].most)};
        }
        m_spans.resize(MOST_SPANS / 2);
        m_width *= 2;
    }
    if (m_count++ % m_width == 0)
    {
        m_spans.push_back({value, value});
    }
    m_spans.back() = {std::min(m_spans.back().least, value), std::max(m_spans.back().most, value)};
}

bool
Trend::KeepsGrowing() const
{
    // With fewer, a queue that only swings would pass now and then.
    constexpr size_t LEAST_COUNT = 40;
    const size_t quarter = m_spans.size() / 4;
    double earlier = -HUGE_VAL;
    double later = HUGE_VAL;
    for (size_t i = 0; i < quarter; ++i)
    {
        earlier = std::max(earlier, m_spans[quarter + i].most);
        later = std::min(later, m_spans[m_spans.size() - 1 - i].least);
    }
    // Less is rounding that adds up.
    constexpr double LEAST_RISE = 1e-3;
    return m_count >= LEAST_COUNT && later > earlier + LEAST_RISE;
}

} // namespace ns3::uavmec
