// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-delay-histogram.h"

#include <algorithm>

namespace ns3::uavmec
{

namespace
{

constexpr int BUCKETS_PER_OCTAVE = 64;
/// Shorter delays are below the clock's step, and count as 0.
constexpr int LEAST_EXPONENT = -40;

} // namespace

void
DelayHistogram::Add(double seconds)
{
    int exponent = 0;
    const double mantissa = 2 * std::frexp(std::min(seconds, 1e300), &exponent);
    ++m_counts[seconds > 0 && exponent >= LEAST_EXPONENT
                   ? (exponent - LEAST_EXPONENT) * BUCKETS_PER_OCTAVE +
                         static_cast<int>((mantissa - 1) * BUCKETS_PER_OCTAVE)
                   : -1];
    ++m_total;
    m_least = std::min(m_least, seconds);
    m_most = std::max(m_most, seconds);
}

double
DelayHistogram::Get(uint64_t rank) const
{
    if (rank + 1 >= m_total)
    {
        return m_most;
    }
    auto entry = m_counts.begin();
    for (uint64_t below = entry->second; below <= rank; below += entry->second)
    {
        ++entry;
    }
    const int32_t bucket = entry->first;
    if (rank == 0 || bucket < 0)
    {
        return m_least;
    }
    const double mantissa = 1 + (bucket % BUCKETS_PER_OCTAVE + 0.5) / BUCKETS_PER_OCTAVE;
    return std::clamp(std::ldexp(mantissa, bucket / BUCKETS_PER_OCTAVE + LEAST_EXPONENT - 1),
                      m_least,
                      m_most);
}

double
DelayHistogram::GetQuantile(double level) const
{
    const double place = level * static_cast<double>(std::max<uint64_t>(m_total, 1) - 1);
    const auto rank = static_cast<uint64_t>(place);
    const double lower = Get(rank);
    return lower + (Get(rank + 1) - lower) * (place - static_cast<double>(rank));
}

} // namespace ns3::uavmec
