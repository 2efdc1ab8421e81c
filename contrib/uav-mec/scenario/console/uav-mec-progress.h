// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_PROGRESS_H
#define UAV_MEC_PROGRESS_H

#include "model/common/uav-mec-slot-clock.h"

#include <array>
#include <chrono>
#include <csignal>

namespace ns3::uavmec
{

/// While it lives, it shows progress on a terminal and stops the simulator on SIGINT or SIGTERM.
class Progress
{
  public:
    explicit Progress(const SlotClock& clock);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    /// Puts the earlier signal handlers back.
    ~Progress();

    /// The signal that stopped the simulator, or 0.
    static int GetSignal();
    /// Clears the line of progress.
    void Erase();

  private:
    using Clock = std::chrono::steady_clock;

    void Look();

    const SlotClock& m_clock;
    bool m_terminal;
    bool m_drawn{false};
    Clock::time_point m_nextDraw{Clock::now() + std::chrono::milliseconds(500)};
    std::array<struct sigaction, 3> m_earlier{};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_PROGRESS_H
