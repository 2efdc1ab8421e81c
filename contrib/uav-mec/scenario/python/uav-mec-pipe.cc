// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-pipe.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <poll.h>
#include <unistd.h>

namespace ns3::uavmec
{

namespace
{
/// The kind, and how many numbers follow.
using Head = std::array<uint32_t, 2>;
} // namespace

Pipe::Pipe(int in, int out)
    : m_in(in),
      m_out(out)
{
    // A write then fails if the outside has gone, and the run can remove what it has half written.
    std::signal(SIGPIPE, SIG_IGN);
}

void
Pipe::Send(const PipeMessage& message) const
{
    // In one piece, so that the other end wakes once.
    const Head head{static_cast<uint32_t>(message.kind),
                    static_cast<uint32_t>(message.numbers.size())};
    Numbers whole(1);
    std::memcpy(whole.data(), head.data(), sizeof head);
    whole.insert(whole.end(), message.numbers.begin(), message.numbers.end());
    const auto* bytes = reinterpret_cast<const char*>(whole.data());
    for (size_t left = whole.size() * sizeof(double); left > 0;)
    {
        const ssize_t sent = write(m_out, bytes, left);
        if (sent < 0 && errno != EINTR)
        {
            throw PipeClosed();
        }
        if (sent > 0)
        {
            bytes += sent;
            left -= sent;
        }
    }
}

void
Pipe::Read(void* into, size_t size) const
{
    for (auto* bytes = static_cast<char*>(into); size > 0;)
    {
        const ssize_t got = read(m_in, bytes, size);
        if (got == 0 || (got < 0 && errno != EINTR))
        {
            throw PipeClosed();
        }
        if (got > 0)
        {
            bytes += got;
            size -= got;
        }
    }
}

PipeMessage
Pipe::Receive() const
{
    Head head{};
    Read(head.data(), sizeof head);
    PipeMessage message{static_cast<PipeMessage::Kind>(head[0]), Numbers(head[1])};
    Read(message.numbers.data(), message.numbers.size() * sizeof(double));
    return message;
}

bool
Pipe::IsClosed() const
{
    pollfd state{m_in, 0, 0};
    return poll(&state, 1, 0) > 0;
}

} // namespace ns3::uavmec
