// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-memory-guard.h"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace ns3::uavmec
{

namespace
{
struct sigaction g_earlierOnFault;

void
OnFault(int /* signal */)
{
    if (errno == ENOMEM)
    {
        ExitOutOfMemory();
    }
    // The instruction then faults again.
    sigaction(SIGSEGV, &g_earlierOnFault, nullptr);
}
} // namespace

void
ExitOutOfMemory()
{
    std::fputs(
        "uav-mec: error: out of memory; expected fewer UDs, a smaller file or a higher limit\n",
        stderr);
    std::_Exit(2);
}

MemoryGuard::MemoryGuard()
{
    struct sigaction action = {};
    action.sa_handler = OnFault;
    sigaction(SIGSEGV, &action, &g_earlierOnFault);
}

MemoryGuard::~MemoryGuard()
{
    sigaction(SIGSEGV, &g_earlierOnFault, nullptr);
}

} // namespace ns3::uavmec
