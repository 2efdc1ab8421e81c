// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MEMORY_GUARD_H
#define UAV_MEC_MEMORY_GUARD_H

namespace ns3::uavmec
{

/// Ends the process with a message and the status 2. What is half built cannot be torn down safely.
[[noreturn]] void ExitOutOfMemory();

/// ns-3 does not check all of its calls of malloc. While this lives, a segmentation fault that
/// follows a failed one ends the process as any other lack of memory does.
class MemoryGuard
{
  public:
    MemoryGuard();
    MemoryGuard(const MemoryGuard&) = delete;
    MemoryGuard& operator=(const MemoryGuard&) = delete;
    ~MemoryGuard();
};

} // namespace ns3::uavmec

#endif // UAV_MEC_MEMORY_GUARD_H
