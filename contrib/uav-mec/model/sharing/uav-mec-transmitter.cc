// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-transmitter.h"

#include "uav-mec-shared-resource.h"

#include <algorithm>
#include <utility>

namespace ns3::uavmec
{

void
Transmitter::Set(Signal& signal, double fraction, uint32_t receiver, double bandwidth)
{
    const double before = signal.m_fraction;
    if (fraction == before)
    {
        signal.OnPowerChange();
        return;
    }
    signal.m_receiver = receiver;
    signal.m_fraction = fraction;
    signal.m_width = fraction * bandwidth;
    if (fraction == 0)
    {
        Forget(signal);
        signal.m_part = 0;
        signal.m_density = 1;
        signal.m_transmission = {};
    }
    else if (before == 0)
    {
        const auto isLater = [&](const Signal* other) { return other->m_receiver > receiver; };
        m_signals.insert(std::find_if(m_signals.begin(), m_signals.end(), isLater), &signal);
    }
    Divide();

    if (fraction < before)
    {
        signal.OnPowerChange();
    }
    for (Signal* other : m_signals)
    {
        if (other != &signal && !(other->m_unaffected && other->m_wasUnaffected))
        {
            other->OnPowerChange();
        }
    }
    if (fraction > before)
    {
        signal.OnPowerChange();
    }
}

void
Transmitter::Forget(const Signal& signal)
{
    m_signals.erase(std::remove(m_signals.begin(), m_signals.end(), &signal), m_signals.end());
}

void
Transmitter::Divide()
{
    double used = 0;
    for (const Signal* signal : m_signals)
    {
        used += signal->m_width;
    }
    const bool fits = used <= m_leastSpectrum * (1 + SharedResource::ROUNDING);
    const double spectrum = fits ? m_leastSpectrum : used;
    for (auto first = m_signals.begin(); first != m_signals.end();)
    {
        double fraction = 0;
        double width = 0;
        auto last = first;
        for (; last != m_signals.end() && (*last)->m_receiver == (*first)->m_receiver; ++last)
        {
            fraction += (*last)->m_fraction;
            width += (*last)->m_width;
        }
        for (; first != last; ++first)
        {
            Signal& signal = **first;
            signal.m_part = signal.m_width / spectrum;
            signal.m_density = 1 / spectrum;
            signal.m_transmission = {fraction, width / spectrum};
            signal.m_wasUnaffected =
                std::exchange(signal.m_unaffected, fits || m_signals.size() == 1);
        }
    }
}

} // namespace ns3::uavmec
