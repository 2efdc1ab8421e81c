// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-progress.h"

#include "ns3/simulator.h"

#include <iostream>
#include <unistd.h>

namespace ns3::uavmec
{

namespace
{
constexpr std::array<int, 3> SIGNALS = {SIGINT, SIGTERM, SIGXFSZ};

volatile std::sig_atomic_t g_signal = 0;

void
OnSignal(int number)
{
    g_signal = number;
}
} // namespace

Progress::Progress(const SlotClock& clock)
    : m_clock(clock),
      m_terminal(isatty(STDERR_FILENO) != 0)
{
    g_signal = 0;
    for (size_t i = 0; i < SIGNALS.size(); ++i)
    {
        sigaction(SIGNALS[i], nullptr, &m_earlier[i]);
        // With SIGXFSZ ignored, a full disk quota is an error to report and not a core dump.
        std::signal(SIGNALS[i], SIGNALS[i] == SIGXFSZ ? SIG_IGN : OnSignal);
    }
    Simulator::ScheduleNow(&Progress::Look, this);
}

Progress::~Progress()
{
    Erase();
    for (size_t i = 0; i < SIGNALS.size(); ++i)
    {
        sigaction(SIGNALS[i], &m_earlier[i], nullptr);
    }
}

int
Progress::GetSignal()
{
    return g_signal;
}

void
Progress::Erase()
{
    if (m_drawn)
    {
        std::cerr << "\r\033[K";
    }
    m_drawn = false;
}

void
Progress::Look()
{
    if (g_signal != 0)
    {
        Simulator::Stop();
    }
    if (m_terminal && Clock::now() >= m_nextDraw)
    {
        const uint32_t slot = m_clock.GetNextSlot();
        const uint32_t slots = m_clock.GetSlots();
        std::cerr << "\rslot " << slot << " of " << slots << " (" << 100 * slot / slots << "%)"
                  << std::flush;
        m_drawn = true;
        m_nextDraw = Clock::now() + std::chrono::milliseconds(200);
    }
    Simulator::Schedule(m_clock.GetSlotLength() / 8, &Progress::Look, this);
}

} // namespace ns3::uavmec
